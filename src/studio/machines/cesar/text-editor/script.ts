import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { cesarEditor, setMargin } from './extensions.ts';
import { type EditorOwner, type EditorSettings, editorScript, type TextEditor } from './protocol.ts';

interface Visit {
  readonly state: EditorState;
  readonly scroll: ReturnType<EditorView['scrollSnapshot']>;
  readonly live: { owner: EditorOwner };
}

const visits = new Map<string, Visit>();

function reveal(view: EditorView, line: number, column: number = 1): void {
  const { from, to } = view.state.doc.line(Math.min(line, view.state.doc.lines));
  const anchor = Math.min(from + column - 1, to);
  view.dispatch({
    selection: { anchor },
    effects: EditorView.scrollIntoView(anchor, { y: 'nearest', yMargin: view.dom.clientHeight / 3 }),
  });
}

/** It lives in a shadow root, where CodeMirror can style itself without the inline sheet that the page forbids. */
function open(holder: HTMLElement, settings: EditorSettings, owner: EditorOwner): TextEditor {
  const { text, isReadOnly, visitKey } = settings;
  const root = holder.shadowRoot ?? holder.attachShadow({ mode: 'open' });
  const last = isReadOnly ? undefined : visits.get(visitKey);
  const visit = last?.state.doc.toString() === text ? last : undefined;
  const live = Object.assign(visit?.live ?? {}, { owner });
  const state =
    visit?.state ?? EditorState.create({ doc: text, extensions: cesarEditor(settings, () => live.owner) });
  const view = new EditorView({ state, root, parent: root, scrollTo: visit?.scroll });
  return {
    showMargin: (margin) => view.dispatch({ effects: setMargin.of(margin) }),
    reveal: (line, column) => reveal(view, line, column),
    focus: () => view.focus(),
    close() {
      if (!isReadOnly) visits.set(visitKey, { state: view.state, scroll: view.scrollSnapshot(), live });
      view.destroy();
    },
  };
}

editorScript.keyloomOpenTextEditor = open;
