import { boot, runScenario, unpackStyle } from '../../src/index.ts';

/** A step that types each character of the text as its own key. */
export const raw = (text) => ({ type: text.replaceAll('<', '<lt>') });

export const call = (name, args) => ({ call: name, with: args });

/** Runs steps on a system's idle host. */
export const onIdle = (system, steps, options) => runScenario({ system, program: 'none', options, steps });

/** Boots a program, makes the calls and presses the keys, and gives the simulation for a look at its frame. */
export function drive(system, program, inputs = []) {
  const simulation = boot({ system, program });
  simulation.advanceTo(0);
  for (const input of inputs) {
    simulation.input(typeof input === 'string' ? { key: input } : input);
    simulation.advanceTo(0);
  }
  return simulation;
}

export const styleAt = ({ world }, row, col) =>
  unpackStyle(world.seen.frame.rows[row].styles.charCodeAt(col));
