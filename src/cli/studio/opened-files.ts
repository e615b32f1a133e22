/** The files that the command names, as the resources that the page asks for. */
import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { systems as builtIn } from '../../../machines/index.ts';
import { InputError } from '../../engine/errors.ts';
import type { System } from '../../engine/system.ts';
import { openRecording } from '../../recording/reader.ts';
import { planScenarios } from '../../scenario/planner.ts';
import {
  extensionsOf,
  type FileKind,
  hasExtension,
  isHidden,
  MAX_FILE_BYTES,
  MAX_FOLDER_ENTRIES,
  MAX_FOUND_BYTES,
  type NamedFile,
  type OpenedList,
  sortFiles,
} from '../../studio/files/kinds.ts';
import { say as files } from '../../studio/files/phrases.ts';
import { programKinds } from '../../studio/machines/program-kinds.ts';
import { say as shell } from '../../studio/phrases.ts';
import { onFile } from '../file-errors.ts';
import { printNote } from '../output.ts';
import { readBytes, readLines } from '../read-file.ts';
import { pathBeside } from '../named-files.ts';
import { say } from './phrases.ts';

interface DiskFile extends NamedFile {
  readonly path: string;
}

function filesIn(folder: string): DiskFile[] {
  const [waiting, found] = [[folder], [] as DiskFile[]];
  for (const parent of waiting) {
    for (const entry of readdirSync(parent, { withFileTypes: true })) {
      const { name } = entry;
      const path = join(parent, name);
      if (waiting.length + found.length > MAX_FOLDER_ENTRIES)
        throw new InputError(files.hugeFolder({ most: MAX_FOLDER_ENTRIES }));
      if (isHidden(name)) continue;
      if (entry.isDirectory()) waiting.push(path);
      if (!entry.isFile()) continue;
      const isWanted =
        hasExtension(name, extensionsOf(programKinds)) && statSync(path).size <= MAX_FOUND_BYTES;
      found.push({ name, path, bytes: isWanted ? readBytes(path) : new Uint8Array(), isFound: true });
    }
  }
  return found;
}

function filesAt(path: string): DiskFile[] {
  return onFile('read', path, () =>
    statSync(path).isDirectory()
      ? filesIn(path)
      : [{ name: basename(path), path, bytes: readBytes(path, MAX_FILE_BYTES) }],
  );
}

/** Checks a scenario, a recording's first line or a computer's own file, and asks `read` for what it loads. */
function gather(
  { path, bytes }: DiskFile,
  kind: FileKind,
  systems: readonly System[],
  read: (name: string) => Uint8Array,
): void {
  if (kind === 'scenario') planScenarios(bytes, { systems, file: path, readFile: read });
  else if (kind === 'recording') {
    const [header = ''] = readLines(path);
    openRecording([header], { systems, file: path });
  } else kind.gather?.({ name: path, bytes }, read);
}

/** Leaves out what only a folder brought, and one of the files holds private, such as a teacher's solution. */
function withoutPrivate(all: readonly DiskFile[]): DiskFile[] {
  const kept = all.flatMap((file) =>
    programKinds.flatMap((kind) => kind.privateTo?.(file) ?? []).map((name) => pathBeside(file.path, name)),
  );
  // Its image gives away as much as its source.
  const bare = (path: string): string =>
    resolve(path)
      .replace(/\.\w+$/, '')
      .toLowerCase();
  return all.filter((file) => {
    const isPrivate =
      file.isFound &&
      hasExtension(
        file.name,
        programKinds.flatMap(({ extensions }) => extensions),
      ) &&
      kept.map(bare).includes(bare(file.path));
    if (isPrivate) printNote(say.leftOut({ path: file.path }));
    return !isPrivate;
  });
}

export function listResource(list: OpenedList): [string, Uint8Array] {
  return ['/opened.json', Buffer.from(JSON.stringify(list))];
}

/** Also gives the path of each file that was read. */
export function resourcesFor(
  paths: readonly string[],
  { isForPage = false, systems = builtIn, hasModules = false } = {},
): {
  resources: [string, Uint8Array][];
  read: string[];
} {
  const given = paths.flatMap(filesAt);
  const { kind, files: named, skipped } = sortFiles(isForPage ? withoutPrivate(given) : given, programKinds);
  if (skipped.length > 0) printNote(shell.skipped({ names: skipped.map(({ name }) => name).join(', ') }));
  const loaded = new Map<string, DiskFile>();
  for (const file of typeof kind === 'string' ? named.slice(0, 1) : named) {
    gather(file, kind, systems, (name) => {
      const path = pathBeside(file.path, name);
      const found = loaded.get(name) ?? { name, path, bytes: readBytes(path) };
      loaded.set(name, found);
      return found.bytes;
    });
  }
  const all = [...named, ...loaded.values()];
  const hash = all.reduce((sum, { name, bytes }) => sum.update(name).update(bytes), createHash('sha256'));
  const list: OpenedList = {
    id: hash.digest('hex'),
    names: all.map(({ name }) => name),
    named: named.length,
    hasModules,
  };
  const resources = all.map(({ bytes }, index): [string, Uint8Array] => [`/opened/${index}`, bytes]);
  return {
    resources: [listResource(list), ...resources],
    read: all.map(({ path }) => path),
  };
}
