import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { keyNames } from '../../src/engine/keys.ts';
import { resultOf } from '../../src/engine/result.ts';
import { boot, openTimeline, recordScenario, replay, runScenario, systems } from '../../src/index.ts';
import { planOf } from '../../src/library/options.ts';
import { runPlan } from '../../src/run/run.ts';

it('there are five systems', () => {
  expect(systems.map(({ name }) => name).sort()).toEqual(['cesar', 'cpm', 'opd', 'pi', 'textvideo']);
});

describe.each(systems.map((system) => [system.name, system]))('%s', (name, system) => {
  const key = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...'123 abcXY', '<Enter>') },
    { weight: 2, arbitrary: fc.constantFrom(...keyNames(system.keys).map((named) => `<${named}>`)) },
    { weight: 1, arbitrary: fc.nat(255).map((code) => `<0x${code.toString(16)}>`) },
    { weight: 1, arbitrary: fc.constantFrom(...'çã€字😀') },
  );
  const scenario = fc
    .record({
      keys: fc.array(key, { minLength: 10, maxLength: 40 }),
      keyIntervalMs: fc.constantFrom(1, 17, 100),
    })
    .map(({ keys, keyIntervalMs }) => ({
      system: name,
      options: { keyIntervalMs },
      steps: [{ wait: '200ms' }, { type: keys.join('') }, { wait: '100ms' }],
    }));

  it('boots to a screen that says something, and answers a key', () => {
    const after = (type) => runScenario({ system: name, steps: [{ wait: '1s' }, { type }, { wait: '1s' }] });
    expect(after('<F9>').screen.join('')).toMatch(/\w{3}/);
    expect(after('1').screen).not.toEqual(after('<F9>').screen);
  });

  it('gives equal results when run, stepped purely, replayed and sought', () => {
    fc.assert(
      fc.property(scenario, fc.array(fc.nat(100), { minLength: 3, maxLength: 3 }), (typed, percents) => {
        const { result, recording } = recordScenario(typed);
        expect(runPlan(planOf(typed, {}), { actors: 'pure' })).toEqual(result);
        expect(replay(recording)).toEqual(result);
        const timeline = openTimeline(recording);
        for (const percent of [100, ...percents]) {
          const atUs = Math.round(result.timeMs * 10 * percent);
          const sought = resultOf(timeline.seekTime(atUs), { name: result.name, system, failures: [] });
          expect(sought).toEqual(replay(recording, { at: `${atUs}us` }));
        }
      }),
      { numRuns: 12 },
    );
  });

  it.each(system.programs)('declares whom each component talks to, with program %s', (program) => {
    const { components } = boot({ system: name, program }).wiring;
    for (const { talksTo } of Object.values(components))
      expect(Object.keys(components)).toEqual(expect.arrayContaining(talksTo));
  });
});
