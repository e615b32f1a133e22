/**
 * The idle host of `program: none`. It starts with the foreground and its channels, makes a scenario's
 * calls one at a time, and reports what each returns. It takes no events itself, so one that comes between
 * calls, or that Field Editor leaves pending, waits in its register for the next routine.
 */
import { castDraft } from 'immer';
import { assertEvent, setup } from 'xstate';
import { act } from '../../src/components/chart/act.ts';
import type { Returned } from '../../src/display/seen.ts';
import { editField, type PlacedField } from './applications/routines.ts';
import type { FieldAnswer } from './field-editor/parameters.ts';
import { HOST, KERNEL, type Notice, onUnexpected, type UnexpectedName, withEvent } from './protocol.ts';
import { toByteString } from './text/characters.ts';
import { type ExpansionRequest, expandText } from './text/expander.ts';
import type { DisplayLine, WaiterAnswer, WaiterCall } from './waiter/block.ts';

/** The calls that take their turn. `call` is the name that the result goes under. */
export type HostCall =
  | { readonly type: 'callWaiter'; readonly call: string; readonly with: WaiterCall }
  | { readonly type: 'callFieldEditor'; readonly with: PlacedField }
  | { readonly type: 'takeEvents' };

export type HostEvent =
  | HostCall
  | ({ readonly type: 'expandText' } & ExpansionRequest)
  | { readonly type: 'startTimer'; readonly delayUs: number }
  | WaiterAnswer
  | FieldAnswer
  | DisplayLine
  | Notice;

interface HostContext {
  /** The first is under way. */
  readonly calls: readonly HostCall[];
  /** What its own display routine shows. */
  readonly lines: readonly string[];
  readonly events: readonly UnexpectedName[];
  readonly hasKeyboard: boolean;
}

const MAX_WAITING_CALLS = 1000;

function nameOf(call: HostCall): string {
  return call.type === 'callWaiter' ? call.call : call.type === 'takeEvents' ? call.type : 'fieldEditor';
}

function resultOf(call: string, answer: WaiterAnswer | FieldAnswer): Returned {
  const { type: _type, routine: _routine, code, key = 0, events = [], ...rest } = answer;
  return { call, code, key, ...rest, ...('text' in rest && { text: toByteString(rest.text) }), events };
}

const queue = [{ guard: 'hasTooManyCalls', actions: 'refuse' }, { actions: 'queue' }] as const;
const report = { target: 'idle', actions: 'report' } as const;
const answers = { returned: report, interrupted: report, failed: report };

export const hostMachine = setup({
  types: { context: {} as HostContext, events: {} as HostEvent },
  guards: {
    nextIs: ({ context }, type: HostCall['type']) => context.calls[0]?.type === type,
    hasTooManyCalls: ({ context }) => context.calls.length >= MAX_WAITING_CALLS,
    hasKeyboard: ({ context }) => context.hasKeyboard,
  },
  actions: {
    queue: act(({ context, event }) => {
      context.calls.push(castDraft(event as HostCall));
    }),
    refuse: act(({ event, show }) => {
      show({ kind: 'return', value: { call: nameOf(event as HostCall), code: 'ERR.IU' } });
    }),
    expandText: act(({ event, show }) => {
      assertEvent(event, 'expandText');
      show({ kind: 'return', value: { call: 'expandText', ...expandText(event) } });
    }),
    startTimer: act(({ event, send, show }) => {
      assertEvent(event, 'startTimer');
      if (event.delayUs >= 0) send(KERNEL, { type: 'startTimer', delayUs: event.delayUs });
      show({ kind: 'return', value: { call: 'startTimer', code: event.delayUs >= 0 ? 0 : 'ERR.BP' } });
    }),
    callWaiter: act(({ context, before, send }) => {
      const [call] = before.calls;
      if (call?.type !== 'callWaiter') return;
      if (call.with.type === 'WMN0') context.lines = call.with.ownDisplay ? [...(call.with.lines ?? [])] : [];
      if (call.with.type === 'WSUSP') context.hasKeyboard = false;
      send<WaiterCall>('waiter', call.with);
    }),
    displayLine: act(({ before, event, send }) => {
      assertEvent(event, 'displayLine');
      const text = before.lines[event.line];
      send<WaiterCall>('waiter', text === undefined ? { type: 'lineDone' } : { type: 'WPUTSTR', text });
    }),
    openKeyboard: act(({ context, send }) => {
      context.hasKeyboard = true;
      send<WaiterCall>('waiter', { type: 'WKOPEN' });
    }),
    callFieldEditor: act(({ before: { calls }, send }) => {
      if (calls[0]?.type === 'callFieldEditor') editField(send, HOST, calls[0].with);
    }),
    report: act(({ context, before: { calls }, event, show }) => {
      assertEvent(event, ['returned', 'interrupted', 'failed']);
      context.calls.shift();
      if (calls[0] !== undefined) show({ kind: 'return', value: resultOf(nameOf(calls[0]), event) });
    }),
    takeEvents: act(({ send }) => send(KERNEL, { type: 'clearEvents' })),
    noteEvent: act(({ context, before, event }) => {
      context.events = withEvent(before.events, event.type);
    }),
    reportEvents: act(({ context, before, show }) => {
      context.calls.shift();
      context.events = [];
      show({ kind: 'return', value: { call: 'takeEvents', code: 0, events: before.events } });
    }),
  },
}).createMachine({
  id: 'host',
  context: { calls: [], lines: [], events: [], hasKeyboard: true },
  on: {
    callWaiter: queue,
    callFieldEditor: queue,
    takeEvents: queue,
    expandText: { actions: 'expandText' },
    startTimer: { actions: 'startTimer' },
  },
  initial: 'idle',
  states: {
    idle: {
      always: [
        { guard: { type: 'nextIs', params: 'callWaiter' }, target: 'inWaiter' },
        { guard: { type: 'nextIs', params: 'callFieldEditor' }, target: 'preparingField' },
        { guard: { type: 'nextIs', params: 'takeEvents' }, target: 'takingEvents' },
      ],
    },
    inWaiter: { entry: 'callWaiter', on: { ...answers, displayLine: { actions: 'displayLine' } } },
    preparingField: {
      always: [{ guard: 'hasKeyboard', target: 'inFieldEditor' }, { target: 'openingKeyboard' }],
    },
    openingKeyboard: { entry: 'openKeyboard', on: { returned: 'inFieldEditor' } },
    inFieldEditor: { entry: 'callFieldEditor', on: answers },
    takingEvents: {
      entry: 'takeEvents',
      on: {
        ...onUnexpected({ actions: 'noteEvent' }),
        noMoreEvents: { target: 'idle', actions: 'reportEvents' },
      },
    },
  },
});
