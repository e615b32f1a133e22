import { describe, expect, it } from 'vitest';
import { createMachine } from 'xstate';
import { describeEnding } from '../../src/explore/report/endings.ts';
import { explorePlan, finished, search, taskOf } from '../../src/explore/explore.ts';
import { settingsOf } from '../../src/explore/settings.ts';
import * as keyloom from '../../src/index.ts';
import { planOf } from '../../src/library/options.ts';
import { twoPhaseCommit } from '../support/two-phase-commit.js';
import { brokenIn, log, memo, orderIn, racing, sending, systemOf, textsOf } from './models.ts';

const { always, component, defineSystem, explore, formatExploration, replay } = keyloom;
const planFor = (system) => planOf({ system: system.name }, { systems: [system] });
const sound = twoPhaseCommit(keyloom, 3);
/** It commits on three votes of four. */
const hasty = twoPhaseCommit(keyloom, 4, 3);

describe('the exhaustive search', () => {
  it.each([
    [3, 288],
    [5, 8832],
  ])('finds that two-phase commit with %i resource managers has %i states', (managers, states) => {
    expect(explore(twoPhaseCommit(keyloom, managers))).toMatchObject({ ok: true, complete: true, states });
  });

  it('counts every ordering, however few states they share', () => {
    expect(explore(racing({}, 'abcdef'))).toMatchObject({ orderings: 720, states: 64 });
  });

  it('tries both orders of an event and the one that withdraws it', () => {
    const entry = [sending('first', 'a', { tag: 'offer' }), sending('sender', 'regret')];
    const sender = { entry, on: { regret: { actions: keyloom.act(({ withdraw }) => withdraw('offer')) } } };
    const system = defineSystem({
      name: 'regrets',
      components: {
        first: component(createMachine(memo), { talksTo: [] }),
        sender: component(createMachine(sender), { talksTo: ['first'] }),
      },
      properties: [always('never taken up', { atEnd: (world) => orderIn(world) === '' })],
    });
    expect(explore(system)).toMatchObject({ ok: false, orderings: 2 });
  });

  it('tries one order of events that cannot affect each other', () => {
    const loner = (name) => component(createMachine({ entry: sending(name, 'go') }), { talksTo: [] });
    const system = defineSystem({
      name: 'loners',
      components: Object.fromEntries([...'abcdefgh'].map((name) => [name, loner(name)])),
    });
    expect([explore(system).states, explore(system, { reduction: false }).states]).toEqual([9, 256]);
  });
});

