import { z } from 'zod';
import { InputError } from '../engine/errors.ts';
import { DURATION_HELP, parseDuration } from '../engine/time.ts';
import { LANGUAGES, type Language } from '../messages/phrase.ts';

export const STRATEGIES = ['exhaustive', 'random', 'pct'] as const;

/** How to explore, and how much to spend on it. */
export interface SearchOptions {
  /** Default: `exhaustive`, the only one that can be complete. */
  readonly strategy?: (typeof STRATEGIES)[number];
  /** For `random` and `pct`: the same seed gives the same orderings. Default 1. */
  readonly seed?: number;
  /** How many orderings `random` and `pct` try. Default 1000. */
  readonly runs?: number;
  /** False turns partial-order reduction off. */
  readonly reduction?: boolean;
  /** Stops at the first violation. */
  readonly bail?: boolean;
  /** Default 2,000,000. */
  readonly maxStates?: number;
  /** The most moves in one ordering. Default 100,000. */
  readonly maxDepth?: number;
  /** Real time, such as `30s`. Default: `5min`. */
  readonly maxTime?: string;
  /** One part of the work, such as `2/4`. */
  readonly shard?: string;
  /** Of the whole process. Default 2048. */
  readonly maxMemoryMb?: number;
  /** Of messages and stories. Default: `en`. */
  readonly language?: Language;
}

/** One of `count` parts, from 0. */
export interface Part {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Part = { index: 0, count: 1 };

/** Checked options, as plain data that can go to a worker. */
export interface Settings extends Required<Omit<SearchOptions, 'maxTime' | 'shard'>> {
  readonly maxTimeMs: number;
  readonly shard: Part;
}

const MOST_STATES = 100_000_000;
const MOST_SHARDS = 1000;

function whole(least: number, most: number): z.ZodNumber {
  const error = `expected a whole number from ${least} to ${most}`;
  return z.int({ error }).min(least, error).max(most, error);
}

function partOf(text: string): Part | undefined {
  const [, index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  return index >= 1 && index <= count && count <= MOST_SHARDS ? { index: index - 1, count } : undefined;
}

const SHARD_HELP = `write it as i/n, with i from 1 to n and n at most ${MOST_SHARDS}, such as 2/4`;

const schema = z.object({
  strategy: z.enum(STRATEGIES, `expected one of ${STRATEGIES.join(', ')}`).default('exhaustive'),
  seed: whole(0, 0xffff_ffff).default(1),
  runs: whole(1, 1_000_000_000).default(1000),
  reduction: z.boolean().default(true),
  bail: z.boolean().default(false),
  maxStates: whole(1, MOST_STATES).default(2_000_000),
  maxDepth: whole(1, MOST_STATES).default(100_000),
  maxMemoryMb: whole(1, 1_000_000).default(2048),
  language: z.enum(LANGUAGES, `expected one of ${LANGUAGES.join(', ')}`).default('en'),
  maxTime: z
    .string(DURATION_HELP)
    .refine((text) => parseDuration(text) !== undefined, DURATION_HELP)
    .default('5min'),
  shard: z
    .string(SHARD_HELP)
    .refine((text) => partOf(text) !== undefined, SHARD_HELP)
    .default('1/1'),
});

/** `nameOf` gives an option's name as the user wrote it. */
export function settingsOf(
  options: SearchOptions = {},
  nameOf: (option: string) => string = (option) => option,
): Settings {
  const { data, error } = schema.safeParse(options);
  if (data === undefined) {
    throw new InputError(
      error.issues.map(({ path, message }) => `${nameOf(String(path[0]))}: ${message}`).join('\n'),
    );
  }
  const { maxTime, shard, ...rest } = data;
  return {
    ...rest,
    maxTimeMs: (parseDuration(maxTime) ?? 0) / 1000,
    shard: partOf(shard) ?? WHOLE,
  };
}

export function isInShard(index: number, shard: Part): boolean {
  return index % shard.count === shard.index;
}
