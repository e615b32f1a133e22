/**
 * The idle host's convention on the OPD. It starts with the foreground and its channels. It takes no events
 * itself, so one that comes between calls, or that Field Editor leaves pending, waits in its register for the
 * next routine.
 */
import type { Outbox } from '../../src/components/chart/act.ts';
import type { Component } from '../../src/engine/component.ts';
import { type Fields, type HostTurn, host } from '../../src/host/host.ts';
import { editField, type PlacedField } from './applications/routines.ts';
import type { FieldAnswer } from './field-editor/parameters.ts';
import { HOST, KERNEL, type Notice, UNEXPECTED, type UnexpectedName, withEvent } from './protocol.ts';
import { toByteString } from './text/characters.ts';
import { type ExpansionRequest, expandText } from './text/expander.ts';
import type { DisplayLine, WaiterAnswer, WaiterCall } from './waiter/block.ts';

/** What a scenario's call asks of the host. The last two take no turn. */
export type HostRequest =
  | { readonly type: 'callWaiter'; readonly with: WaiterCall }
  | { readonly type: 'callFieldEditor'; readonly with: PlacedField }
  | { readonly type: 'takeEvents' }
  | ({ readonly type: 'expandText' } & ExpansionRequest)
  | { readonly type: 'startTimer'; readonly delayUs: number };

type Heard = WaiterAnswer | FieldAnswer | DisplayLine | Notice;

interface HostState {
  /** What its own display routine shows. */
  readonly lines: readonly string[];
  /** Those that `takeEvents` has been told of so far. */
  readonly events: readonly UnexpectedName[];
  readonly keyboard: 'open' | 'closed' | 'opening';
}

const MAX_CALLS = 1000;

function isAnswer(event: Heard): event is WaiterAnswer | FieldAnswer {
  return event.type === 'returned' || event.type === 'interrupted' || event.type === 'failed';
}

function resultOf(answer: WaiterAnswer | FieldAnswer): Fields {
  const { type: _type, routine: _routine, code, key = 0, events = [], ...rest } = answer;
  return { code, key, ...rest, ...('text' in rest && { text: toByteString(rest.text) }), events };
}

function answerAtOnce(request: HostRequest, send: Outbox['send']): Fields | undefined {
  if (request.type === 'expandText') return { ...expandText(request) };
  if (request.type !== 'startTimer') return undefined;
  if (request.delayUs < 0) return { code: 'ERR.BP' };
  send(KERNEL, { type: 'startTimer', delayUs: request.delayUs });
  return { code: 0 };
}

function start(request: HostRequest, { state, send }: HostTurn<HostState>): void {
  if (request.type === 'takeEvents') {
    send(KERNEL, { type: 'clearEvents' });
  } else if (request.type === 'callWaiter') {
    const call = request.with;
    if (call.type === 'WMN0') state.lines = call.ownDisplay ? [...(call.lines ?? [])] : [];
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
    send<WaiterCall>('waiter', text === undefined ? { type: 'lineDone' } : { type: 'WPUTSTR', text });
  } else if (isAnswer(event) && state.keyboard !== 'opening') {
    return resultOf(event);
  }
  return undefined;
}

export function opdHost(talksTo: readonly string[]): Component {
  return host<HostRequest, HostState, Heard>({
    state: { lines: [], events: [], keyboard: 'open' },
    talksTo,
    hears: ['returned', 'interrupted', 'failed', 'displayLine', 'noMoreEvents', ...Object.values(UNEXPECTED)],
    mostCalls: MAX_CALLS,
    refuse: () => ({ code: 'ERR.IU' }),
    answerAtOnce: ({ args }, send) => answerAtOnce(args, send),
    start: ({ args }, turn) => start(args, turn),
    hear: (event, call, turn) => call && hear(event, call.args, turn),
  });
}
