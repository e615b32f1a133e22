/**
 * Field Editor. It draws one field in the caller's window, then reads a key, acts on it and shows the
 * result before it reads the next. An unexpected event ends the call with ERR.UV and stays pending for
 * the caller. A read is cancelled first; a write is let finish, so that the screen matches the array,
 * except on abandon.
 */
import { castDraft } from 'immer';
import { assertEvent, setup } from 'xstate';
import { SPEAKER } from '../../../devices/speaker.ts';
import { act, type Outbox } from '../../../src/components/chart/act.ts';
import { described } from '../../../src/components/chart/described.ts';
import type { Address } from '../../../src/engine/envelope.ts';
import { EVENT_DESCRIPTIONS } from '../descriptions.phrases.ts';
import { type EventName, localEventOf, onUnexpected, type UnexpectedName, withEvent } from '../events.ts';
import {
  type Answer,
  answerType,
  BAD_KEY,
  KERNEL,
  keyboardChannelOf,
  type Notice,
  type ReadReply,
  screenChannelOf,
} from '../protocol.ts';
import { applyKey, echoOf, entryTextOf } from './editing.ts';
import {
  blockOf,
  EXIT,
  FLAG,
  type Field,
  type FieldAnswer,
  type FieldBlock,
  type FieldParameters,
  fieldOnEntry,
  hasFlag,
  hasGoodShape,
  isGoodBlock,
  placeOf,
  sizeOf,
} from './parameters.ts';
import { sayOfFieldEditor as say } from './charts.phrases.ts';

export type EditField = { readonly type: 'editField' } & FieldParameters;

export interface FieldEditorContext {
  readonly caller: Address<FieldAnswer>;
  readonly block: FieldBlock;
  readonly field: Field;
  /** What the last key left to be shown. */
  readonly echo: string;
  /** Set once it is known how the call ends. */
  readonly exit: { readonly code: Answer['code']; readonly key?: number } | null;
  readonly events: readonly UnexpectedName[];
}

const BETWEEN_CALLS: Omit<FieldEditorContext, 'caller'> = {
  block: blockOf({ width: 1 }),
  field: { text: '', existing: 0, cursor: 0 },
  echo: '',
  exit: null,
  events: [],
};

function answerOf({ block, field, exit, events }: Omit<FieldEditorContext, 'caller'>): FieldAnswer {
  const { code, key } = exit ?? { code: 'ERR.UV' };
  const isPlaced = hasGoodShape(block) && field.cursor >= 0 && field.cursor < sizeOf(block);
  const place = isPlaced ? placeOf(block, field.cursor) : { column: 0, row: 0 };
  const type = answerType(code, code === 'ERR.UV');
  return {
    type,
    routine: 'fieldEditor',
    code,
    key,
    ...field,
    ...place,
    ...(events.length > 0 && { events }),
  };
}

function refusalOf(given: FieldParameters, code: Answer['code']): FieldAnswer {
  const block = blockOf(given);
  const { text, cursor } = block;
  const { existing = text.length } = given;
  const field = { text: text.padEnd(hasGoodShape(block) ? sizeOf(block) : 0), existing, cursor };
  return answerOf({ ...BETWEEN_CALLS, block, field, exit: { code } });
}

function windowOf({ ownWindow }: FieldBlock): { inWindow?: true } {
  return ownWindow ? {} : { inWindow: true };
}

function eventOf({ localEvent }: FieldBlock): { event?: EventName } {
  return localEvent === undefined ? {} : { event: localEventOf(localEvent) };
}

function write({ caller, block }: FieldEditorContext, send: Outbox['send'], text: string): void {
  send(screenChannelOf(caller), { type: 'write', text, ...windowOf(block), ...eventOf(block) });
}

