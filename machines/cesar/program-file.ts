/** Reads one file that `load` names: a source, an image or a built-in program. */
import { type Assembly, assemble } from './assembler/assemble.ts';
import { diagnosticsText, diagnosticText, foldRepeats } from './assembler/diagnostic.ts';
import { looksLikeImage, memoryOfImage } from './assembler/image.ts';
import { InputError } from '../../src/engine/errors.ts';
import type { LoadedFile } from '../../src/engine/system.ts';
import { join, type Text } from '../../src/messages/phrase.ts';
import { hexDigits } from '../../src/text/hex.ts';
import { suggestion } from '../../src/text/suggest.ts';
import { APPLICATION_START, OLD_APPLICATION_START } from './layouts.ts';
import { say } from './loader.phrases.ts';
import demo from './programs/demo.ced?raw';
import host from './programs/host.ced?raw';
import kernel from './programs/kernel.ced?raw';

export interface ProgramFile {
  readonly name: string;
  /** All 65,536 bytes. */
  readonly memory: Uint8Array;
  /** 1 at each address that is its own: what a source assembled, or an image's non-zero bytes. */
  readonly own: Uint8Array;
  readonly assembly?: Assembly;
}

export const BUILTIN_KERNEL = 'builtin:kernel';
export const BUILTIN_DEMO = 'builtin:demo';
const BUILTIN_HOST = 'builtin:host';

/** The text of each program that `load` can name. */
export const BUILTIN_SOURCES: Readonly<Record<string, string>> = {
  [BUILTIN_KERNEL]: kernel,
  [BUILTIN_DEMO]: demo,
};

const assembledBuiltins = new Map<string, ProgramFile>();

function fromSource(name: string, source: string | Uint8Array, warn: (text: Text) => void): ProgramFile {
  const assembly = assemble(source, { file: name });
  const { ok, diagnostics, memory, segments } = assembly;
  if (!ok) throw new InputError(diagnosticsText(diagnostics));
  for (const warning of foldRepeats(diagnostics)) warn(diagnosticText(warning));
  const own = new Uint8Array(memory.length);
  for (const { address, bytes } of segments) own.fill(1, address, address + bytes.length);
  return { name, memory, own, assembly };
}

function builtin(name: string, text: string): ProgramFile {
  const file = assembledBuiltins.get(text) ?? fromSource(name, text, () => undefined);
  assembledBuiltins.set(text, file);
  return file;
}

/** What the teacher's application brought when kernels began with their vectors, at 8000. */
const OLD_BOOT = `
        ORG     0
        CLR     INTE
        CLR     R5
        JMP     (H8000(R5))             ; vector 0 is the kernel's reset
INTE:           EQU     HFFD9
`;

export function hostProgram(start: number, bootsKernel: boolean): ProgramFile {
  const placed = host.replace(/(?<=ORG +H)8000/, hexDigits(start, 4));
  return builtin(BUILTIN_HOST, bootsKernel ? placed + OLD_BOOT : placed);
}

/** More zeros than this at an application's start are taken for empty memory. */
const MAX_LEADING_NOPS = 16;

/** An image cannot tell a NOP from empty memory, but zeros between an entry point and code must be NOPs. */
function ownBytesOf(memory: Uint8Array): Uint8Array {
  const own = memory.map((byte) => Math.min(byte, 1));
  for (const start of [OLD_APPLICATION_START, APPLICATION_START]) {
    const nops = own.subarray(start, start + MAX_LEADING_NOPS + 1).indexOf(1);
    if (nops > 0) own.fill(1, start, start + nops);
  }
  return own;
}

export function readProgram({ name, bytes }: LoadedFile, warn: (text: Text) => void): ProgramFile {
  if (bytes === null) {
    const text = BUILTIN_SOURCES[name];
    if (text !== undefined) return builtin(name, text);
    throw new InputError(
      join([say.noProgram({ name }), suggestion(name, Object.keys(BUILTIN_SOURCES))], ' '),
    );
  }
  if (!looksLikeImage(bytes) && !/\.mem$/i.test(name)) return fromSource(name, bytes, warn);
  const memory = memoryOfImage(bytes, name, warn);
  return { name, memory, own: ownBytesOf(memory) };
}
