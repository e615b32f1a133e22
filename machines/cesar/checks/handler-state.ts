/** `handler-state`: a handler returns with the registers, the flags or the stack changed. */
import { PC, SP } from '../../../devices/cpu/bus.ts';
import { flagsText, nextEventInstruction, run, stackGrowth } from '../../../devices/cpu/core.ts';
import { cpuOf } from '../../../devices/cpu/processor.ts';
import { CPU, type CpuContext } from '../../../devices/cpu/protocol.ts';
import { retrace } from '../../../devices/cpu/retrace.ts';
import type { Delivery } from '../../../src/engine/world.ts';
import { join, phrases, type Text, type Worder, word } from '../../../src/messages/phrase.ts';
import { FIRST_BYTE } from '../assembler/isa.ts';
import type { Check } from './check.ts';
import { hex, type Program } from './program.ts';

const KIND = 'handler-state';

/** The bits that are 0 in the status word that an interrupt pushes. */
const NOT_STATUS = 0x7ff0;

const say = phrases('cesar.handlerState', {
  returns: {
    en: ({ by, changed }: { by: Text; changed: Text }, w: Worder) =>
      `the handler returns, by ${w(by)}, with ${w(changed)} changed.`,
    pt: ({ by, changed }, w) => `o tratador retorna, por ${w(by)}, depois de alterar ${w(changed)}.`,
  },
  stack: { en: 'the stack', pt: 'a pilha' },
  flags: { en: 'the flags', pt: 'os códigos de condição' },
  rts: {
    en: 'An interrupt pushes two words, and RTS takes the flags for the return address. End a handler with RTI.',
    pt: 'Uma interrupção empilha duas palavras, e o RTS toma os códigos de condição pelo endereço de retorno. Termine o tratador com RTI.',
  },
  unbalanced: {
    en: ({ left, to, from }: { left: number; to: string; from: string }) =>
      `It ${left > 0 ? `leaves ${left} bytes on the stack` : `takes ${-left} bytes too many from the stack`}, so RTI goes to ${to}, and the program was at ${from}.`,
    pt: ({ left, to, from }) =>
      `Ele ${left > 0 ? `deixa ${left} bytes na pilha` : `tira ${-left} bytes a mais da pilha`}, então o RTI vai para ${to}, e o programa estava em ${from}.`,
  },
  register: {
    en: ({ name, was, is, by }: { name: string; was: string; is: string; by?: Text }, w: Worder) =>
      `${name} was ${was} and is now ${is}${by === undefined ? '' : `, from ${w(by)}`}.`,
    pt: ({ name, was, is, by }, w) =>
      `${name} era ${was} e agora é ${is}${by === undefined ? '' : `, por causa de ${w(by)}`}.`,
  },
  flagsWere: {
    en: ({ was, is }: { was: string; is: string }) => `The flags were "${was}" and are now "${is}".`,
    pt: ({ was, is }) => `Os códigos de condição eram "${was}" e agora são "${is}".`,
  },
  save: {
    en: 'A handler must save each register that it uses, and restore it before RTI.',
    pt: 'O tratador deve salvar cada registrador que usa, e restaurá-lo antes do RTI.',
  },
  overwritten: {
    en: 'It has overwritten the two words that the interrupt pushed.',
    pt: 'Ele sobrescreveu as duas palavras que a interrupção empilhou.',
  },
});

/** The address of an RTS in this burst that took its handler's status word for a return address. */
function strayReturn(from: CpuContext, to: CpuContext): number | undefined {
  const found = from.handlers.at(-1);
  if (found === undefined || nextEventInstruction(to.core, to.model) === 'return') return undefined;
  let previous = from.core.registers[PC]!;
  let stray: number | undefined;
  const stopsAt = (address: number, registers: ArrayLike<number>): boolean => {
    const stackedBytes = stackGrowth(found.registers, registers);
    const hasPoppedStatus = stackedBytes === 2 && (address & NOT_STATUS) === 0;
    if (hasPoppedStatus && from.core.memory.byte(previous) === FIRST_BYTE.RTS_R7) stray ??= previous;
    previous = address;
    // Once the status word is off the stack, by any means, there is no more to see.
    return stackedBytes <= 2;
  };
  let isOver = false;
  retrace(from, to, { stopsAt: (address, registers) => (isOver = stopsAt(address, registers)) });
  if (!isOver) stopsAt(to.core.registers[PC]!, to.core.registers);
  return stray;
}

