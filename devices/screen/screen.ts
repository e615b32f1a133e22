/**
 * The screen: a grid of styled cells and a cursor. It knows no control codes; each system's driver turns
 * those into strokes. `draw` shows strokes at once, as video memory does. `transfer` shows them a latency
 * later, one transfer at a time, and is answered by `transferDone`. A cancelled transfer draws nothing.
 */
import { castDraft } from 'immer';
import { assertEvent, setup } from 'xstate';
import { act } from '../../src/components/chart/act.ts';
import { described } from '../../src/components/chart/described.ts';
import type { Address } from '../../src/engine/envelope.ts';
import type { Frame } from '../../src/display/frame.ts';
import { type Component, component, omitting } from '../../src/engine/component.ts';
import { sayOfScreen as say } from '../charts.phrases.ts';
import { type Latency, transferOptions } from '../latency.ts';
import { blankFrame, paint, type Stroke } from './paint.ts';

export interface DatedStrokes {
  readonly atUs: number;
  readonly strokes: readonly Stroke[];
}

export type ScreenRequest =
  /** `changedCells` is for the event log only. */
  | { readonly type: 'draw'; readonly changedCells?: number; readonly strokes: readonly Stroke[] }
  /** What a processor wrote during a burst, with the time of each write. */
  | { readonly type: 'drawBurst'; readonly writes: readonly DatedStrokes[] }
  | {
      readonly type: 'transfer';
      readonly strokes: readonly Stroke[];
      readonly channel?: number;
      readonly latency?: Latency;
    }
  /** Cancels the sender's transfers on that channel. */
  | { readonly type: 'cancelTransfer'; readonly channel?: number };

export interface TransferDone {
  readonly type: 'transferDone';
  readonly channel?: number;
  readonly outcome: 'completed' | 'cancelled';
}

export interface ScreenOptions {
  readonly rows: number;
  readonly columns: number;
  readonly style?: number;
  /** Of a transfer that names none. Default: no time at all. */
  readonly latency?: Latency;
}

interface Transfer {
  readonly owner: Address<TransferDone>;
  readonly channel: number | undefined;
  readonly strokes: readonly Stroke[];
  readonly latency: Latency | undefined;
}

interface ScreenContext {
  readonly frame: Frame;
  readonly latency: Latency | undefined;
  /** The first is under way. */
  readonly transfers: readonly Transfer[];
}

export const SCREEN: Address<ScreenRequest> = 'screen';

const COMPLETE = { type: 'transferComplete' } as const;

const screenMachine = setup({
  types: {
    context: {} as ScreenContext,
    events: {} as ScreenRequest | typeof COMPLETE,
    input: {} as ScreenOptions,
  },
  guards: { hasNoTransfers: ({ context }) => context.transfers.length === 0 },
  actions: {
    switchOn: act(({ before, show }) => show({ kind: 'frame', frame: before.frame })),
    draw: act(({ context, before, event, show }) => {
      assertEvent(event, ['draw', 'drawBurst']);
      const writes = event.type === 'draw' ? [{ atUs: undefined, strokes: event.strokes }] : event.writes;
      let { frame } = before;
      for (const { atUs, strokes } of writes) {
        frame = paint(frame, strokes);
        show({ kind: 'frame', frame, atUs });
      }
      context.frame = castDraft(frame);
    }),
    queueTransfer: act(({ context, before, event, postmark, send }) => {
      assertEvent(event, 'transfer');
      const { channel, strokes, latency = before.latency } = event;
      // Frozen, so that immer does not walk the strokes.
      const transfer = Object.freeze({ owner: postmark.sender, channel, strokes, latency });
      context.transfers = castDraft([...before.transfers, transfer]);
      if (before.transfers.length === 0) send('screen', COMPLETE, transferOptions(latency));
    }),
    finishTransfer: act(({ context, before, send, show }) => {
      const [done, ...transfers] = before.transfers;
      if (done === undefined) return;
      const frame = paint(before.frame, done.strokes);
      context.frame = castDraft(frame);
      context.transfers = castDraft(transfers);
      show({ kind: 'frame', frame });
      send(done.owner, { type: 'transferDone', channel: done.channel, outcome: 'completed' });
      if (transfers[0] !== undefined) send('screen', COMPLETE, transferOptions(transfers[0].latency));
    }),
    cancelTransfers: act(({ context, before, event, postmark, send, withdraw }) => {
      assertEvent(event, 'cancelTransfer');
      const { channel } = event;
      const transfers = before.transfers.filter((transfer) => {
        const isCancelled = transfer.owner === postmark.sender && transfer.channel === channel;
        if (isCancelled) send(transfer.owner, { type: 'transferDone', channel, outcome: 'cancelled' });
        return !isCancelled;
      });
      context.transfers = castDraft(transfers);
      if (transfers[0] === before.transfers[0]) return;
      withdraw('transfer');
      if (transfers[0] !== undefined) send('screen', COMPLETE, transferOptions(transfers[0].latency));
    }),
  },
}).createMachine({
  id: 'screen',
  ...described(say.screen(), {
    guards: { hasNoTransfers: say.hasNoTransfers() },
    events: {
      draw: say.draw(),
      drawBurst: say.drawBurst(),
      transfer: say.transfer(),
      transferComplete: say.transferComplete(),
      cancelTransfer: say.cancelTransfer(),
    },
  }),
  context: ({ input }) => ({
    frame: blankFrame(input.rows, input.columns, input.style),
    latency: input.latency,
    transfers: [],
  }),
  entry: 'switchOn',
  on: { draw: { actions: 'draw' }, drawBurst: { actions: 'draw' } },
  initial: 'idle',
  states: {
    idle: {
      ...described(say.idle()),
      on: { transfer: { target: 'transferring', actions: 'queueTransfer' } },
    },
    transferring: {
      ...described(say.transferring()),
      always: { guard: 'hasNoTransfers', target: 'idle' },
      on: {
        transfer: { actions: 'queueTransfer' },
        transferComplete: { actions: 'finishTransfer' },
        cancelTransfer: { actions: 'cancelTransfers' },
      },
    },
  },
});

/** Wire it in as `screen`. `talksTo` lists the components that ask for transfers. */
export function screen(input: ScreenOptions, talksTo?: readonly string[]): Component {
  return component(screenMachine, {
    input,
    talksTo,
    isDevice: true,
    fingerprint: omitting([], ({ frame, transfers }) => [
      frame.rows.map(({ hash }) => hash),
      frame.cursor,
      transfers,
    ]),
  });
}
