import { z } from 'zod';
import type { SendOptions } from '../src/engine/envelope.ts';

/** How long a transfer takes. Playing takes the least; exploring tries any time up to the most. */
export interface Latency {
  readonly minUs: number;
  readonly maxUs: number;
}

const MAX_LATENCY_US = 1_000_000;
const microseconds = z.int().min(0).max(MAX_LATENCY_US);

/** For the set-up in a recording. */
export const latencySchema: z.ZodType<Latency> = z
  .strictObject({ minUs: microseconds, maxUs: microseconds })
  .refine(({ minUs, maxUs }) => minUs <= maxUs, 'minUs must not exceed maxUs');

/** How a device sends itself the end of a transfer. It can take that back with `withdraw('transfer')`. */
export function transferOptions(latency: Latency | undefined): SendOptions {
  return { delayUs: latency?.minUs, maxDelayUs: latency?.maxUs, label: 'completion', tag: 'transfer' };
}
