/** The calls that the idle host makes: `jsr`, a term's own functions, or else the six of 2023/1. */
import { z } from 'zod';
import type { Call } from '../../src/engine/system.ts';
import { HOST } from '../../src/host/host.ts';
import { phrases } from '../../src/messages/phrase.ts';
import { failWith, schemaMessage } from '../../src/text/explain-issue.ts';
import { type Arguments, byteString, codesOf, word } from './call-arguments.ts';
import { type KernelFunction, parametersOf, routeTo, registerNumber } from './functions.ts';
import type { KernelRequest, RoutineCall } from './host.ts';
import { type CallSetup, HOST_TEXT_BYTES } from './setup.ts';
import { REGISTERS } from './checks/options.ts';

type Calls = Record<string, Call<CallSetup>>;

/** How long a step waits for the kernel, before the scenario goes on with the call still open. */
export const KERNEL_PATIENCE_US = 100_000;
const LEFT_AREA_CELLS = 24;

const say = phrases('cesar.calls', {
  needsHost: {
    en: ({ name }: { name: string }) =>
      `"${name}" is a kernel call, which needs "program: none", so that an idle host can make it`,
    pt: ({ name }) =>
      `"${name}" é uma chamada ao kernel, e precisa de "program: none" para que o Keyloom a faça`,
  },
  oldHost: {
    en: ({ name }: { name: string }) => `the idle host in this recording is too old to make "${name}"`,
    pt: ({ name }) => `o programa de chamadas desta gravação é antigo demais para fazer "${name}"`,
  },
  oneTarget: {
    en: 'give either "via", the address of a vector, or "address"',
    pt: 'informe "via", o endereço de um vetor, ou "address", e só um deles',
  },
  tooMuchText: {
    en: ({ most }: { most: number }) => `the texts of one call may take at most ${most} bytes`,
    pt: ({ most }) => `os textos de uma chamada podem ocupar no máximo ${most} bytes`,
  },
});

const text = byteString.max(HOST_TEXT_BYTES - 1);
const character = z.union([word, byteString.length(1).transform((one) => one.charCodeAt(0))], {
  error: 'expected the code of a character, such as 0x61',
});

const stringAt = (address: number, content: string): RoutineCall['strings'][number] => ({
  address,
  bytes: [...codesOf(content), 0],
});

export function hostCall(name: string, args: z.ZodType<KernelRequest>, isGeneral: boolean): Call<CallSetup> {
  return {
    to: HOST,
    args,
    event: (request) => ({ type: 'call', name, args: request }),
    refusal: ({ host }) =>
      host === undefined
        ? schemaMessage(say.needsHost({ name }))
        : isGeneral && host.code === undefined
          ? schemaMessage(say.oldHost({ name }))
          : undefined,
    patienceUs: () => KERNEL_PATIENCE_US,
  };
}

/** They set R0 and R3 to R5 and leave the others, and keep release 1's timing unless they are raced. */
function callsOf2023({ host }: CallSetup, { place }: Arguments): Calls {
  type Passed = { r5?: number; r4?: number; r3?: number; strings?: RoutineCall['strings'] };
  function numbered<Shape extends z.ZodRawShape>(
    name: string,
    number: number,
    shape: Shape,
    pass: (args: z.infer<z.ZodObject<Shape>>) => Passed,
  ): Calls {
    const args = z
      .strictObject({ ...shape, raced: z.boolean().optional() })
      .transform((given): RoutineCall => {
        const { r5 = 0, r4 = 0, r3 = 0, strings = [] } = pass(given as z.infer<z.ZodObject<Shape>>);
        const registers = [2 * number, null, null, r3, r4, r5];
        return {
          type: 'routine',
          registers,
          strings,
          results: { r0: 0 },
          isPrompt: (given as { raced?: boolean }).raced,
        };
      });
    return { [name]: { ...hostCall(name, args, false), whenRaced: { raced: true } } };
  }
  const placing = { area: word.default(0), position: word.default(0) };
  return {
    ...numbered('kbhit', 0, {}, () => ({})),
    ...numbered('getchar', 1, {}, () => ({})),
    ...numbered('putchar', 2, { ...placing, char: character }, ({ area, char, position }) => ({
      r5: area,
      r4: char,
      r3: position,
    })),
    ...numbered('putmsg', 3, { ...placing, text: text.optional(), buffer: place.optional() }, (args) => {
      const r4 = args.buffer ?? host?.text ?? 0;
      return {
        r5: args.area,
        r4,
        r3: args.position,
        strings: args.text === undefined ? [] : [stringAt(r4, args.text)],
      };
    }),
    ...numbered('startline', 4, { buffer: place.optional(), max: word.default(LEFT_AREA_CELLS) }, (args) => ({
      r5: args.buffer ?? host?.buffer,
      r4: args.max,
    })),
    ...numbered('getline', 5, { param: word }, ({ param }) => ({ r5: param })),
  };
}

