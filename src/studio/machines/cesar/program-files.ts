/** The files of the workbench, and how they are booted together. */
import { BUILTIN_DEMO, BUILTIN_KERNEL, BUILTIN_SOURCES } from '../../../../machines/cesar/program-file.ts';
import type { Source } from '../../../../machines/cesar/setup.ts';
import { cesar } from '../../../../machines/cesar/system.ts';
import { assemble, formatDiagnostic, SOURCE_LIMITS } from '../../../../machines/cesar/assembler/assemble.ts';
import { looksLikeImage, readImage } from '../../../../machines/cesar/assembler/image.ts';
import { InputError } from '../../../engine/errors.ts';
import { decodeText, windows1252Code } from '../../../text/decode.ts';
import type { NamedFile } from '../../files/kinds.ts';
import { baseName, type Origin, unusedName } from '../../files/origin.ts';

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
}

export type ProgramFile = SourceFile | (Listed & { readonly base64: string });

const APPLICATION = { from: 0x8000, to: 0xff80 } as const;
const JUMP_TO_APPLICATION = [0x40, 0x2f, 0x80, 0x00];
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

export function bytesOf(file: ProgramFile): Uint8Array {
  if (!isSource(file)) return Uint8Array.from(atob(file.base64), (character) => character.charCodeAt(0));
  const codes = file.encoding === 'windows-1252' ? Array.from(file.text, windows1252Code) : [undefined];
  return codes.includes(undefined) ? new TextEncoder().encode(file.text) : Uint8Array.from(codes as number[]);
}

/** Throws for what is neither an image nor text. A source with errors is still a source. */
export function programFileOf({ name: path, bytes }: NamedFile): ProgramFile {
  const name = baseName(path);
  if (bytes.length > MAX_EDITED_BYTES)
    throw new InputError(`${name}: the studio opens programs of up to 1 MB`);
  if (looksLikeImage(bytes) || /\.mem$/i.test(name)) {
    readImage(bytes, name);
    return { name, base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) };
  }
  const { text, encoding } = decodeText(bytes);
  if (text.includes('\0'))
    throw new InputError(assemble(bytes, { file: name }).diagnostics.map(formatDiagnostic).join('\n'));
  return { name, text, encoding: encoding === 'windows-1252' ? encoding : 'utf-8', edited: false };
}

function memoryOf(file: ProgramFile): Uint8Array {
  return (isSource(file) ? assemble(bytesOf(file)) : readImage(bytesOf(file))).memory;
}

export function isBlank(file: ProgramFile): boolean {
  return memoryOf(file).every((byte) => byte === 0);
}

/** An image that comes with its own source is left out: it would clash with the first edit. */
export function withoutOwnImages(files: readonly ProgramFile[]): ProgramFile[] {
  const bareName = ({ name }: ProgramFile): string => name.replace(/\.[^.]*$/, '').toLowerCase();
  const sources = files.filter(isSource).map(bareName);
  return files.filter((file) => isSource(file) || !sources.includes(bareName(file)));
}

function roleOf(file: ProgramFile): 'kernel' | 'application' | 'whole' | 'alone' {
  const memory = memoryOf(file);
  const hasCode = (from: number, to: number): boolean => memory.subarray(from, to).some((byte) => byte !== 0);
  const low = memory.subarray(0, APPLICATION.from);
  if (hasCode(APPLICATION.from, APPLICATION.to))
    return hasCode(0, APPLICATION.from) ? 'whole' : 'application';
  return low.some((_, at) => JUMP_TO_APPLICATION.every((byte, index) => low[at + index] === byte))
    ? 'kernel'
    : 'alone';
}

/** Kernel first. A kernel or an application that comes alone is paired with the other half now in use. */
export function arranged(opened: readonly ProgramFile[], current: readonly ProgramFile[]): ProgramFile[] {
  const roles = new Map(opened.map((file) => [file, roleOf(file)]));
  const [role] = roles.values();
  const partnerRole = role === 'kernel' ? 'application' : role === 'application' ? 'kernel' : undefined;
  const partner =
    opened.length === 1
      ? [...current, ...BUILTIN_FILES].find((file) => roleOf(file) === partnerRole)
      : undefined;
  if (partner !== undefined && partnerRole !== undefined) roles.set(partner, partnerRole);
  const order = ['kernel', 'alone', 'whole', 'application'];
  const names: string[] = [];
  return [...roles]
    .sort(([, one], [, other]) => order.indexOf(one) - order.indexOf(other))
    .map(([file]) => {
      const name = unusedName(file.name, names);
      names.push(name);
      return { ...file, name };
    });
}

/** An unchanged built-in program goes by its own name, so that a saved scenario needs no copy of it. */
function loadName(file: ProgramFile): string {
  const builtin = BUILTIN_NAMES.get(file.name) ?? '';
  return isSource(file) && file.text === BUILTIN_SOURCES[builtin] ? builtin : file.name;
}

function loadEntry(file: ProgramFile): string | { file: string; from: string; to: string } {
  if (!file.range?.trim()) return loadName(file);
  const [, from, to] =
    /^\s*(?:0x|h)?([\da-f]{1,4})\s*-\s*(?:0x|h)?([\da-f]{1,4})\s*$/i.exec(file.range) ?? [];
  if (to === undefined)
    throw new InputError(`${file.name}: write the range in hexadecimal, such as 8000-FFBF`);
  return { file: loadName(file), from: `0x${from}`, to: `0x${to}` };
}

export function originOfFiles(
  files: readonly ProgramFile[],
  options?: Origin['scenario']['options'],
): Origin {
  const own = files.filter((file) => loadName(file) === file.name);
  return {
    name: cesar.name,
    scenario: { system: cesar.name, load: files.map(loadEntry), options },
    files: own.map((file) => ({ name: file.name, bytes: bytesOf(file) })),
  };
}

/** The source in a running machine that a file of the editor was booted as. */
export function bootedAs(name: string, sources: readonly Source[]): Source | undefined {
  return (
    sources.find(({ file }) => file === name) ?? sources.find(({ file }) => file === BUILTIN_NAMES.get(name))
  );
}
