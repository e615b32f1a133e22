/** How a term's kernel is called: the options `calling` and `functions`. docs/assignments.md describes them. */
import { z } from 'zod';
import { address, type Layout, REGISTERS, register } from './checks/options.ts';

const MAX_FUNCTIONS = 128;

const identifier = z.string().regex(/^[A-Za-z_]\w{0,63}$/);

export type RegisterName = z.infer<typeof register>;

export function registerNumber(name: RegisterName): number {
  return Number(name[1]);
}

export const callingSchema = z.strictObject({
  table: address.optional().describe('Function n is reached through the word at this address + 2n.'),
  entry: address.optional().describe('Every function is reached by a JSR to this address.'),
  numberIn: register.optional().describe("The register that holds the function's number."),
  offsetIn: register.optional().describe("The register that holds twice the function's number."),
});

const parameter = z.union([
  register,
  z.strictObject({
    register,
    as: z.enum(['word', 'text']).optional().describe('text: the register points to a string that ends in 0.'),
    default: z.union([z.int().min(-0x8000).max(0xffff), z.string().max(255)]).optional(),
    optional: z.boolean().optional().describe('If it is not given, the register is left unpredictable.'),
  }),
]);

const kernelFunction = z.strictObject({
  number: z.int().min(0).max(0x7fff).optional().describe('Its number, used as "calling" says.'),
  address: address.optional().describe('In place of a number: where it is.'),
  via: address.optional().describe('In place of a number: where its address is.'),
  in: z.record(identifier, parameter).optional().describe('Its arguments by name, each with its register.'),
  out: z.record(identifier, register).optional().describe('Its results besides r0, each with its register.'),
  buffer: z
    .strictObject({ address: register, length: z.union([register, address]) })
    .optional()
    .describe('The memory that its caller lends it. The length is in bytes, or a register.'),
});

export const functionsSchema = z
  .record(identifier, kernelFunction)
  .refine((all) => Object.keys(all).length <= MAX_FUNCTIONS, `at most ${MAX_FUNCTIONS} functions`);

export type Calling = z.infer<typeof callingSchema>;
export type KernelFunction = z.infer<typeof kernelFunction>;
export type Parameter = Exclude<z.infer<typeof parameter>, string>;

export interface KernelInterface {
  readonly calling?: Calling;
  readonly functions?: Readonly<Record<string, KernelFunction>>;
}

export function parametersOf(definition: KernelFunction): [string, Parameter][] {
  return Object.entries(definition.in ?? {}).map(([name, given]) => [
    name,
    typeof given === 'string' ? { register: given } : given,
  ]);
}

/** Where a function is reached, and the registers that say which one is meant. */
export function routeTo(
  { number, address, via }: KernelFunction,
  { table, entry, numberIn, offsetIn }: Calling = {},
): { target: { address: number } | { via: number }; registers: (number | null)[] } {
  const registers: (number | null)[] = REGISTERS.map(() => null);
  if (number === undefined)
    return { target: via === undefined ? { address: address ?? 0 } : { via }, registers };
  if (numberIn !== undefined) registers[registerNumber(numberIn)] = number;
  if (offsetIn !== undefined) registers[registerNumber(offsetIn)] = 2 * number;
  return {
    target: table === undefined ? { address: entry ?? 0 } : { via: (table + 2 * number) & 0xffff },
    registers,
  };
}

/** The same functions, as the run-time checks want to be told of them. */
export function checkedFunctions({
  calling,
  functions = {},
}: KernelInterface): NonNullable<Layout['functions']> {
  return Object.entries(functions).map(([name, definition]) => {
    const { target, registers } = routeTo(definition, calling);
    const selectors = REGISTERS.filter((_, index) => registers[index] !== null);
    const when = Object.fromEntries(selectors.map((one) => [one, registers[registerNumber(one)]]));
    const takes = [...selectors, ...parametersOf(definition).map(([, { register }]) => register)];
    const { buffer } = definition;
    return { name, ...target, ...('address' in target && { when }), takes, ...(buffer && { buffer }) };
  });
}
