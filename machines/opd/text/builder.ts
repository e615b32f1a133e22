/**
 * Makes Text Expander's two libraries from plain messages. It finds the common substrings by naming the
 * commonest pair of neighbours over and over (Larsson and Moffat's Re-Pair), and then writes out again
 * every name that costs more than it saves.
 */
import { InputError } from '../../../src/engine/errors.ts';
import {
  ENVELOPE,
  ESCAPE,
  EVERY_VARIANT,
  FIRST_REFERENCE,
  isByte,
  type TextLibraries,
  VARIANT,
} from './expander.ts';

/** A part of a message that appears only when the variant asked for shares a bit with `variant`. */
export interface VariantText {
  readonly variant: number;
  readonly text: string;
}

/** Text of code points 0 to 255, whole or in parts. */
export type LibraryMessage = string | readonly (string | VariantText)[];

const MAX_COMMON_TEXTS = 128;
const MAX_LIBRARY_BYTES = 0xffff;
const MAX_MESSAGE_BYTES = 4 * MAX_LIBRARY_BYTES;
const MAX_PAIRINGS = 512;
const INDEX_ENTRY_BYTES = 2;
const PAIR_BASE = 0x10_0000;

/** Symbols below `ESCAPE` are plain codes. The others are fixed escape sequences, or phrases of symbols. */
class Grammar {
  readonly sequences = new Map<number, readonly number[]>();
  readonly phrases = new Map<number, number[]>();
  texts: number[][] = [];
  readonly #symbolsBySequence = new Map<string, number>();
  #nextSymbol = ESCAPE;

  sequenceSymbol(bytes: readonly number[]): number {
    const symbol = this.#symbolsBySequence.get(bytes.join()) ?? this.#nextSymbol++;
    this.#symbolsBySequence.set(bytes.join(), symbol);
    this.sequences.set(symbol, bytes);
    return symbol;
  }

  /** A variant mask reaches only to the end of its own text, so it must stay in the main one. */
  #isMask(symbol: number): boolean {
    return symbol >= ESCAPE && this.sequences.get(symbol)?.[1] === VARIANT;
  }

  #commonestPair(): [number, number] | undefined {
    const counts = new Map<number, number>();
    let [best, bestCount] = [-1, 1];
    for (const text of this.texts) {
      for (let at = 1; at < text.length; at++) {
        const [first, second] = [text[at - 1] ?? 0, text[at] ?? 0];
        const pair = first * PAIR_BASE + second;
        const count = (counts.get(pair) ?? 0) + 1;
        counts.set(pair, count);
        if (count > bestCount && !this.#isMask(first) && !this.#isMask(second))
          [best, bestCount] = [pair, count];
      }
    }
    return best < 0 ? undefined : [Math.floor(best / PAIR_BASE), best % PAIR_BASE];
  }

  namePairs(): void {
    for (let pairing = 0; pairing < MAX_PAIRINGS; pairing++) {
      const pair = this.#commonestPair();
      if (pair === undefined) return;
      const symbol = this.#nextSymbol++;
      this.phrases.set(symbol, pair);
      this.texts = this.texts.map((text) => withPairNamed(text, pair, symbol));
    }
  }

  #sizeOf(symbols: readonly number[]): number {
    return symbols.reduce((size, symbol) => size + (this.sequences.get(symbol)?.length ?? 1), 0);
  }

  #leastUsefulPhrase(): { symbol: number; saving: number } | undefined {
    const uses = new Int32Array(this.#nextSymbol);
    for (const text of [...this.texts, ...this.phrases.values()]) {
      for (const symbol of text) uses[symbol] = (uses[symbol] ?? 0) + 1;
    }
    let least: { symbol: number; saving: number } | undefined;
    for (const [symbol, phrase] of this.phrases) {
      const size = this.#sizeOf(phrase);
      const saving = (uses[symbol] ?? 0) * (size - 1) - size - INDEX_ENTRY_BYTES;
      if (least === undefined || saving < least.saving) least = { symbol, saving };
    }
    return least;
  }

  dropWastefulPhrases(): void {
    for (let least = this.#leastUsefulPhrase(); least !== undefined; least = this.#leastUsefulPhrase()) {
      if (least.saving > 0 && this.phrases.size <= MAX_COMMON_TEXTS) return;
      const { symbol } = least;
      const phrase = this.phrases.get(symbol) ?? [];
      const writtenOut = (text: number[]): number[] =>
        text.includes(symbol) ? text.flatMap((one) => (one === symbol ? phrase : one)) : text;
      this.phrases.delete(symbol);
      this.texts = this.texts.map(writtenOut);
      for (const [other, text] of this.phrases) this.phrases.set(other, writtenOut(text));
    }
  }

  libraries(): TextLibraries {
    const references = new Map([...this.phrases.keys()].map((symbol, at) => [symbol, FIRST_REFERENCE + at]));
    const encoded = (text: readonly number[]): number[] =>
      text.flatMap((symbol) => this.sequences.get(symbol) ?? references.get(symbol) ?? symbol);
    return {
      main: library(this.texts.map(encoded)),
      common: library([...this.phrases.values()].map(encoded)),
    };
  }
}

