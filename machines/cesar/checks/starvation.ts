/** `starvation`: the handler never lets the program run again. */
import { stepAlone } from '../../../devices/cpu/alone.ts';
import { PC, SP } from '../../../devices/cpu/bus.ts';
import { dueRequests } from '../../../devices/cpu/core.ts';
import { type Source, requestersOf, TIMER_BIT } from '../../../devices/cpu/ports.ts';
import { cpuOf, isHalted } from '../../../devices/cpu/processor.ts';
import { CPU, type CpuState, MAX_NESTING } from '../../../devices/cpu/protocol.ts';
import { isEntry } from '../../../devices/cpu/retrace.ts';
import type { Condition } from '../../../src/check/property.ts';
import type { Delivery, World } from '../../../src/engine/world.ts';
import { join, phrases, type Text, type Worder, word } from '../../../src/messages/phrase.ts';
import type { Check } from './check.ts';
import type { Program } from './program.ts';

export const STARVATION = 'starvation';

/** "Never" is this many instructions and two ticks: more than a delay loop that counts a whole register. */
const PATIENCE = 100_000;
/** A stack pointer up to this far above where a handler found it means that the handler left by a jump. */
const MOST_GIVEN_BACK = 256;
const SUSPICIOUS_INSTRUCTIONS = 128;

interface Values {
  readonly at: Text;
  readonly sources: readonly Source[];
}

const SOURCES_PT = { timer: 'temporizador', keyboard: 'teclado' };

const say = phrases('cesar.starvation', {
  finding: { en: 'the program never runs again.', pt: 'o programa nunca mais executa.' },
  uncleared: {
    en: ({ at, sources }: Values, w: Worder) =>
      `The handler returns, by ${w(at)}, with the request of the ${sources.join(' and the ')} still set in INTS, so it is entered again at once. Only the program can clear a request.`,
    pt: ({ at, sources }, w) =>
      `O tratador retorna, por ${w(at)}, com o pedido do ${sources.map((one) => SOURCES_PT[one]).join(' e do ')} ainda ligado em INTS, e por isso é chamado de novo em seguida. Só o programa pode desligar um pedido.`,
  },
  slow: {
    en: ({ at }: Values, w: Worder) =>
      `The handler takes longer than the timer's period, so the next tick is waiting whenever it returns, by ${w(at)}.`,
    pt: ({ at }, w) =>
      `O tratador demora mais que o período do temporizador, então sempre há outro pedido à espera quando ele retorna, por ${w(at)}.`,
  },
  nesting: {
    en: ({ at }: Values, w: Worder) =>
      `The handler enables interrupts while a request is still set in INTS, so it interrupts itself without end, from ${w(at)}.`,
    pt: ({ at }, w) =>
      `O tratador habilita as interrupções com um pedido ainda ligado em INTS, e assim interrompe a si mesmo sem fim, a partir de ${w(at)}.`,
  },
  endless: {
    en: ({ at }: Values, w: Worder) => `The handler never returns: it goes round a loop at ${w(at)}.`,
    pt: ({ at }, w) => `O tratador nunca retorna: ele fica preso em um laço, em ${w(at)}.`,
  },
});

interface Starvation {
  readonly kind: 'uncleared' | 'slow' | 'nesting' | 'endless';
  /** Of the RTI, or else of where the handler is. */
  readonly address: number;
  readonly requests: number;
}

/** Runs on with ticks and no keys until the program gets an instruction in. */
class Forecast {
  #cpu: CpuState;
  #returned: CpuState | undefined;
  #ticks = 0;
  #hasTickedInHandler = true;
  /** The latest RTI, and the latest that left a request which was there on entry. */
  #lastReturn: Starvation | undefined;
  #unclearedReturn: Starvation | undefined;

  constructor(cpu: CpuState) {
    this.#cpu = cpu;
  }

