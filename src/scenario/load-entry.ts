import { InputError } from '../engine/errors.ts';
import type { LoadedFile } from '../engine/system.ts';
import type { LoadEntry } from './schema.ts';
import { say } from './phrases.ts';

/** Gives the bytes of a file that a scenario names, or throws an `InputError`. */
export type FileReader = (name: string) => Uint8Array;

export const BUILTIN = 'builtin:';

const LAST_ADDRESS = 0xffff;
const WITH_RANGE = /^(.+)@((?:0x|h)?[0-9a-f]+)-((?:0x|h)?[0-9a-f]+)$/i;

function notAnAddress(end: number | string): InputError {
  return new InputError(say.notAnAddress({ text: String(end) }));
}

function checkedNumber(address: number, isBesideHex: boolean): number {
  if (address < 0 || address > LAST_ADDRESS) throw notAnAddress(address);
  if (!isBesideHex || String(address).length !== 4) return address;
  throw new InputError(say.decimalOrHex({ address }));
}

/** Bare digits are decimal, unless either end can only be hexadecimal. */
function readRange(from: number | string, to: number | string): { from: number; to: number } {
  const isHex = [from, to].some(
    (end) => typeof end === 'string' && /^0\d{3}$|^[0-9]*[a-f][0-9a-f]*$/i.test(end),
  );
  const read = (end: number | string): number => {
    if (typeof end === 'number') return checkedNumber(end, isHex);
    const [, prefix, digits] = /^(0x|h)?([0-9a-f]+)$/i.exec(end) ?? [];
    const address =
      digits === undefined ? Number.NaN : Number.parseInt(digits, prefix !== undefined || isHex ? 16 : 10);
    if (address <= LAST_ADDRESS) return address;
    throw notAnAddress(end);
  };
  const range = { from: read(from), to: read(to) };
  if (range.from > range.to) throw new InputError(say.backwardRange({ range: `${from}-${to}` }));
  return range;
}

export function loadFile(entry: LoadEntry, readFile: FileReader): LoadedFile {
  if (typeof entry === 'string') {
    const [, file = entry, from, to] = WITH_RANGE.exec(entry) ?? [];
    return loadFile({ file, from, to }, readFile);
  }
  const { file: name, from, to } = entry;
  const range = (from ?? to) === undefined ? undefined : readRange(from ?? '0', to ?? '0xffff');
  return { name, bytes: name.startsWith(BUILTIN) ? null : readFile(name), range };
}
