/**
 * The CESAR16i processor. It owns all of memory, so it also keeps the registers of the timer, the keyboard
 * and the display: it sets the request bits, drops a key that has no room, and passes display writes on.
 * Instructions run in uncounted bursts. Interrupt entry, RTI and HLT are events of their own, which
 * processor.ts schedules. HLT also stops the timer and the keyboard, until a `step` resumes the run.
 */
import { assertEvent, setup } from 'xstate';
import { actingOnCopies, type ShallowTurn } from '../../src/components/chart/act.ts';
import { described } from '../../src/components/chart/described.ts';
import { type Component, component } from '../../src/engine/component.ts';
import { SCREEN } from '../screen/screen.ts';
import { SPEAKER } from '../speaker.ts';
import { TIMER } from '../timer.ts';
import { stillOpen } from './alone.ts';
import { NOWHERE, PC, SP } from './bus.ts';
import { GUARDS_AND_EVENTS, sayOfCpu as say } from './chart.phrases.ts';
import { slotEndUs, slotsBy } from './clock.ts';
import {
  type Change,
  flagsOf,
  interrupted,
  isKeyWaiting,
  type Observer,
  poweredOn,
  run,
  runEventInstruction,
  stackGrowth,
  withBytes,
  withKey,
  withTick,
} from './core.ts';
import { fingerprint } from './fingerprint.ts';
import { DISPLAY_CELLS, glyphOf, INTE, periodMsOf, TIMDT, TOP_BIT, VISOR } from './ports.ts';
import type { BellRung, CpuContext, CpuEvent, CpuOptions } from './protocol.ts';
import { Trail } from './trail.ts';

type CpuTurn = ShallowTurn<CpuContext, CpuEvent>;

/** Each becomes a picture, and all are kept until the burst ends. */
const MOST_WRITES_OF_A_BURST = 200;
const ALARM = 'TIMDT';
const RESET = { target: '#cpu.executing.running', actions: 'reset' } as const;
const RESET_WHEN_HALTED = { ...RESET, actions: ['resume', 'reset'] } as const;

const act = actingOnCopies<CpuContext>((old) => ({
  model: old.model,
  listener: old.listener,
  traps: old.traps,
  core: old.core,
  slot: old.slot,
  periodMs: old.periodMs,
  nextTickSlot: old.nextTickSlot,
  tickEvent: old.tickEvent,
  keyEvent: old.keyEvent,
  handlers: old.handlers,
  trail: old.trail,
  programRanAt: old.programRanAt,
  stepEnds: old.stepEnds,
}));

function observerOf({ traps, handlers }: CpuContext): Observer {
  return { traps, isInHandler: handlers.length > 0 };
}

/** Takes on a changed core, and shows what it wrote to the display. */
function adopt({ context, before, postmark, send }: CpuTurn, { core, writes }: Change): void {
  const done = core.instructions - before.core.instructions;
  context.core = core;
  if (done > 0) context.slot = before.slot + done;
  if (writes.length === 0) return;
  const dated = writes.map(({ cell, glyph, after }) => ({
    atUs: after === 0 ? postmark.nowUs : slotEndUs(before.slot + after, before.model.instructionsPerMs),
    strokes: [{ op: 'put', row: 0, col: cell, text: glyph } as const],
  }));
  send(SCREEN, { type: 'drawBurst', writes: dated }, { burst: true });
}

/** The same for instructions, the last of which may end a `step`. */
function advance(turn: CpuTurn, change: Change): void {
  const { before } = turn;
  adopt(turn, change);
  if (before.handlers.length === 0) turn.context.programRanAt = change.core.instructions;
  if (before.stepEnds[0] !== change.core.instructions) return;
  const ended = before.stepEnds.filter((end) => end === change.core.instructions);
  turn.context.stepEnds = before.stepEnds.slice(ended.length);
  for (const _ of ended) answer(turn, 'step');
}

function answer({ show }: CpuTurn, call: string, fields?: object): void {
  show({ kind: 'return', value: { call, ...fields } });
}

/** The timer reads TIMDT when a run starts and at each tick. It is told only of a change. */
function sampleTimer({ context, before, send }: CpuTurn): void {
  const periodMs = periodMsOf(before.core.memory.byte(TIMDT));
  if (before.model.compatibility) return;
  context.nextTickSlot = context.slot + periodMs * before.model.instructionsPerMs;
  if (periodMs === before.periodMs) return;
  context.periodMs = periodMs;
  send(TIMER, { type: 'setAlarm', name: ALARM, delayUs: periodMs * 1000, repeat: true });
}

