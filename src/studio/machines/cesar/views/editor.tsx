import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { assemble, type Diagnostic } from '../../../../../machines/cesar/assembler/assemble.ts';
import { hexDigits } from '../../../../text/hex.ts';
import { visible } from '../../../../text/visible.ts';
import type { Page } from '../pages.ts';
import { bytesOf } from '../program-files.ts';
import type { StudioProps } from '../../../views/controls.tsx';
import { cesarEditor, type EditorHost, setMargin } from './editor-extensions.ts';

const MAX_LISTED_FAULTS = 50;

interface EditorProps extends StudioProps {
  readonly page: Page;
  /** The line of the instruction that runs next, if it is on this page. */
  readonly current: number | undefined;
}

/** By file name, so that a file keeps its undo history and its place while another is looked at. */
const visits = new Map<
  string,
  { state: EditorState; scroll: ReturnType<EditorView['scrollSnapshot']>; live: { host: EditorHost } }
>();

function Faults({
  faults,
  onPick,
}: {
  faults: readonly Diagnostic[];
  onPick: (fault: Diagnostic) => void;
}): JSX.Element {
  return (
    <ul class="faults" aria-label="Errors and warnings">
      {faults.slice(0, MAX_LISTED_FAULTS).map((fault, index) => (
        <li key={index}>
          <button type="button" class={fault.severity} onClick={() => onPick(fault)}>
            <b>
              Line {fault.line}, {fault.severity}:
            </b>{' '}
            {visible(fault.message)}. <span class="quiet">{visible(fault.fix)}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}

/** It lives in a shadow root, where CodeMirror can style itself without the inline sheet that the page forbids. */
export function Editor({ studio, page, current }: EditorProps): JSX.Element {
  const { name, text, file, loaded } = page;
  const holder = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const [faults, setFaults] = useState<readonly Diagnostic[]>([]);
  /** The text as the editor last knew it. Any other has come from outside, and replaces what is shown. */
  const known = useRef({ text, generation: 0 }).current;
  if (known.text !== text) Object.assign(known, { text, generation: known.generation + 1 });

  const host: EditorHost = {
    toggleBreakpoint: (line) => studio.act(() => studio.debugger.toggleLine(name, line)),
    changed: (next, movedLine) =>
      studio.act(() => {
        known.text = next;
        studio.workspace.change(name, { text: next });
        studio.debugger.moveLines(name, movedLine);
      }),
    faultsIn: (source) => {
      const { diagnostics } = assemble(file ? bytesOf({ ...file, text: source }) : source, { file: name });
      setFaults(diagnostics.toSorted((one, other) => one.severity.localeCompare(other.severity)));
      return diagnostics;
    },
  };

  useLayoutEffect(() => {
    const root = holder.current?.shadowRoot ?? holder.current?.attachShadow({ mode: 'open' });
    const visit = file && visits.get(name)?.state.doc.toString() === text ? visits.get(name) : undefined;
    const live = Object.assign(visit?.live ?? {}, { host });
    const state =
      visit?.state ??
      EditorState.create({
        doc: text,
        extensions: cesarEditor(visible(name), file === undefined, () => live.host),
      });
    const view = new EditorView({ state, root, parent: root, scrollTo: visit?.scroll });
    editor.current = view;
    return () => {
      if (file) visits.set(name, { state: view.state, scroll: view.scrollSnapshot(), live });
      view.destroy();
    };
  }, [known.generation]);

  const addresses = useMemo(
    () => new Map(loaded?.code.map(([address, , line]) => [line, hexDigits(address, 4)])),
    [loaded],
  );
  const all = studio.debugger.breakpoints;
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
  useLayoutEffect(() => {
    if (current !== undefined) reveal(current);
  }, [current, known.generation]);

  const pick = ({ line, column }: Diagnostic): void => {
    reveal(line, column);
    editor.current?.focus();
  };
  return (
    <>
      <div ref={holder} class="editor" />
      {faults.length > 0 && <Faults faults={faults} onPick={pick} />}
    </>
  );
}
