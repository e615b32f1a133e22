/** The speaker. Each `beep` is one tone, counted in a result's `beeps`. */
import { setup } from 'xstate';
import { act } from '../src/components/chart/act.ts';
import { described } from '../src/components/chart/described.ts';
import type { Address } from '../src/engine/envelope.ts';
import { type Component, component } from '../src/engine/component.ts';
import { sayOfSpeaker as say } from './charts.phrases.ts';

export interface SpeakerRequest {
  readonly type: 'beep';
  /** For the event log only. */
  readonly reason?: string;
  /** How many tones. Default 1. */
  readonly times?: number;
}

export const SPEAKER: Address<SpeakerRequest> = 'speaker';

const BEEP = { kind: 'beep' } as const;

const speakerMachine = setup({
  types: { events: {} as SpeakerRequest },
  actions: {
    sound: act(({ event, show }) => {
      for (let left = event.times ?? 1; left > 0; left--) show(BEEP);
    }),
  },
}).createMachine({
  id: 'speaker',
  ...described(say.speaker(), { events: { beep: say.beep() } }),
  initial: 'ready',
  states: { ready: { ...described(say.ready()), on: { beep: { actions: 'sound' } } } },
});

/** Wire it in as `speaker`. */
export function speaker(): Component {
  return component(speakerMachine, { talksTo: [], isDevice: true });
}
