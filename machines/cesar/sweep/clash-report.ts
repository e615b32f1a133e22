/** Says what a race inside a function does, and which two instructions clash. */
import { BYTE_AREA, PORT_NAMES, VISOR } from '../../../devices/cpu/ports.ts';
import { join, phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';
import type { Program } from '../checks/program.ts';
import type { Clash } from './call-clash.ts';
import type { Ending } from './call-rehearsal.ts';
import { nameOfKey } from './loss-report.ts';

const MAX_VARIABLES_SHOWN = 3;

interface Use {
  readonly by: Text;
  readonly isWrite: boolean;
}

export const say = phrases('cesar.functionRace', {
  tick: { en: 'a tick', pt: 'uma interrupção do temporizador' },
  key: {
    en: ({ name }: { name: string }) => `the key ${JSON.stringify(name)}`,
    pt: ({ name }) => `a tecla ${JSON.stringify(name)}`,
  },
  comes: {
    en: ({ stimulus, next }: { stimulus: Text; next: Text }, w: Worder) =>
      `${w(stimulus)} comes just before ${w(next)}`,
    pt: ({ stimulus, next }, w) => `${w(stimulus)} chega logo antes de ${w(next)}`,
  },
  finding: {
    en: ({ name, happening }: { name: string; happening: Text }, w: Worder) =>
      `${name} goes wrong if ${w(happening)}.`,
    pt: ({ name, happening }, w) => `${name} falha se ${w(happening)}.`,
  },
  effect: {
    en: ({ during, before, after }: Record<'during' | 'before' | 'after', Text>, w: Worder) =>
      `Then: ${w(during)}.\nIf it comes before the call: ${w(before)}.\nIf it comes after: ${w(after)}.`,
    pt: ({ during, before, after }, w) =>
      `Nesse caso: ${w(during)}.\nSe chega antes da chamada: ${w(before)}.\nSe chega depois: ${w(after)}.`,
  },
  noReturn: { en: 'it does not return', pt: 'não retorna' },
  returns: { en: 'it returns', pt: 'retorna' },
  cell: {
    en: ({ cell }: { cell: number }) => `cell ${cell} of the display`,
    pt: ({ cell }) => `posição ${cell} do visor`,
  },
  clash: {
    en: ({ own, other, place }: { own: Use; other: Use; place: Text }, w: Worder) =>
      `Clash: ${w(own.by)} ${own.isWrite ? 'writes' : 'reads'} ${w(place)}, which ${w(other.by)} ${other.isWrite ? 'writes' : 'reads'} in the handler.`,
    pt: ({ own, other, place }, w) =>
      `Conflito: ${w(own.by)} ${own.isWrite ? 'escreve em' : 'lê'} ${w(place)}, que ${w(other.by)} ${other.isWrite ? 'altera' : 'lê'} no tratador.`,
  },
  clashWithDevice: {
    en: ({ own, place }: { own: Use; place: Text }, w: Worder) =>
      `Clash: ${w(own.by)} ${own.isWrite ? 'writes' : 'reads'} ${w(place)}, which the device has just changed.`,
    pt: ({ own, place }, w) =>
      `Conflito: ${w(own.by)} ${own.isWrite ? 'escreve em' : 'lê'} ${w(place)}, que o periférico acabou de alterar.`,
  },
  advice: {
    en: 'Disable interrupts round the instructions that belong together, or order them so that the handler never sees half a change.',
    pt: 'Desabilite as interrupções em volta das instruções que formam um todo, ou ordene-as de modo que o tratador nunca veja uma alteração pela metade.',
  },
  sharesNothing: {
    en: 'The two share no variable, so the handler must be changing a register or the stack.',
    pt: 'Os dois não compartilham variáveis, logo o tratador deve estar alterando um registrador ou a pilha.',
  },
  unfinished: {
    en: ({ name }: { name: string }) =>
      `A call to ${name} is so long that the tick and the key were tried only in its first part.`,
    pt: ({ name }) =>
      `Uma chamada a ${name} é tão longa que o temporizador e a tecla só foram tentados na sua primeira parte.`,
  },
});

/** The variable that a byte belongs to: a word, unless it is known to be something else. */
function variableAt(address: number, { map }: Program): { readonly from: number; readonly size: number } {
  const item = map.itemAt(address);
  return address < BYTE_AREA && item !== undefined && item.to === item.from + 1
    ? { from: item.from, size: 2 }
    : { from: address, size: 1 };
}

function placeOf(address: number, program: Program): Text {
  if (address >= VISOR) return say.cell({ cell: address - VISOR });
  return PORT_NAMES.get(address) ?? program.nameOf(variableAt(address, program).from);
}

export function describeClash(
  name: string,
  results: Readonly<Record<string, number>>,
  { stimulus, next, endings, differences, own, other }: Clash,
  program: Program,
): { message: Text; happening: Text } {
  const all = Object.values(endings).flatMap((ending) => (ending?.hasReturned ? ending.cpu : []));
  const registers = [...new Set(Object.values(results))].filter((index) =>
    all.some(({ core }) => core.registers[index] !== all[0]?.core.registers[index]),
  );
  // One from each list, so that it is plain how the ending differs from both.
  const addresses = [...differences.flatMap((list) => list.slice(0, 1)), ...differences.flat()];
  const variables = new Map(
    addresses.map((address) => variableAt(address, program)).map(({ from, size }) => [from, size]),
  );
  const summary = (ending: Ending | undefined): Text => {
    if (ending === undefined) return say.noReturn();
    const { core } = ending.cpu;
    const { memory } = core;
    const values = [
      ...(ending.hasReturned
        ? registers.map((index) => `R${index} = ${core.registers[index]}`)
        : [say.noReturn()]),
      ...[...variables]
        .slice(0, MAX_VARIABLES_SHOWN)
        .map(([from, size]) =>
          join([placeOf(from, program), ` = ${size === 2 ? memory.word(from) : memory.byte(from)}`]),
        ),
    ];
    return values.length === 0 ? say.returns() : join(values, ', ');
  };
  const useOf = ({ at, isWrite }: NonNullable<Clash['own']>): Use => ({ by: program.cite(at), isWrite });
  const happening = say.comes({
    stimulus: stimulus === 'tick' ? say.tick() : say.key({ name: nameOfKey(stimulus) }),
    next: program.cite(next),
  });
  const clashing = own && { own: useOf(own), place: placeOf(own.address, program) };
  const cause = clashing
    ? [other ? say.clash({ ...clashing, other: useOf(other) }) : say.clashWithDevice(clashing), say.advice()]
    : [say.sharesNothing()];
  const effect = say.effect({
    during: summary(endings.during),
    before: summary(endings.before),
    after: summary(endings.after),
  });
  return { message: join([say.finding({ name, happening }), effect, ...cause], '\n'), happening };
}
