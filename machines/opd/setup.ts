import { z } from 'zod';
import { type Latency, latencySchema } from '../../devices/latency.ts';

const REVISION = 2;

/** All that booting needs. It is the first line of a recording. */
export interface OpdSetup {
  readonly program: 'desk' | 'none';
  /** Of the built-in programs' texts and layouts. */
  readonly version: 1;
  /** Of the behaviour: `corrections.ts` says what each has changed. Release 1 wrote none. */
  readonly revision?: number;
  readonly screenLatency: Latency;
  readonly wakeLatency: Latency;
  readonly typeAheadKeys: number;
}

export const setupSchema: z.ZodType<OpdSetup> = z.strictObject({
  program: z.enum(['desk', 'none']),
  version: z.literal(1),
  revision: z.int().min(1).max(REVISION).optional(),
  screenLatency: latencySchema,
  wakeLatency: latencySchema,
  typeAheadKeys: z.int().min(1).max(1000),
});

export function setupFor(program: string): OpdSetup {
  return {
    program: program === 'none' ? 'none' : 'desk',
    version: 1,
    revision: REVISION,
    // The windows overlap, so that an activity may wake before or after a transfer ends.
    screenLatency: { minUs: 2000, maxUs: 4000 },
    wakeLatency: { minUs: 100, maxUs: 4000 },
    typeAheadKeys: 32,
  };
}
