import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withState, withStates } from '../../src/engine/states.ts';

it('changes a copy of any earlier table, among those of other systems, and leaves the rest as they were', () => {
  const first = [{ a: 0, b: 0 }, { b: 0, a: 0 }, { a: 0 }, { a: 0, b: 0, c: 0 }];
  const change = fc.record({ table: fc.nat(), place: fc.nat(), state: fc.nat(2), isList: fc.boolean() });
  fc.assert(
    fc.property(fc.array(change, { maxLength: 40, size: 'max' }), (changes) => {
      const [tables, expected] = [[...first], first.map((one) => ({ ...one }))];
      for (const { table, place, state, isList } of changes) {
        const from = table % tables.length;
        const names = Object.keys(expected[from]);
        const name = names[place % names.length];
        tables.push(
          isList ? withStates(tables[from], [{ name, state }]) : withState(tables[from], name, state),
        );
        expected.push({ ...expected[from], [name]: state });
      }
      expect(tables.map(Object.entries)).toEqual(expected.map(Object.entries));
    }),
  );
});
