/**
 * An activity's screen channel. It turns a write into one transfer to the screen, and reports how that ended
 * to Kernel, which notifies the writer's event. It draws only while its activity has the screen. It has two
 * windows: the one that it opens with, and a second that is placed for Field Editor.
 */
import { castDraft } from 'immer';
import { assertEvent, setup } from 'xstate';
import { SCREEN, type TransferDone } from '../../../devices/screen/screen.ts';
import { act, type Turn } from '../../../src/components/chart/act.ts';
import { described } from '../../../src/components/chart/described.ts';
import { EVENT_DESCRIPTIONS } from '../descriptions.phrases.ts';
import type { EventName } from '../events.ts';
import { KERNEL, type Notice, type ScreenCall, type ScreenOrder, type TransferOutcome } from '../protocol.ts';
import { toBytes } from '../text/notation.ts';
import { drive, openWindow, type Window, wholeScreen } from './screen-driver.ts';
import { sayOfScreenChannel as say } from './charts.phrases.ts';

type WindowName = 'main' | 'second';

interface Transfer {
  readonly writer: string;
  readonly name: WindowName;
  /** As it will be if the transfer completes. */
  readonly window: Window | null;
  readonly outcome: TransferOutcome;
  readonly event: EventName;
}

export interface ScreenChannelContext extends Readonly<Record<WindowName, Window | null>> {
  readonly hasScreen: boolean;
  readonly transfer: Transfer | null;
  /** How a scenario has ordered the next transfer to end. */
  readonly fault: TransferOutcome | null;
}

type ScreenChannelEvent = ScreenCall | ScreenOrder | TransferDone;
type ChannelTurn = Turn<ScreenChannelContext, ScreenChannelEvent>;

const CLOSED: ScreenChannelContext = {
  main: null,
  second: null,
  hasScreen: false,
  transfer: null,
  fault: null,
};

const windowNameOf = ({ inWindow }: { readonly inWindow?: true }): WindowName =>
  inWindow ? 'second' : 'main';

/** A transfer that is to fail takes its time like any other, and draws nothing. */
function startTransfer({ context, before, event, postmark, send }: ChannelTurn): void {
  assertEvent(event, 'write');
  const name = windowNameOf(event);
  const drawing = before[name] && drive(before[name], toBytes(event.text));
  const outcome = drawing === null ? 'ERR.BP' : (before.fault ?? 'completed');
  if (drawing !== null && before.fault !== null) {
    context.fault = null;
    send(KERNEL, { type: 'faultUsed', device: 'screen' });
  }
  context.transfer = Object.freeze({
    writer: postmark.sender,
    name,
    window: drawing?.window ?? null,
    outcome,
    event: event.event ?? 'screen',
  });
  send(SCREEN, { type: 'transfer', strokes: (outcome === 'completed' && drawing?.strokes) || [] });
}

function endTransfer(
  { context, before, event, send }: ChannelTurn,
  type: 'transferEnded' | 'transferAborted',
): void {
  assertEvent(event, 'transferDone');
  const { transfer } = before;
  if (transfer === null) throw new Error('no transfer is under way');
  const outcome = event.outcome === 'cancelled' ? event.outcome : transfer.outcome;
  if (outcome === 'completed') context[transfer.name] = castDraft(transfer.window);
  context.transfer = null;
  send(KERNEL, { type, outcome, event: transfer.event });
}

function refuseWrite({ before, event, send }: ChannelTurn): void {
  assertEvent(event, 'write');
  const outcome = before.hasScreen ? 'ERR.IU' : 'cancelled';
  send(KERNEL, { type: 'transferAborted', outcome, event: event.event ?? 'screen' });
}

