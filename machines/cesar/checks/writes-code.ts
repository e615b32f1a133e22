/** `writes-code`: an instruction changes another, or itself. */
import { targetOf } from '../../../devices/cpu/operands.ts';
import { isWithin } from '../../../devices/cpu/trap-state.ts';
import type { Scene, Write } from '../../../devices/cpu/traps.ts';
import { phrases, type Text, type Worder } from '../../../src/messages/phrase.ts';
import { ABSOLUTE, IMMEDIATE } from '../assembler/isa.ts';
import { trapCheck } from './check.ts';
import { hex } from './program.ts';

const KIND = 'writes-code';

const say = phrases('cesar.writesCode', {
  finding: {
    en: (
      { by, victim, address, cause }: { by: Text; victim: Text; address: string; cause: Text },
      w: Worder,
    ) => `${w(by)} writes into the code: it changes ${w(victim)}, at ${address}.\n${w(cause)}`,
    pt: ({ by, victim, address, cause }, w) =>
      `${w(by)} escreve no código: altera ${w(victim)}, em ${address}.\n${w(cause)}`,
  },
  itself: {
    en: 'Its destination has a #, so it stores into itself. Take the # away.',
    pt: 'O destino tem um #, então a instrução grava em si mesma. Tire o #.',
  },
  spill: {
    en: ({ name }: { name: string }) =>
      `The write runs past the end of ${name}. A word needs two bytes: declare it with DW, or reserve more.`,
    pt: ({ name }) =>
      `A escrita passa do fim de ${name}. Uma palavra ocupa dois bytes: declare com DW, ou reserve mais.`,
  },
  absolute: {
    en: 'Its destination is the address of code, not of a variable. Check the order of the operands, and that no constant is used as an address.',
    pt: 'O destino é o endereço de um código, e não de uma variável. Confira a ordem dos operandos, e se nenhuma constante é usada como endereço.',
  },
  pointer: {
    en: 'Most likely its pointer or index was never set, or has run past the end of its data.',
    pt: 'O mais provável é que o ponteiro ou o índice nunca tenha recebido valor, ou tenha passado do fim dos seus dados.',
  },
});

/** The addresses of the bytes that a write changes. To store one byte, a program rewrites its neighbour too. */
export function changedBy({ place, size, value }: Write, { memory }: Pick<Scene, 'memory'>): number[] {
  const written = size === 1 ? [value] : [value >> 8, value & 0xff];
  return written.flatMap((byte, index) => (memory[place + index] === byte ? [] : place + index));
}

export const writesCode = trapCheck<{ readonly place: number; readonly address: number }>({
  kind: KIND,
  trap: (program) => ({
    write: {
      area: program.map.ofKind('code'),
      spring(scene, write) {
        const { at, poked } = scene;
        const address = changedBy(write, scene).find((one) => program.map.itemAt(one)?.kind === 'code');
        if (address === undefined || isWithin(poked, address)) return;
        if (program.allows(KIND, [program.labelAt(at), program.labelOver(address)])) return;
        scene.report({ key: at, at, detail: { place: write.place, address } });
      },
    },
  }),
  explain({ at, detail: { place, address } }, program, memory) {
    const victim = program.map.itemAt(address)!;
    const target = targetOf(memory.byte(at), memory.byte(at + 1));
    const cause = (): Text => {
      if (target === IMMEDIATE) return say.itself();
      if (program.map.itemAt(place)?.kind === 'data') return say.spill({ name: program.nameOf(place) });
      return target === ABSOLUTE ? say.absolute() : say.pointer();
    };
    const by = program.cite(at, memory);
    return say.finding({ by, victim: program.citeItem(victim), address: hex(address), cause: cause() });
  },
});