describe('a search that leaves orderings out', () => {
  it.each([
    [{ maxStates: 287 }, 'states'],
    [{ maxDepth: 4 }, 'depth'],
    [{ maxTime: '0' }, 'time'],
    [{ shard: '1/2' }, 'shard'],
    [{ strategy: 'random', runs: 20 }, 'sampling'],
    [{ strategy: 'pct', runs: 20 }, 'sampling'],
  ])('with %j says why, and is not complete', (options, reason) => {
    const exploration = explore(sound, options);
    expect(exploration).toMatchObject({ ok: true, complete: false, stoppedBy: [reason] });
    expect(formatExploration(exploration)).toContain('not complete, as ');
  });

  it('is complete if the budget is just enough', () => {
    expect(explore(sound, { maxStates: 288 }).complete).toBe(true);
  });

  it('stops at the first violation, if asked', () => {
    expect(explore(hasty, { bail: true })).toMatchObject({ ok: false, stoppedBy: ['bail'] });
  });

  it('stops when the environment has no more memory', () => {
    const environment = { elapsedMs: () => 0, memoryBytes: () => 2 ** 30 };
    expect(
      finished(explorePlan(planFor(sound), settingsOf({ maxMemoryMb: 512 }), environment)).stoppedBy,
    ).toEqual(['memory']);
  });

  it('yields progress, and when cancelled reports what it has found', () => {
    let [ticks, isCancelled] = [0, false];
    const environment = { elapsedMs: () => ticks++, isCancelled: () => isCancelled };
    const exploration = finished(explorePlan(planFor(hasty), settingsOf(), environment), ({ violations }) => {
      isCancelled = violations > 0;
    });
    expect(exploration).toMatchObject({ stoppedBy: ['cancelled'], violations: [{ property: 'consistent' }] });
  });

  it('still finds what a plain run would, when the states run out early', () => {
    expect(
      brokenIn(explore(racing(log, 'abcdef'), { maxStates: 20, steps: [{ expect: { beeps: 1 } }] })),
    ).toEqual(['expect']);
  });

  it('finds a fault that lies deeper than the states it had room for', () => {
    expect(explore(twoPhaseCommit(keyloom, 6, 3), { maxStates: 100 })).toMatchObject({
      stoppedBy: ['states'],
      violations: [{ property: 'consistent' }],
    });
  });

  it.each([
    ['a long search', { maxTime: '10min' }, 5000, ['never ends']],
    ['a quarter of a short budget', { maxTime: '4s' }, 1000, ['never ends']],
    ['no time at all, if it is to stop at the first fault', { bail: true }, 0, ['never ends']],
    ['nothing else', {}, 0, []],
  ])('sends scouts to the end of a large space after %s', (_, options, spentMs, broken) => {
    const properties = [keyloom.always('never ends', { atEnd: () => false })];
    const system = { ...twoPhaseCommit(keyloom, 12), properties };
    let [looks, states] = [0, 0];
    const environment = { elapsedMs: () => spentMs + looks++ / 20, isCancelled: () => states > 52_000 };
    const plan = planOf({ system: system.name, steps: [] }, { systems: [system] });
    const slices = search(taskOf(plan, settingsOf(options), environment));
    const { traces } = finished(slices, (progress) => (states = progress.states));
    expect(traces.map(({ key }) => key.split('\n')[0])).toEqual(broken);
  });

  it('says so if transfers never end', () => {
    const again = keyloom.act(({ context, send }) =>
      send('first', { type: 'go', count: context.count++ }, { delayUs: 1e7 }),
    );
    const first = { context: { count: 0 }, entry: again, on: { go: { actions: again } } };
    expect(explore(systemOf({ first })).stoppedBy).toEqual(['unsettled']);
  });
});

describe.each(['random', 'pct'])('the %s strategy', (strategy) => {
  it('tries the same orderings for the same seed', () => {
    const outcomes = (seed) => explore(racing(log, 'abcd'), { strategy, seed, runs: 30 }).outcomes;
    expect(outcomes(7)).toEqual(outcomes(7));
    expect(outcomes(7)).not.toEqual(outcomes(8));
  });

  it('shrinks what it finds to the shortest ordering', () => {
    const stories = (options) => explore(hasty, options).violations.map(textsOf);
    expect(stories({ strategy })).toEqual(stories({}));
  });

  it('shrinks in a space too large to search', () => {
    const properties = [always('no z before y', (world) => !/z.*y.*x.*w.*v/.test(orderIn(world)))];
    const { violations } = explore(racing(memo, 'abcdefghijvwxyz'), { properties, strategy, bail: true });
    expect(violations[0].story).toHaveLength(5);
  });
});

it('pct holds one event back for longer than chance does', () => {
  const step = keyloom.act(({ context, send }) => {
    if (++context.count < 30) send('first', { type: 'go' });
  });
  const first = { context: { count: 0 }, entry: step, on: { go: { actions: step } } };
  const properties = [
    always('a comes in time', {
      delivery: ({ envelope, after }) => envelope.from !== 'a' || after.states.first.context.count < 30,
    }),
  ];
  const isFound = (strategy) => !explore(racing(first, 'a'), { properties, strategy, runs: 50 }).ok;
  expect([isFound('random'), isFound('pct')]).toEqual([false, true]);
});

it('reports each expect step that fails, up to ten', () => {
  const failing = (length) =>
    explore(racing(log), { steps: Array.from({ length }, () => ({ expect: { beeps: 1 } })) });
  expect([failing(2), failing(50)].map(({ violations }) => violations.length)).toEqual([2, 10]);
});

it('tells a long ordering in a few lines', () => {
  const steps = [{ wait: '200ms' }, { type: 'a' }, { wait: '5s' }, { expect: { contains: 'b' } }];
  const [{ story }] = explore({ system: 'cesar', steps }).violations;
  expect(story.length).toBeLessThan(6);
  expect(story).toContainEqual({ atUs: 248_900, text: expect.stringContaining('press code=97 "a"') });
});