  verdict(): Starvation | undefined {
    const start = this.#cpu.slot;
    for (const half of [1, 2]) {
      // Only the second half is explained, by when the handler has settled into its rut.
      this.#lastReturn = this.#unclearedReturn = undefined;
      while (this.#cpu.slot < start + (half * PATIENCE) / 2 || this.#ticks < half) {
        if (!this.#goOn()) return undefined;
        if (this.#cpu.handlers.length >= MAX_NESTING) return this.#here('nesting');
      }
    }
    return this.#unclearedReturn ?? this.#lastReturn ?? this.#here('endless');
  }

  #here(kind: Starvation['kind']): Starvation {
    return { kind, address: this.#cpu.core.registers[PC]!, requests: 0 };
  }

  /** False once the program runs, or the processor halts. */
  #goOn(): boolean {
    const before = this.#cpu;
    const { core, model, handlers } = before;
    const [outermost] = handlers;
    const givenBack = outermost && (core.registers[SP]! - outermost.registers[SP]!) & 0xffff;
    if (givenBack === undefined ? dueRequests(core, model) === 0 : givenBack <= MOST_GIVEN_BACK) return false;
    const after = stepAlone(before, PATIENCE);
    if (after === undefined) return false;
    this.#cpu = after;
    if (after.nextTickSlot !== before.nextTickSlot) {
      this.#ticks++;
      this.#hasTickedInHandler = true;
    } else if (isEntry(before, after)) {
      this.#hasTickedInHandler = false;
      return after.handlers.length > handlers.length || after.handlers.length === MAX_NESTING;
    } else if (after.handlers.length < handlers.length) {
      this.#noteReturn(core.registers[PC]!);
    }
    return true;
  }

  /** A handler that returns to the very state that it last returned to will do so until the next tick. */
  #skipRepeats(): void {
    const [cpu, last] = [this.#cpu, this.#returned];
    const { core, slot, nextTickSlot } = cpu;
    const isRepeat =
      last?.nextTickSlot === nextTickSlot &&
      last.core.flags === core.flags &&
      last.core.registers.every((value, index) => value === core.registers[index]) &&
      last.core.memory.hash === core.memory.hash;
    if (isRepeat && nextTickSlot !== null)
      this.#cpu = { ...cpu, slot: nextTickSlot - ((nextTickSlot - slot) % (slot - last.slot)) };
    this.#returned = this.#cpu;
  }

  #noteReturn(address: number): void {
    this.#skipRepeats();
    const due = dueRequests(this.#cpu.core, this.#cpu.model);
    const requests = this.#hasTickedInHandler ? due & ~TIMER_BIT : due;
    this.#lastReturn = { kind: 'slow', address, requests: due };
    if (requests !== 0) this.#unclearedReturn = { kind: 'uncleared', address, requests };
  }
}

const forecasts = new WeakMap<CpuState, Starvation | undefined>();

/** Why the program will never run again unless a key comes, if that is so. */
function starvationOf(world: World): Starvation | undefined {
  const cpu = cpuOf(world);
  if (isHalted(world) || (cpu.handlers.length === 0 && dueRequests(cpu.core, cpu.model) === 0))
    return undefined;
  if (!forecasts.has(cpu)) forecasts.set(cpu, new Forecast(cpu).verdict());
  return forecasts.get(cpu);
}

/** How many instructions have run since the program's last. */
export function waitOf(world: World): number {
  const { core, programRanAt } = cpuOf(world);
  return core.instructions - programRanAt;
}

/** A forecast is costly, so one is made only once the wait is long, and again each time that it doubles. */
export function isSuspect({ envelope, before, after }: Delivery): boolean {
  if (envelope.to !== CPU) return false;
  const wait = waitOf(after);
  return wait >= SUSPICIOUS_INSTRUCTIONS && Math.clz32(wait) < Math.clz32(waitOf(before));
}

/** The `Starvation` that a delivery shows. A handler that only loops may be waiting for a key, so it is given longer. */
function starvationIn(delivery: Delivery): Starvation | undefined {
  if (!isSuspect(delivery)) return undefined;
  const found = starvationOf(delivery.after);
  return found?.kind === 'endless' && waitOf(delivery.after) < PATIENCE ? undefined : found;
}

function explain({ kind, address, requests }: Starvation, world: World, program: Program): Text {
  const at = program.cite(address, cpuOf(world).core.memory);
  return join([say.finding(), say[kind]({ at, sources: requestersOf(requests) })], '\n');
}

export const starvation: Check = {
  kind: STARVATION,
  isConcerned: isSuspect,
  condition: (program): Condition<boolean> => ({
    monitor: { initial: false, next: (isFound, delivery) => isFound || starvationIn(delivery) !== undefined },
    delivery: (delivery, isFound) => isFound || starvationIn(delivery) === undefined,
    atEnd: (world, isFound) => isFound || starvationOf(world) === undefined,
    explain: (world, _memory, _delivery, language) =>
      word(explain(starvationOf(world)!, world, program), language),
  }),
};
