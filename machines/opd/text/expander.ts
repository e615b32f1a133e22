/**
 * Text Expander. A library is an index of big-endian 16-bit offsets, then the texts end to end: text n
 * runs from offset n to offset n + 1. In a text, codes from 128 up stand for common texts, `127 1 mask`
 * starts a variant, and `127 2` opens or closes an envelope, in which every code is itself and 127 is doubled.
 */
export const ESCAPE = 127;
export const VARIANT = 1;
export const ENVELOPE = 2;
export const FIRST_REFERENCE = 128;
export const EVERY_VARIANT = 0xff;

/** No buffer is larger than the machine's store. */
const MAX_BUFFER_BYTES = 128 * 1024;

export interface TextLibraries {
  readonly main: readonly number[];
  readonly common: readonly number[];
}

export interface ExpansionRequest {
  readonly main: readonly number[];
  readonly common?: readonly number[];
  /** The number of a main text. */
  readonly text: number;
  /** A mask of the variants to include. Default 1. */
  readonly variant?: number;
  /** Default: as long as the text needs, up to 128 KiB. */
  readonly bufferLength?: number;
}

export interface Expansion {
  readonly code: 0 | 'ERR.BP' | 'ERR.BO' | 'ERR.DI';
  /** After an error, as much as was expanded before it. */
  readonly bytes: readonly number[];
}

type Code = Expansion['code'];

export function isByte(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= 0xff;
}

/** Finds the texts of a library. There is no count: the index ends at its smallest offset that is not 0. */
function textsOf(library: readonly number[]): (number: number) => readonly number[] | undefined {
  const offsets: number[] = [];
  let indexEnd = library.length;
  for (let at = 0; at + 2 <= indexEnd; at += 2) {
    const offset = ((library[at] ?? 0) << 8) | (library[at + 1] ?? 0);
    offsets.push(offset);
    if (offset > 0) indexEnd = Math.min(indexEnd, offset);
  }
  return (number) => {
    const [start, end] = [offsets[number], offsets[number + 1]];
    if (start === undefined || end === undefined) return undefined;
    const isSound = start >= 2 * offsets.length && start <= end && end <= library.length;
    return isSound ? library.slice(start, end) : undefined;
  };
}

class Expander {
  readonly buffer: number[] = [];
  readonly #commonText: ReturnType<typeof textsOf>;
  readonly #variant: number;
  readonly #bufferLength: number;
  /** Where each common text met so far lies in the buffer, so that none is worked out twice. */
  readonly #spans = new Map<number, readonly [number, number] | 'underWay'>();

  constructor(common: readonly number[], variant: number, bufferLength: number) {
    this.#commonText = textsOf(common);
    this.#variant = variant;
    this.#bufferLength = bufferLength;
  }

  expand(text: readonly number[] | undefined): Code {
    if (text === undefined) return 'ERR.DI';
    let [isEnveloped, isIncluded] = [false, true];
    for (let at = 0; at < text.length; ) {
      const byte = text[at++] ?? 0;
      const escaped = byte === ESCAPE ? text[at++] : null;
      if (escaped === null || (escaped === ESCAPE && isEnveloped)) {
        const isReference = byte >= FIRST_REFERENCE && !isEnveloped;
        const code = !isIncluded ? 0 : isReference ? this.#insert(byte - FIRST_REFERENCE) : this.#put([byte]);
        if (code !== 0) return code;
      } else if (escaped === ENVELOPE) {
        isEnveloped = !isEnveloped;
      } else {
        const mask = escaped === VARIANT && !isEnveloped ? text[at++] : undefined;
        if (mask === undefined) return 'ERR.DI';
        isIncluded = mask === EVERY_VARIANT || (mask & this.#variant) !== 0;
      }
    }
    return 0;
  }

  #put(bytes: readonly number[]): Code {
    for (const byte of bytes) {
      if (this.buffer.length >= this.#bufferLength) return 'ERR.BO';
      this.buffer.push(byte);
    }
    return 0;
  }

  #insert(number: number): Code {
    const span = this.#spans.get(number);
    if (span === 'underWay') return 'ERR.DI';
    if (span !== undefined) return this.#put(this.buffer.slice(...span));
    const start = this.buffer.length;
    this.#spans.set(number, 'underWay');
    const code = this.expand(this.#commonText(number));
    this.#spans.set(number, [start, this.buffer.length]);
    return code;
  }
}

/** Expands one main text of the OPD's binary libraries. Whatever they hold, it returns. */
export function expandText(request: ExpansionRequest): Expansion {
  const { main, common = [], text, variant = 1, bufferLength = MAX_BUFFER_BYTES } = request;
  if (!isByte(variant) || !(bufferLength >= 0) || !main.every(isByte) || !common.every(isByte)) {
    return { code: 'ERR.BP', bytes: [] };
  }
  const expander = new Expander(common, variant, Math.min(bufferLength, MAX_BUFFER_BYTES));
  return { code: expander.expand(textsOf(main)(text)), bytes: expander.buffer };
}