function withPairNamed(
  text: readonly number[],
  [first, second]: readonly number[],
  symbol: number,
): number[] {
  const named: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const isPair = text[at] === first && text[at + 1] === second;
    named.push(isPair ? symbol : (text[at] ?? 0));
    if (isPair) at++;
  }
  return named;
}

function library(texts: readonly (readonly number[])[]): readonly number[] {
  let end = INDEX_ENTRY_BYTES * (texts.length + 1);
  const offsets = [end, ...texts.map(({ length }) => (end += length))];
  if (end > MAX_LIBRARY_BYTES) {
    throw new InputError(
      `a text library holds at most ${MAX_LIBRARY_BYTES} bytes, and this one needs ${end}`,
    );
  }
  return Object.freeze([...offsets.flatMap((offset) => [offset >> 8, offset & 0xff]), ...texts.flat()]);
}

function symbolsOf(grammar: Grammar, text: string, place: string): number[] {
  const stranger = /[\u0100-\u{10ffff}]/u.exec(text);
  if (stranger !== null)
    throw new InputError(`${place} has "${stranger[0]}", which is not a code from 0 to 255`);
  return Array.from(text.matchAll(/([\x7f-\xff]+)|[^]/g), ([one, run]) => {
    if (run === undefined) return one.charCodeAt(0);
    const codes = Array.from(run.replaceAll('\x7f', '\x7f\x7f'), (character) => character.charCodeAt(0));
    return grammar.sequenceSymbol([ESCAPE, ENVELOPE, ...codes, ESCAPE, ENVELOPE]);
  });
}

function partsOf(message: LibraryMessage): VariantText[] {
  const parts = typeof message === 'string' ? [message] : message;
  return parts.map((part) => (typeof part === 'string' ? { variant: EVERY_VARIANT, text: part } : part));
}

function messageSymbols(grammar: Grammar, parts: readonly VariantText[], place: string): number[] {
  return parts.flatMap(({ variant, text }, index) => {
    if (!isByte(variant)) throw new InputError(`${place} has variant ${variant}; a mask goes from 0 to 255`);
    const isSameMask = variant === (parts[index - 1]?.variant ?? EVERY_VARIANT);
    const mask = isSameMask ? [] : [grammar.sequenceSymbol([ESCAPE, VARIANT, variant])];
    return [...mask, ...symbolsOf(grammar, text, place)];
  });
}

/** Makes the OPD's main and common text libraries. Message n becomes main text n. */
export function buildTextLibraries(messages: readonly LibraryMessage[]): TextLibraries {
  const partLists = messages.map(partsOf);
  const size = partLists.flat().reduce((sum, { text }) => sum + text.length, 0);
  if (size > MAX_MESSAGE_BYTES) {
    throw new InputError(
      `the messages may hold at most ${MAX_MESSAGE_BYTES} characters, and these have ${size}`,
    );
  }
  const grammar = new Grammar();
  grammar.texts = partLists.map((parts, number) => messageSymbols(grammar, parts, `message ${number}`));
  grammar.namePairs();
  grammar.dropWastefulPhrases();
  return Object.freeze(grammar.libraries());
}
