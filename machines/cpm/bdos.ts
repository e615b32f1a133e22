/**
 * The console part of the CP/M 2.2 BDOS. `print` is function 2 for each byte. `readBuffer` is function 10,
 * the line editor, and is answered by `returned`. Ctrl-P flips the printer switch, which outlasts the call.
 * Ctrl-C on an empty line is a warm boot: the BDOS starts afresh, and the caller gets no line.
 */
import { assertEvent, raise, setup } from 'xstate';
import type { ReturnedEvent } from '../../src/host/routines.ts';
import { described } from '../../src/components/chart/described.ts';
import type { KeyEvent } from '../../devices/keyboard.ts';
import { LED } from '../../devices/led.ts';
import { act, type Turn } from '../../src/components/chart/act.ts';
import type { Address } from '../../src/engine/envelope.ts';
import { type Component, component } from '../../src/engine/component.ts';
import { BS, CR, CTRL_C, CTRL_E, CTRL_P, CTRL_R, CTRL_U, CTRL_X, DEL, LF } from './ascii.ts';
import { BdosEdit, type BdosLine, BOOTED } from './bdos-line.ts';
import { BIOS } from './bios.ts';
import { EVENTS, KEY_GUARDS } from './descriptions.phrases.ts';
import { sayOfBdos as say } from './charts.phrases.ts';

export type BdosRequest =
  { readonly type: 'print'; readonly text: string } | { readonly type: 'readBuffer'; readonly size: number };

export type LineResult =
  | { readonly outcome: 'returned'; readonly line: string; readonly count?: number }
  | { readonly outcome: 'warm-boot' };

interface BdosContext {
  readonly line: BdosLine;
  readonly size: number;
  readonly caller: Address<ReturnedEvent<LineResult>>;
  readonly isPrinting: boolean;
}

type BdosEvent = BdosRequest | KeyEvent | { readonly type: 'warmBoot' };

export const BDOS: Address<BdosRequest> = 'bdos';

/** Function 10 clears bit 7 of every key. */
function keyOf(event: BdosEvent): string {
  return event.type === 'key' ? String.fromCharCode(event.code & 0x7f) : '';
}

function apply(
  { context, before, send }: Turn<BdosContext, BdosEvent>,
  change: (edit: BdosEdit) => void,
): void {
  const edit = new BdosEdit(before.line);
  change(edit);
  if (edit.console !== '') send(BIOS, { type: 'CONOUT', text: edit.console });
  if (edit.counted !== '' && before.isPrinting) send(BIOS, { type: 'LIST', text: edit.counted });
  context.line = edit.line;
}