describe("a system's own sweep", () => {
  const sweeping = (more = {}) =>
    systemOf(
      { log },
      {
        sweep: () => ({
          count: 10,
          run: (index) => ({ screen: index === 7 ? [] : ['a'], detail: index === 7 }),
          judge: (trials) => ({
            counterexamples: trials
              .filter(({ detail }) => detail)
              .map(({ index }) => ({
                property: 'lost',
                message: `at ${index}`,
                focusUs: index,
                play: (simulation) => simulation.input({ send: 'x' }, index),
                story: [{ atUs: index, text: 'and it is lost' }],
                ...more,
              })),
          }),
        }),
      },
    );

  it('gets grouped outcomes, a story and a recording', () => {
    const { complete, outcomes, violations } = explore(sweeping());
    expect([complete, outcomes.map(({ orderings }) => orderings)]).toEqual([true, [9, 1]]);
    expect(violations.map(textsOf)).toEqual([['outside -> log: x', 'and it is lost']]);
    expect(replay(violations[0].recording, { systems: [sweeping()] })).toMatchObject({
      ok: true,
      timeMs: 0.007,
    });
  });

  it('is shared among shards, and kept to the budgets', () => {
    expect(explore(sweeping(), { shard: '1/2' })).toMatchObject({ ok: true, orderings: 5, complete: false });
    expect(explore(sweeping(), { shard: '2/2' })).toMatchObject({ ok: false, orderings: 5 });
    expect(explore(sweeping(), { maxStates: 3 })).toMatchObject({ orderings: 3, stoppedBy: ['states'] });
  });

  it('does not hide the properties that a test adds', () => {
    expect(brokenIn(explore(sweeping(), { properties: [always('added', () => false)] }))).toEqual([
      'lost',
      'added',
    ]);
  });

  it('is not believed unless live actors show the fault', () => {
    expect(() => explore(sweeping({ isShown: () => false }))).toThrow(
      /not when that ordering ran on live actors/,
    );
  });
});

it.each([
  [{ strategy: 'bfs' }, /strategy: expected one of exhaustive, random, pct/],
  [{ maxStates: 0 }, /maxStates: expected a whole number/],
  [{ maxTime: 30 }, /maxTime: a duration is/],
  [{ shard: '3/2' }, /shard: write it as i\/n/],
  [{ maxState: 5 }, /no option "maxState".*"maxStates"/],
])('refuses the option %j', (options, message) => {
  expect(() => explore(sound, options)).toThrow(message);
});

it('words an ending to agree with its count of orderings', () => {
  const ending = { screen: ['a'], beeps: 1, returns: [] };
  const all = [ending, { screen: [], beeps: 0, returns: [] }];
  const worded = (language) =>
    [1, 2].map((orderings) => describeEnding({ ...ending, orderings }, all, language));
  expect(worded('en')).toEqual(['shows "a", beeps once', 'show "a", beep once']);
  expect(worded('pt')).toEqual(['mostra "a", apita uma vez', 'mostram "a", apitam uma vez']);
});

it.each([
  [
    [
      ['MENU', '1 Post'],
      ['MENU', '1 Post', '2 Phone'],
    ],
    ['show "1 Post" with a blank in place of "2 Phone"', 'show "2 Phone"'],
  ],
  [
    [['PAD', 'Type'], ['PAD', 'Type', '', 'ESC leaves'], ['MENU']],
    ['show "PAD" / "Type" with a blank in place of "ESC leaves"', 'show "PAD" / "ESC leaves"', 'show "MENU"'],
  ],
])('tells a screen from one that has all its rows and more (%#)', (screens, expected) => {
  const all = screens.map((screen) => ({ screen, beeps: 0, returns: [], orderings: 2 }));
  expect(all.map((ending) => describeEnding(ending, all, 'en'))).toEqual(expected);
});

it('words no two screens alike', () => {
  const cells = ['', 'a', 'b'];
  const screens = cells.flatMap((one) =>
    cells.flatMap((two) =>
      cells.map((three) => [one && `1${one}`, two && `2${two}`, three && `3${three}`, 'foot']),
    ),
  );
  const all = screens.map((screen) => ({ screen, beeps: 0, returns: [], orderings: 2 }));
  expect(new Set(all.map((ending) => describeEnding(ending, all, 'en'))).size).toBe(screens.length);
});
