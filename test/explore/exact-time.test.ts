import fc from 'fast-check';
import { expect, it } from 'vitest';
import { explore, replay } from '../../src/index.ts';
import { bruteForce } from './brute-force.ts';
import { timedModel, timedSteps, timedSystem } from './timed-models.ts';

/** Set it higher for a longer hunt. */
const MODELS = Number(process.env.KEYLOOM_MODELS ?? 100);
const MOST_STATES = 1200;

it(
  'reaches the endings and verdicts of a brute force that tries every instant, with and without reduction',
  () => {
    const verdicts = new Set();
    fc.assert(
      fc.property(timedModel, timedSteps, (model, steps) => {
        const expected = bruteForce(model, steps, MOST_STATES);
        fc.pre(expected !== undefined);
        for (const reduction of [false, true]) {
          const endings = new Set();
          const system = timedSystem(model, endings);
          const { complete, violations } = explore(system, { steps, reduction });
          const broken = new Set(violations.map(({ property }) => property));
          expect({ complete, endings, broken }).toEqual({ complete: true, ...expected });
          for (const property of broken) verdicts.add(property.split(' ')[0]);
          const replays = violations.flatMap(({ recording }) =>
            recording ? replay(recording, { systems: [system] }) : [],
          );
          expect(replays.flatMap(({ failures }) => failures)).toEqual([]);
        }
      }),
      { numRuns: MODELS },
    );
    expect(verdicts).toEqual(
      new Set(['always', 'crash', 'deadlock', 'eventually', 'expect', 'livelock', 'sometimes']),
    );
  },
  2000 * MODELS,
);
