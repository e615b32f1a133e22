/** The routines that a scenario's `call` steps can name. */
import { z } from 'zod';
import { slotEndUs } from '../../devices/cpu/clock.ts';
import { MEMORY_BYTES } from '../../devices/cpu/memory.ts';
import { CPU } from '../../devices/cpu/protocol.ts';
import type { Call } from '../../src/engine/system.ts';
import { HOST, type KernelCall } from './host.ts';
import type { CesarSetup } from './setup.ts';

/** How long a step waits for the kernel, before the scenario goes on with the call still open. */
export const KERNEL_PATIENCE_US = 100_000;
/** What fits in programs/host.ced, with a closing zero. */
const MAX_TEXT_LENGTH = 3007;
const MAX_STEPPED_INSTRUCTIONS = 1_000_000_000;
const LEFT_AREA_CELLS = 24;

const address = z.int().min(0).max(0xffff);
const word = z
  .int()
  .min(-0x8000)
  .max(0xffff)
  .transform((value) => value & 0xffff);
const byte = z
  .int()
  .min(-0x80)
  .max(0xff)
  .transform((value) => value & 0xff);
const byteString = z.string().regex(/^[^\u0100-\uffff]*$/, 'text may hold only code points 0 to 255');
const codesOf = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));

const character = z.union([word, byteString.length(1).transform((text) => text.charCodeAt(0))], {
  error: 'expected the code of a character, such as 0x61',
});

const REGISTER_NAMES = Array.from({ length: 8 }, (_, index) => `r${index}`);
const namedRegisters = z
  .strictObject(
    Object.fromEntries(
      REGISTER_NAMES.flatMap((name) => [name, name.toUpperCase()]).map((name) => [name, word.optional()]),
    ),
  )
  .transform((named) => REGISTER_NAMES.map((name) => named[name] ?? named[name.toUpperCase()] ?? null));
const registers = z.union([z.array(word.nullable()).max(REGISTER_NAMES.length), namedRegisters], {
  error: 'expected a list of up to 8 words from R0 on, or words by name, such as {r7: 0x8000}',
});

function kernelCall(name: KernelCall['name'], shape: z.ZodRawShape): Call<CesarSetup, object> {
  return {
    to: HOST,
    args: z.strictObject(shape),
    event: (args) => ({ type: 'call', name, ...args }),
    refusal: ({ host }) =>
      host === undefined
        ? `"${name}" is a kernel call, which needs "program: none", so that an idle host can make it`
        : undefined,
    patienceUs: () => KERNEL_PATIENCE_US,
  };
}

function cpuCall<Args extends object>(type: string, args: z.ZodType<Args>): Call<CesarSetup, Args> {
  return { to: CPU, args, event: (given) => ({ type, ...given }) };
}

const step: Call<CesarSetup, { instructions: number }> = {
  ...cpuCall(
    'step',
    z.strictObject({ instructions: z.int().min(1).max(MAX_STEPPED_INSTRUCTIONS).default(1) }),
  ),
  patienceUs: ({ instructions }, { instructionsPerMs }) => slotEndUs(instructions + 1, instructionsPerMs),
};

const placing = { area: word.default(0), position: word.default(0) };

export const calls: Readonly<Record<string, Call<CesarSetup>>> = {
  kbhit: kernelCall('kbhit', {}),
  getchar: kernelCall('getchar', {}),
  putchar: kernelCall('putchar', { ...placing, char: character }),
  putmsg: kernelCall('putmsg', {
    ...placing,
    text: byteString.max(MAX_TEXT_LENGTH).optional(),
    buffer: address.optional(),
  }),
  startline: kernelCall('startline', { buffer: address.optional(), max: word.default(LEFT_AREA_CELLS) }),
  getline: kernelCall('getline', { param: word }),
  setCpu: cpuCall(
    'setCpu',
    z.strictObject({
      registers: registers.optional(),
      flags: z
        .string()
        .regex(/^[NZVC]{0,4}$/i, 'expected the letters of the flags to set, such as "NC"')
        .optional(),
    }),
  ),
  poke: cpuCall(
    'poke',
    z.strictObject({
      address,
      bytes: z.union([z.array(byte).max(MEMORY_BYTES), byteString.max(MEMORY_BYTES).transform(codesOf)]),
    }),
  ),
  peek: cpuCall('peek', z.strictObject({ address, length: z.int().min(0).max(MEMORY_BYTES).default(1) })),
  step,
};
