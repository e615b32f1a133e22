/**
 * The timer. A component sets a named alarm and later gets `{type: 'alarm', name}`. Alarms fire in order
 * of due time, then in the order set. Setting a name again replaces that alarm.
 */
import { assertEvent, setup } from 'xstate';
import { act, type Outbox } from '../src/components/chart/act.ts';
import { type Address, TICK } from '../src/engine/envelope.ts';
import { type Component, component } from '../src/engine/wiring.ts';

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
  readonly dueUs: number;
  readonly periodUs: number | null;
  readonly cause: number | null;
}

interface TimerContext {
  /** Soonest first. */
  readonly alarms: readonly Alarm[];
}

export const TIMER: Address<TimerRequest> = 'timer';

function inserted(alarms: readonly Alarm[], alarm: Alarm): Alarm[] {
  return [...alarms, Object.freeze(alarm)].sort((one, other) => one.dueUs - other.dueUs);
}

function scheduleTick(send: Outbox['send'], alarms: readonly Alarm[], nowUs: number): void {
  const [next] = alarms;
  if (next === undefined) return;
  const periodic = alarms.every(({ periodUs }) => periodUs !== null);
  const options = { delayUs: next.dueUs - nowUs, label: TICK, tag: TICK, periodic, cause: next.cause };
  send<{ type: 'tick' }>('timer', { type: 'tick' }, options);
}

const timerMachine = setup({
  types: { context: {} as TimerContext, events: {} as TimerRequest | { readonly type: 'tick' } },
  guards: {
    hasNoAlarms: ({ context }) => context.alarms.length === 0,
  },
  actions: {
    changeAlarm: act(({ context, before, event, postmark, send, withdraw }) => {
      assertEvent(event, ['setAlarm', 'cancelAlarm']);
      const { sender: owner, nowUs, eventId: cause } = postmark;
      let alarms = before.alarms.filter((alarm) => alarm.owner !== owner || alarm.name !== event.name);
      if (event.type === 'setAlarm') {
        const { name, delayUs, repeat } = event;
        alarms = inserted(alarms, {
          owner,
          name,
          dueUs: nowUs + delayUs,
          periodUs: repeat ? delayUs : null,
          cause,
        });
      }
      context.alarms = alarms;
      withdraw(TICK);
      scheduleTick(send, alarms, nowUs);
    }),
    ringAlarm: act(({ context, before, postmark, send }) => {
      const [due, ...rest] = before.alarms;
      if (due === undefined) return;
      const alarms =
        due.periodUs === null ? rest : inserted(rest, { ...due, dueUs: due.dueUs + due.periodUs });
      context.alarms = alarms;
      send(due.owner, { type: 'alarm', name: due.name });
      scheduleTick(send, alarms, postmark.nowUs);
    }),
  },
}).createMachine({
  id: 'timer',
  context: { alarms: [] },
  initial: 'idle',
  states: {
    idle: {
      on: {
        setAlarm: { target: 'counting', actions: 'changeAlarm' },
        cancelAlarm: { actions: 'changeAlarm' },
      },
    },
    counting: {
      always: { guard: 'hasNoAlarms', target: 'idle' },
      on: {
        setAlarm: { actions: 'changeAlarm' },
        cancelAlarm: { actions: 'changeAlarm' },
        tick: { actions: 'ringAlarm' },
      },
    },
  },
});

/** Wire it in as `timer`. `talksTo` lists the components that set alarms. */
export function timer(talksTo?: readonly string[]): Component {
  return component(timerMachine, {
    talksTo,
    fingerprint: ({ alarms }, nowUs) =>
      alarms.map(({ owner, name, dueUs, periodUs }) => [owner, name, dueUs - nowUs, periodUs]),
  });
}
