/**
 * The recording format: JSON Lines, a header and then entries in the order they happened.
 * docs/recordings.md describes it. Every version ever released must stay readable.
 */
import { z } from 'zod';
import type { Input } from '../engine/input.ts';
import { MAX_SPAN_US } from '../engine/limits.ts';
import type { Variant } from '../engine/network.ts';
import type { Finding } from '../engine/result.ts';
import type { Returned } from '../display/seen.ts';
import type { Place } from '../engine/simulation.ts';

export const FORMAT = 'keyloom';
export const VERSION = 1;

export interface Header {
  readonly format: typeof FORMAT;
  readonly version: number;
  readonly system: string;
  readonly name: string;
  readonly setup: unknown;
}

/** What could be seen once everything due at that time had happened. */
export interface Check {
  readonly digest: string;
  /** The whole screen; or, in `rows`, only the rows that differ from the check before. */
  readonly screen?: readonly string[];
  readonly rows?: Readonly<Record<string, string>>;
  readonly cursor: readonly [row: number, col: number];
  readonly beeps: number;
  /** The returns since the check before. */
  readonly returns?: readonly Returned[];
}

/** A moment worth looking at, such as where an ordering went wrong. */
export interface Mark {
  readonly property: string;
  readonly message: string;
  readonly focusUs: number;
  /**
   * Where the fault comes about in several ways. The first is this recording's. Another is had by moving the
   * inputs from the first one's `inputUs` on, so that they start at its own.
   */
  readonly windows?: readonly { readonly inputUs: number; readonly focusUs: number }[];
}

export type InputEntry = Input & { readonly atUs: number; readonly ahead?: Place };

/** An event that was delivered out of its default order. */
export interface TakeEntry extends Variant {
  readonly atUs: number;
  readonly take: string;
  readonly index: number;
  readonly ahead: Place;
}

export interface EndEntry {
  readonly atUs: number;
  readonly end: true;
  /** Where the run stopped, if that was in the middle of an instant. */
  readonly ahead?: Place;
}

export type Entry =
  | InputEntry
  | TakeEntry
  | { readonly atUs: number; readonly check: Check }
  | { readonly atUs: number; readonly failure: string }
  | { readonly atUs: number; readonly mark: Mark }
  | { readonly atUs: number; readonly finding: Finding }
  | EndEntry;

export const headerSchema: z.ZodType<Header> = z.strictObject({
  format: z.literal(FORMAT),
  version: z.int().min(1),
  system: z.string(),
  name: z.string(),
  setup: z.unknown(),
});

const ROW_NUMBER = /^\d{1,3}$/;
const atUs = z.int().min(0).max(MAX_SPAN_US);
const count = z.int().min(0);
const place = z.strictObject({ atUs, after: count });
const input = { atUs, ahead: place.optional() };

const check = z.strictObject({
  digest: z.string(),
  screen: z.array(z.string()).optional(),
  rows: z.record(z.string().regex(ROW_NUMBER), z.string()).optional(),
  cursor: z.tuple([z.int(), z.int()]),
  beeps: count,
  returns: z.array(z.looseObject({ call: z.string() })).optional(),
});

/** By the field that names each kind of entry. */
export const entrySchemas: Readonly<Record<string, z.ZodType<Entry>>> = {
  check: z.strictObject({ atUs, check }),
  key: z.strictObject({ ...input, key: z.string() }),
  send: z.strictObject({ ...input, send: z.string() }),
  call: z.strictObject({ ...input, call: z.string(), with: z.record(z.string(), z.unknown()).optional() }),
  take: z.strictObject({
    atUs,
    take: z.string(),
    index: count,
    alternative: count.optional(),
    mishap: z.enum(['lost', 'duplicated']).optional(),
    ahead: place,
  }),
  failure: z.strictObject({ atUs, failure: z.string() }),
  mark: z.strictObject({
    atUs,
    mark: z.strictObject({
      property: z.string(),
      message: z.string(),
      focusUs: atUs,
      windows: z
        .array(z.strictObject({ inputUs: atUs, focusUs: atUs }))
        .max(100)
        .optional(),
    }),
  }),
  finding: z.strictObject({ atUs, finding: z.strictObject({ kind: z.string(), message: z.string(), atUs }) }),
  end: z.strictObject({ atUs, end: z.literal(true), ahead: place.optional() }),
};

/** Some editors save an accent apart from its letter, and the two are one key. */
export function isInput(entry: Entry): entry is InputEntry {
  return 'key' in entry || 'send' in entry || 'call' in entry;
}

export function inputOf(entry: InputEntry): Input {
  if ('key' in entry) return { key: entry.key.normalize() };
  if ('send' in entry) return { send: entry.send };
  return { call: entry.call, with: entry.with };
}
