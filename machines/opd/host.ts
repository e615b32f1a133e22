/**
 * The idle host's convention on the OPD. It starts with the foreground and its channels. It takes no events
 * itself, so one that comes between calls, or that Field Editor leaves pending, waits in its register for the
 * next routine.
 */
import type { Outbox } from '../../src/components/chart/act.ts';
import type { Component } from '../../src/engine/component.ts';
import { type Fields, type HostTurn, host } from '../../src/host/host.ts';
import { editField, type PlacedField, startTimer } from './applications/routines.ts';
import { EVENT_DESCRIPTIONS } from './descriptions.phrases.ts';
import { localEventOf, onUnexpected, type UnexpectedName, userEventOf, withEvent } from './events.ts';
import type { FieldAnswer } from './field-editor/parameters.ts';
import { type Answer, HOST, isAnswer, KERNEL, type Notice } from './protocol.ts';
import { toByteString } from './text/characters.ts';
import { type ExpansionRequest, expandText } from './text/expander.ts';
import type { DisplayLine, WaiterAnswer, WaiterCall } from './waiter/block.ts';

/** What a scenario's call asks of the host. The last three take no turn. */
export type HostRequest =
  | {
      readonly type: 'callWaiter';
      readonly with: WaiterCall & { readonly lineCodes?: readonly Answer['code'][] };
    }
  | { readonly type: 'callFieldEditor'; readonly with: PlacedField }
  | { readonly type: 'takeEvents' }
  | { readonly type: 'requestEvents'; readonly events: readonly number[] }
  | ({ readonly type: 'expandText' } & ExpansionRequest)
  | { readonly type: 'notifyEvent'; readonly event: number }
  | { readonly type: 'startTimer'; readonly delayUs: number; readonly event?: number };

type Heard = WaiterAnswer | FieldAnswer | DisplayLine | Notice;

interface HostState {
  /** What its own display routine shows. */
  readonly lines: readonly string[];
  /** What that routine returns each time that it is called, and after these 0. */
  readonly lineCodes: readonly Answer['code'][];
  /** Those that `takeEvents` has been told of so far. */
  readonly events: readonly UnexpectedName[];
  readonly keyboard: 'open' | 'closed' | 'opening';
}

const MAX_CALLS = 1000;
const HEARD = [
  'returned',
  'interrupted',
  'failed',
  'displayLine',
  'finishLine',
  'noMoreEvents',
  ...Object.keys(onUnexpected(null)),
];

function resultOf(answer: WaiterAnswer | FieldAnswer): Fields {
  const { type: _type, routine: _routine, code, key = 0, events = [], ...rest } = answer;
  return { code, key, ...rest, ...('text' in rest && { text: toByteString(rest.text) }), events };
}

function answerAtOnce(request: HostRequest, send: Outbox['send']): Fields | undefined {
  if (request.type === 'expandText') return { ...expandText(request) };
  if (request.type === 'requestEvents') {
    return request.events.every((number) => localEventOf(number) !== undefined)
      ? undefined
      : { code: 'ERR.BP' };
  }
  if (request.type !== 'startTimer' && request.type !== 'notifyEvent') return undefined;
  const event = userEventOf(request.event);
  if (event === undefined || (request.type === 'startTimer' && request.delayUs < 0))
    return { code: 'ERR.BP' };
  if (request.type === 'startTimer') startTimer(send, request.delayUs, event);
  else send(KERNEL, { type: 'notify', activity: HOST, event });
  return { code: 0 };
}

function start(request: HostRequest, { state, send }: HostTurn<HostState>): void {
  if (request.type === 'takeEvents') {
    send(KERNEL, { type: 'clearEvents' });
  } else if (request.type === 'requestEvents') {
    send(KERNEL, {
      type: 'requestEvents',
      events: request.events.flatMap((number) => localEventOf(number) ?? []),
    });
    send(KERNEL, { type: 'readRequests' });
  } else if (request.type === 'callWaiter') {
    const { lineCodes = [], ...call } = request.with;
    if (call.type === 'WMN0')
      Object.assign(state, { lines: (call.ownDisplay && call.lines) || [], lineCodes });
    if (call.type === 'WSUSP') state.keyboard = 'closed';
    send<WaiterCall>('waiter', call);
  } else if (request.type === 'callFieldEditor' && state.keyboard === 'open') {
    editField(send, HOST, request.with);
  } else {
    state.keyboard = 'opening';
    send<WaiterCall>('waiter', { type: 'WKOPEN' });
  }
}

function hear(event: Heard, request: HostRequest, turn: HostTurn<HostState>): Fields | undefined {
  const { state, send } = turn;
  if (request.type === 'takeEvents') {
    const events = withEvent(state.events, event.type);
    state.events = event.type === 'noMoreEvents' ? [] : events;
    return event.type === 'noMoreEvents' ? { code: 0, events } : undefined;
  }
  if (state.keyboard === 'opening' && event.type === 'returned') {
    state.keyboard = 'open';
    start(request, turn);
  } else if (event.type === 'displayLine') {
    const text = state.lines[event.line];
    if (text !== undefined && (state.lineCodes[0] ?? 0) === 0)
      send<WaiterCall>('waiter', { type: 'WPUTSTR', text });
  } else if (event.type === 'finishLine') {
    send<WaiterCall>('waiter', { type: 'lineDone', code: state.lineCodes.shift() });
  } else if (isAnswer(event) && state.keyboard !== 'opening') {
    return resultOf(event);
  }
  return undefined;
}

export function opdHost(talksTo: readonly string[]): Component {
  return host<HostRequest, HostState, Heard>({
    state: { lines: [], lineCodes: [], events: [], keyboard: 'open' },
    talksTo,
    hears: Object.fromEntries(HEARD.map((type) => [type, EVENT_DESCRIPTIONS[type] ?? type])),
    mostCalls: MAX_CALLS,
    refuse: () => ({ code: 'ERR.IU' }),
    answerAtOnce: ({ args }, send) => answerAtOnce(args, send),
    start: ({ args }, turn) => start(args, turn),
    hear: (event, call, turn) => call && hear(event, call.args, turn),
  });
}
