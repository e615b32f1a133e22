/** Which of a heap of programs are loaded together, and in what order. The others are kept as spares. */
import { IVET } from '../../../../devices/cpu/ports.ts';
import { APPLICATION_START, findJump, hasOldLayout } from '../../../../machines/cesar/layouts.ts';
import { unusedName } from '../../files/names.ts';
import { onceEach } from '../../once-each.ts';
import { BUILTIN_FILES, isBuiltIn, isSource, memoryOf, type ProgramFile } from './program-files.ts';

export interface Arrangement {
  /** In the order of loading. */
  readonly files: readonly ProgramFile[];
  readonly spares: readonly ProgramFile[];
}

export function allOf({ files, spares }: Arrangement): ProgramFile[] {
  return [...files, ...spares];
}

/**
 * In the order of loading. One that is `whole` has code in both halves of memory. An `oldKernel` lies in the upper
 * half, as kernels did until 2020, and its application is among those that are `alone` in the lower.
 */
const ROLES = ['kernel', 'oldKernel', 'alone', 'whole', 'application'] as const;
export type Role = (typeof ROLES)[number];

const PARTNERS: Partial<Record<Role, Role>> = {
  kernel: 'application',
  application: 'kernel',
  oldKernel: 'alone',
  alone: 'oldKernel',
};
/** Above this, an application's file only names the devices. */
const APPLICATION_END = 0xff80;

function roleIn(memory: Uint8Array): Role {
  const [low = 0, high = 0] = [
    memory.subarray(0, APPLICATION_START),
    memory.subarray(APPLICATION_START, APPLICATION_END),
  ].map((half) => half.filter(Boolean).length);
  if (high > 0 && low === 0) return hasOldLayout(memory) ? 'oldKernel' : 'application';
  // In the old layouts, each half's file often holds a stub of the other.
  if (high > 0 && hasOldLayout(memory)) return high > low ? 'oldKernel' : 'alone';
  if (high > 0) return 'whole';
  return findJump(memory, APPLICATION_START, 0, APPLICATION_START) === undefined ? 'alone' : 'kernel';
}

export const roleOf: (file: ProgramFile) => Role = onceEach((file) => roleIn(memoryOf(file)));

/** The loader sorts out a kernel and its application, and takes only the application of a whole program. */
function clash(one: ProgramFile, other: ProgramFile): boolean {
  const pair = [roleOf(one), roleOf(other)];
  if (pair.includes('kernel') && pair.includes('whole')) return false;
  if (PARTNERS[roleOf(one)] === roleOf(other)) return false;
  const theirs = memoryOf(other);
  const isRival = pair[0] === pair[1] && pair[0] === 'kernel';
  return (
    isRival ||
    memoryOf(one).some(
      (byte, at) =>
        at < IVET && byte !== 0 && theirs[at] !== 0 && (byte !== theirs[at] || at === APPLICATION_START),
    )
  );
}

const byRole = (one: ProgramFile, other: ProgramFile): number =>
  ROLES.indexOf(roleOf(one)) - ROLES.indexOf(roleOf(other));

const PREFERENCES: Readonly<Record<Role, number>> = {
  kernel: 0,
  oldKernel: 0,
  application: 1,
  whole: 1,
  alone: 2,
};

/** Kernels first, then applications; of each, sources before images. */
function byPreference(one: ProgramFile, other: ProgramFile): number {
  const rank = (file: ProgramFile): number => 2 * PREFERENCES[roleOf(file)] + Number(!isSource(file));
  return rank(one) - rank(other) || one.name.localeCompare(other.name, 'en', { numeric: true });
}

function withOwnNames({ files, spares }: Arrangement): Arrangement {
  const names: string[] = [];
  const named = (file: ProgramFile): ProgramFile => {
    const name = unusedName(file.name, names);
    names.push(name);
    return name === file.name ? file : { ...file, name };
  };
  return { files: files.toSorted(byRole).map(named), spares: spares.map(named) };
}

/** A kernel or an application that would be alone is paired with the first other half to be had. */
function paired(files: readonly ProgramFile[], others: readonly ProgramFile[]): ProgramFile[] {
  const [only] = files.length === 1 ? files : [];
  const partner =
    only && [...others, ...BUILTIN_FILES].find((file) => roleOf(file) === PARTNERS[roleOf(only)]);
  return partner ? [...files, partner] : [...files];
}

function fitting(candidates: readonly ProgramFile[]): ProgramFile[] {
  const files: ProgramFile[] = [];
  for (const file of candidates) if (!files.some((other) => clash(file, other))) files.push(file);
  return files;
}

/** An image that comes with its own source is left out: it would clash with the first edit. */
export function withoutOwnImages(files: readonly ProgramFile[]): ProgramFile[] {
  const bareName = ({ name }: ProgramFile): string => name.replace(/\.[^.]*$/, '').toLowerCase();
  const sources = files.filter(isSource).map(bareName);
  return files.filter((file) => isSource(file) || !sources.includes(bareName(file)));
}

/** Programs that have been opened take the place of those in use. */
export function withOpened(opened: readonly ProgramFile[], current: Arrangement): Arrangement {
  // Two of different kinds are meant as a pair, and if they clash the loader says which range to give.
  const isPair = opened.length === 2 && new Set(opened.map(roleOf)).size === 2;
  const chosen = isPair ? opened : fitting(opened.toSorted(byPreference));
  const loaded = opened.filter((file) => chosen.includes(file));
  const files = paired(loaded, allOf(current));
  const left = opened.filter((file) => !files.includes(file)).toSorted(byPreference);
  // A newer kernel does not cost the user the applications that came in a folder.
  const earlier = left.length === 0 && current.spares.length > 0 ? allOf(current) : [];
  const isKept = (file: ProgramFile): boolean =>
    !isBuiltIn(file) && !files.some(({ name }) => name === file.name);
  return withOwnNames({ files, spares: [...left, ...earlier.filter(isKept)] });
}

/** Loads a spare, in place of whatever it clashes with. */
export function withChosen(spare: ProgramFile, current: Arrangement): Arrangement {
  const files = paired(fitting([spare, ...current.files]), current.spares);
  const spares = allOf(current).filter((file) => !files.includes(file) && !isBuiltIn(file));
  return withOwnNames({ files, spares: spares.toSorted(byPreference) });
}
