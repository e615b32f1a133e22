import { hexDigits } from '../../../src/text/hex.ts';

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

const TAB = '    ';
const CONTEXT_CHARACTERS = 80;
const QUOTED_CHARACTERS = 48;

/** `file:line:column: severity: message`, then the line with the fault underlined, then the fix. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, file, line, column, length, lineText, message, fix } = diagnostic;
  const start = column - 1;
  const end = start + Math.min(length, CONTEXT_CHARACTERS);
  const [from, to] = [Math.max(0, start - CONTEXT_CHARACTERS), end + CONTEXT_CHARACTERS];
  const before = (from > 0 ? '...' : '') + visible(lineText.slice(from, start));
  const fault = visible(lineText.slice(start, end));
  const after = visible(lineText.slice(end, to)) + (to < lineText.length ? '...' : '');
  const margin = ' '.repeat(String(line).length);
  return [
    visible(`${file}:${line}:${column}: ${severity}: ${message}`),
    ` ${line} | ${before}${fault}${after}`.trimEnd(),
    ` ${margin} | ${' '.repeat(widthOf(before))}${'^'.repeat(Math.max(1, widthOf(fault)))}`,
    ` ${margin} = ${visible(fix)}`,
  ].join('\n');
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