/** From the instruction numbered `start` to the first point that is `lead` instructions before a tick. */
function instructionsToTick(
  { core, model, slot, nextTickSlot }: CpuContext,
  start: number,
  lead: number,
): number {
  const period = periodMsOf(core.memory.byte(TIMDT)) * model.instructionsPerMs;
  const ahead = (nextTickSlot ?? slot) - slot - (start - core.instructions) - lead;
  return ahead > 0 ? ahead : period + (ahead % period);
}

export const cpuMachine = setup({
  types: { context: {} as CpuContext, events: {} as CpuEvent, input: {} as CpuOptions },
  guards: {
    isKeyWaiting: ({ context }) => isKeyWaiting(context.core),
    isInHandler: ({ context }) => context.handlers.length > 0,
    isNested: ({ context }) => context.handlers.length > 1,
    staysNested: ({ context }) => context.handlers.length > 2,
    nests: ({ context }) => stillOpen(context.handlers, context.core.registers[SP]!).length > 0,
  },
  actions: {
    showImage: act(({ before, send }) => {
      const text = before.core.memory.bytes(VISOR, DISPLAY_CELLS).map(glyphOf).join('');
      if (text.trim() !== '') send(SCREEN, { type: 'draw', strokes: [{ op: 'put', row: 0, col: 0, text }] });
    }),
    startTimer: act(sampleTimer),
    runBurst: act((turn) => {
      const { before, event } = turn;
      assertEvent(event, 'run');
      const change = run(
        before.core,
        before.model,
        event.instructions,
        observerOf(before),
        event.endsAtDisplay ? 1 : MOST_WRITES_OF_A_BURST,
      );
      const depth = before.handlers.length;
      if (depth > 0) turn.context.trail = before.trail.with({ from: before.core, to: change.core, depth });
      advance(turn, change);
    }),
    requestTimer: act((turn) => {
      const { context, before, postmark } = turn;
      context.core = withTick(before.core, before.model);
      context.tickEvent = postmark.eventId;
      sampleTimer(turn);
    }),
    latchKey: act(({ context, before, event, postmark }) => {
      assertEvent(event, 'key');
      context.core = withKey(before.core, before.model, event.code);
      context.keyEvent = postmark.eventId;
    }),
    dropKey: act(({ send }) => send(SPEAKER, { type: 'beep', reason: 'the last key is still waiting' })),
    enterHandler: act((turn) => {
      const { context, before, postmark } = turn;
      const { registers, flags, previous } = before.core;
      const entry = { registers, flags, previous, event: postmark.eventId };
      const open = stillOpen(before.handlers, registers[SP]!);
      if (open.length === 0) context.trail = Trail.EMPTY;
      const isInHandler = open.some((outer) => stackGrowth(outer.registers, registers) > 0);
      context.handlers = [...open, entry];
      adopt(turn, interrupted(before.core, before.model, { traps: before.traps, isInHandler }));
    }),
    leaveHandler: act((turn) => {
      const { context, before } = turn;
      context.handlers = before.handlers.slice(0, -1);
      const { core, writes } = runEventInstruction(before.core, before.model, observerOf(before));
      const found = before.handlers.at(-1);
      // To the traps, the program goes on as if nothing had come between.
      const isBack = found !== undefined && found.registers[PC] === core.registers[PC];
      advance(turn, { core: isBack ? { ...core, previous: found.previous } : core, writes });
    }),
    ringBell: act((turn) => {
      const { core, model, listener } = turn.before;
      advance(turn, runEventInstruction(core, model, observerOf(turn.before)));
      const rung = { type: 'bell', address: core.registers[PC]!, registers: core.registers } as const;
      if (listener !== undefined) turn.send<BellRung>(listener, rung);
    }),
    stop: act((turn) => {
      const { context, before, send } = turn;
      adopt(turn, runEventInstruction(before.core, before.model, observerOf(before)));
      for (const _ of before.stepEnds) answer(turn, 'step');
      context.stepEnds = [];
      context.periodMs = context.nextTickSlot = null;
      if (before.periodMs !== null) send(TIMER, { type: 'cancelAlarm', name: ALARM });
    }),
    resume: act((turn) => {
      turn.context.slot = slotsBy(turn.postmark.nowUs, turn.before.model.instructionsPerMs);
      sampleTimer(turn);
    }),
    reset: act((turn) => {
      const { context, before, event } = turn;
      const enables = before.core.memory.byte(INTE) & ~TOP_BIT;
      const { core } = withBytes(before.core, before.model, INTE, [enables]);
      context.core = {
        ...core,
        registers: core.registers.with(PC, 0),
        instructions: 0,
        accesses: 0,
        previous: NOWHERE,
        trapped: core.trapped.with({ memos: [], watchedRegisters: 0 }),
      };
      for (const _ of before.stepEnds) answer(turn, 'step');
      [context.handlers, context.stepEnds, context.programRanAt] = [[], [], 0];
      if (event.type === 'reset') answer(turn, 'reset');
    }),
    countSteps: act(({ context, before, event }) => {
      assertEvent(event, 'step');
      const start = before.stepEnds.at(-1) ?? before.core.instructions;
      const { instructions, beforeTick } = event;
      const count = beforeTick === undefined ? instructions : instructionsToTick(before, start, beforeTick);
      context.stepEnds = [...before.stepEnds, start + count];
    }),
    setRegisters: act((turn) => {
      const { context, before, event } = turn;
      assertEvent(event, 'setCpu');
      const registers = before.core.registers.map((value, index) => event.registers?.[index] ?? value);
      const flags = event.flags === undefined ? before.core.flags : flagsOf(event.flags);
      const previous = registers[PC] === before.core.registers[PC] ? before.core.previous : NOWHERE;
      context.core = { ...before.core, registers, flags, previous };
      answer(turn, 'setCpu');
    }),
    writeMemory: act((turn) => {
      const { before, event } = turn;
      assertEvent(event, ['poke', 'write']);
      const { address, bytes } = event;
      const isPoke = event.type === 'poke';
      const range = { from: address, to: address + bytes.length - 1 };
      const core = isPoke ? { ...before.core, trapped: before.core.trapped.withPoke(range) } : before.core;
      adopt(turn, withBytes(core, before.model, address, bytes));
      if (isPoke) answer(turn, 'poke');
    }),
    readMemory: act((turn) => {
      const { before, event } = turn;
      assertEvent(event, 'peek');
      answer(turn, 'peek', { bytes: before.core.memory.bytes(event.address, event.length) });
    }),
  },
}).createMachine({
  id: 'cpu',
  ...described(say.cpu(), GUARDS_AND_EVENTS),
  context: ({ input: { memory, listener, traps, ...model } }) => ({
    model,
    listener,
    traps,
    core: poweredOn(memory),
    slot: 0,
    periodMs: null,
    nextTickSlot: null,
    tickEvent: null,
    keyEvent: null,
    handlers: [],
    trail: Trail.EMPTY,
    programRanAt: 0,
    stepEnds: [],
  }),
  entry: ['showImage', 'startTimer'],
  on: {
    setCpu: { actions: 'setRegisters' },
    poke: { actions: 'writeMemory' },
    write: { actions: 'writeMemory' },
    peek: { actions: 'readMemory' },
    reset: RESET,
    restart: RESET,
  },
  initial: 'executing',
  states: {
    executing: {
      ...described(say.executing()),
      initial: 'running',
      on: {
        run: { actions: 'runBurst' },
        alarm: { actions: 'requestTimer' },
        key: [{ guard: 'isKeyWaiting', actions: 'dropKey' }, { actions: 'latchKey' }],
        bell: { actions: 'ringBell' },
        step: { actions: 'countSteps' },
        halt: { target: 'halted', actions: 'stop' },
      },
      states: {
        running: {
          ...described(say.running()),
          on: {
            interrupt: { target: 'inHandler', actions: 'enterHandler' },
            return: { actions: 'leaveHandler' },
          },
        },
        inHandler: {
          ...described(say.inHandler()),
          on: {
            interrupt: [
              { guard: 'nests', target: 'inNestedHandler', actions: 'enterHandler' },
              { actions: 'enterHandler' },
            ],
            return: { target: 'running', actions: 'leaveHandler' },
          },
        },
        inNestedHandler: {
          ...described(say.inNestedHandler()),
          on: {
            interrupt: [
              { guard: 'nests', actions: 'enterHandler' },
              { target: 'inHandler', actions: 'enterHandler' },
            ],
            return: [
              { guard: 'staysNested', actions: 'leaveHandler' },
              { target: 'inHandler', actions: 'leaveHandler' },
            ],
          },
        },
      },
    },
    halted: {
      ...described(say.halted()),
      on: {
        reset: RESET_WHEN_HALTED,
        restart: RESET_WHEN_HALTED,
        step: [
          { guard: 'isNested', target: 'executing.inNestedHandler', actions: ['resume', 'countSteps'] },
          { guard: 'isInHandler', target: 'executing.inHandler', actions: ['resume', 'countSteps'] },
          { target: 'executing', actions: ['resume', 'countSteps'] },
        ],
      },
    },
  },
});

/** Wire it in as `cpu`, with `cpuProcessor`, a `timer`, a `speaker`, and a `screen` of one row of 36. */
export function cpu(input: CpuOptions): Component {
  const talksTo = [SCREEN, TIMER, SPEAKER, ...(input.listener === undefined ? [] : [input.listener])];
  return component(cpuMachine, { input, talksTo, fingerprint, isDevice: true });
}
