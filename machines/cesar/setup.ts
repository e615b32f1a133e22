/** All that booting a CESAR needs, as a recording's first line holds it. */
import { z } from 'zod';
import { MEMORY_BYTES, Memory } from '../../devices/cpu/memory.ts';
import { address, checkOptionShapes } from './checks/options.ts';
import { callingSchema, functionsSchema } from './functions.ts';

/** The programs are in `memory`, so this changes only if the machine round them does. */
export const SETUP_VERSION = 1;
export const MAX_SOURCE_CHARACTERS = 1_000_000;
export const MAX_NAME_CHARACTERS = 255;
/** The room that the idle host has for a call's strings, and for a buffer. */
export const HOST_TEXT_BYTES = 3008;
export const HOST_BUFFER_BYTES = 1024;
const MAX_SOURCES = 65;
/** Zeros between two runs of bytes cost less than a new run, up to this many. */
const LONGEST_GAP = 16;

const name = z.string().max(MAX_NAME_CHARACTERS);

const interfaceShapes = { calling: callingSchema.optional(), functions: functionsSchema.optional() };

export const optionShapes = {
  instructionsPerMs: z.int().min(1).max(1000).default(100),
  compatibility: z.boolean().default(false),
  ...checkOptionShapes,
  ...interfaceShapes,
};

const segment = z
  .strictObject({ address, base64: z.base64().max(2 * MEMORY_BYTES) })
  .refine(
    ({ address, base64 }) => address + base64.replaceAll('=', '').length * 0.75 < MEMORY_BYTES + 1,
    'these bytes go past the end of memory',
  );

const source = z.strictObject({
  /** Without its folder. */
  file: name,
  text: z.string().max(MAX_SOURCE_CHARACTERS),
  /** Address, length and line of each instruction that was loaded. */
  code: z.array(z.tuple([address, z.int().min(1).max(6), z.int().min(1)])).max(MEMORY_BYTES),
  /** The same for each line of data, reserved space included. Release 1 did not keep these. */
  data: z
    .array(z.tuple([address, z.int().min(1).max(MEMORY_BYTES), z.int().min(1)]))
    .max(MEMORY_BYTES)
    .optional(),
  labels: z.array(z.tuple([name, address])).max(MEMORY_BYTES),
});

/** Addresses in programs/host.ced. */
const hostLayout = z.strictObject({
  started: address,
  returned: address,
  mailbox: address,
  text: address,
  buffer: address,
  /** Release 1's host had none of these. */
  code: z
    .strictObject({ idle: address, enter: address, enterAll: address, callback: address, callbacks: address })
    .optional(),
});

export const setupSchema = z.strictObject({
  program: z.enum(['demo', 'none']),
  version: z.literal(SETUP_VERSION),
  instructionsPerMs: optionShapes.instructionsPerMs.unwrap(),
  compatibility: z.boolean(),
  ...checkOptionShapes,
  ...interfaceShapes,
  memory: z.array(segment).max(MEMORY_BYTES / LONGEST_GAP),
  host: hostLayout.optional(),
  sources: z.array(source).max(MAX_SOURCES),
});

export type CesarSetup = z.infer<typeof setupSchema>;
/** What the calls depend on. */
export type CallSetup = Pick<CesarSetup, 'sources' | 'host' | 'calling' | 'functions'>;
export type Source = z.infer<typeof source>;
export type HostLayout = z.infer<typeof hostLayout>;

/** What a set-up calls a loaded source. */
export function sourceName(path: string): string {
  return path.replace(/^.*[\\/]/, '').slice(-MAX_NAME_CHARACTERS);
}

export function packMemory(bytes: Uint8Array): CesarSetup['memory'] {
  const runs: { address: number; end: number }[] = [];
  for (let address = 0; address < bytes.length; address++) {
    if (bytes[address] === 0) continue;
    const last = runs.at(-1);
    if (last !== undefined && address - last.end <= LONGEST_GAP) last.end = address + 1;
    else runs.push({ address, end: address + 1 });
  }
  return runs.map(({ address, end }) => {
    const text = Array.from(bytes.subarray(address, end), (byte) => String.fromCharCode(byte)).join('');
    return { address, base64: btoa(text) };
  });
}

export function unpackMemory(segments: CesarSetup['memory']): Memory {
  const bytes = new Uint8Array(MEMORY_BYTES);
  for (const { address, base64 } of segments) {
    bytes.set(
      Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)),
      address,
    );
  }
  return Memory.of(bytes);
}
