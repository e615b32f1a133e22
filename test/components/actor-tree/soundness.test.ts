import { describe, expect, it, vi } from 'vitest';
import { always, explore, stateOf } from '../../../src/index.ts';
import { modelOf } from '../../../src/library/machine.ts';
import { ACTORS, picture, plainTree, randomMachine } from './random-trees.ts';

const TREES = Number(process.env.KEYLOOM_TREES ?? 24);
const SEED = Number(process.env.KEYLOOM_SEED ?? 1984);
const MOST_RUNS = 400;

/** Whole milliseconds would tie with timers where a real instant need not, so the oracle's clock has finer steps. */
const STEP_MS = 0.5;

/**
 * Every picture that plain XState can show, at rest and in passing, found by running each order from the start with
 * no merging of states. Undefined if there are too many.
 */
async function picturesByBruteForce(seed) {
  const [pictures, passing] = [new Set(), new Set()];
  const orders = [[]];
  for (const order of orders) {
    if (orders.length > MOST_RUNS) return undefined;
    let root;
    const inspect = ({ type, actorRef }) => {
      root ??= actorRef;
      if (type === '@xstate.event' || type === '@xstate.snapshot')
        passing.add(JSON.stringify(picture(root.getSnapshot())));
    };
    const plain = plainTree(seed, { inspect });
    const isSent = order.some(([what]) => what === 'send');
    let nowMs = 0;
    for (const [what, verb] of order) {
      if (what === 'wait') plain.idleUntil((nowMs += STEP_MS));
      else if (what === 'timer') plain.fireTimer();
      else if (what === 'send') plain.actor.send({ type: 'A' });
      else await plain.act(what, verb);
    }
    const snapshot = plain.actor.getSnapshot();
    if (snapshot.status !== 'error') pictures.add(JSON.stringify(picture(snapshot)));
    if (snapshot.status !== 'active') continue;
    const [dueMs] = plain.dueMs();
    const moves = [
      ...(isSent ? [] : [['send']]),
      ...(dueMs === undefined ? [] : [[dueMs <= nowMs ? 'timer' : 'wait']]),
      ...[...plain.open].flatMap(([input, acts]) => Object.keys(acts).map((verb) => [input, verb])),
    ];
    orders.push(...moves.map((move) => [...order, move]));
  }
  return { pictures, passing };
}

describe('the search of a generated actor tree', () => {
  it('reaches the states that brute force reaches on plain XState, and no others', async () => {
    vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    let compared = 0;
    for (let index = 0; index < TREES; index++) {
      const seed = SEED * 31 + index * 104_729;
      const expected = await picturesByBruteForce(seed);
      if (expected === undefined) continue;
      const [atRest, asked] = [new Set(), new Set()];
      const noteIn = (pictures) => (snapshot) =>
        snapshot.status === 'error' || Boolean(pictures.add(JSON.stringify(picture(snapshot))));
      const spec = { machine: randomMachine(seed), events: ['A'], actors: ACTORS };
      const { system, scenario } = modelOf({ ...spec, always: { noted: noteIn(asked) } });
      const properties = [always('at rest', (world) => noteIn(atRest)(stateOf(world, system.name)))];
      const { complete, notes, states, orderings } = explore(system, { steps: scenario.steps, properties });
      expect([complete, atRest], `seed ${seed}: ${notes.join()}`).toEqual([true, expected.pictures]);
      expect(
        [...atRest].filter((one) => !asked.has(one)),
        `seed ${seed}`,
      ).toEqual([]);
      expect(
        [...asked].filter((one) => !expected.passing.has(one)),
        `seed ${seed}`,
      ).toEqual([]);
      const whole = explore(system, { steps: scenario.steps, reduction: false });
      expect([states, orderings], `seed ${seed}`).toEqual([whole.states, whole.orderings]);
      if (expected.pictures.size > 3) compared++;
    }
    expect(compared).toBeGreaterThan(TREES / 10);
  }, 600_000);
});
