import { assertEvent, setup } from 'xstate';
import { z } from 'zod';
import { act, component, defineSystem, keyboard, screen, speaker, timer } from '../../src/index.ts';

/** A small system with one of everything: buffered keys, timed transfers, a blink, a signal and a call. */
const typist = setup({
  actions: {
    start: act(({ send }) =>
      send('timer', { type: 'setAlarm', name: 'blink', delayUs: 30_000, repeat: true }),
    ),
    read: act(({ send }) => send('keyboard', { type: 'readKey' })),
    echo: act(({ context, event, send }) => {
      assertEvent(event, 'key');
      const text = String.fromCharCode(event.code);
      send('screen', { type: 'transfer', strokes: [{ op: 'put', row: 0, col: context.typed % 20, text }] });
      context.typed++;
    }),
    blink: act(({ context, send }) => {
      context.lit = !context.lit;
      send('screen', { type: 'draw', strokes: [{ op: 'cursor', shape: context.lit ? 'block' : 'none' }] });
    }),
    abandon: act(({ send }) => {
      send('screen', { type: 'cancelTransfer' });
      send('speaker', { type: 'beep' });
    }),
    answer: act(({ context, event, show }) => {
      show({ kind: 'return', value: { call: 'count', typed: context.typed, text: event.args.text } });
    }),
  },
}).createMachine({
  id: 'typist',
  context: { typed: 0, lit: false },
  entry: 'start',
  on: { alarm: { actions: 'blink' }, abandon: { actions: 'abandon' }, count: { actions: 'answer' } },
  initial: 'reading',
  states: {
    reading: { entry: 'read', on: { key: { target: 'echoing', actions: 'echo' } } },
    echoing: { on: { transferDone: 'reading' } },
  },
});

export const typewriter = defineSystem({
  name: 'typewriter',
  messages: 'atomic',
  components: {
    typist: component(typist),
    keyboard: keyboard({ reader: 'typist', capacity: 4, latency: { minUs: 100, maxUs: 500 } }),
    screen: screen({ rows: 2, columns: 20, latency: { minUs: 2_000, maxUs: 40_000 } }),
    timer: timer(),
    speaker: speaker(),
  },
  keys: { to: 'keyboard' },
  signals: { abandon: { to: 'typist' } },
  calls: { count: { to: 'typist', args: z.strictObject({ text: z.string().default('') }) } },
});
