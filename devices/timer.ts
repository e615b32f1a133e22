/**
 * The timer. A component sets a named alarm and later gets `{type: 'alarm', name}`. Alarms fire in order
 * of due time, then in the order set. Setting a name again replaces that alarm.
 */
import { assertEvent, setup } from 'xstate';
import { actingOnCopies, type Outbox } from '../src/components/chart/act.ts';
import { described } from '../src/components/chart/described.ts';
import { type Address, TICK, TIMERS } from '../src/engine/envelope.ts';
import { type Component, component, omitting } from '../src/engine/component.ts';
import { sayOfTimer as say } from './charts.phrases.ts';

export type TimerRequest =
  /** With `repeat`, it fires every `delayUs` without drift, and the system counts as quiet in spite of it. */
  | { readonly type: 'setAlarm'; readonly name: string; readonly delayUs: number; readonly repeat?: boolean }
  | { readonly type: 'cancelAlarm'; readonly name: string };

export interface AlarmEvent {
  readonly type: 'alarm';
  readonly name: string;
}

interface Alarm {
  readonly owner: Address<AlarmEvent>;
  readonly name: string;
  readonly periodUs: number | null;
  readonly cause: number | null;
}

interface Tick {
  readonly type: 'tick';
  readonly owner: string;
  readonly name: string;
}

interface TimerContext {
  /** Their times are in the scheduler, as one pending tick each, where a search can follow them. */
  readonly alarms: readonly Alarm[];
}

export const TIMER: Address<TimerRequest> = 'timer';

function tagOf({ owner, name }: Omit<Tick, 'type'>): string {
  return `${owner.length}:${owner}${name}`;
}

function scheduleTick(send: Outbox['send'], alarm: Alarm, delayUs: number): void {
  const { owner, name, periodUs, cause } = alarm;
  const options = {
    delayUs,
    label: TICK,
    queue: TIMERS,
    tag: tagOf(alarm),
    periodic: periodUs !== null,
    cause,
  };
  send<Tick>('timer', { type: 'tick', owner, name }, options);
}

const act = actingOnCopies<TimerContext>(({ alarms }) => ({ alarms }));

const timerMachine = setup({
  types: { context: {} as TimerContext, events: {} as TimerRequest | Tick },
  guards: {
    hasNoAlarms: ({ context }) => context.alarms.length === 0,
  },
  actions: {
    changeAlarm: act(({ context, before, event, postmark, send, withdraw }) => {
      assertEvent(event, ['setAlarm', 'cancelAlarm']);
      const { sender: owner, eventId: cause } = postmark;
      const { name } = event;
      const alarms = before.alarms.filter((alarm) => alarm.owner !== owner || alarm.name !== name);
      withdraw(tagOf({ owner, name }));
      if (event.type === 'setAlarm') {
        const alarm = { owner, name, periodUs: event.repeat ? event.delayUs : null, cause };
        alarms.push(alarm);
        scheduleTick(send, alarm, event.delayUs);
      }
      context.alarms = alarms;
    }),
    ringAlarm: act((turn) => {
      const { before, event, send } = turn;
      assertEvent(event, 'tick');
      const due = before.alarms.find(({ owner, name }) => owner === event.owner && name === event.name);
      if (due === undefined) return;
      send(due.owner, { type: 'alarm', name: due.name });
      if (due.periodUs === null) turn.context.alarms = before.alarms.filter((alarm) => alarm !== due);
      else scheduleTick(send, due, due.periodUs);
    }),
  },
}).createMachine({
  id: 'timer',
  ...described(say.timer(), {
    guards: { hasNoAlarms: say.hasNoAlarms() },
    events: { setAlarm: say.setAlarm(), cancelAlarm: say.cancelAlarm(), tick: say.tick() },
  }),
  context: { alarms: [] },
  initial: 'idle',
  states: {
    idle: {
      ...described(say.idle()),
      on: {
        setAlarm: { target: 'counting', actions: 'changeAlarm' },
        cancelAlarm: { actions: 'changeAlarm' },
      },
    },
    counting: {
      ...described(say.counting()),
      always: { guard: 'hasNoAlarms', target: 'idle' },
      on: {
        setAlarm: { actions: 'changeAlarm' },
        cancelAlarm: { actions: 'changeAlarm' },
        tick: { actions: 'ringAlarm' },
      },
    },
  },
});

/** The order of the alarms, and their causes. */
const OMITTED = [
  { parts: ['alarms.*.owner', 'alarms.*.name', 'alarms.*.periodUs'] },
  { parts: ['alarms.*.cause'], hasEventNumbers: true },
];

/** Wire it in as `timer`. `talksTo` lists the components that set alarms. */
export function timer(talksTo?: readonly string[]): Component {
  return component(timerMachine, {
    talksTo,
    isDevice: true,
    requests: { setAlarm: ['name', 'delayUs', 'repeat'], cancelAlarm: ['name'] },
    fingerprint: omitting(OMITTED, ({ alarms }) =>
      alarms.map((alarm) => `${tagOf(alarm)} ${alarm.periodUs}`).sort(),
    ),
  });
}
