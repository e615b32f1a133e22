/**
 * ReadLine: collects keys until Enter, showing the line after each, and answers with `returned`. A line
 * holds one byte less than `max`; further keys are dropped. The cursor blinks by an alarm, and a key lights it.
 */
import { assertEvent, setup } from 'xstate';
import { unsigned } from '../../src/host/arguments.ts';
import { described } from '../../src/components/chart/described.ts';
import type { ReturnedEvent } from '../../src/host/routines.ts';
import { KEYBOARD, type KeyEvent } from '../../devices/keyboard.ts';
import { type AlarmEvent, TIMER } from '../../devices/timer.ts';
import { act } from '../../src/components/chart/act.ts';
import type { Address } from '../../src/engine/envelope.ts';
import { type Component, component } from '../../src/engine/component.ts';
import { COLUMNS, RING_LINES } from './ring.ts';
import { TERMINAL } from './terminal.ts';
import { sayOfReadLine as say } from './charts.phrases.ts';

export interface ReadLineRequest {
  readonly type: 'ReadLine';
  readonly max: number;
}

export type LineReturned = ReturnedEvent<{ readonly line: string }>;

interface ReadLineContext {
  readonly blinkUs: number;
  readonly caller: Address<LineReturned>;
  readonly capacity: number;
  readonly line: string;
}

export const READ_LINE: Address<ReadLineRequest> = 'readLine';

export const ENTER = 0x0a;
const BACKSPACE = 0x08;
const NO_KEY = 0;
const LONGEST_READ = (RING_LINES * COLUMNS) / 2;

const readLineMachine = setup({
  types: {
    context: {} as ReadLineContext,
    events: {} as ReadLineRequest | KeyEvent | AlarmEvent,
    input: {} as { blinkUs: number },
  },
  guards: {
    hasNoRoom: ({ event }) => event.type === 'ReadLine' && event.max === 0,
    isEnter: ({ event }) => event.type === 'key' && event.code === ENTER,
    isBackspace: ({ event }) => event.type === 'key' && event.code === BACKSPACE,
    isNul: ({ event }) => event.type === 'key' && event.code === NO_KEY,
    isFull: ({ context }) => context.line.length >= context.capacity,
  },
  actions: {
    begin: act(({ context, event, postmark }) => {
      assertEvent(event, 'ReadLine');
      context.caller = postmark.sender;
      context.capacity = Math.min(unsigned(event.max), LONGEST_READ) - 1;
    }),
    append: act(({ context, event }) => {
      assertEvent(event, 'key');
      context.line += String.fromCharCode(event.code);
    }),
    erase: act(({ context, before }) => {
      context.line = before.line.slice(0, -1);
    }),
    showLine: act(({ before, send }) => send(TERMINAL, { type: 'showLine', text: before.line })),
    askForKey: act(({ send }) => send(KEYBOARD, { type: 'readKey' })),
    restartBlink: act(({ before, send }) => {
      send(TIMER, { type: 'setAlarm', name: 'blink', delayUs: before.blinkUs, repeat: true });
    }),
    stopBlink: act(({ send }) => send(TIMER, { type: 'cancelAlarm', name: 'blink' })),
    showCursor: act(({ send }) => send(TERMINAL, { type: 'blink', lit: true })),
    hideCursor: act(({ send }) => send(TERMINAL, { type: 'blink', lit: false })),
    endLine: act(({ send }) => send(TERMINAL, { type: 'endLine' })),
    returnLine: act(({ context, before, send }) => {
      send(before.caller, { type: 'returned', result: { line: before.line } });
      context.line = '';
    }),
  },
}).createMachine({
  id: 'readLine',
  ...described(say.readLine(), {
    guards: {
      hasNoRoom: say.hasNoRoom(),
      isEnter: say.isEnter(),
      isBackspace: say.isBackspace(),
      isNul: say.isNul(),
      isFull: say.isFull(),
    },
    events: {
      ReadLine: say.ReadLine(),
      key: say.key(),
      alarm: say.alarm(),
    },
  }),
  context: ({ input }) => ({ blinkUs: input.blinkUs, caller: '', capacity: 0, line: '' }),
  initial: 'idle',
  states: {
    idle: {
      ...described(say.idle()),
      on: {
        ReadLine: [
          { guard: 'hasNoRoom', actions: ['begin', 'returnLine'] },
          { target: 'reading', actions: 'begin' },
        ],
      },
    },
    reading: {
      ...described(say.reading()),
      entry: ['showLine', 'restartBlink', 'askForKey'],
      on: {
        key: [
          { guard: 'isEnter', target: 'idle', actions: ['stopBlink', 'endLine', 'returnLine'] },
          { guard: 'isBackspace', target: 'reading', reenter: true, actions: 'erase' },
          { guard: 'isNul', actions: 'askForKey' },
          { guard: 'isFull', actions: 'askForKey' },
          { target: 'reading', reenter: true, actions: 'append' },
        ],
      },
      initial: 'cursorLit',
      states: {
        cursorLit: {
          ...described(say.cursorLit()),
          on: { alarm: { target: 'cursorDark', actions: 'hideCursor' } },
        },
        cursorDark: {
          ...described(say.cursorDark()),
          on: { alarm: { target: 'cursorLit', actions: 'showCursor' } },
        },
      },
    },
  },
});

export function readLine(blinkUs: number, callers: readonly string[]): Component {
  return component(readLineMachine, { input: { blinkUs }, talksTo: [TERMINAL, KEYBOARD, TIMER, ...callers] });
}
