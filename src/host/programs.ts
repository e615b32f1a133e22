/** The set-up of a system that boots only built-in programs and reads a buffered keyboard. */
import { z } from 'zod';
import type { SetupRequest, System } from '../engine/system.ts';
import { type Latency, latencySchema } from '../../devices/latency.ts';

/** Each program's texts and layout, oldest version first. A released version is never edited or removed. */
export type Programs<Data> = Readonly<Record<string, readonly Data[]>>;

export interface ProgramSetup {
  readonly program: string;
  readonly version: number;
  readonly keyboard: { readonly capacity: number; readonly latency: Latency };
}

/** The program that leaves the machine to `call` steps. */
export const IDLE = 'none';

const MAX_TYPE_AHEAD = 4096;

// A read may take no time, so the fastest paste never fills the buffer of a program that is reading.
const KEYBOARD = { capacity: MAX_TYPE_AHEAD, latency: { minUs: 0, maxUs: 1000 } };

export function programNames(programs: Programs<unknown>): string[] {
  return [...Object.keys(programs), IDLE];
}

function latestVersion(programs: Programs<unknown>, program: string): number {
  return programs[program]?.length ?? 1;
}

export function programSetup(programs: Programs<unknown>, { program }: SetupRequest): ProgramSetup {
  return { program, version: latestVersion(programs, program), keyboard: KEYBOARD };
}

/** `extra` holds the fields that a system adds. */
export function programSchema<Extra extends z.ZodRawShape>(
  programs: Programs<unknown>,
  extra: Extra,
): z.ZodType<ProgramSetup & z.infer<z.ZodObject<Extra>>> {
  const schema = z
    .strictObject({
      program: z.enum(programNames(programs)),
      version: z.int().min(1),
      keyboard: z.strictObject({ capacity: z.int().min(1).max(MAX_TYPE_AHEAD), latency: latencySchema }),
    })
    .refine(({ program, version }) => version <= latestVersion(programs, program), {
      path: ['version'],
      error: 'this version of the program is from a newer Keyloom',
    })
    .safeExtend(extra as z.ZodRawShape as Record<never, never>);
  return schema as z.ZodType as z.ZodType<ProgramSetup & z.infer<z.ZodObject<Extra>>>;
}

/** For a system that adds nothing to the set-up. */
export function bootingFrom(
  programs: Programs<unknown>,
): Pick<System<ProgramSetup>, 'programs' | 'prepare' | 'setup'> {
  return {
    programs: programNames(programs),
    prepare: (request) => programSetup(programs, request),
    setup: programSchema(programs, {}),
  };
}

/** Undefined for the idle program. */
export function programData<Data>(programs: Programs<Data>, setup: ProgramSetup): Data | undefined {
  return programs[setup.program]?.[setup.version - 1];
}
