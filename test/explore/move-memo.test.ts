import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { finished } from '../../src/explore/explore.ts';
import { settingsOf } from '../../src/explore/settings.ts';
import { Space } from '../../src/explore/space.ts';
import { searchExhaustively } from '../../src/explore/strategies/exhaustive.ts';
import { searchTracking } from '../../src/explore/task.ts';
import * as keyloom from '../../src/index.ts';
import { planOf } from '../../src/library/options.ts';
import { twoPhaseCommit } from '../support/two-phase-commit.js';
import { model, steps, systemOf } from './random-models.ts';
import { timedModel, timedSteps, timedSystem } from './timed-models.ts';

const SCALE = Number(process.env.KEYLOOM_FUZZ ?? 1);
/** A property that sees deliveries makes a search build the world after every move. */
const WITHOUT_MEMO = [keyloom.always('sees all', { delivery: () => true })];

function found(model, steps, more = [], maxStates = 300) {
  const system = { ...model, properties: [...model.properties, ...more] };
  const plan = planOf({ system: system.name, steps }, { systems: [system] });
  const settings = settingsOf({ reduction: false, maxStates, maxDepth: 30 });
  const { hashes, ...rest } = finished(
    searchTracking(plan, settings, { elapsedMs: () => 0 }, searchExhaustively),
  );
  return { states: hashes.length, ...rest };
}

afterEach(() => vi.restoreAllMocks());

it('makes few of the moves of a large space, and finds the same', () => {
  const apply = vi.spyOn(Space.prototype, 'apply');
  const search = (more) => {
    apply.mockClear();
    return [found(twoPhaseCommit(keyloom, 4), [], more, 2000), apply.mock.calls.length];
  };
  const [[quick, fewMoves], [slow, allMoves]] = [search(), search(WITHOUT_MEMO)];
  expect(quick).toEqual(slow);
  expect(fewMoves).toBeLessThan(allMoves / 2);
});

const MODELS = [
  [
    'windows, timers and faulty links',
    fc.tuple(
      timedModel.map((one) => timedSystem(one)),
      timedSteps,
    ),
  ],
  [
    'messages that race',
    fc.tuple(
      model.map((one) => systemOf(one)),
      steps,
    ),
  ],
  [
    'atomic messages',
    fc.tuple(
      model.map((one) => systemOf(one, { messages: 'atomic' })),
      steps,
    ),
  ],
];

it.each(MODELS)('changes nothing that a search finds in random models with %s', (_, cases) => {
  fc.assert(
    fc.property(cases, ([system, steps]) => {
      expect(found(system, steps)).toEqual(found(system, steps, WITHOUT_MEMO));
    }),
    { numRuns: 60 * SCALE },
  );
});

const comparable = ({ states, pending, ...rest }) => ({
  ...rest,
  states: Object.entries(states).map(([name, { value, context }]) => [name, value, context]),
  pending: pending.map((envelope) => ({ ...envelope, cause: null })),
  distinctEnvelopes: new Set(pending).size,
});

it.each(MODELS)('patches together the very world that the engine makes, with %s', (_, cases) => {
  const apply = Reflect.get(Space.prototype, 'apply');
  const [patched, made] = [[], []];
  vi.spyOn(Space.prototype, 'apply').mockImplementation(function (from, move, known) {
    if (known !== undefined) {
      patched.push(comparable(known));
      made.push(comparable(apply.call(this, from, move).state.world));
    }
    return apply.call(this, from, move, known);
  });
  fc.assert(
    fc.property(cases, ([system, steps]) => void found(system, steps)),
    { numRuns: 100 * SCALE },
  );
  expect(patched.length).toBeGreaterThan(0);
  expect(patched).toEqual(made);
});
