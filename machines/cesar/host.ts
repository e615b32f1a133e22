/**
 * The host: it makes a scenario's kernel calls, one at a time, through the mailbox of programs/host.ced.
 * That program rings one bell when the kernel starts it, and another when a call has returned.
 */
import { castDraft } from 'immer';
import { assertEvent, setup } from 'xstate';
import type { Memory } from '../../devices/cpu/memory.ts';
import { type BellRung, CPU } from '../../devices/cpu/protocol.ts';
import { act } from '../../src/components/chart/act.ts';
import type { Address } from '../../src/engine/envelope.ts';
import { type Component, component } from '../../src/engine/component.ts';
import type { HostLayout } from './setup.ts';

/** In the order of the 2023/1 vector table. */
const KERNEL_FUNCTIONS = ['kbhit', 'getchar', 'putchar', 'putmsg', 'startline', 'getline'] as const;

export interface KernelCall {
  readonly type: 'call';
  readonly name: (typeof KERNEL_FUNCTIONS)[number];
  readonly area?: number;
  readonly char?: number;
  readonly text?: string;
  readonly position?: number;
  readonly buffer?: number;
  readonly max?: number;
  readonly param?: number;
}

interface HostOptions {
  readonly layout: HostLayout;
  /** False if no kernel is loaded, so that only a call makes it a fault never to start the program. */
  readonly hasKernel: boolean;
}

interface HostContext extends HostOptions {
  /** While calling, the first is under way. */
  readonly calls: readonly KernelCall[];
}

export const HOST: Address<KernelCall> = 'host';

const VECTORS = 0x0100;
const MAX_QUEUED_CALLS = 10_000;

/** A kernel is known by its vector table: each entry is empty, or points past the table and below the host. */
export function holdsKernel(memory: Memory, { started }: HostLayout): boolean {
  const tableEnd = VECTORS + 2 * KERNEL_FUNCTIONS.length;
  const vectors = KERNEL_FUNCTIONS.map((_, index) => memory.word(VECTORS + 2 * index)).filter(
    (vector) => vector !== 0,
  );
  return vectors.length > 0 && vectors.every((vector) => vector >= tableEnd && vector < started);
}

/** The values for R5, R4 and R3. */
function argumentsOf(call: KernelCall, layout: HostLayout): number[] {
  const { area = 0, char = 0, position = 0, max = 0, param = 0 } = call;
  switch (call.name) {
    case 'putchar':
      return [area, char, position];
    case 'putmsg':
      return [area, call.buffer ?? layout.text, position];
    case 'startline':
      return [call.buffer ?? layout.buffer, max, 0];
    default:
      return [param, 0, 0];
  }
}

export const hostMachine = setup({
  types: { context: {} as HostContext, events: {} as KernelCall | BellRung, input: {} as HostOptions },
  guards: {
    hasCall: ({ context }) => context.calls.length > 0,
    hasReturned: ({ context, event }) => event.type === 'bell' && event.address === context.layout.returned,
  },
  actions: {
    queueCall: act(({ context, before, event }) => {
      assertEvent(event, 'call');
      if (before.calls.length > MAX_QUEUED_CALLS) {
        throw new Error(`more than ${MAX_QUEUED_CALLS} calls are waiting for the kernel`);
      }
      // Frozen, so that immer does not walk the whole queue at each call.
      context.calls = castDraft(Object.freeze([...before.calls, event]));
    }),
    fillMailbox: act(({ before: { calls, layout }, send }) => {
      const [call] = calls;
      if (call === undefined) return;
      if (call.text !== undefined) {
        const bytes = [...Array.from(call.text, (character) => character.charCodeAt(0)), 0];
        send(CPU, { type: 'write', address: call.buffer ?? layout.text, bytes });
      }
      const words = [2 * KERNEL_FUNCTIONS.indexOf(call.name), ...argumentsOf(call, layout), 1];
      const bytes = words.flatMap((word) => [word >> 8, word & 0xff]);
      send(CPU, { type: 'write', address: layout.mailbox, bytes });
    }),
    answer: act(({ context, before, event, show }) => {
      assertEvent(event, 'bell');
      const [call, ...rest] = before.calls;
      context.calls = castDraft(Object.freeze(rest));
      if (call !== undefined) show({ kind: 'return', value: { call: call.name, r0: event.r0 } });
    }),
  },
}).createMachine({
  id: 'host',
  context: ({ input }) => ({ ...input, calls: [] }),
  on: { call: { actions: 'queueCall' } },
  initial: 'awaitingKernel',
  states: {
    awaitingKernel: { on: { bell: 'idle' } },
    idle: { always: { guard: 'hasCall', target: 'calling' } },
    calling: {
      entry: 'fillMailbox',
      on: { bell: [{ guard: 'hasReturned', target: 'idle', actions: 'answer' }, { target: 'restarted' }] },
    },
    restarted: { description: 'The kernel started the program again in place of returning from a call.' },
  },
});

export function host(input: HostOptions): Component {
  return component(hostMachine, { input, talksTo: [CPU] });
}
