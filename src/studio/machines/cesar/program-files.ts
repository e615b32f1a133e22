/** The files of the workbench, and how they are booted together. */
import { BUILTIN_DEMO, BUILTIN_KERNEL, BUILTIN_SOURCES } from '../../../../machines/cesar/program-file.ts';
import type { Source } from '../../../../machines/cesar/setup.ts';
import { cesar } from '../../../../machines/cesar/system.ts';
import { assemble, SOURCE_LIMITS } from '../../../../machines/cesar/assembler/assemble.ts';
import { looksLikeImage, readImage } from '../../../../machines/cesar/assembler/image.ts';
import { InputError } from '../../../engine/errors.ts';
import { decodeText } from '../../../text/decode.ts';
import { fromBase64, toBase64 } from '../../files/base64.ts';
import type { NamedFile } from '../../files/kinds.ts';
import { baseName } from '../../files/names.ts';
import type { Origin } from '../../files/origin.ts';
import { onceEach } from '../../once-each.ts';
import { say } from './phrases.ts';
import { encodeText, formOf, plainForm, type TextForm } from './text-form.ts';
import { diagnosticsText } from '../../../../machines/cesar/assembler/diagnostic.ts';
import { hexDigits } from '../../../text/hex.ts';

interface Listed {
  readonly name: string;
  /** The part to load, such as `8000-FFBF`. */
  readonly range?: string;
}

export interface SourceFile extends Listed {
  readonly text: string;
  /** A non-ASCII character in a string assembles to the bytes that it has in the file. */
  readonly encoding: 'utf-8' | 'windows-1252';
  /** Whether it has been changed here, and so may exist nowhere else. */
  readonly edited: boolean;
  /** Whether this very text has been saved to a file since. */
  readonly isSaved?: boolean;
  /** Absent from what release 1 stored. */
  readonly form?: TextForm;
}

export type ProgramFile = SourceFile | (Listed & { readonly base64: string });

const MAX_EDITED_BYTES = SOURCE_LIMITS.bytes / 16;

const BUILTIN_NAMES = new Map([
  ['kernel.ced', BUILTIN_KERNEL],
  ['demo.ced', BUILTIN_DEMO],
]);

export const BUILTIN_FILES: readonly SourceFile[] = Array.from(BUILTIN_NAMES, ([name, builtin]) => ({
  name,
  text: BUILTIN_SOURCES[builtin] ?? '',
  encoding: 'utf-8',
  edited: false,
}));

export function isSource(file: ProgramFile): file is SourceFile {
  return 'text' in file;
}

export function isUnsaved(file: ProgramFile): boolean {
  return isSource(file) && file.edited && file.isSaved !== true;
}

/** Whether two files put the same in memory, under the same name. */
export function isSameProgram(one: ProgramFile, other: ProgramFile): boolean {
  const partsOf = (file: ProgramFile): string[] => [
    file.name,
    file.range?.trim() ?? '',
    ...(isSource(file) ? [file.encoding, file.text] : ['', file.base64]),
  ];
  const theirs = partsOf(other);
  return partsOf(one).every((part, index) => part === theirs[index]);
}

export function hasErrors(file: ProgramFile): boolean {
  return isSource(file) && !assemblyOf(file).ok;
}

export function formOfSource({ form, encoding }: SourceFile): TextForm {
  return form ?? plainForm(encoding);
}

export function bytesOf(file: ProgramFile): Uint8Array {
  return isSource(file) ? encodeText(file.text, formOfSource(file)) : fromBase64(file.base64);
}