/** Completes a call whose registers hold numbers, or strings that are to be put in the host's memory. */
function withStrings(
  { host }: CallSetup,
  call: Pick<RoutineCall, 'target' | 'results'>,
  values: readonly (number | string | null)[],
  context: z.RefinementCtx,
): RoutineCall {
  const strings: RoutineCall['strings'][number][] = [];
  let used = 0;
  const registers = values.map((value) => {
    if (typeof value !== 'string') return value;
    const address = (host?.text ?? 0) + used;
    strings.push(stringAt(address, value));
    used += value.length + 1;
    return address;
  });
  if (used > HOST_TEXT_BYTES) return failWith(context, say.tooMuchText({ most: HOST_TEXT_BYTES }));
  return { type: 'routine', ...call, registers, strings };
}

function jsr(setup: CallSetup, { place, value }: Arguments): Call<CallSetup> {
  const content = z.union([value, z.strictObject({ text }).transform((given) => given.text)]).optional();
  const names = REGISTERS.flatMap((name) => [name, name.toUpperCase()]);
  const registers = z.strictObject(Object.fromEntries(names.map((name) => [name, content])));
  const results = Object.fromEntries(REGISTERS.map((name, index) => [name, index]));
  const args = z
    .strictObject({ via: place.optional(), address: place.optional(), registers: registers.default({}) })
    .transform(({ via, address, registers: given }, context) => {
      if ((via === undefined) === (address === undefined)) return failWith(context, say.oneTarget());
      const values = REGISTERS.map((name) => given[name] ?? given[name.toUpperCase()] ?? null);
      const target = via === undefined ? { address: address ?? 0 } : { via };
      return withStrings(setup, { target, results }, values, context);
    });
  return hostCall('jsr', args, true);
}

function declared(
  name: string,
  definition: KernelFunction,
  setup: CallSetup,
  kinds: Arguments,
): Call<CallSetup> {
  const parameters = parametersOf(definition);
  const shape = parameters.map(([argument, parameter]) => {
    const kind: z.ZodType = parameter.as === 'text' ? z.union([text, word]) : kinds.value;
    if (parameter.default !== undefined) return [argument, kind.prefault(parameter.default)];
    return [argument, parameter.optional ? kind.optional() : kind];
  });
  const outputs = Object.entries(definition.out ?? {}).map(([field, from]) => [field, registerNumber(from)]);
  const results = { r0: 0, ...Object.fromEntries(outputs) } as RoutineCall['results'];
  const args = z.strictObject(Object.fromEntries(shape) as z.ZodRawShape).transform((given, context) => {
    const { target, registers } = routeTo(definition, setup.calling);
    const values: (number | string | null)[] = registers;
    for (const [argument, { register }] of parameters) {
      values[registerNumber(register)] = (given[argument] as number | string | undefined) ?? null;
    }
    return withStrings(setup, { target, results }, values, context);
  });
  return hostCall(name, args, true);
}

export function kernelCalls(setup: CallSetup, kinds: Arguments): Calls {
  const own = Object.entries(setup.functions ?? {}).map(([name, definition]): [string, Call<CallSetup>] => [
    name,
    declared(name, definition, setup, kinds),
  ]);
  return {
    ...(setup.functions === undefined ? callsOf2023(setup, kinds) : Object.fromEntries(own)),
    jsr: jsr(setup, kinds),
  };
}
