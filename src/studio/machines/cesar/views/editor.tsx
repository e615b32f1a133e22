import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { assemble, type Diagnostic } from '../../../../../machines/cesar/assembler/assemble.ts';
import { foldRepeats, textsOf } from '../../../../../machines/cesar/assembler/diagnostic.ts';
import { word } from '../../../../messages/phrase.ts';
import { hexDigits } from '../../../../text/hex.ts';
import { visible } from '../../../../text/visible.ts';
import { language, t } from '../../../language.ts';
import { assetUrl, runScript } from '../../../resources.ts';
import { useLoaded } from '../../../views/hooks.ts';
import { bytesOf } from '../program-files.ts';
import type { Page } from '../sources.ts';
import {
  type EditorOwner,
  editorScript,
  type OpenTextEditor,
  type TextEditor,
  type Underline,
} from '../text-editor/protocol.ts';
// oxlint-disable-next-line import/default -- Vite makes this export, and builds the script apart as it does a worker's
import scriptUrl from '../text-editor/script.ts?worker&url';
import { say } from './phrases.ts';
import type { BenchProps } from './props.ts';

const MAX_LISTED = 50;

interface EditorProps extends BenchProps {
  readonly page: Page;
  /** The line of the instruction that runs next, if it is on this page. */
  readonly current: number | undefined;
}

/** The words of CodeMirror's panels. */
const PANEL_WORDS = (
  [
    'find',
    'replaceWith',
    'next',
    'previous',
    'all',
    'matchCase',
    'regexp',
    'byWord',
    'replace',
    'replaceAll',
    'closePanel',
    'goToLine',
    'go',
    'diagnostics',
    'noDiagnostics',
  ] as const
).map((name) => say[name]());

function underlineOf(diagnostic: Diagnostic): Underline {
  const { severity, line, column, length } = diagnostic;
  const { message, fix } = textsOf(diagnostic);
  return { severity, line, column, length, message: `${t(message)}\n${t(fix)}` };
}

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

function LoadedEditor({ bench, page, current, open }: EditorProps & { open: OpenTextEditor }): JSX.Element {
  const {
    studio,
    debugger: { points },
  } = bench;
  const { name, text, file, running } = page;
  const holder = useRef<HTMLDivElement>(null);
  const editor = useRef<TextEditor>(null);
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
    underlinesIn: (source) => {
      const { diagnostics: all } = assemble(file ? bytesOf({ ...file, text: source }) : source, {
        file: name,
      });
      setDiagnostics(foldRepeats(all).toSorted((one, other) => one.severity.localeCompare(other.severity)));
      return all.map(underlineOf);
    },
  };

  useLayoutEffect(() => {
    if (holder.current === null) return undefined;
    const settings = {
      text,
      isReadOnly: file === undefined,
      visitKey: `${language()} ${name}`,
      label: t(say.sourceOf({ name: visible(name) })),
      words: Object.fromEntries(PANEL_WORDS.map((phrase) => [word(phrase), t(phrase)])),
    };
    const opened = open(holder.current, settings, owner);
    editor.current = opened;
    owner.underlinesIn(text);
    return () => opened.close();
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
    editor.current?.showMargin({ addresses, breakpoints, current });
  }, [addresses, all, current, known.generation]);

  // Only a new stop moves the cursor. An edit above the current line changes its number, and must not.
  useLayoutEffect(() => {
    if (current !== undefined) editor.current?.reveal(current);
  }, [studio.session.mode === 'running' || studio.session.world, known.generation]);
  useLayoutEffect(() => {
    if (bench.wanted?.page !== name) return;
    editor.current?.reveal(bench.wanted.line);
    editor.current?.focus();
    bench.wanted = undefined;
  });

  const pick = ({ line, column }: Diagnostic): void => {
    editor.current?.reveal(line, column);
    editor.current?.focus();
  };
  return (
    <>
      <div ref={holder} class="editor" />
      {diagnostics.length > 0 && <Diagnostics diagnostics={diagnostics} onPick={pick} />}
    </>
  );
}

export function Editor(props: EditorProps): JSX.Element {
  const open = editorScript.keyloomOpenTextEditor;
  const { value: hasTried } = useLoaded(async () => {
    if (open === undefined) await runScript(assetUrl(scriptUrl));
    return true;
  }, []);
  if (open !== undefined) return <LoadedEditor {...props} open={open} />;
  return <div class="editor">{hasTried && <p class="empty">{t(say.noEditor())}</p>}</div>;
}
