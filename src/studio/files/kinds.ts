/** What the studio can open. The server uses this too. */
import { InputError } from '../../engine/errors.ts';
import { join, type Text } from '../../messages/phrase.ts';
import { looksLikeRecording } from '../../recording/reader.ts';
import { decodeText } from '../../text/decode.ts';
import { say } from './phrases.ts';

export const MAX_FILE_BYTES: number = 256 * 1024 * 1024;
export const MAX_FILES = 65;
export const MAX_FOLDER_ENTRIES = 2000;
/** In a folder, a larger file is no program, and is not read. */
export const MAX_FOUND_BYTES: number = 2 ** 20;
const RUN_EXTENSIONS = ['.jsonl', '.yaml', '.yml', '.json'];

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** It was found in a folder, and not picked by name. */
  readonly isFound?: boolean;
}

/** The page's `opened.json`. The bytes of each file are at `opened/INDEX`. */
export interface OpenedList {
  /** It changes when the files do. */
  readonly id: string;
  readonly names: readonly string[];
  /** How many of the first were named, or found in a folder. The rest are what those load. */
  readonly named?: number;
  /** The one to start on, where the address names none. */
  readonly system?: string;
  /** The command named modules, and their script is beside the page. */
  readonly hasModules?: boolean;
}

/** The files that one computer's editor takes. */
export interface ProgramKind {
  /** Ends the sentence "the studio opens recordings, scenarios and ...". */
  readonly description: Text;
  readonly extensions: readonly string[];
  accepts(file: NamedFile): boolean;
  /** Checks a file, and asks `read` for each other file that it names. */
  gather?(file: NamedFile, read: (name: string) => Uint8Array): void;
  /** The files that it names and that a saved page must not give away. */
  privateTo?(file: NamedFile): readonly string[];
}

export type FileKind = 'recording' | 'scenario' | ProgramKind;

export function extensionsOf(kinds: readonly ProgramKind[]): string[] {
  return [...RUN_EXTENSIONS, ...kinds.flatMap(({ extensions }) => extensions)];
}

/** What a file system or an archiver keeps in a folder for itself. */
export function isHidden(name: string): boolean {
  return name.startsWith('.') || name === '__MACOSX';
}

export function hasExtension(name: string, extensions: readonly string[]): boolean {
  return extensions.some((extension) => name.toLowerCase().endsWith(extension));
}

function kindOf(file: NamedFile, kinds: readonly ProgramKind[]): FileKind | undefined {
  const { name, bytes } = file;
  if (looksLikeRecording(decodeText(bytes.subarray(0, 256)).text) || hasExtension(name, ['.jsonl']))
    return 'recording';
  return (
    kinds.find((kind) => kind.accepts(file)) ?? (hasExtension(name, RUN_EXTENSIONS) ? 'scenario' : undefined)
  );
}

/** A recording or a scenario, with the files that it may load; or else one computer's programs. */
export interface Sorted<File> {
  readonly kind: FileKind;
  readonly files: readonly [File, ...File[]];
  readonly skipped: readonly File[];
}

/** Decides what a handful of files is for. Among programs, a folder's other files are left out. */
export function sortFiles<File extends NamedFile>(
  files: readonly File[],
  kinds: readonly ProgramKind[],
): Sorted<File> {
  const all = files.map((file) => ({ file, kind: kindOf(file, kinds) }));
  const runs = all.filter(({ kind }) => typeof kind === 'string');
  const programs = all.filter(({ kind }) => typeof kind === 'object');
  const [run, otherRun] = programs.length > 0 ? runs.filter(({ file }) => !file.isFound) : runs;
  if (run !== undefined && otherRun !== undefined && programs.length === 0)
    throw new InputError(say.oneAtATime({ one: run.file.name, other: otherRun.file.name }));
  const lead = run !== undefined && otherRun === undefined ? run : programs[0];
  if (lead?.kind === undefined) {
    if (files[0] === undefined) throw new InputError(say.emptyFolder());
    const descriptions = kinds.map(({ description }) => description);
    throw new InputError(say.unknownKind({ name: files[0].name, programs: join(descriptions, ', ') }));
  }
  const others = all.filter((one) => one !== lead);
  const isTaken = ({ kind }: (typeof all)[number]): boolean => lead === run || kind === lead.kind;
  const taken = others.filter(isTaken).map(({ file }) => file);
  if (taken.length >= MAX_FILES) throw new InputError(say.tooMany({ most: MAX_FILES }));
  const skipped = others.filter((one) => !isTaken(one)).map(({ file }) => file);
  return { kind: lead.kind, files: [lead.file, ...taken], skipped };
}
