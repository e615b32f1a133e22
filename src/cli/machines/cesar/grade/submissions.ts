/**
 * Finds the submissions in what `grade` is given. In a folder or a zip, each folder is one student's, and so is
 * each loose program or zip. Moodle names them `Name_123_assignsubmission_file_`, as a folder or as a prefix.
 */
import { readdirSync, type Stats, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError, textOf } from '../../../../engine/errors.ts';
import { onFile } from '../../../file-errors.ts';
import { MEGABYTE, readBytes } from '../../../read-file.ts';
import { say } from './phrases.ts';
import {
  fileOf,
  IMAGE,
  isClutter,
  MAX_PROGRAM_MEGABYTES,
  SOURCE,
  type Submission,
  submissionOf,
  withoutClutter,
  ZIP,
} from './programs.ts';
import { Allowance, type Item, itemsInZip } from './zip.ts';

const MAX_CLASS_ZIP_MEGABYTES = 256;
const MAX_FOLDER_DEPTH = 8;
const MOODLE = /^((.+?)_\d+)_assignsubmission_[a-z]+_?/i;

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
