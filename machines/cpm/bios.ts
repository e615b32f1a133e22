/**
 * The BIOS, with its console and its printer. CONOUT and LIST take bytes; CONIN is answered by one `key`.
 * The console is a glass teletype of 80 by 24 that obeys CR, LF, BS and BEL and ignores other controls.
 */
import { assertEvent, setup } from 'xstate';
import { KEYBOARD, type KeyEvent } from '../../devices/keyboard.ts';
import { SCREEN } from '../../devices/screen/screen.ts';
import { type Carriage, type Control, type Teletype, typeText } from '../../devices/screen/teletype.ts';
import { SPEAKER } from '../../devices/speaker.ts';
import { act } from '../../src/components/chart/act.ts';
import { described } from '../../src/components/chart/described.ts';
import type { Address } from '../../src/engine/envelope.ts';
import { type Component, component } from '../../src/engine/component.ts';
import { EVENTS } from './descriptions.phrases.ts';
import { sayOfBios as say } from './charts.phrases.ts';

export type BiosRequest =
  | { readonly type: 'CONIN' }
  | { readonly type: 'CONOUT'; readonly text: string }
  | { readonly type: 'LIST'; readonly text: string };

interface BiosContext {
  readonly carriage: Carriage;
  readonly reader: Address<KeyEvent>;
}

export const BIOS: Address<BiosRequest> = 'bios';

const CONTROLS: Readonly<Record<number, Control>> = { 7: 'bell', 8: 'back', 10: 'feed', 13: 'return' };

export const CONSOLE: Teletype = {
  rows: 24,
  columns: 80,
  controlOf: (code) => ((code & 0x7f) < 0x20 || code === 0x7f ? (CONTROLS[code] ?? 'ignore') : undefined),
};

const biosMachine = setup({
  types: { context: {} as BiosContext, events: {} as BiosRequest | KeyEvent },
  actions: {
    showCursor: act(({ send }) =>
      send(SCREEN, { type: 'draw', strokes: [{ op: 'cursor', shape: 'block' }] }),
    ),
    writeConsole: act(({ context, before, event, send, show }) => {
      assertEvent(event, 'CONOUT');
      const { carriage, strokes, bells } = typeText(CONSOLE, before.carriage, event.text);
      show({ kind: 'bytes', stream: 'console', text: event.text });
      send(SCREEN, { type: 'draw', strokes });
      if (bells > 0) send(SPEAKER, { type: 'beep', times: bells });
      context.carriage = carriage;
    }),
    writePrinter: act(({ event, show }) => {
      assertEvent(event, 'LIST');
      show({ kind: 'bytes', stream: 'printer', text: event.text });
    }),
    askForKey: act(({ context, postmark, send }) => {
      context.reader = postmark.sender;
      send(KEYBOARD, { type: 'readKey' });
    }),
    giveKey: act(({ before, event, send }) => {
      assertEvent(event, 'key');
      send(before.reader, { type: 'key', code: event.code });
    }),
  },
}).createMachine({
  id: 'bios',
  ...described(say.bios(), {
    events: EVENTS,
  }),
  context: { carriage: { row: 0, col: 0, wraps: 0 }, reader: '' },
  entry: 'showCursor',
  on: { CONOUT: { actions: 'writeConsole' }, LIST: { actions: 'writePrinter' } },
  initial: 'idle',
  states: {
    idle: {
      ...described(say.idle()),
      on: { CONIN: { target: 'awaitingKey', actions: 'askForKey' } },
    },
    awaitingKey: {
      ...described(say.awaitingKey()),
      on: { key: { target: 'idle', actions: 'giveKey' } },
    },
  },
});

export function bios(readers: readonly string[]): Component {
  return component(biosMachine, { talksTo: [KEYBOARD, SCREEN, SPEAKER, ...readers] });
}