export const fieldEditorMachine = setup({
  types: {
    context: {} as FieldEditorContext,
    events: {} as EditField | Notice | ReadReply,
    input: {} as { readonly caller: string },
  },
  guards: {
    isBadBlock: ({ event }) => event.type === 'editField' && !isGoodBlock(blockOf(event)),
    hasEcho: ({ context }) => context.echo !== '',
    mustReturn: ({ context }) => context.exit !== null || context.events.length > 0,
    transferFailed: ({ event }) => event.type === 'screenDone' && event.outcome !== 'completed',
  },
  actions: {
    refuse: act(({ before, event, send }, code: 'ERR.BP' | 'ERR.IU') => {
      assertEvent(event, 'editField');
      send(before.caller, refusalOf(event, code));
    }),
    takeBlock: act(({ context, before, event, send }) => {
      assertEvent(event, 'editField');
      const block = blockOf(event);
      context.block = castDraft(block);
      context.field = fieldOnEntry(block);
      context.exit = block.entryMode % 2 === 1 ? { code: EXIT.immediate } : null;
      send(KERNEL, { type: 'watchEvents' });
      send(KERNEL, { type: 'freeze' });
      send(screenChannelOf(before.caller), { type: 'wrapAtEdges', ...windowOf(block) });
    }),
    drawField: act(({ before, send }) => write(before, send, entryTextOf(before.block, before.field))),
    readKey: act(({ before: { caller, block }, send }) => {
      const thawing = hasFlag(block, FLAG.stayFrozen) ? {} : ({ thaw: true } as const);
      send(keyboardChannelOf(caller), { type: 'awaitKey', ...thawing, ...eventOf(block) });
    }),
    actOnKey: act(({ context, before, event, send }) => {
      assertEvent(event, 'keyRead');
      const edit = applyKey(before.block, before.field, event.code);
      if (edit.isIllegal) send(SPEAKER, BAD_KEY);
      if (edit.exit !== undefined) context.exit = { code: edit.exit, key: event.code };
      context.field = Object.freeze(edit.field);
      context.echo = echoOf(before.block, before.field.cursor, edit);
    }),
    echo: act(({ before, send }) => write(before, send, before.echo)),
    noteEvent: act(({ context, before, event }) => {
      context.events = withEvent(before.events, event.type);
    }),
    noteFailure: act(({ context, before, event }) => {
      assertEvent(event, ['screenDone', 'readFailed']);
      const error = event.type === 'readFailed' ? event.error : event.outcome;
      const cancellation = before.events.length > 0 ? 'ERR.UV' : 'ERR.TX';
      if (error !== 'completed') context.exit = { code: error === 'cancelled' ? cancellation : error };
    }),
    cancelRead: act(({ before, send }) => send(keyboardChannelOf(before.caller), { type: 'cancelRead' })),
    cancelWrite: act(({ before, send }) => send(screenChannelOf(before.caller), { type: 'cancelWrite' })),
    returnToCaller: act(({ context, before, send }) => {
      if (hasFlag(before.block, FLAG.thawOnReturn)) send(KERNEL, { type: 'thaw' });
      send(KERNEL, { type: 'leave' });
      send(screenChannelOf(before.caller), { type: 'hideCursor', ...windowOf(before.block) });
      send(before.caller, answerOf(before));
      Object.assign(context, BETWEEN_CALLS);
    }),
  },
}).createMachine({
  id: 'fieldEditor',
  ...described(say.fieldEditor(), {
    events: EVENT_DESCRIPTIONS,
    guards: {
      isBadBlock: say.isBadBlock(),
      hasEcho: say.hasEcho(),
      mustReturn: say.mustReturn(),
      transferFailed: say.transferFailed(),
    },
  }),
  context: ({ input }) => ({ caller: input.caller, ...BETWEEN_CALLS }),
  on: {
    ...onUnexpected({ actions: 'noteEvent' }),
    editField: { actions: { type: 'refuse', params: 'ERR.IU' } },
  },
  initial: 'idle',
  states: {
    idle: {
      ...described(say.idle()),
      on: {
        editField: [
          { guard: 'isBadBlock', actions: { type: 'refuse', params: 'ERR.BP' } },
          { target: 'writing.drawingField', actions: 'takeBlock' },
        ],
      },
    },
    writing: {
      ...described(say.writing()),
      tags: 'blocked',
      initial: 'drawingField',
      on: {
        ...onUnexpected({ target: '.finishingWrite', actions: 'noteEvent' }),
        abandon: { target: '.cancellingWrite', actions: 'noteEvent' },
        screenDone: [
          { guard: 'transferFailed', target: 'returning', actions: 'noteFailure' },
          { guard: 'mustReturn', target: 'returning' },
          { target: 'awaitingKey' },
        ],
      },
      states: {
        drawingField: {
          ...described(say.drawingField()),
          entry: 'drawField',
        },
        echoing: { ...described(say.echoing()), entry: 'echo' },
        finishingWrite: {
          ...described(say.finishingWrite()),
        },
        cancellingWrite: {
          ...described(say.cancellingWrite()),
          entry: 'cancelWrite',
          on: onUnexpected({ actions: 'noteEvent' }),
        },
      },
    },
    awaitingKey: {
      ...described(say.awaitingKey()),
      entry: 'readKey',
      on: {
        keyRead: { target: 'processingKey', actions: 'actOnKey' },
        readFailed: { target: 'returning', actions: 'noteFailure' },
        ...onUnexpected({ target: 'cancellingRead', actions: 'noteEvent' }),
      },
    },
    processingKey: {
      ...described(say.processingKey()),
      always: [
        { guard: 'hasEcho', target: 'writing.echoing' },
        { guard: 'mustReturn', target: 'returning' },
        { target: 'awaitingKey' },
      ],
    },
    cancellingRead: {
      ...described(say.cancellingRead()),
      tags: 'blocked',
      entry: 'cancelRead',
      on: { readCancelled: 'returning' },
    },
    returning: {
      ...described(say.returning()),
      always: { target: 'idle', actions: 'returnToCaller' },
    },
  },
});
