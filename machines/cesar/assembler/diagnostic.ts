import { join, type Phrase, phrases, type Text, type Worder, word } from '../../../src/messages/phrase.ts';
import { severityName, statingSeverity } from '../../../src/messages/severity.ts';
import { hexDigits } from '../../../src/text/hex.ts';
import { warnings } from './warnings.phrases.ts';

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly file: string;
  /** Line and column count from 1; a tab is one column. */
  readonly line: number;
  readonly column: number;
  /** How many characters are at fault. */
  readonly length: number;
  readonly lineText: string;
  readonly message: string;
  /** What to write instead. */
  readonly fix: string;
}

export interface DiagnosticTexts {
  readonly message: Text;
  readonly fix: Text;
}

type DiagnosticPlace = Omit<Diagnostic, keyof DiagnosticTexts>;

/** A diagnostic's own words are English, for programs. Its phrases are kept here, for people. */
const texts = new WeakMap<Diagnostic, DiagnosticTexts>();

export function diagnosticOf(place: DiagnosticPlace, { message, fix }: DiagnosticTexts): Diagnostic {
  const diagnostic = { ...place, message: word(message), fix: word(fix) };
  texts.set(diagnostic, { message, fix });
  return diagnostic;
}

/** A diagnostic's message and fix, ready to be worded in the reader's language. */
export function textsOf(diagnostic: Diagnostic): DiagnosticTexts {
  return texts.get(diagnostic) ?? diagnostic;
}

const TAB = '    ';
const CONTEXT_CHARACTERS = 80;
const QUOTED_CHARACTERS = 48;

function layOut(diagnostic: DiagnosticPlace & DiagnosticTexts, worder: Worder): string {
  const { severity, file, line, column, length, lineText, message, fix } = diagnostic;
  const start = column - 1;
  const end = start + Math.min(length, CONTEXT_CHARACTERS);
  const [from, to] = [Math.max(0, start - CONTEXT_CHARACTERS), end + CONTEXT_CHARACTERS];
  const before = (from > 0 ? '...' : '') + visible(lineText.slice(from, start));
  const fault = visible(lineText.slice(start, end));
  const after = visible(lineText.slice(end, to)) + (to < lineText.length ? '...' : '');
  const margin = ' '.repeat(String(line).length);
  return [
    visible(`${file}:${line}:${column}: ${worder(severityName(severity))}: ${worder(message)}`),
    ` ${line} | ${before}${fault}${after}`.trimEnd(),
    ` ${margin} | ${' '.repeat(widthOf(before))}${'^'.repeat(Math.max(1, widthOf(fault)))}`,
    ` ${margin} = ${visible(worder(fix))}`,
  ].join('\n');
}

const say = phrases('diagnostic', { whole: { en: layOut, pt: layOut } });

/** `file:line:column: severity: message`, then the line with the fault underlined, then the fix. */
export function diagnosticText(diagnostic: Diagnostic): Phrase {
  return statingSeverity(say.whole({ ...diagnostic, ...textsOf(diagnostic) }));
}

/** The same in English. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  return word(diagnosticText(diagnostic));
}

/** All of a source's diagnostics as one message. */
export function diagnosticsText(diagnostics: readonly Diagnostic[]): Phrase {
  return statingSeverity(join(foldRepeats(diagnostics).map(diagnosticText), '\n'));
}

/** Up to this many warnings of a kind are each shown, if they say different things. */
const MAX_OF_A_KIND = 3;
const MAX_SPANS_NAMED = 20;

function groupsOf(diagnostics: readonly Diagnostic[], keyOf: (one: Diagnostic) => string): Diagnostic[][] {
  const groups = new Map<string, Diagnostic[]>();
  for (const one of diagnostics) groups.set(keyOf(one), [...(groups.get(keyOf(one)) ?? []), one]);
  return [...groups.values()];
}

function kindOf(diagnostic: Diagnostic): string {
  const { message } = textsOf(diagnostic);
  return typeof message === 'string' ? message : message.code;
}

/** Such as `3, 7-9`. */
function spansOf(lines: ReadonlySet<number>): string {
  const starts = [...lines].filter((line) => !lines.has(line - 1));
  const ends = [...lines].filter((line) => !lines.has(line + 1));
  const spans = starts.map((start, index) => (start === ends[index] ? start : `${start}-${ends[index]}`));
  return spans.slice(0, MAX_SPANS_NAMED).join(', ') + (spans.length > MAX_SPANS_NAMED ? ', ...' : '');
}

function withCount(first: Diagnostic, others: readonly Diagnostic[]): Diagnostic {
  if (others.length === 0) return first;
  const { message, fix } = textsOf(first);
  const lines = spansOf(new Set([first, ...others].map(({ line }) => line)));
  return diagnosticOf(first, {
    message: warnings.repeated({ message, count: others.length + 1, lines }),
    fix,
  });
}

/** For a list that a person reads: a repeated warning stands once, with its count and its other lines. */
export function foldRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const groups = groupsOf(
    diagnostics.filter(({ severity }) => severity === 'warning'),
    kindOf,
  ).flatMap((kind) => {
    const alike = groupsOf(kind, ({ message }) => message);
    return alike.length > MAX_OF_A_KIND ? [kind] : alike;
  });
  const repeats = new Map(groups.map(([first, ...others]) => [first, others]));
  return diagnostics.flatMap((one) => {
    const others = one.severity === 'error' ? [] : repeats.get(one);
    return others === undefined ? [] : withCount(one, others);
  });
}

/** A piece of the source, short enough for a message. */
export function clip(text: string): string {
  return text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}...` : text;
}

export function quote(text: string): string {
  return `"${clip(text)}"`;
}

export function codePointName(character: string): string {
  return `U+${hexDigits(character.codePointAt(0) ?? 0, 4)}`;
}

/** A source's control characters must not reach a terminal. */
function visible(text: string): string {
  return text.replaceAll('\t', TAB).replace(/[\p{Cc}\p{Cf}]/gu, (control) => `<${codePointName(control)}>`);
}

function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, '')].length;
}
