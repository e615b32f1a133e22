/**
 * What the page and the text editor's script agree on. CodeMirror is a fifth of the page's code, so it is a
 * script of its own, run when a source is first shown. It shares no module with the page, and is handed its words.
 */

/** What the debugger shows in the margin, by line. */
export interface Margin {
  readonly addresses: ReadonlyMap<number, string>;
  /** True for one that is in force, and false for one that waits for a restart. */
  readonly breakpoints: ReadonlyMap<number, boolean>;
  readonly current: number | undefined;
}

export interface Underline {
  readonly severity: 'error' | 'warning';
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly message: string;
}

export interface EditorOwner {
  toggleBreakpoint(line: number): void;
  changed(text: string, movedLine: (line: number) => number): void;
  underlinesIn(text: string): readonly Underline[];
}

export interface EditorSettings {
  readonly text: string;
  readonly isReadOnly: boolean;
  /** The undo history and the place in the text are kept under this key, for when the same text is opened again. */
  readonly visitKey: string;
  /** For a screen reader. */
  readonly label: string;
  /** CodeMirror's own words, by their English. */
  readonly words: Readonly<Record<string, string>>;
}

export interface TextEditor {
  showMargin(margin: Margin): void;
  /** Moves the cursor there, and scrolls to it. */
  reveal(line: number, column?: number): void;
  focus(): void;
  close(): void;
}

export type OpenTextEditor = (
  holder: HTMLElement,
  settings: EditorSettings,
  owner: EditorOwner,
) => TextEditor;

/** The script leaves its one function in a global. */
export const editorScript = globalThis as { keyloomOpenTextEditor?: OpenTextEditor };
