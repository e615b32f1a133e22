// The files that Daedalus writes and WCesar reads. A .mem is the byte 3, "C16", then all of memory.

import { InputError } from '../../../src/engine/errors.ts';
import { join, type Phrase, word } from '../../../src/messages/phrase.ts';
import { MEMORY_SIZE } from './isa.ts';
import { hexDigits, hexDump } from '../../../src/text/hex.ts';
import { upper } from './lexer.ts';
import type { AssemblySymbol } from './symbols.ts';
import { say } from './image.phrases.ts';

export interface Image {
  /** 65,536 bytes. */
  readonly memory: Uint8Array;
  readonly warnings: readonly string[];
}

const HEADER = Uint8Array.of(3, 0x43, 0x31, 0x36);
const IMAGE_SIZE = HEADER.length + MEMORY_SIZE;
/** What WCesar puts in the last cell of an image that lacks it. */
const MISSING_CELL = 0x3f;

/** The course's other teaching machines save images with the same extension. */
const OTHER_MACHINES: ReadonlyMap<string, string> = new Map([
  ['NDR', 'Neander'],
  ['AHM', 'Ahmes'],
  ['RMS', 'Ramses'],
]);

function machineTag(bytes: Uint8Array): string | undefined {
  const tag = String.fromCharCode(...bytes.subarray(1, HEADER.length));
  return bytes[0] === HEADER[0] && /^[A-Z\d]{3}$/.test(tag) ? tag : undefined;
}

/** True for an image of any of the course's machines, whole or not, so that `readImage` can say what is wrong with it. */
export function looksLikeImage(bytes: Uint8Array): boolean {
  return machineTag(bytes) !== undefined;
}

/** Reads a `.mem` file, or throws an `InputError` that names `file`. */
export function readImage(bytes: Uint8Array, file = 'image'): Image {
  const warnings: string[] = [];
  return { memory: memoryOfImage(bytes, file, (warning) => warnings.push(word(warning))), warnings };
}

/** The same for a front end, which words a warning in its reader's language. */
export function memoryOfImage(bytes: Uint8Array, file: string, warn: (warning: Phrase) => void): Uint8Array {
  const fault = imageFault(bytes);
  if (fault !== undefined) throw new InputError(join([file, fault], ': '));
  const memory = new Uint8Array(MEMORY_SIZE).fill(MISSING_CELL, -1);
  memory.set(bytes.subarray(HEADER.length));
  if (bytes.length < IMAGE_SIZE) warn(join([file, say.oneByteShort()], ': '));
  return memory;
}

function imageFault(bytes: Uint8Array): Phrase | undefined {
  const { length } = bytes;
  if (length === 0) return say.empty();
  const tag = machineTag(bytes);
  const machine = OTHER_MACHINES.get(tag ?? '');
  if (machine !== undefined) return say.otherMachine({ machine });
  if (tag !== 'C16') {
    const start = hexDump(bytes.subarray(0, HEADER.length));
    return say.wrongHeader({ start });
  }
  if (length === IMAGE_SIZE || length === IMAGE_SIZE - 1) return undefined;
  return say.wrongSize({ length, size: IMAGE_SIZE });
}

/** The `.mem` file for 65,536 bytes of memory. */
export function writeImage(memory: Uint8Array): Uint8Array {
  if (memory.length !== MEMORY_SIZE) {
    throw new InputError(`An image holds ${MEMORY_SIZE} bytes of memory, not ${memory.length}.`);
  }
  const image = new Uint8Array(IMAGE_SIZE);
  image.set(HEADER);
  image.set(memory, HEADER.length);
  return image;
}

/** The `.map` file: the symbols in Daedalus's columns, in Windows-1252. */
export function writeSymbolMap(symbols: readonly AssemblySymbol[]): Uint8Array {
  const rows = symbols.map(({ name, value }) => {
    const hex = hexDigits(value < 0 ? value & 0xffff : value, 1);
    return `${upper(name).padEnd(20)}${String(value).padStart(9)}${hex.padStart(20)}\n`;
  });
  const heading =
    'Símbolo         Valor Decimal   Valor Hexadecimal\n-------         -------------   -----------------\n';
  return Uint8Array.from(heading + rows.join(''), (character) => character.charCodeAt(0));
}
