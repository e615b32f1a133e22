import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { assemble, type Diagnostic } from '../../../../../machines/cesar/assembler/assemble.ts';
import { foldRepeats, textsOf } from '../../../../../machines/cesar/assembler/diagnostic.ts';
import { hexDigits } from '../../../../text/hex.ts';
import { visible } from '../../../../text/visible.ts';
import type { Page } from '../sources.ts';
import { bytesOf } from '../program-files.ts';
import { cesarEditor, type EditorOwner, setMargin } from './editor-extensions.ts';
import { language, t } from '../../../language.ts';
import { say } from './phrases.ts';
import type { BenchProps } from './props.ts';

const MAX_LISTED = 50;

interface EditorProps extends BenchProps {
  readonly page: Page;
  /** The line of the instruction that runs next, if it is on this page. */
  readonly current: number | undefined;
}

/** By language and file name, so that a file keeps its undo history and its place while another is looked at. */
const visits = new Map<
  string,
  { state: EditorState; scroll: ReturnType<EditorView['scrollSnapshot']>; live: { owner: EditorOwner } }
>();

function Diagnostics({
  diagnostics,
  onPick,
}: {
  diagnostics: readonly Diagnostic[];
  onPick: (diagnostic: Diagnostic) => void;
}): JSX.Element {
  return (
    <ul class="diagnostics" aria-label={t(say.diagnosticList())}>
      {diagnostics.slice(0, MAX_LISTED).map((diagnostic, index) => (
        <li key={index}>
          <button type="button" class={diagnostic.severity} onClick={() => onPick(diagnostic)}>
            <b>{t(say.diagnosticAt({ line: diagnostic.line, isError: diagnostic.severity === 'error' }))}</b>{' '}
            {visible(t(textsOf(diagnostic).message))}.{' '}
            <span class="quiet">{visible(t(textsOf(diagnostic).fix))}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}

/** It lives in a shadow root, where CodeMirror can style itself without the inline sheet that the page forbids. */
export function Editor({ bench, page, current }: EditorProps): JSX.Element {
  const {
    studio,
    debugger: { points },
  } = bench;
  const { name, text, file, running } = page;
  const holder = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const [diagnostics, setDiagnostics] = useState<readonly Diagnostic[]>([]);
  /** The text as the editor last knew it. Any other has come from outside, and replaces what is shown. */
  const known = useRef({ text, generation: 0 }).current;
  if (known.text !== text) Object.assign(known, { text, generation: known.generation + 1 });

  const owner: EditorOwner = {
    toggleBreakpoint: (line) => studio.act(() => points.toggleLine(name, line)),
    changed: (next, movedLine) =>
      studio.act(() => {
        known.text = next;
        bench.change(name, { text: next });
        points.moveLines(name, movedLine);
      }),
    diagnosticsIn: (source) => {
      const { diagnostics: all } = assemble(file ? bytesOf({ ...file, text: source }) : source, {
        file: name,
      });
      setDiagnostics(foldRepeats(all).toSorted((one, other) => one.severity.localeCompare(other.severity)));
      return all;
    },
  };

  useLayoutEffect(() => {
    const root = holder.current?.shadowRoot ?? holder.current?.attachShadow({ mode: 'open' });
    const key = `${language()} ${name}`;
    const visit = file && visits.get(key)?.state.doc.toString() === text ? visits.get(key) : undefined;
    const live = Object.assign(visit?.live ?? {}, { owner });
    const state =
      visit?.state ??
      EditorState.create({
        doc: text,
        extensions: cesarEditor(visible(name), file === undefined, () => live.owner),
      });
    const view = new EditorView({ state, root, parent: root, scrollTo: visit?.scroll });
    editor.current = view;
    owner.diagnosticsIn(text);
    return () => {
      if (file) visits.set(key, { state: view.state, scroll: view.scrollSnapshot(), live });
      view.destroy();
    };
  }, [known.generation]);

  const addresses = useMemo(
    () =>
      new Map(
        running?.source.code.map(([address, , line]) => [
          running.lines.edited(line) ?? 0,
          hexDigits(address, 4),
        ]),
      ),
    [running?.lines],
  );
  const all = points.breakpoints;
  useLayoutEffect(() => {
    const breakpoints = new Map(
      all.flatMap(({ address, place }) =>
        place?.page === name ? [[place.line, address !== undefined] as const] : [],
      ),
    );
    editor.current?.dispatch({ effects: setMargin.of({ addresses, breakpoints, current }) });
  }, [addresses, all, current, known.generation]);

  const reveal = (line: number, column: number = 1): void => {
    const view = editor.current;
    const { from = 0, to = 0 } = view?.state.doc.line(Math.min(line, view.state.doc.lines)) ?? {};
    const anchor = Math.min(from + column - 1, to);
    view?.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'nearest', yMargin: view.dom.clientHeight / 3 }),
    });
  };
  // Only a new stop moves the cursor. An edit above the current line changes its number, and must not.
  useLayoutEffect(() => {
    if (current !== undefined) reveal(current);
  }, [studio.session.mode === 'running' || studio.session.world, known.generation]);
  useLayoutEffect(() => {
    if (bench.wanted?.page !== name) return;
    reveal(bench.wanted.line);
    editor.current?.focus();
    bench.wanted = undefined;
  });

  const pick = ({ line, column }: Diagnostic): void => {
    reveal(line, column);
    editor.current?.focus();
  };
  return (
    <>
      <div ref={holder} class="editor" />
      {diagnostics.length > 0 && <Diagnostics diagnostics={diagnostics} onPick={pick} />}
    </>
  );
}
