/** Tells the scheduler what the processor does next as time passes. */
import type { SnapshotFrom } from 'xstate';
import { hexWord } from '../../src/text/hex.ts';
import type { Processor, ProcessorStep } from '../../src/engine/wiring.ts';
import { stateOf, type World } from '../../src/engine/world.ts';
import { PC } from './bus.ts';
import { slotEndUs, slotsBy } from './clock.ts';
import { dueRequests, nextEventInstruction } from './core.ts';
import type { cpuMachine } from './cpu.ts';
import { IVET, KEYBOARD_BIT, requestersOf, TIMER_BIT } from './ports.ts';
import { CPU, type CpuContext, type CpuStep } from './protocol.ts';

type CpuSnapshot = SnapshotFrom<typeof cpuMachine>;

/** About a millisecond of the host's time, so that a front end can always answer its user. */
const MAX_BURST = 100_000;

export function cpuOf(world: World): CpuContext {
  return stateOf<typeof cpuMachine>(world, CPU).context;
}

export function isHalted(world: World): boolean {
  return stateOf<typeof cpuMachine>(world, CPU).value === 'halted';
}

/** The earlier of the events whose requests are being served. A request that the program set has none. */
function causeOf({ core, tickEvent, keyEvent }: CpuContext, requests: number): number | null {
  const tick = requests & core.signals & TIMER_BIT ? tickEvent : null;
  const key = requests & core.signals & KEYBOARD_BIT ? keyEvent : null;
  return tick !== null && key !== null ? Math.min(tick, key) : (tick ?? key);
}

function counted(atUs: number, event: CpuStep, cause: number | null): ProcessorStep {
  return { atUs, event, cause, burst: false };
}

function next({ value, context }: CpuSnapshot, untilUs: number): ProcessorStep | null {
  const { core, model, slot, handlers, stepEnds } = context;
  const due = slotsBy(untilUs, model.instructionsPerMs) - slot;
  if (due <= 0 || value === 'halted') return null;
  const atUs = slotEndUs(slot + 1, model.instructionsPerMs);
  const requests = dueRequests(core, model);
  if (requests !== 0) {
    const [at, handler] = [hexWord(core.registers[PC]!), hexWord(core.memory.word(IVET))];
    const source = requestersOf(requests).join('+');
    return counted(atUs, { type: 'interrupt', source, at, handler }, causeOf(context, requests));
  }
  const cause = handlers.at(-1)?.event ?? null;
  const type = nextEventInstruction(core, model);
  if (type !== undefined) return counted(atUs, { type, at: hexWord(core.registers[PC]!) }, cause);
  const instructions = Math.min(due, MAX_BURST, (stepEnds[0] ?? Infinity) - core.instructions);
  const event: CpuStep = { type: 'run', instructions };
  return { atUs, event, cause, burst: true };
}

export const cpuProcessor: Processor = {
  component: CPU,
  next,
  shortened: (event, end) => ({
    ...event,
    ...(end === 'output' ? { endsAtDisplay: true } : { instructions: 1 }),
  }),
  clockUs: ({ context }: CpuSnapshot) => slotEndUs(context.slot, context.model.instructionsPerMs),
};
