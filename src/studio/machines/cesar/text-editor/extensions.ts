/** What makes CodeMirror a CESAR editor. */
import { defaultKeymap, history, historyKeymap, indentLess, insertTab } from '@codemirror/commands';
import { type Diagnostic as Lint, linter, lintKeymap } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import {
  EditorState,
  type Extension,
  RangeSetBuilder,
  StateEffect,
  StateField,
  type Text,
} from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  drawSelection,
  EditorView,
  GutterMarker,
  gutter,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { highlightLine } from '../../../../../machines/cesar/assembler/highlight.ts';
import type { EditorOwner, EditorSettings, Margin, Underline } from './protocol.ts';
import { theme } from './theme.ts';

const MAX_COLOURED_LENGTH = 2000;

export const setMargin = StateEffect.define<Margin>();

const margin = StateField.define<Margin>({
  create: () => ({ addresses: new Map(), breakpoints: new Map(), current: undefined }),
  update: (value, { effects }) => effects.findLast((effect) => effect.is(setMargin))?.value ?? value,
});

class MarginMark extends GutterMarker {
  readonly text: string;

  constructor(text: string, elementClass: string) {
    super();
    this.text = text;
    this.elementClass = elementClass;
  }

  override eq(other: MarginMark): boolean {
    return other.text === this.text && other.elementClass === this.elementClass;
  }

  override toDOM(): Node {
    return document.createTextNode(this.text);
  }
}

function colours({ state: { doc }, viewport }: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
    const line = doc.line(number);
    for (const { kind, from, to } of highlightLine(line.text.slice(0, MAX_COLOURED_LENGTH))) {
      builder.add(
        line.from + from,
        Math.min(line.from + to, line.to),
        Decoration.mark({ class: `asm-${kind}` }),
      );
    }
  }
  return builder.finish();
}

const currentLine = EditorView.decorations.compute([margin, 'doc'], (state) => {
  const { current = Infinity } = state.field(margin);
  if (current > state.doc.lines) return Decoration.none;
  return Decoration.set(Decoration.line({ class: 'next-line' }).range(state.doc.line(current).from));
});

function lintOf(doc: Text, { severity, line, column, length, message }: Underline): Lint {
  const { from: start, to: end } = doc.line(Math.min(line, doc.lines));
  const from = Math.min(start + column - 1, end);
  return { severity, from, to: Math.min(from + length, end), message };
}

/** Left to type over a selection itself, Chromium writes a style attribute, which the page's policy forbids. */
const typingOver = EditorView.domEventHandlers({
  beforeinput: ({ inputType, data }, view) => {
    const { selection, readOnly } = view.state;
    if (inputType !== 'insertText' || data === null || selection.main.empty || readOnly) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

const PASSING_MS = 3_600_000;

/** Someone who tabs in may be only passing, so Tab goes on out until they click or press another key. */
const passingThrough = EditorView.domEventObservers({
  focus: ({ relatedTarget }, view) => relatedTarget !== null && view.setTabFocusMode(PASSING_MS),
  click: (_, view) => view.setTabFocusMode(false),
});

export function cesarEditor(
  { isReadOnly, label, words }: EditorSettings,
  owner: () => EditorOwner,
): Extension {
  const toggleAt = (view: EditorView, position: number): boolean => {
    owner().toggleBreakpoint(view.state.doc.lineAt(position).number);
    return true;
  };
  const domEventHandlers = {
    mousedown: (view: EditorView, { from }: { from: number }) => toggleAt(view, from),
  };
  return [
    margin,
    gutter({
      class: 'addresses',
      domEventHandlers,
      lineMarkerChange: ({ state, startState }) => state.field(margin) !== startState.field(margin),
      lineMarker: ({ state }, { from }) => {
        const [{ addresses, breakpoints }, { number }] = [state.field(margin), state.doc.lineAt(from)];
        const kind = breakpoints.has(number) ? `breakpoint ${breakpoints.get(number) ? 'armed' : ''}` : '';
        return new MarginMark(addresses.get(number) ?? '', kind);
      },
    }),
    lineNumbers({ domEventHandlers }),
    history(),
    // A blinking cursor would keep a paused page drawing.
    drawSelection({ cursorBlinkRate: 0 }),
    highlightActiveLine(),
    highlightSpecialChars(),
    EditorView.decorations.of(colours),
    currentLine,
    typingOver,
    passingThrough,
    linter(
      ({ state: { doc } }) =>
        owner()
          .underlinesIn(doc.toString())
          .map((underline) => lintOf(doc, underline)),
      { delay: 300 },
    ),
    keymap.of([
      { key: 'Mod-b', run: (view) => toggleAt(view, view.state.selection.main.head), preventDefault: true },
      { key: 'Tab', run: insertTab, shift: indentLess },
      // These two keys are the workbench's.
      ...[...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap].filter(
        ({ key }) => key !== 'Mod-Enter' && key !== 'F8',
      ),
    ]),
    EditorState.phrases.of(words),
    EditorState.tabSize.of(8),
    EditorState.readOnly.of(isReadOnly),
    EditorView.contentAttributes.of({
      // It takes the focus anyway, but checkers of accessibility do not know that.
      tabindex: '0',
      'aria-label': label,
    }),
    EditorView.updateListener.of(({ docChanged, changes, startState: { doc: before }, state: { doc } }) => {
      const moved = (line: number): number =>
        doc.lineAt(changes.mapPos(before.line(Math.min(line, before.lines)).from, 1)).number;
      if (docChanged) owner().changed(doc.toString(), moved);
    }),
    theme,
  ];
}
