/** What a schema cannot say of `calling` and `functions`: that they fit together. */
import { phrases, type Text } from '../../src/messages/phrase.ts';
import type { Path } from '../../src/text/explain-issue.ts';
import {
  type KernelFunction,
  type KernelInterface,
  parametersOf,
  routeTo,
  registerNumber,
} from './functions.ts';

/** The calls that every CESAR has. */
const RESERVED_NAMES = ['jsr', 'reset', 'peek', 'poke', 'setCpu', 'step'];

const say = phrases('cesar.interface', {
  oneWay: { en: 'give either "table" or "entry"', pt: 'informe "table" ou "entry", e só um deles' },
  entryNeedsNumber: {
    en: 'with "entry", say which register tells the functions apart: "numberIn" or "offsetIn"',
    pt: 'com "entry", diga qual registrador distingue as funções: "numberIn" ou "offsetIn"',
  },
  onePlace: {
    en: 'give one of "number", "address" and "via"',
    pt: 'informe um, e só um, entre "number", "address" e "via"',
  },
  needsCalling: {
    en: 'a function with a number needs "calling", to say how the number is used',
    pt: 'uma função com número precisa de "calling", que diz como o número é usado',
  },
  reserved: {
    en: ({ name }: { name: string }) => `the name "${name}" is taken by Keyloom`,
    pt: ({ name }) => `o nome "${name}" é reservado pelo Keyloom`,
  },
  sameNumber: {
    en: ({ other }: { other: string }) => `${other} has this number too`,
    pt: ({ other }) => `${other} também tem este número`,
  },
  sameRegister: {
    en: ({ register }: { register: number }) => `R${register} already carries something else in this call`,
    pt: ({ register }) => `R${register} já leva outra coisa nesta chamada`,
  },
});

export interface InterfaceFault {
  readonly path: Path;
  readonly message: Text;
}

function functionFault(
  name: string,
  definition: KernelFunction,
  { calling, functions = {} }: KernelInterface,
): InterfaceFault | undefined {
  const fault = (message: Text, ...path: Path): InterfaceFault => ({
    path: ['functions', name, ...path],
    message,
  });
  const { number, address, via, out = {} } = definition;
  if (RESERVED_NAMES.includes(name)) return fault(say.reserved({ name }));
  if (Object.hasOwn(out, 'call')) return fault(say.reserved({ name: 'call' }), 'out');
  if ([number, address, via].filter((one) => one !== undefined).length !== 1) return fault(say.onePlace());
  if (number !== undefined && calling === undefined) return fault(say.needsCalling());
  const other = Object.keys(functions).find(
    (one) => number !== undefined && functions[one]?.number === number,
  );
  if (other !== undefined && other !== name) return fault(say.sameNumber({ other }), 'number');
  const { registers } = routeTo(definition, calling);
  for (const [argument, parameter] of parametersOf(definition)) {
    const register = registerNumber(parameter.register);
    if (registers[register] !== null) return fault(say.sameRegister({ register }), 'in', argument);
    registers[register] = 0;
  }
  return undefined;
}

export function interfaceFault(kernel: KernelInterface): InterfaceFault | undefined {
  const { calling, functions = {} } = kernel;
  if (calling !== undefined) {
    const { table, entry, numberIn, offsetIn } = calling;
    if ((table === undefined) === (entry === undefined)) return { path: ['calling'], message: say.oneWay() };
    if ((table ?? numberIn ?? offsetIn) === undefined)
      return { path: ['calling'], message: say.entryNeedsNumber() };
  }
  return Object.entries(functions)
    .map(([name, definition]) => functionFault(name, definition, kernel))
    .find((fault) => fault !== undefined);
}
