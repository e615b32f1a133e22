/**
 * Finds the submissions in what `grade` is given. In a folder or a zip, each folder is one student's, and so is
 * each loose program or zip. Moodle names them `Name_123_assignsubmission_file_`, as a folder or as a prefix.
 */
import { readdirSync, type Stats, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { looksLikeSource } from '../../../../../machines/cesar/assembler/keywords.ts';
import { InputError, textOf } from '../../../../engine/errors.ts';
import type { Text } from '../../../../messages/phrase.ts';
import { decodeText } from '../../../../text/decode.ts';
import { onFile } from '../../../file-errors.ts';
import { readBytes } from '../../../read-file.ts';
import { say } from './phrases.ts';
import { Allowance, type Item, itemsInZip, MEGABYTE } from './zip.ts';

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

const MAX_PROGRAM_MEGABYTES = 4;
const MAX_STUDENT_ZIP_MEGABYTES = 32;
const MAX_CLASS_ZIP_MEGABYTES = 256;
const MAX_PROGRAMS = 16;
const MAX_FOLDER_DEPTH = 8;
const MAX_ZIP_DEPTH = 2;
const MAX_FILES_NAMED = 5;

const MOODLE = /^((.+?)_\d+)_assignsubmission_[a-z]+_?/i;
export const IMAGE = /\.mem$/i;
const [SOURCE, ZIP, MAYBE_SOURCE] = [/\.ced$/i, /\.zip$/i, /\.(asm|txt)$/i];

const fileOf = ({ path }: Item): string => path.at(-1) ?? '';
const isClutter = (name: string): boolean => name.startsWith('.') || name === '__MACOSX';
const withoutClutter = (items: readonly Item[]): Item[] =>
  items.filter(({ path }) => path.length > 0 && !path.some(isClutter));

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function itemsInFolder(folder: string, filesRead: Set<string>, above: readonly string[] = []): Item[] {
  const names = onFile('read', folder, () => readdirSync(folder)).filter((name) => !isClutter(name));
  return names.flatMap((name): Item[] => {
    const [place, path] = [join(folder, name), [...above, name]];
    const stats = statOf(place);
    if (stats?.isDirectory())
      return [{ path }, ...(path.length < MAX_FOLDER_DEPTH ? itemsInFolder(place, filesRead, path) : [])];
    // A pipe would be waited on for ever. A broken link is kept, for its error.
    if (stats?.isFile() === false) return [];
    const read = async (megabytes: number): Promise<Uint8Array> => {
      filesRead.add(place);
      return readBytes(place, megabytes * MEGABYTE);
    };
    return [{ path, read }];
  });
}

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
async function submissionOf(name: string, items: readonly Item[], allowance: Allowance): Promise<Submission> {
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

/** A zip made from the class's folder has that one folder on top. */
function withoutWrapper(items: readonly Item[]): readonly Item[] {
  const top = items[0]?.path[0] ?? '';
  const inner = items
    .filter(({ path }) => path.length > 1)
    .map((item) => ({ ...item, path: item.path.slice(1) }));
  const holdsStudents = inner.some(
    ({ path, read }) => MOODLE.test(path[0]!) || path.length > 1 || read === undefined,
  );
  const holdsClass = holdsStudents || inner.filter((item) => SOURCE.test(fileOf(item))).length > 1;
  return !MOODLE.test(top) && holdsClass && items.every(({ path }) => path[0] === top)
    ? withoutWrapper(inner)
    : items;
}

/** Each student's files, by the name that tells the students apart. */
function byStudent(items: readonly Item[]): Map<string, Item[]> {
  const students = new Map<string, Item[]>();
  const stemOf = (name: string): string => name.replace(/\.\w+$/, '').toLowerCase();
  const sources = new Set(
    items
      .filter(({ path }) => path.length === 1 && SOURCE.test(path[0]!))
      .map((item) => stemOf(fileOf(item))),
  );
  for (const item of items) {
    const [top = '', ...rest] = item.path;
    const [prefix, student] = MOODLE.exec(top) ?? [];
    const isFolder = rest.length > 0 || item.read === undefined;
    const isProgram = SOURCE.test(top) || ZIP.test(top) || (IMAGE.test(top) && !sources.has(stemOf(top)));
    if (student === undefined && !isFolder && !isProgram) continue;
    const key = (student === undefined ? top : `${student}_assignsubmission_file`).normalize();
    const path = isFolder ? rest : [top.slice(prefix?.length) || top];
    students.set(key, [...(students.get(key) ?? []), { ...item, path }]);
  }
  return students;
}

async function submissionsAt(
  path: string,
  isOneOfSeveral: boolean,
  filesRead: Set<string>,
): Promise<Submission[]> {
  const isFolder = onFile('read', path, () => statSync(path)).isDirectory();
  filesRead.add(path);
  if (!isFolder && !ZIP.test(path)) {
    try {
      return [
        {
          name: path,
          programs: [{ name: basename(path), bytes: readBytes(path, MAX_PROGRAM_MEGABYTES * MEGABYTE) }],
        },
      ];
    } catch (error) {
      return [{ name: path, programs: [], fault: textOf(error) }];
    }
  }
  const allowance = new Allowance(path);
  const items = isFolder
    ? itemsInFolder(path, filesRead)
    : withoutClutter(await itemsInZip(readBytes(path, MAX_CLASS_ZIP_MEGABYTES * MEGABYTE), path, allowance));
  const own = basename(resolve(path));
  const students = MOODLE.test(own) ? new Map([[own, items]]) : byStudent(withoutWrapper(items));
  // `class/*` gives each student's folder. Its name is the student's, and an empty one stops nothing.
  const isLoose =
    isOneOfSeveral &&
    [...students.keys()].every((name) => [SOURCE, IMAGE, ZIP].some((kind) => kind.test(name)));
  if (isLoose && students.size <= 1) return [await submissionOf(own, items, allowance)];
  if (students.size === 0) throw new InputError(say.noSubmissions({ path }));
  const submissions: Submission[] = [];
  for (const [name, files] of [...students].sort(([one], [other]) =>
    one.localeCompare(other, 'pt', { numeric: true }),
  )) {
    submissions.push(await submissionOf(isLoose ? `${own}/${name}` : name, files, allowance));
    allowance.check();
  }
  return submissions;
}

/** Two students may share a name, and two classes a file's: such rows keep what tells them apart. */
export async function findSubmissions(
  paths: readonly string[],
  filesRead: Set<string>,
): Promise<Submission[]> {
  const found: { names: string[]; submission: Submission }[] = [];
  for (const path of new Set(paths)) {
    for (const submission of await submissionsAt(path, paths.length > 1, filesRead)) {
      const { name } = submission;
      const [, numbered = name, student = name] = MOODLE.exec(name === path ? basename(name) : name) ?? [];
      found.push({ names: [student, numbered, name === path ? path : join(path, numbered)], submission });
    }
  }
  return found.map(({ names, submission }) => {
    const isUnique = (name: string, rank: number): boolean =>
      found.filter((other) => other.names[rank] === name).length === 1;
    return { ...submission, name: (names.find(isUnique) ?? names.at(-1)!).normalize() };
  });
}
