/** A lamp. It starts unlit, and `setLed` lights it or puts it out. Front ends show it by its label. */
import { setup } from 'xstate';
import { act } from '../src/components/chart/act.ts';
import { described } from '../src/components/chart/described.ts';
import type { Address } from '../src/engine/envelope.ts';
import { type Component, component } from '../src/engine/component.ts';
import { sayOfLed as say } from './charts.phrases.ts';

export interface LedRequest {
  readonly type: 'setLed';
  readonly lit: boolean;
}

interface LedOptions {
  readonly label: string;
}

export const LED: Address<LedRequest> = 'led';

const ledMachine = setup({
  types: { context: {} as LedOptions, events: {} as LedRequest, input: {} as LedOptions },
  guards: { toLight: ({ event }) => event.lit, toPutOut: ({ event }) => !event.lit },
  actions: {
    light: act(({ before, show }) => show({ kind: 'lamp', name: before.label, lit: true })),
    putOut: act(({ before, show }) => show({ kind: 'lamp', name: before.label, lit: false })),
  },
}).createMachine({
  id: 'led',
  ...described(say.led(), {
    guards: { toLight: say.toLight(), toPutOut: say.toPutOut() },
    events: { setLed: say.setLed() },
  }),
  context: ({ input }) => input,
  initial: 'unlit',
  states: {
    unlit: {
      ...described(say.unlit()),
      entry: 'putOut',
      on: { setLed: { guard: 'toLight', target: 'lit' } },
    },
    lit: { ...described(say.lit()), entry: 'light', on: { setLed: { guard: 'toPutOut', target: 'unlit' } } },
  },
});

/** Wire it in as `led`. */
export function led(label: string): Component {
  return component(ledMachine, { input: { label }, talksTo: [], isDevice: true });
}
