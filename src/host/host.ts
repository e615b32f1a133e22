/**
 * The idle host: it makes a scenario's calls one at a time, as a program would, and reports what each returns.
 * Calls that come meanwhile wait their turn. Every computer has this one chart, and gives it a `Convention`:
 * how a call is made there, and how its answer is recognised.
 */
import { castDraft, type Draft } from 'immer';
import { setup } from 'xstate';
import { act, type Outbox, type Turn } from '../components/chart/act.ts';
import { described } from '../components/chart/described.ts';
import { type Component, component } from '../engine/component.ts';
import type { Message } from '../engine/envelope.ts';
import { stateOf, type World } from '../engine/world.ts';
import type { Text } from '../messages/phrase.ts';
import { sayOfHost as say } from './chart.phrases.ts';

export const HOST = 'host';

export type Fields = Readonly<Record<string, unknown>>;

export interface HostCall<Args = unknown> {
  /** What its result goes under. */
  readonly name: string;
  readonly args: Args;
}

export interface CallEvent<Args = unknown> extends HostCall<Args> {
  readonly type: 'call';
}

export interface HostTurn<State> extends Pick<Outbox, 'send'> {
  /** An immer draft: change it in place. */
  readonly state: Draft<State>;
}

export interface Convention<Args, State, Heard extends Message> {
  /** What the host remembers besides its calls, as it is at boot. */
  readonly state: State;
  readonly talksTo: readonly string[];
  /** The types of the events that `hear` is given, each with what it means. */
  readonly hears: Readonly<Record<string, Text>>;
  /** With this many under way or waiting, a further call gets what `refuse` gives. */
  readonly mostCalls: number;
  refuse(): Fields;
  /** Whether the next call may start. Default: yes. */
  isReady?(state: State, call: HostCall<Args>): boolean;
  /** The result of a call that takes no turn. Undefined for one that does. */
  answerAtOnce?(call: HostCall<Args>, send: Outbox['send']): Fields | undefined;
  /** Whether a call ends all those before it, as a reset does. They return `abandoned`. */
  abandonsOthers?(call: HostCall<Args>): boolean;
  start(call: HostCall<Args>, turn: HostTurn<State>): void;
  /** Gives the result if the event ends the call under way. Between calls, `call` is undefined. */
  hear(event: Heard, call: HostCall<Args> | undefined, turn: HostTurn<State>): Fields | undefined;
}

export interface HostContext<Args = unknown, State = unknown> {
  /** Oldest first. */
  readonly calls: readonly HostCall<Args>[];
  /** Whether the first of them has started. */
  readonly isUnderWay: boolean;
  readonly hasRefused: boolean;
  readonly state: State;
}

type ChartTurn = Turn<HostContext, CallEvent | Message>;

function hostTurn(turn: ChartTurn): HostTurn<unknown> {
  return {
    send: turn.send,
    get state() {
      return turn.context.state;
    },
  };
}

function answer({ show }: ChartTurn, { name }: HostCall, result: Fields): void {
  show({ kind: 'return', value: { call: name, ...result } });
}

/** Frozen, so that immer does not walk the whole queue at each call. */
function setCalls({ context }: ChartTurn, calls: readonly HostCall[]): void {
  context.calls = castDraft(Object.freeze(calls));
}

function takeCall(convention: Convention<unknown, unknown, Message>, turn: ChartTurn): void {
  const { name, args } = turn.event as CallEvent;
  const [call, { calls }] = [{ name, args }, turn.before];
  const result = convention.answerAtOnce?.(call, turn.send);
  if (result !== undefined) {
    answer(turn, call, result);
  } else if (convention.abandonsOthers?.(call)) {
    for (const other of calls) answer(turn, other, { abandoned: true });
    turn.context.isUnderWay = false;
    setCalls(turn, [call]);
  } else if (calls.length >= convention.mostCalls) {
    turn.context.hasRefused = true;
    answer(turn, call, convention.refuse());
  } else {
    setCalls(turn, [...calls, call]);
  }
}

/** Wire it in as `host`. */
export function host<Args, State, Heard extends Message>(given: Convention<Args, State, Heard>): Component {
  const convention = given as unknown as Convention<unknown, unknown, Message>;
  const machine = setup({
    types: { context: {} as HostContext, events: {} as CallEvent | Message },
    guards: {
      mayStartCall: ({ context: { calls, state } }) =>
        calls[0] !== undefined && (convention.isReady?.(state, calls[0]) ?? true),
      hasReturned: ({ context }) => !context.isUnderWay,
    },
    actions: {
      takeCall: act((turn) => takeCall(convention, turn)),
      startCall: act((turn) => {
        turn.context.isUnderWay = true;
        convention.start(turn.before.calls[0]!, hostTurn(turn));
      }),
      hear: act((turn) => {
        const { calls, isUnderWay } = turn.before;
        const call = isUnderWay ? calls[0] : undefined;
        const result = convention.hear(turn.event, call, hostTurn(turn));
        if (call === undefined || result === undefined) return;
        turn.context.isUnderWay = false;
        setCalls(turn, calls.slice(1));
        answer(turn, call, result);
      }),
    },
  }).createMachine({
    id: HOST,
    ...described(say.host(), {
      guards: { mayStartCall: say.mayStartCall(), hasReturned: say.hasReturned() },
      events: { call: say.call(), ...convention.hears },
    }),
    context: { calls: [], isUnderWay: false, hasRefused: false, state: convention.state },
    on: {
      call: { actions: 'takeCall' },
      ...Object.fromEntries(
        Object.keys(convention.hears).map((type) => [type, { actions: 'hear' } as const]),
      ),
    },
    initial: 'idle',
    states: {
      idle: { ...described(say.idle()), always: { guard: 'mayStartCall', target: 'calling' } },
      calling: {
        ...described(say.calling()),
        entry: 'startCall',
        always: { guard: 'hasReturned', target: 'idle' },
      },
    },
  });
  return component(machine, { talksTo: convention.talksTo });
}

/** Undefined if the system was booted without a host. */
export function hostOf<Args, State>(world: World): HostContext<Args, State> | undefined {
  if (!Object.hasOwn(world.states, HOST)) return undefined;
  return (stateOf(world, HOST) as { readonly context: HostContext<Args, State> }).context;
}
