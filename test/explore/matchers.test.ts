import { describe, expect, it } from 'vitest';
import { always, explore } from '../../src/index.ts';
import '../../src/vitest.ts';
import { memo, orderIn, racing } from './models.ts';

const broken = explore(racing(memo), { properties: [always('a first', (world) => orderIn(world) !== 'ba')] });
const sampled = explore(racing(memo), { strategy: 'random', runs: 3 });

describe('toHoldInEveryOrdering', () => {
  it('fails with the numbered story', () => {
    expect(() => expect(broken).toHoldInEveryOrdering()).toThrow(
      /a first: .*\n {3}1\. b -> first: b, ahead of a from a to first .*\n {3}2\. a -> first: a .*\n/,
    );
  });

  it('fails on an incomplete search, unless told to allow it', () => {
    expect(() => expect(sampled).toHoldInEveryOrdering()).toThrow(/not complete/);
    expect(sampled).toHoldInEveryOrdering({ allowIncomplete: true });
  });

  it('refuses what is not an exploration, even under not', () => {
    expect(() => expect({ ok: false }).not.toHoldInEveryOrdering()).toThrow(/what explore\(\.\.\.\) returns/);
  });
});

it('toViolate wants that very property broken', () => {
  expect(broken).toViolate('a first');
  expect(() => expect(broken).toViolate('deadlock')).toThrow(/to violate "deadlock"\n\na first/);
});

it('not.toViolate does not pass on a search that ran out before it could tell', () => {
  const properties = [always('a first', (world) => orderIn(world) !== 'ba')];
  const short = explore(racing(memo), { properties, maxStates: 1 });
  expect(() => expect(short).not.toViolate('a first')).toThrow(/"a first".* stopped[^]*budget of states/);
  expect(() => expect(short).toViolate('a first')).toThrow(/to violate "a first"/);
  expect(sampled).not.toViolate('deadlock');
  expect(broken).not.toViolate('deadlock');
});

it('not.toViolate refuses a name that nothing could violate', () => {
  expect(() => expect(broken).not.toViolate('a frist')).toThrow(/no property "a frist".*"a first"/);
  const steps = [{ wait: '50ms' }, { race: { lanes: [[{ type: 'a' }]], within: '50us' } }, { wait: '30ms' }];
  const swept = explore({ system: 'cesar', steps });
  for (const name of ['lost-key', 'doubled-key', 'function-race']) expect(swept).not.toViolate(name);
  expect(() => expect(swept).not.toViolate('lost-keys')).toThrow('"lost-key"');
});
