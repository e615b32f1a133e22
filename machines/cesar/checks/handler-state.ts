/** `handler-state`: a handler returns with the registers, the flags or the stack changed. */
import { PC, SP } from '../../../devices/cpu/bus.ts';
import { slotEndUs } from '../../../devices/cpu/clock.ts';
import { flagsText, nextOccasion, stackGrowth } from '../../../devices/cpu/core.ts';
import { cpuOf } from '../../../devices/cpu/processor.ts';
import { CPU } from '../../../devices/cpu/protocol.ts';
import { isEntry, retrace } from '../../../devices/cpu/retrace.ts';
import { hexDigits } from '../../../src/text/hex.ts';
import type { Delivery } from '../../../src/engine/world.ts';
import type { ProgramMap } from '../program-map.ts';
import type { Act } from './key-trace.ts';

export const HANDLER_STATE = 'handler-state';

const hex = (word: number | undefined): string => hexDigits(word ?? 0, 4);

const RTS_R7 = 0x77;
/** The bits that are 0 in the status word that an interrupt pushes. */
const NOT_STATUS = 0x7ff0;

/** An RTS in this burst that took its handler's status word for a return address. */
export function strayReturn({ envelope, before, after }: Delivery): Act | undefined {
  if (envelope.event.type !== 'run') return undefined;
  const [from, to] = [cpuOf(before), cpuOf(after)];
  const found = from.handlers.at(-1);
  if (found === undefined || nextOccasion(to.core, to.model) === 'return') return undefined;
  let [slot, previous] = [from.slot, from.core.registers[PC]!];
  let stray: Act | undefined;
  const stopsAt = (address: number, registers: ArrayLike<number>): boolean => {
    const stackedBytes = stackGrowth(found.registers, registers);
    const hasPoppedStatus = stackedBytes === 2 && (address & NOT_STATUS) === 0;
    if (hasPoppedStatus && from.core.memory.byte(previous) === RTS_R7)
      stray ??= { address: previous, atUs: slotEndUs(slot, from.model.instructionsPerMs) };
    [slot, previous] = [slot + 1, address];
    // Once the status word is off the stack, by any means, there is no more to see.
    return stackedBytes <= 2;
  };
  let isOver = false;
  retrace(from, to, { stopsAt: (address, registers) => (isOver = stopsAt(address, registers)) });
  if (!isOver) stopsAt(to.core.registers[PC]!, to.core.registers);
  return stray;
}

/** Whether a delivery holds a return that does not give back what its handler interrupted. */
export function isDisturbing(delivery: Delivery): boolean {
  const { envelope, before, after } = delivery;
  if (envelope.event.type !== 'return') return strayReturn(delivery) !== undefined;
  const found = cpuOf(before).handlers.at(-1);
  if (found === undefined) return false;
  const { registers, flags } = cpuOf(after).core;
  return flags !== found.flags || registers.some((value, index) => value !== found.registers[index]);
}

/** Follows a run, to know which instruction of each open handler last changed each register. */
export class RegisterTrace {
  /** By depth of handlers, and then by register. */
  readonly #changers: number[][] = [];

  watch({ envelope, before, after }: Delivery): void {
    if (envelope.to !== CPU) return;
    const [from, to] = [cpuOf(before), cpuOf(after)];
    if (isEntry(from, to)) this.#changers[to.handlers.length] = [];
    const changers = this.#changers[from.handlers.length];
    if (changers === undefined || envelope.event.type !== 'run') return;
    const last = [...from.core.registers];
    const note = (_next: number, registers: ArrayLike<number>): boolean => {
      const address = last[PC]!;
      last.forEach((value, index) => {
        if (registers[index] !== value) changers[index] = address;
        last[index] = registers[index]!;
      });
      return false;
    };
    retrace(from, to, { stopsAt: note });
    note(0, to.core.registers);
  }

  changer(depth: number, register: number): number | undefined {
    return this.#changers[depth]?.[register];
  }
}

export function explainDisturbance(delivery: Delivery, map: ProgramMap, trace?: RegisterTrace): string {
  const { before, after } = delivery;
  const { core, handlers } = cpuOf(before);
  const { registers, flags } = cpuOf(after).core;
  const found = handlers.at(-1) ?? core;
  const cite = (address: number): string => map.cite(address, core.memory);
  const stray = strayReturn(delivery);
  if (stray !== undefined) {
    return `the handler returns, by ${cite(stray.address)}, with the stack changed.\nAn interrupt pushes two words, and RTS takes the flags for the return address. End a handler with RTI.`;
  }
  const start = `the handler returns, by ${cite(core.registers[PC]!)}, with`;
  const left = stackGrowth(found.registers, registers);
  if (left !== 0) {
    const fault =
      left > 0 ? `leaves ${left} bytes on the stack` : `takes ${-left} bytes too many from the stack`;
    return `${start} the stack changed.\nIt ${fault}, so RTI goes to ${hex(registers[PC])}, and the program was at ${hex(found.registers[PC])}.`;
  }
  const changed = [...registers.keys()].filter((index) => registers[index] !== found.registers[index]);
  const lines = changed.map((index) => {
    const changer = index === PC ? undefined : trace?.changer(handlers.length, index);
    const blame = changer === undefined ? '' : `, from ${cite(changer)}`;
    return `R${index} was ${hex(found.registers[index])} and is now ${hex(registers[index])}${blame}.`;
  });
  const names = changed.map((index) => `R${index}`);
  if (flags !== found.flags) {
    names.push('the flags');
    lines.push(`The flags were "${flagsText(found.flags)}" and are now "${flagsText(flags)}".`);
  }
  const advice = changed.some((index) => index < SP)
    ? 'A handler must save each register that it uses, and restore it before RTI.'
    : 'It has overwritten the two words that the interrupt pushed.';
  return [`${start} ${names.join(', ')} changed.`, ...lines, advice].join('\n');
}
