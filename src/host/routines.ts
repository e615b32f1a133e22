/**
 * The idle host: it makes a scenario's calls one at a time, as a program would. A routine either gives
 * its result at once or is answered by `returned`. Calls that come meanwhile wait their turn.
 */
import { castDraft } from 'immer';
import { assertEvent, setup } from 'xstate';
import type { z } from 'zod';
import { act, type Outbox } from '../components/chart/act.ts';
import type { Call, System } from '../engine/system.ts';
import { type Component, component } from '../engine/component.ts';
import { stateOf } from '../engine/world.ts';
import { IDLE, type ProgramSetup } from './programs.ts';

type Fields = Readonly<Record<string, unknown>>;

/** How a routine answers its caller, be that the host or a program. */
export interface Returned<Result = Fields> {
  readonly type: 'returned';
  readonly result?: Result;
}

export interface Routine<Args = unknown> {
  readonly args: z.ZodType<Args>;
  /** It would fight a running program for the keys, so it needs `program: none`. */
  readonly readsKeys?: boolean;
  /** Gives the result, or nothing if `returned` will bring it. */
  start(this: void, args: Args, send: Outbox['send']): Fields | void;
}

export type Routines = Readonly<Record<string, Routine>>;

interface CallEvent {
  readonly type: 'call';
  readonly name: string;
  readonly args: unknown;
}

type Starts = Readonly<Record<string, Routine['start']>>;

interface HostContext {
  readonly starts: Starts;
  /** The first is under way. */
  readonly calls: readonly Omit<CallEvent, 'type'>[];
  readonly hasOverflowed: boolean;
}

export const HOST = 'host';
export const MAX_WAITING_CALLS = 1000;

export const hostMachine = setup({
  types: { context: {} as HostContext, events: {} as CallEvent | Returned, input: {} as Starts },
  guards: {
    isQueueFull: ({ context }) => context.calls.length > MAX_WAITING_CALLS,
    isLastCall: ({ context }) => context.calls.length === 1,
  },
  actions: {
    queueCall: act(({ context, before, event }) => {
      assertEvent(event, 'call');
      context.calls = castDraft(Object.freeze([...before.calls, { name: event.name, args: event.args }]));
    }),
    refuseCall: act(({ context, event, show }) => {
      assertEvent(event, 'call');
      context.hasOverflowed = true;
      show({ kind: 'return', value: { call: event.name, refused: true } });
    }),
    startCall: act(({ before: { calls, starts }, send }) => {
      const [call] = calls;
      const result = call && starts[call.name]?.(call.args, send);
      if (result !== undefined) send<Returned>(HOST, { type: 'returned', result });
    }),
    giveResult: act(({ context, before, event, show }) => {
      assertEvent(event, 'returned');
      const [call, ...rest] = before.calls;
      context.calls = castDraft(Object.freeze(rest));
      if (call !== undefined) show({ kind: 'return', value: { call: call.name, ...event.result } });
    }),
  },
}).createMachine({
  id: 'host',
  context: ({ input }) => ({ starts: input, calls: [], hasOverflowed: false }),
  initial: 'idle',
  states: {
    idle: { on: { call: { target: 'calling', actions: 'queueCall' } } },
    calling: {
      entry: 'startCall',
      on: {
        call: [{ guard: 'isQueueFull', actions: 'refuseCall' }, { actions: 'queueCall' }],
        returned: [
          { guard: 'isLastCall', target: 'idle', actions: 'giveResult' },
          { target: 'calling', reenter: true, actions: 'giveResult' },
        ],
      },
    },
  },
});

/** Gives `start` the type of what `args` checked. */
export function routine<Args>(definition: Routine<Args>): Routine {
  return definition;
}

/** Wire it in as `host`. */
export function host(routines: Routines, talksTo: readonly string[]): Component {
  return component(hostMachine, {
    input: Object.fromEntries(Object.entries(routines).map(([name, { start }]) => [name, start])),
    talksTo,
    fingerprint: ({ calls, hasOverflowed }) => [calls, hasOverflowed],
  });
}

/** What a system with a host says of its calls. */
export function hostedCalls(routines: Routines): Pick<System<ProgramSetup>, 'calls' | 'failures'> {
  const calls = Object.entries(routines).map(([name, { args, readsKeys }]): [string, Call<ProgramSetup>] => [
    name,
    {
      to: HOST,
      args,
      event: (checked) => ({ type: 'call', name, args: checked }),
      refusal: ({ program }) =>
        readsKeys && program !== IDLE
          ? `"${name}" reads the keyboard, and so does the program "${program}"; add "program: ${IDLE}"`
          : undefined,
    },
  ]);
  return {
    calls: Object.fromEntries(calls),
    failures: (world) =>
      stateOf<typeof hostMachine>(world, HOST).context.hasOverflowed
        ? [`more than ${MAX_WAITING_CALLS} calls waited behind one that was blocked; the rest were refused`]
        : [],
  };
}