/** Throws for what is neither an image nor text. A source with errors is still a source. */
export function programFileOf({ name: path, bytes }: NamedFile): ProgramFile {
  const name = baseName(path);
  if (bytes.length > MAX_EDITED_BYTES) throw new InputError(say.programTooLarge({ name }));
  if (looksLikeImage(bytes) || /\.mem$/i.test(name)) {
    readImage(bytes, name);
    return { name, base64: toBase64(bytes) };
  }
  const { text, encoding } = decodeText(bytes);
  if (text.includes('\0')) throw new InputError(diagnosticsText(assemble(bytes, { file: name }).diagnostics));
  return {
    name,
    text,
    encoding: encoding === 'windows-1252' ? encoding : 'utf-8',
    form: formOf(bytes),
    edited: false,
  };
}

const assemblyOf = onceEach((file: ProgramFile) => {
  const { memory, ok } = isSource(file) ? assemble(bytesOf(file)) : { ...readImage(bytesOf(file)), ok: true };
  return { memory, ok };
});

export function memoryOf(file: ProgramFile): Uint8Array {
  return assemblyOf(file).memory;
}

export function isEmptyProgram(file: ProgramFile): boolean {
  return memoryOf(file).every((byte) => byte === 0);
}

/** Among several files, one that holds no program, such as a folder's notes, is skipped. */
export function programsAmong(files: readonly NamedFile[]): { programs: ProgramFile[]; skipped: string[] } {
  const programs: ProgramFile[] = [];
  const skipped: string[] = [];
  for (const file of files) {
    const program = files.length > 2 || file.isFound || isNotes(file) ? programIn(file) : programFileOf(file);
    if (program === undefined) skipped.push(file.name);
    else programs.push(program);
  }
  return programs.length > 0
    ? { programs, skipped }
    : { programs: files.slice(0, 1).map(programFileOf), skipped: skipped.slice(1) };
}

const isNotes = ({ name }: NamedFile): boolean => /\.txt$/i.test(name);

function programIn(file: NamedFile): ProgramFile | undefined {
  try {
    const program = programFileOf(file);
    return isEmptyProgram(program) || (isNotes(file) && !assemble(file.bytes).ok) ? undefined : program;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function isBuiltIn(file: ProgramFile): boolean {
  return loadName(file) !== file.name;
}

/** An unchanged built-in program goes by its own name, so that a saved scenario needs no copy of it. */
function loadName(file: ProgramFile): string {
  const builtin = BUILTIN_NAMES.get(file.name) ?? '';
  return isSource(file) && file.text === BUILTIN_SOURCES[builtin] ? builtin : file.name;
}

export function rangeOf({ name, range }: ProgramFile): { from: number; to: number } | undefined {
  if (!range?.trim()) return undefined;
  const [, from, to] = /^\s*(?:0x|h)?([\da-f]{1,4})\s*-\s*(?:0x|h)?([\da-f]{1,4})\s*$/i.exec(range) ?? [];
  if (from === undefined || to === undefined) throw new InputError(say.badRange({ name }));
  return { from: Number.parseInt(from, 16), to: Number.parseInt(to, 16) };
}

function loadEntry(file: ProgramFile): string | { file: string; from: string; to: string } {
  const range = rangeOf(file);
  return range
    ? { file: loadName(file), from: `0x${hexDigits(range.from, 4)}`, to: `0x${hexDigits(range.to, 4)}` }
    : loadName(file);
}

export function originOfFiles(
  files: readonly ProgramFile[],
  options?: Origin['scenario']['options'],
): Origin {
  const own = files.filter((file) => !isBuiltIn(file));
  return {
    name: cesar.name,
    scenario: { system: cesar.name, load: files.map(loadEntry), options },
    files: own.map((file) => ({ name: file.name, bytes: bytesOf(file) })),
  };
}

/** The name under which the workbench shows a source of the running machine. */
export function pageNameOf({ file }: Source): string {
  return file.replace(/^builtin:(.*)/, '$1.ced');
}

/** Whether Keyloom put a source in the machine for its own use, as it does the host that makes a scenario's calls. */
export function isInternal({ file }: Source): boolean {
  return file.startsWith('builtin:') && !Object.hasOwn(BUILTIN_SOURCES, file);
}
