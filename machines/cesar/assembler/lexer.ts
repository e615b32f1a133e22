// Splits a line as Daedalus does. No token spans lines, so an editor can colour each line alone.

export interface Token {
  readonly text: string;
  /** Offset in the line, from 0. */
  readonly start: number;
}

export interface Line {
  /** Without their colons. */
  readonly labels: readonly Token[];
  /** A mnemonic, a directive, or a number that stands for one word. */
  readonly operation: Token | undefined;
  readonly operands: readonly Token[];
  readonly comment: Token | undefined;
  /** A string that the line ends inside. It is also the end of the last word. */
  readonly unclosed: Token | undefined;
}

export const REGISTER = /^R[0-7]$/i;
export const NAME = /^[A-Z_]\w*$/i;
export const NUMBER = /^(?:[+-]?\d+|H[\dA-F]+)$/i;
export const STRING = /^'(?:'|[^']+)'$/;

const SEPARATORS = ' \t,';

export function splitLine(text: string): Line {
  const labels: Token[] = [];
  const words: Token[] = [];
  let unclosed: Token | undefined;
  let at = 0;
  while (at < text.length && text[at] !== ';') {
    if (SEPARATORS.includes(text.charAt(at))) {
      at++;
      continue;
    }
    const { end, openQuote } = scanWord(text, at, words.length === 0);
    const token = { text: text.slice(at, end), start: at };
    if (openQuote !== undefined) unclosed = { text: text.slice(openQuote), start: openQuote };
    const isLabel = words.length === 0 && text[end] === ':';
    if (!isLabel) words.push(token);
    else if (end > at) labels.push(token);
    at = isLabel ? end + 1 : end;
  }
  const comment = at < text.length ? { text: text.slice(at), start: at } : undefined;
  return { labels, operation: words[0], operands: words.slice(1), comment, unclosed };
}

function scanWord(text: string, start: number, mayBeLabel: boolean): { end: number; openQuote?: number } {
  let at = start;
  while (at < text.length) {
    const character = text.charAt(at);
    if (SEPARATORS.includes(character) || character === ';' || (mayBeLabel && character === ':')) break;
    if (character !== "'") {
      at++;
      continue;
    }
    const close = text.startsWith("'''", at) ? at + 2 : text.indexOf("'", at + 1);
    if (close < 0) return { end: text.length, openQuote: at };
    at = close + 1;
    // Two quotes in a row close one string and open the next.
    if (text[at] === "'") break;
  }
  return { end: at };
}

/** Upper case for ASCII letters only: `toUpperCase` alone would turn "ſ" into a valid "S". */
export function upper(text: string): string {
  return /^[ -~]*$/.test(text) ? text.toUpperCase() : text.replace(/[a-z]+/g, (run) => run.toUpperCase());
}

export function part(token: Token, from: number, to: number = token.text.length): Token {
  return { text: token.text.slice(from, to), start: token.start + from };
}