/** The registers that an RTI does not give back as its handler found them. */
function changedRegisters(from: CpuContext, to: CpuContext, program: Program): number[] {
  const found = from.handlers.at(-1)?.registers ?? to.core.registers;
  const changed: number[] = [];
  for (let index = 0; index <= PC; index++)
    if (to.core.registers[index] !== found[index] && !program.allows(KIND, [`r${index}`]))
      changed.push(index);
  return changed;
}

function isDisturbing({ envelope, before, after }: Delivery, program: Program): boolean {
  const { type } = envelope.event;
  if (envelope.to !== CPU || (type !== 'run' && type !== 'return')) return false;
  const [from, to] = [cpuOf(before), cpuOf(after)];
  const found = from.handlers.at(-1);
  if (found === undefined) return false;
  if (type === 'run') return strayReturn(from, to) !== undefined;
  return to.core.flags !== found.flags || changedRegisters(from, to, program).length > 0;
}

/** The instruction of the innermost handler that last changed a register. */
function changerOf(register: number, { handlers, trail, model }: CpuContext): number | undefined {
  let changer: number | undefined;
  for (const { from, to } of trail.bursts.filter(({ depth }) => depth === handlers.length)) {
    let [previous, value] = [from.registers[PC]!, from.registers[register]];
    const stopsAt = (address: number, registers: ArrayLike<number>): boolean => {
      if (registers[register] !== value) changer = previous;
      [previous, value] = [address, registers[register]];
      return false;
    };
    run(from, model, to.instructions - from.instructions, { stopsAt });
    stopsAt(0, to.registers);
  }
  return changer;
}

function explain({ envelope, before, after }: Delivery, program: Program): Text[] {
  const [from, to] = [cpuOf(before), cpuOf(after)];
  const { registers, flags } = to.core;
  const found = from.handlers.at(-1)!;
  const cite = (address: number): Text => program.cite(address, from.core.memory);
  if (envelope.event.type === 'run')
    return [say.returns({ by: cite(strayReturn(from, to)!), changed: say.stack() }), say.rts()];
  const by = cite(from.core.registers[PC]!);
  const left = stackGrowth(found.registers, registers);
  if (left !== 0) {
    const places = { to: hex(registers[PC]!), from: hex(found.registers[PC]!) };
    return [say.returns({ by, changed: say.stack() }), say.unbalanced({ left, ...places })];
  }
  const changed = changedRegisters(from, to, program);
  const names: Text[] = changed.map((index) => `R${index}`);
  const lines = changed.map((index) => {
    const changer = index === PC ? undefined : changerOf(index, from);
    const values = { was: hex(found.registers[index]!), is: hex(registers[index]!) };
    return say.register({
      name: `R${index}`,
      ...values,
      by: changer === undefined ? undefined : cite(changer),
    });
  });
  if (flags !== found.flags) {
    names.push(say.flags());
    lines.push(say.flagsWere({ was: flagsText(found.flags), is: flagsText(flags) }));
  }
  const advice = changed.some((index) => index < SP) ? say.save() : say.overwritten();
  return [say.returns({ by, changed: join(names, ', ') }), ...lines, advice];
}

export const handlerState: Check = {
  kind: KIND,
  isConcerned: isDisturbing,
  condition: (program) => ({
    delivery: (delivery) => !isDisturbing(delivery, program),
    explain: (_world, _memory, delivery, language) => word(join(explain(delivery!, program), '\n'), language),
  }),
};