const bdosMachine = setup({
  types: { context: {} as BdosContext, events: {} as BdosEvent },
  guards: {
    isCrOrLf: ({ event }) => keyOf(event) === CR || keyOf(event) === LF,
    isBsOrDel: ({ event }) => keyOf(event) === BS || keyOf(event) === DEL,
    isBs: ({ event }) => keyOf(event) === BS,
    isDel: ({ event }) => keyOf(event) === DEL,
    isBsOfOnlyByte: ({ context, event }) => keyOf(event) === BS && context.line.text.length === 1,
    isDelOfOnlyByte: ({ context, event }) => keyOf(event) === DEL && context.line.text.length === 1,
    isCtrlC: ({ event }) => keyOf(event) === CTRL_C,
    isCtrlE: ({ event }) => keyOf(event) === CTRL_E,
    isCtrlP: ({ event }) => keyOf(event) === CTRL_P,
    isCtrlR: ({ event }) => keyOf(event) === CTRL_R,
    isCtrlU: ({ event }) => keyOf(event) === CTRL_U,
    isCtrlX: ({ event }) => keyOf(event) === CTRL_X,
    fillsBuffer: ({ context }) => context.line.text.length + 1 >= context.size,
  },
  actions: {
    print: act((turn) => {
      const { event } = turn;
      assertEvent(event, 'print');
      apply(turn, (edit) => edit.print(event.text));
    }),
    begin: act((turn) => {
      assertEvent(turn.event, 'readBuffer');
      turn.context.size = turn.event.size;
      turn.context.caller = turn.postmark.sender;
      apply(turn, (edit) => edit.begin());
    }),
    store: act((turn) => apply(turn, (edit) => edit.store(keyOf(turn.event)))),
    rubOut: act((turn) => apply(turn, (edit) => edit.rubOut())),
    deleteAndEcho: act((turn) => apply(turn, (edit) => edit.deleteAndEcho())),
    breakRow: act((turn) => apply(turn, (edit) => edit.breakRow())),
    retype: act((turn) => apply(turn, (edit) => edit.retype())),
    abandon: act((turn) => apply(turn, (edit) => edit.abandon())),
    rubOutAll: act((turn) => apply(turn, (edit) => edit.rubOutAll())),
    askForKey: act(({ send }) => send(BIOS, { type: 'CONIN' })),
    returnLine: act((turn) => {
      const { caller, line } = turn.before;
      apply(turn, (edit) => edit.finish());
      turn.send(caller, { type: 'returned', result: { outcome: 'returned', line: line.text } });
    }),
    warmBoot: act(({ context, before, send }) => {
      context.line = BOOTED;
      send(before.caller, { type: 'returned', result: { outcome: 'warm-boot' } });
    }),
    resetPrinter: raise({ type: 'warmBoot' }),
    startPrinting: act(({ context, send }) => {
      context.isPrinting = true;
      send(LED, { type: 'setLed', lit: true });
    }),
    stopPrinting: act(({ context, send }) => {
      context.isPrinting = false;
      send(LED, { type: 'setLed', lit: false });
    }),
  },
}).createMachine({
  id: 'bdos',
  ...described(say.bdos(), {
    guards: KEY_GUARDS,
    events: EVENTS,
  }),
  context: { line: BOOTED, size: 0, caller: '', isPrinting: false },
  type: 'parallel',
  states: {
    editor: {
      ...described(say.editor()),
      on: { print: { actions: 'print' } },
      initial: 'idle',
      states: {
        idle: {
          ...described(say.idle()),
          id: 'editorIdle',
          on: { readBuffer: { target: 'reading', actions: ['begin', 'askForKey'] } },
        },
        reading: {
          ...described(say.reading()),
          on: {
            key: [
              { guard: 'isCrOrLf', target: 'idle', actions: 'returnLine' },
              { guard: 'isCtrlE', actions: ['breakRow', 'askForKey'] },
              { guard: 'isCtrlP', actions: 'askForKey' },
              { guard: 'isCtrlR', actions: ['retype', 'askForKey'] },
              { guard: 'isCtrlU', target: '.empty', actions: ['abandon', 'askForKey'] },
              { guard: 'isCtrlX', target: '.empty', actions: ['rubOutAll', 'askForKey'] },
              { guard: 'fillsBuffer', target: 'idle', actions: ['store', 'returnLine'] },
              { target: '.holdingText', actions: ['store', 'askForKey'] },
            ],
          },
          initial: 'empty',
          states: {
            empty: {
              ...described(say.empty()),
              on: {
                key: [
                  { guard: 'isCtrlC', target: '#editorIdle', actions: ['store', 'warmBoot', 'resetPrinter'] },
                  { guard: 'isBsOrDel', actions: 'askForKey' },
                ],
              },
            },
            holdingText: {
              ...described(say.holdingText()),
              on: {
                key: [
                  { guard: 'isBsOfOnlyByte', target: 'empty', actions: ['rubOut', 'askForKey'] },
                  { guard: 'isBs', actions: ['rubOut', 'askForKey'] },
                  { guard: 'isDelOfOnlyByte', target: 'empty', actions: ['deleteAndEcho', 'askForKey'] },
                  { guard: 'isDel', actions: ['deleteAndEcho', 'askForKey'] },
                ],
              },
            },
          },
        },
      },
    },
    printer: {
      ...described(say.printer()),
      initial: 'off',
      states: {
        off: {
          ...described(say.off()),
          on: { key: { guard: 'isCtrlP', target: 'on' } },
        },
        on: {
          ...described(say.on()),
          entry: 'startPrinting',
          exit: 'stopPrinting',
          on: { key: { guard: 'isCtrlP', target: 'off' }, warmBoot: 'off' },
        },
      },
    },
  },
});

export function bdos(callers: readonly string[]): Component {
  return component(bdosMachine, { talksTo: [BIOS, LED, ...callers] });
}
