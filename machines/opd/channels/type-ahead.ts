/** What a keyboard channel does with its keys and its read. `keyboard-channel.ts` says when. */
import { assertEvent } from 'xstate';
import { SPEAKER } from '../../../devices/speaker.ts';
import type { Turn } from '../../../src/components/chart/act.ts';
import type { EventName } from '../events.ts';
import { KERNEL, type KeyboardCall, type KeyboardOrder, OVERFLOW, type ReadReply } from '../protocol.ts';

export interface Read {
  /** The call that left it outstanding. */
  readonly call: 'readKey' | 'awaitKey' | 'awaitReviewKey';
  readonly reader: string;
  readonly event: EventName;
  /** The reader's segment is thawed until the read is over. */
  readonly thaws: boolean;
}

export interface KeyboardChannelContext {
  readonly capacity: number;
  /** The type-ahead. Null while the channel is closed. */
  readonly keys: readonly number[] | null;
  readonly read: Read | null;
  /** A scenario has ordered the present or next read to fail. */
  readonly hasFault: boolean;
}

export type KeyboardChannelEvent = KeyboardCall | KeyboardOrder;

type ChannelTurn = Turn<KeyboardChannelContext, KeyboardChannelEvent>;

export function storeKeys({ context, before: { keys, capacity }, event, send }: ChannelTurn): void {
  assertEvent(event, ['key', 'typeAhead']);
  if (keys === null) return;
  const all = [...keys, ...(event.type === 'key' ? [event.code] : event.codes)];
  context.keys = all.slice(0, capacity);
  if (all.length > capacity) send(SPEAKER, OVERFLOW);
}

export function dropRead(turn: ChannelTurn): void {
  if (turn.before.read !== null) turn.context.read = null;
}

/** A new read takes the place of one that is outstanding. */
export function startRead({ context, event, postmark, send }: ChannelTurn): void {
  assertEvent(event, ['readKey', 'awaitKey', 'awaitReviewKey']);
  const { thaw, event: bit = 'keyboard' } = event.type === 'awaitKey' ? event : {};
  context.read = Object.freeze({
    call: event.type,
    reader: postmark.sender,
    event: bit,
    thaws: thaw === true,
  });
  if (event.type !== 'awaitKey') send<ReadReply>(postmark.sender, { type: 'readStarted' });
}

export function reportEnd({ before: { read }, send }: ChannelTurn): void {
  if (read === null) return;
  const report = { type: 'readEnded', event: read.event } as const;
  send(KERNEL, read.call === 'awaitKey' ? { ...report, isAwaited: true } : report);
}

/** However a read is over, its event must not come afterwards. */
export function withdrawReport({ before: { read }, event, send }: ChannelTurn): void {
  if (read !== null && event.type !== 'eventTaken') send(KERNEL, { type: 'readDropped', event: read.event });
}

/** A key leaves the channel only as its reader gets it, so that a cancelled read loses none. */
export function giveKey(turn: ChannelTurn): void {
  const { context, before, event, postmark, send } = turn;
  const reader = event.type === 'eventTaken' && before.read !== null ? before.read.reader : postmark.sender;
  const [code, ...rest] = before.keys ?? [];
  dropRead(turn);
  if (before.hasFault) {
    context.hasFault = false;
    send(KERNEL, { type: 'faultUsed', device: 'keyboard' });
    send<ReadReply>(reader, { type: 'readFailed', error: 'ERR.DE' });
  } else if (code === undefined) {
    send<ReadReply>(reader, { type: 'readFailed', error: 'ERR.NO' });
  } else {
    context.keys = rest;
    send<ReadReply>(reader, { type: 'keyRead', code });
  }
}
