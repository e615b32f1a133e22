import fc from 'fast-check';
import { expect, it } from 'vitest';
import { StateQueue } from '../../src/explore/state-queue.ts';

const NAMES = ['b', 'a', '7'];
const part = fc.nat(3).map((number) => ({ number }));
const parts = fc.array(part, { maxLength: 300, size: 'max' });
const queued = fc.record(
  {
    node: fc.nat(),
    hash: fc.maxSafeNat(),
    terms: parts,
    state: fc.record({
      world: fc.record({
        nowUs: fc.maxSafeNat(),
        states: fc.record(Object.fromEntries(NAMES.map((name) => [name, part]))),
        pending: parts,
        seen: part,
        events: fc.nat(),
        instantChoices: fc.nat(),
        instantEvents: fc.nat(),
        mishaps: fc.option(part, { nil: undefined }),
      }),
      position: part,
      watches: parts,
      timing: part,
      excusedUs: fc.nat(),
      movesPastEnd: fc.nat(),
    }),
  },
  { noNullPrototype: true },
);

it('gives back what it was given, in order, however pushes and shifts fall among its blocks', () => {
  const turns = fc.array(fc.option(queued, { freq: 3 }), { maxLength: 150, size: 'max' });
  fc.assert(
    fc.property(turns, (all) => {
      const queue = new StateQueue({ states: Object.fromEntries(NAMES.map((name) => [name, {}])) });
      const shifted = [];
      for (const one of all) {
        if (one !== null) queue.push(one.node, one);
        else if (queue.length > 0) shifted.push(queue.shift());
      }
      while (queue.length > 0) shifted.push(queue.shift());
      expect(shifted).toEqual(all.filter((one) => one !== null));
    }),
    { numRuns: 10 },
  );
});