function changeWindow({ context, before, event, send }: ChannelTurn): void {
  assertEvent(event, ['wrapAtEdges', 'hideCursor']);
  const name = windowNameOf(event);
  const window = before[name];
  if (window === null) return;
  if (event.type === 'wrapAtEdges') context[name] = { ...window, wrapsAtEdges: true, isScrolling: false };
  else if (window.hasCursor) {
    context[name] = { ...window, hasCursor: false };
    send(SCREEN, { type: 'draw', strokes: [{ op: 'cursor', shape: 'none' }] });
  }
}

export const screenChannelMachine = setup({
  types: {
    context: {} as ScreenChannelContext,
    events: {} as ScreenChannelEvent,
    input: {} as { readonly isReady: boolean },
  },
  guards: {
    hasScreen: ({ context }) => context.hasScreen,
    startsOpen: ({ context }) => context.main !== null,
  },
  actions: {
    openScreen: act(({ context, event }) => {
      assertEvent(event, 'open');
      context.main = wholeScreen(event.columns);
    }),
    placeWindow: act(({ context, before, event }) => {
      assertEvent(event, 'openWindow');
      context.second = before.main && openWindow(before.main, event);
    }),
    changeWindow: act(changeWindow),
    noteOwner: act(({ context, event }) => {
      context.hasScreen = event.type === 'giveScreen';
    }),
    noteFault: act(({ context, event }) => {
      assertEvent(event, 'setScreenFault');
      context.fault = event.outcome;
    }),
    sayNotOpen: act(({ postmark, send }) =>
      send<Notice>(postmark.sender, { type: 'screenDone', outcome: 'ERR.NO' }),
    ),
    refuseWrite: act(refuseWrite),
    startTransfer: act(startTransfer),
    cancelTransfer: act(({ send }) => send(SCREEN, { type: 'cancelTransfer' })),
    reportEnd: act((turn) => endTransfer(turn, 'transferEnded')),
    reportCancellation: act((turn) => endTransfer(turn, 'transferAborted')),
    forgetAll: act(({ context, before, send }) => {
      if (before.transfer !== null) send(SCREEN, { type: 'cancelTransfer' });
      Object.assign(context, { ...CLOSED, fault: before.fault });
    }),
  },
}).createMachine({
  id: 'screenChannel',
  ...described(say.screenChannel(), {
    events: EVENT_DESCRIPTIONS,
    guards: {
      hasScreen: say.hasScreen(),
      startsOpen: say.startsOpen(),
    },
  }),
  context: ({ input }) => (input.isReady ? { ...CLOSED, main: wholeScreen(80), hasScreen: true } : CLOSED),
  on: {
    giveScreen: { actions: 'noteOwner' },
    takeScreen: { actions: 'noteOwner' },
    setScreenFault: { actions: 'noteFault' },
  },
  initial: 'closed',
  states: {
    closed: {
      ...described(say.closed()),
      always: { guard: 'startsOpen', target: 'open' },
      on: { open: { target: 'open', actions: 'openScreen' }, write: { actions: 'sayNotOpen' } },
    },
    open: {
      ...described(say.open()),
      initial: 'idle',
      on: {
        open: { actions: 'openScreen' },
        openWindow: { actions: 'placeWindow' },
        wrapAtEdges: { actions: 'changeWindow' },
        hideCursor: { actions: 'changeWindow' },
        write: { actions: 'refuseWrite' },
        close: { target: 'closed', actions: 'forgetAll' },
      },
      states: {
        idle: {
          ...described(say.idle()),
          on: { write: { guard: 'hasScreen', target: 'transferring', actions: 'startTransfer' } },
        },
        transferring: {
          ...described(say.transferring()),
          on: {
            transferDone: { target: 'idle', actions: 'reportEnd' },
            cancelWrite: 'cancelling',
            takeScreen: { target: 'cancelling', actions: 'noteOwner' },
          },
        },
        cancelling: {
          ...described(say.cancelling()),
          entry: 'cancelTransfer',
          on: { transferDone: { target: 'idle', actions: 'reportCancellation' } },
        },
      },
    },
  },
});
