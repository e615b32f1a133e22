/** The routines that a scenario's `call` steps can name. */
import { z } from 'zod';
import { slotEndUs } from '../../devices/cpu/clock.ts';
import { MEMORY_BYTES } from '../../devices/cpu/memory.ts';
import { CPU } from '../../devices/cpu/protocol.ts';
import { BYTES, FLAG, type Shape } from '../../src/engine/shape.ts';
import type { Call } from '../../src/engine/system.ts';
import { type Arguments, argumentsFor, byteString, codesOf, word } from './call-arguments.ts';
import { hostCall, kernelCalls } from './kernel-calls.ts';
import type { CallSetup, CesarSetup } from './setup.ts';
import { REGISTERS } from './checks/options.ts';

type Calls = Readonly<Record<string, Call<CesarSetup>>>;

const MAX_STEPPED_INSTRUCTIONS = 1_000_000_000;
/** Two of the timer's longest periods. */
const LONGEST_WAIT_FOR_TICK_US = 510_000;

const byte = z
  .int()
  .min(-0x80)
  .max(0xff)
  .transform((value) => value & 0xff);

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

function cpuCall<Args extends object>(type: string, args: z.ZodType<Args>): Call<CesarSetup, Args> {
  return { to: CPU, args, event: (given) => ({ type, ...given }) };
}

const count = z.int().max(MAX_STEPPED_INSTRUCTIONS);

const step: Call<CesarSetup, { instructions: number; beforeTick?: number }> = {
  ...cpuCall(
    'step',
    z.strictObject({ instructions: count.min(1).default(1), beforeTick: count.min(0).optional() }),
  ),
  patienceUs: ({ instructions, beforeTick }, { instructionsPerMs }) =>
    beforeTick === undefined ? slotEndUs(instructions + 1, instructionsPerMs) : LONGEST_WAIT_FOR_TICK_US,
};

const setCpu = cpuCall(
  'setCpu',
  z.strictObject({
    registers: registers.optional(),
    flags: z
      .string()
      .regex(/^[NZVC]{0,4}$/i, 'expected the letters of the flags to set, such as "NC"')
      .optional(),
  }),
);

function memoryCalls({ place: address }: Arguments): Calls {
  const bytes = z.union([z.array(byte).max(MEMORY_BYTES), byteString.max(MEMORY_BYTES).transform(codesOf)]);
  return {
    poke: cpuCall('poke', z.strictObject({ address, bytes })),
    peek: cpuCall('peek', z.strictObject({ address, length: z.int().min(0).max(MEMORY_BYTES).default(1) })),
  };
}

/** With an idle host, it returns once the kernel has started the application again. */
function reset({ host }: CallSetup): Call<CesarSetup> {
  const nothing = z.strictObject({});
  if (host === undefined) return cpuCall('reset', nothing);
  return hostCall(
    'reset',
    nothing.transform(() => ({ type: 'reset' }) as const),
    false,
  );
}

/** Making the schemas costs far more than using them. */
const made = new WeakMap<CallSetup, Calls>();

export function callsFor(setup: CallSetup): Calls {
  const known = made.get(setup);
  if (known !== undefined) return known;
  const kinds = argumentsFor(setup);
  const calls = { ...kernelCalls(setup, kinds), setCpu, ...memoryCalls(kinds), step, reset: reset(setup) };
  made.set(setup, calls);
  return calls;
}

export const WORD: Shape = { min: 0, max: 0xffff };

export function returnFields({ functions = {} }: CallSetup): Record<string, Shape> {
  const words = [...REGISTERS, ...Object.values(functions).flatMap(({ out = {} }) => Object.keys(out))];
  return { bytes: BYTES, abandoned: FLAG, ...Object.fromEntries(words.map((name) => [name, WORD])) };
}
