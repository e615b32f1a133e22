/** The two options of the run-time checks: what is deliberate, and what an assignment says of memory. */
import { z } from 'zod';

export const REGISTERS = ['r0', 'r1', 'r2', 'r3', 'r4', 'r5'] as const;

const MAX_ITEMS = 256;

export const address = z.int().min(0).max(0xffff);
export const register = z.enum(REGISTERS);
const range = z
  .strictObject({ from: address, to: address })
  .refine(({ from, to }) => from <= to, 'this range ends before it starts');
const ranges = z.union([range, z.array(range).min(1).max(MAX_ITEMS)]);

const functionLayout = z
  .strictObject({
    name: z.string().max(255).optional(),
    /** The address of its vector. */
    via: address.optional(),
    /** Its own address, where it has no vector. */
    address: address.optional(),
    /** What the registers hold when this is the function meant, where several share one address. */
    when: z.partialRecord(register, address).optional(),
    /** The registers that a caller sets. The function may rely on no other. */
    takes: z.array(register).max(REGISTERS.length).optional(),
    /** The memory that a caller lends it. The length is in bytes: a number, or the register that holds it. */
    buffer: z.strictObject({ address: register, length: z.union([register, address]) }).optional(),
  })
  .refine(({ via, address }) => (via === undefined) !== (address === undefined), 'give "via" or "address"');

const layout = z.strictObject({
  /** Where the kernel lies. The rest is the application's. Default: 0000-7FFF. */
  kernel: ranges.optional(),
  /** Where the application starts, and so the idle host. Default: 8000, or 0100 under a kernel that jumps there. */
  application: address.max(0xef80).optional(),
  /** Where the stack may lie. Default: anywhere. */
  stack: ranges.optional(),
  functions: z.array(functionLayout).max(MAX_ITEMS).optional(),
});

export type Layout = z.infer<typeof layout>;
export type FunctionLayout = z.infer<typeof functionLayout>;

/** Each entry is `KIND`, or `KIND:NAME` for one register or label. A command line puts commas between several. */
export function allowOption(kinds: readonly string[]): z.ZodType<string[] | undefined> {
  const entries = z
    .string()
    .regex(
      new RegExp(`^((${kinds.join('|')})(:\\w+)?(, *(?!$)|$))+$`),
      `expected a kind of finding, alone or as in "handler-state:r5". The kinds are ${kinds.join(', ')}`,
    );
  const asList = (given: unknown): unknown => (typeof given === 'string' ? [given] : given);
  return z.preprocess(asList, z.array(entries).max(MAX_ITEMS)).optional();
}

/** As a set-up holds them. */
export const checkOptionShapes = {
  allow: z.array(z.string()).max(MAX_ITEMS).optional(),
  layout: layout.optional(),
};
