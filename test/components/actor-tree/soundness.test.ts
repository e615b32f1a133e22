import { describe, expect, it, vi } from 'vitest';
import { exploreMachine } from '../../../src/index.ts';
import { ACTORS, picture, plainTree, randomMachine } from './random-trees.ts';

const TREES = Number(process.env.KEYLOOM_TREES ?? 24);
const SEED = Number(process.env.KEYLOOM_SEED ?? 1984);
const MOST_RUNS = 400;

/** Whole milliseconds would tie with timers where a real instant need not, so the oracle's clock has finer steps. */
const STEP_MS = 0.5;

/**
 * Every picture that plain XState can show, found by running each order from the start with no merging of states.
 * Undefined if there are too many.
 */
async function picturesByBruteForce(seed) {
  const pictures = new Set();
  const orders = [[]];
  for (const order of orders) {
    if (orders.length > MOST_RUNS) return undefined;
    const plain = plainTree(seed);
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
  return pictures;
}

describe('the search of a generated actor tree', () => {
  it('reaches the states that brute force reaches on plain XState, and no others', async () => {
    vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    let compared = 0;
    for (let index = 0; index < TREES; index++) {
      const seed = SEED * 31 + index * 104_729;
      const expected = await picturesByBruteForce(seed);
      if (expected === undefined) continue;
      const found = new Set();
      const always = { noted: (snapshot) => Boolean(found.add(JSON.stringify(picture(snapshot)))) };
      const { complete, notes } = await exploreMachine(randomMachine(seed), {
        events: ['A'],
        actors: ACTORS,
        always,
      });
      expect([complete, found], `seed ${seed}: ${notes.join()}`).toEqual([true, expected]);
      if (expected.size > 3) compared++;
    }
    expect(compared).toBeGreaterThan(TREES / 10);
  }, 600_000);
});
