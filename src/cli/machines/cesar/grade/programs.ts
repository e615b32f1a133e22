/** Picks, from all that one student handed in, the programs that may be the one meant. */
import { looksLikeSource } from '../../../../../machines/cesar/assembler/keywords.ts';
import { InputError, textOf } from '../../../../engine/errors.ts';
import type { Text } from '../../../../messages/phrase.ts';
import { decodeText } from '../../../../text/decode.ts';
import { say } from './phrases.ts';
import { type Allowance, type Item, itemsInZip } from './zip.ts';

export interface Program {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Submission {
  /** The student's name, or else the folder's or the file's. */
  readonly name: string;
  /** Those that may be the one meant. */
  readonly programs: readonly Program[];
  /** Why there are none. */
  readonly fault?: Text;
  /** What the teacher should know beside the mark, such as a file that could not be read. */
  readonly notes?: readonly Text[];
}

export const MAX_PROGRAM_MEGABYTES = 4;
const MAX_STUDENT_ZIP_MEGABYTES = 32;
const MAX_PROGRAMS = 16;
const MAX_ZIP_DEPTH = 2;
const MAX_FILES_NAMED = 5;

export const SOURCE = /\.ced$/i;
export const IMAGE = /\.mem$/i;
export const ZIP = /\.zip$/i;
const MAYBE_SOURCE = /\.(asm|txt)$/i;

export const fileOf = ({ path }: Item): string => path.at(-1) ?? '';
export const isClutter = (name: string): boolean => name.startsWith('.') || name === '__MACOSX';
export const withoutClutter = (items: readonly Item[]): Item[] =>
  items.filter(({ path }) => path.length > 0 && !path.some(isClutter));

/** A student's files, with those in their zips. A zip that cannot be read adds to `faults`. */
async function unzipped(
  items: readonly Item[],
  allowance: Allowance,
  faults: Text[],
  depth = 0,
): Promise<Item[]> {
  const files: Item[] = [];
  for (const item of items) {
    if (item.read === undefined) continue;
    files.push(item);
    if (!ZIP.test(fileOf(item)) || depth === MAX_ZIP_DEPTH) continue;
    try {
      const inner = withoutClutter(
        await itemsInZip(await item.read(MAX_STUDENT_ZIP_MEGABYTES), fileOf(item), allowance),
      );
      const placed = inner.map((one) => ({ ...one, path: [...item.path, ...one.path] }));
      files.push(...(await unzipped(placed, allowance, faults, depth + 1)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(textOf(error));
    }
  }
  return files;
}

/** An image counts only where there is no source, as it may be the teacher's own. */
export async function submissionOf(
  name: string,
  items: readonly Item[],
  allowance: Allowance,
): Promise<Submission> {
  const faults: Text[] = [];
  const files = await unzipped(items, allowance, faults);
  for (const kind of [SOURCE, MAYBE_SOURCE, IMAGE]) {
    const candidates = files.filter((file) => kind.test(fileOf(file)));
    if (candidates.length > MAX_PROGRAMS && kind !== MAYBE_SOURCE)
      return {
        name,
        programs: [],
        fault: say.tooManyPrograms({ count: candidates.length, limit: MAX_PROGRAMS }),
      };
    const programs: Program[] = [];
    for (const file of candidates.slice(0, MAX_PROGRAMS)) {
      try {
        const bytes = await file.read!(MAX_PROGRAM_MEGABYTES);
        const isProgram = kind !== MAYBE_SOURCE || looksLikeSource(decodeText(bytes).text);
        if (isProgram) programs.push({ name: file.path.join('/').normalize(), bytes });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.push(textOf(error));
      }
    }
    if (programs.length > 0) return { name, programs, notes: faults };
    if (kind === SOURCE && candidates.length > 0) break;
  }
  const fault = faults[0] ?? say.noProgram({ files: files.slice(0, MAX_FILES_NAMED).map(fileOf).join(', ') });
  return { name, programs: [], fault };
}
