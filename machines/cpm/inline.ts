/**
 * SYSLIB's INLINE: a line editor of its own, straight on the BIOS. Ctrl-C cannot abort it, the printer
 * switch does not reach it, and with echo off it never sends the text, so it suits passwords.
 */
import { assertEvent, setup } from 'xstate';
import type { ReturnedEvent } from '../../src/host/routines.ts';
import { described } from '../../src/components/chart/described.ts';
import type { KeyEvent } from '../../devices/keyboard.ts';
import { act, type Turn } from '../../src/components/chart/act.ts';
import type { Address } from '../../src/engine/envelope.ts';
import { type Component, component } from '../../src/engine/component.ts';
import { BS, CR, CTRL_E, CTRL_R, CTRL_U, CTRL_X, DEL, LF, NUL, TAB } from './ascii.ts';
import type { LineResult } from './bdos.ts';
import { BIOS } from './bios.ts';
import { InlineEdit, type InlineLine } from './inline-line.ts';
import { EVENTS, KEY_GUARDS } from './descriptions.phrases.ts';
import { sayOfInline as say } from './charts.phrases.ts';

export interface InlineRequest {
  readonly type: 'INLINE';
  readonly echo: boolean;
}

interface InlineContext {
  readonly line: InlineLine;
  readonly caller: Address<ReturnedEvent<LineResult>>;
}

type InlineEvent = InlineRequest | KeyEvent;

export const INLINE: Address<InlineRequest> = 'inline';

const MAX_LINE_BYTES = 65_535;

function keyOf(event: InlineEvent): string {
  return event.type === 'key' ? String.fromCharCode(event.code) : '';
}

function apply(turn: Turn<InlineContext, InlineEvent>, change: (edit: InlineEdit) => void): void {
  const edit = new InlineEdit(turn.before.line);
  change(edit);
  if (edit.console !== '') turn.send(BIOS, { type: 'CONOUT', text: edit.console });
  turn.context.line = edit.line;
}

const inlineMachine = setup({
  types: { context: {} as InlineContext, events: {} as InlineEvent },
  guards: {
    isEchoOn: ({ context }) => context.line.echo,
    isNul: ({ event }) => keyOf(event) === NUL,
    isCr: ({ event }) => keyOf(event) === CR,
    isLf: ({ event }) => keyOf(event) === LF,
    isTab: ({ event }) => keyOf(event) === TAB,
    hasNothingToDelete: ({ context, event }) => context.line.text === '' && [BS, DEL].includes(keyOf(event)),
    isBs: ({ event }) => keyOf(event) === BS,
    isDel: ({ event }) => keyOf(event) === DEL,
    isCtrlE: ({ event }) => keyOf(event) === CTRL_E,
    isCtrlR: ({ event }) => keyOf(event) === CTRL_R,
    isCtrlU: ({ event }) => keyOf(event) === CTRL_U,
    isCtrlX: ({ event }) => keyOf(event) === CTRL_X,
    hasNoRoom: ({ context, event }) =>
      context.line.text.length + (keyOf(event) === LF ? 2 : 1) > MAX_LINE_BYTES,
  },
  actions: {
    begin: act(({ context, event, postmark }) => {
      assertEvent(event, 'INLINE');
      context.caller = postmark.sender;
      context.line = { echo: event.echo, text: '', count: 0 };
    }),
    store: act((turn) => apply(turn, (edit) => edit.store(keyOf(turn.event)))),
    storeTab: act((turn) => apply(turn, (edit) => edit.storeTab())),
    storeNewLine: act((turn) => apply(turn, (edit) => edit.storeNewLine())),
    rubOut: act((turn) => apply(turn, (edit) => edit.rubOut())),
    deleteAndEcho: act((turn) => apply(turn, (edit) => edit.deleteAndEcho())),
    breakRow: act((turn) => apply(turn, (edit) => edit.breakRow())),
    retype: act((turn) => apply(turn, (edit) => edit.retype())),
    abandon: act((turn) => apply(turn, (edit) => edit.abandon())),
    rubOutAll: act((turn) => apply(turn, (edit) => edit.rubOutAll())),
    ring: act((turn) => apply(turn, (edit) => edit.ring())),
    askForKey: act(({ send }) => send(BIOS, { type: 'CONIN' })),
    returnLine: act((turn) => {
      const { caller, line } = turn.before;
      apply(turn, (edit) => edit.finish());
      turn.send(caller, { type: 'returned', result: { outcome: 'returned', line: line.text } });
    }),
  },
}).createMachine({
  id: 'inline',
  ...described(say.inline(), {
    guards: KEY_GUARDS,
    events: EVENTS,
  }),
  context: { line: { echo: true, text: '', count: 0 }, caller: '' },
  initial: 'idle',
  states: {
    idle: {
      ...described(say.idle()),
      on: { INLINE: { target: 'reading', actions: ['begin', 'askForKey'] } },
    },
    reading: {
      ...described(say.reading()),
      on: {
        key: [
          { guard: 'isCr', target: 'idle', actions: 'returnLine' },
          { guard: 'isNul', actions: 'askForKey' },
          { guard: 'hasNothingToDelete', actions: ['ring', 'askForKey'] },
          { guard: 'isBs', actions: ['rubOut', 'askForKey'] },
          { guard: 'isDel', actions: ['deleteAndEcho', 'askForKey'] },
          { guard: 'isCtrlE', actions: ['breakRow', 'askForKey'] },
          { guard: 'isCtrlR', actions: ['retype', 'askForKey'] },
          { guard: 'isCtrlU', actions: ['abandon', 'askForKey'] },
          { guard: 'isCtrlX', actions: ['rubOutAll', 'askForKey'] },
          { guard: 'hasNoRoom', actions: ['ring', 'askForKey'] },
          { guard: 'isLf', actions: ['storeNewLine', 'askForKey'] },
          { guard: 'isTab', actions: ['storeTab', 'askForKey'] },
          { actions: ['store', 'askForKey'] },
        ],
      },
      initial: 'checkingEcho',
      states: {
        checkingEcho: {
          ...described(say.checkingEcho()),
          always: [{ guard: 'isEchoOn', target: 'echoing' }, { target: 'secret' }],
        },
        echoing: { ...described(say.echoing()) },
        secret: { ...described(say.secret()) },
      },
    },
  },
});

export function inline(callers: readonly string[]): Component {
  return component(inlineMachine, { talksTo: [BIOS, ...callers] });
}
