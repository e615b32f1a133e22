import { boot, loggedEvent, recordScenario, runScenario, screenText } from '../../../src/index.ts';
import { Playback } from '../../../src/recording/playback.ts';
import { readRecording } from '../../../src/recording/reader.ts';
import { opd } from '../../../machines/opd/system.ts';
import { onIdle } from '../../support/calls.ts';

export { call } from '../../support/calls.ts';

export const bits = (...numbers) => numbers.reduce((mask, number) => mask + 2 ** number, 0);

/** A string among the steps is typed. */
const stepsOf = (steps) => steps.map((step) => (typeof step === 'string' ? { type: step } : step));

const withLast = (result) => ({ ...result, last: result.returns.at(-1) });

export const idle = (...steps) => withLast(onIdle('opd', stepsOf(steps)));

export const desk = (...steps) =>
  runScenario({ system: 'opd', steps: [{ wait: '200ms' }, ...stepsOf(steps), { wait: '1s' }] });

export const started = (name, args) => ({ call: name, with: args, await: false });

export const pictureOf = ({ screen }) => screen.join('\n');

/** The events of a scenario's recording, as `replay --events` lists them. */
export function storyOf(source) {
  const playback = new Playback(readRecording(recordScenario(source).recording, { systems: [opd] }));
  const story = [];
  playback.simulation.deliveries.subscribe((delivery) => story.push(loggedEvent(delivery)));
  playback.play();
  return story;
}

export const idleStory = (...steps) => storyOf({ system: 'opd', program: 'none', steps: stepsOf(steps) });

export const typesOf = (story) => story.map(({ event }) => event.type);

/** A running OPD, with a pause after each input. */
export function session(program = 'desk', options = {}) {
  const simulation = boot({ system: options.systems?.[0].name ?? 'opd', program }, options);
  const pause = (ms) => simulation.advanceTo(simulation.world.nowUs + Math.round(ms * 1000));
  pause(100);
  return {
    simulation,
    pause,
    give: (input, ms = 100) => {
      simulation.input(typeof input === 'string' ? { key: input } : input);
      pause(ms);
    },
    picture: () => screenText(simulation.world.seen.frame).join('\n'),
  };
}
