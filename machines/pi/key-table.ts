/**
 * Sorts keys before they reach the keyboard's buffer. PageUp and PageDown go straight to the terminal, so
 * they work when nothing is reading. A carriage return is Enter, and pasted CR LF is one Enter.
 */
import { setup } from 'xstate';
import { KEYBOARD, type Press } from '../../devices/keyboard.ts';
import { act } from '../../src/components/chart/act.ts';
import { described } from '../../src/components/chart/described.ts';
import type { KeyMap } from '../../src/engine/keys.ts';
import { type Component, component } from '../../src/engine/component.ts';
import { ENTER } from './read-line.ts';
import { TERMINAL } from './terminal.ts';
import { sayOfKeyTable as say } from './charts.phrases.ts';

const CARRIAGE_RETURN = 0x0d;
const PAGE_UP = 0x100;
const PAGE_DOWN = 0x101;

/** Esc gives nothing, as in the original's table, and nor does Delete, whose code would print a block. */
export const KEYS: KeyMap = {
  to: 'keyTable',
  named: { Enter: ENTER, Esc: null, Del: null, PageUp: PAGE_UP, PageDown: PAGE_DOWN },
  takes: (code) => code < 0x80,
};

const keyTableMachine = setup({
  types: { events: {} as Press },
  guards: {
    isPageUp: ({ event }) => event.code === PAGE_UP,
    isPageDown: ({ event }) => event.code === PAGE_DOWN,
    isCarriageReturn: ({ event }) => event.code === CARRIAGE_RETURN,
    isNewline: ({ event }) => event.code === ENTER,
  },
  actions: {
    pageUp: act(({ send }) => send(TERMINAL, { type: 'pageUp' })),
    pageDown: act(({ send }) => send(TERMINAL, { type: 'pageDown' })),
    pressEnter: act(({ send }) => send<Press>('keyboard', { type: 'press', code: ENTER })),
    passOn: act(({ event, send }) => send<Press>('keyboard', { type: 'press', code: event.code })),
  },
}).createMachine({
  id: 'keyTable',
  ...described(say.keyTable(), {
    guards: {
      isPageUp: say.isPageUp(),
      isPageDown: say.isPageDown(),
      isCarriageReturn: say.isCarriageReturn(),
      isNewline: say.isNewline(),
    },
    events: {
      press: say.press(),
    },
  }),
  on: {
    press: [
      { guard: 'isPageUp', target: '.ready', actions: 'pageUp' },
      { guard: 'isPageDown', target: '.ready', actions: 'pageDown' },
      { guard: 'isCarriageReturn', target: '.afterCarriageReturn', actions: 'pressEnter' },
      { target: '.ready', actions: 'passOn' },
    ],
  },
  initial: 'ready',
  states: {
    ready: { ...described(say.ready()) },
    afterCarriageReturn: {
      ...described(say.afterCarriageReturn()),
      on: { press: { guard: 'isNewline', target: 'ready' } },
    },
  },
});

export function keyTable(): Component {
  return component(keyTableMachine, { talksTo: [KEYBOARD, TERMINAL] });
}
