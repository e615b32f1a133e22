import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hashValue } from '../../src/hash/value-hash.ts';
import { act, always, explore } from '../../src/index.ts';
import { typewriter } from '../support/typewriter.ts';
import { racing, sending, systemOf } from './models.ts';

describe('a value', () => {
  it('hashes alike exactly when its content is alike', () => {
    fc.assert(
      fc.property(
        fc.uniqueArray(fc.json(), {
          minLength: 2,
          maxLength: 30,
          selector: (text) => JSON.stringify(JSON.parse(text)),
        }),
        (texts) => {
          const hashes = () => texts.map((text) => hashValue(JSON.parse(text)));
          expect(new Set([...hashes(), ...hashes()]).size).toBe(texts.length);
        },
      ),
    );
  });

  it('is seen into if it is a map, a set or bytes, and otherwise equals only itself', () => {
    class Sealed {
      #secret;
      constructor(secret) {
        this.#secret = secret;
      }
      reveal() {
        return this.#secret;
      }
    }
    for (const make of [
      (one) => new Map([[1, one]]),
      (one) => new Set([one]),
      (one) => Uint16Array.of(one),
    ]) {
      expect(new Set([1, 1, 2].map((one) => hashValue(make(one)))).size).toBe(2);
    }
    expect(hashValue(new Sealed(1))).not.toBe(hashValue(new Sealed(2)));
  });

  it('that is circular is refused, by component', () => {
    const context = {};
    context.self = context;
    expect(() => explore(systemOf({ first: { context } }))).toThrow(/"first" cannot be explored: .*circular/);
  });
});

describe('a state', () => {
  it('includes history', () => {
    const inner = {
      initial: 'none',
      on: { a: '.a', b: '.b', x: 'away' },
      states: { none: {}, a: {}, b: {}, last: { type: 'history' } },
    };
    const first = { initial: 'inner', states: { inner, away: { on: { y: 'inner.last' } } } };
    const ends = new Set();
    const properties = [
      always('ends', { atEnd: ({ states }) => Boolean(ends.add(states.first.value.inner)) }),
    ];
    explore(racing(first), { properties, steps: [{ wait: '1ms' }, { send: 'x' }, { send: 'y' }] });
    expect(ends).toEqual(new Set(['a', 'b']));
  });

  it('takes times relative to now, so a timer that never stops leaves finitely many', () => {
    const again = sending('first', 'tick', { delayUs: 1000, label: 'tick' });
    const system = systemOf({ first: { entry: again, on: { tick: { actions: again } } } });
    expect(explore(system, { steps: [{ race: { lanes: [[{ send: 'x' }]] } }] }).complete).toBe(true);
    expect(
      explore(typewriter, { steps: [{ race: { lanes: [[{ type: 'ab' }], [{ send: 'abandon' }]] } }] })
        .complete,
    ).toBe(true);
  });

  it('that reads the time does not get the reaction remembered from another time', () => {
    const first = {
      on: {
        x: {
          actions: act(({ postmark, show }) =>
            show({ kind: 'return', value: { call: 'at', us: postmark.nowUs } }),
          ),
        },
      },
    };
    const steps = [{ send: 'x' }, { wait: '1ms' }, { send: 'x' }, { expect: { returned: { us: 1000 } } }];
    expect(explore(systemOf({ first }), { steps }).ok).toBe(true);
  });
});
