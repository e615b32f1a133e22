/**
 * What a computer brings to the studio. The least is a guide. One with views or programs of its own also has
 * `extend`, which the studio calls once, with itself as the `shell`.
 */
import type { JSX } from 'preact';
import type { Text } from '../../messages/phrase.ts';
import type { Recording } from '../../recording/reader.ts';
import type { NamedFile, ProgramKind } from '../files/kinds.ts';
import type { Origin } from '../files/origin.ts';
import type { Session } from '../session/session.ts';
import type { Guide } from './guide.ts';

export interface Computer<Shell = unknown> {
  /** Its system's name. */
  readonly name: string;
  readonly guide: Guide;
  readonly extend?: (shell: Shell) => Extension;
}

export interface Extension {
  readonly views: readonly ComputerView[];
  /** For the list of keyboard shortcuts. Two spaces part one key from the next. */
  readonly shortcuts?: readonly (readonly [keys: string, meaning: Text])[];
  readonly editor?: ProgramEditor;
  /** What Ctrl+S does, where the view on show has no use for it. */
  readonly save?: () => void;
  /** What the machine's name plate says of its programs, in place of the list of built-in ones. */
  readonly renderPrograms?: () => JSX.Element;
  /** In place of the screen and its keys. */
  readonly renderMachine?: () => JSX.Element;
  /** In place of the line that says what to try, whenever it gives something. */
  readonly renderGuide?: () => JSX.Element | undefined;
}

export interface ComputerView {
  /** Its name in the page's address. */
  readonly id: string;
  readonly title: Text;
  /** It takes the room of the event log. */
  readonly isWide?: boolean;
  /** It steps by instruction and docks the findings itself. A counterexample opens in it. */
  readonly isDebugger?: boolean;
  render(): JSX.Element;
}

/** The user's own programs, on a computer that loads files. */
export interface ProgramEditor {
  readonly kind: ProgramKind;
  /** What an opened scenario may load without its being opened too. */
  readonly files: readonly NamedFile[];
  /** Whether it has a text that the machine on view was not booted from. */
  readonly hasUnbootedEdits: boolean;
  /** Why what it boots may not be what the user means. A verdict is shown with them. */
  readonly doubts?: readonly Text[];
  /** Whether leaving the page would lose work. */
  readonly isAtRisk: boolean;
  /** The names by which a finding may cite a source, as `NAME:LINE`. */
  readonly citedNames: readonly string[];
  showLine(citedName: string, line: number): void;
  /** Those of a boot's warnings that the editor does not list itself. */
  unlisted(warnings: readonly Text[]): readonly Text[];
  /** How to boot what is in the editor. */
  origin(): Origin;
  /** The programs that a recording holds, as files that a scenario can load. */
  programsIn(recording: Recording): readonly NamedFile[];
  /** Called with each of its system's sessions as it comes on view. */
  attach(session: Session): void;
  /** `isRepeat`: the page has handed these files over before, and the user may have worked on them since. */
  open(files: readonly NamedFile[], isRepeat: boolean): void;
  /** Called when another tab has written to the store. */
  storeChanged(): void;
}
