import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { wordFault } from '../../src/check/fault.ts';
import { Board } from '../../src/cli/explore/board.ts';
import { resultOf } from '../../src/engine/result.ts';
import { conclude, finished, search, taskOf } from '../../src/explore/explore.ts';
import { settingsOf } from '../../src/explore/settings.ts';
import { Space } from '../../src/explore/space.ts';
import { sharedPartOf } from '../../src/explore/task.ts';
import { explore, replay, runScenario } from '../../src/index.ts';
import { planOf } from '../../src/library/options.ts';
import { typewriter } from '../support/typewriter.ts';
import { model, plainSteps, steps, systemOf } from './random-models.ts';

const SCALE = Number(process.env.KEYLOOM_FUZZ ?? 1);
const runs = (count) => ({ numRuns: count * SCALE });
const messages = fc.constantFrom('racing', 'atomic');
const planFor = (system, steps) => planOf({ system: system.name, steps }, { systems: [system] });
const broken = ({ violations }) => new Set(violations.map(({ property }) => property));
const endings = ({ outcomes }) =>
  new Set(outcomes.map(({ beeps, returns }) => JSON.stringify([beeps, returns])));

function byRunning(scenario, systems) {
  try {
    return { ...runScenario(scenario, { systems }), findings: [] };
  } catch (error) {
    return error.message;
  }
}

function byDefaultPath(scenario, systems) {
  const plan = planOf(scenario, { systems });
  const space = new Space(plan, plan.system.name === 'cesar' ? { clock: '', history: '', events: '' } : {});
  const failures = [];
  let at = space.start();
  while (at.stop === undefined) {
    at = space.apply(at.state, space.moves(at.state)[0]);
    failures.push(...at.faults.filter(({ property }) => property === 'expect').map((one) => wordFault(one)));
  }
  if (at.stop === 'crash') {
    const crash = at.faults.find(({ property }) => property === 'crash');
    return wordFault(crash);
  }
  return resultOf(at.state.world, { name: plan.name, system: plan.system, failures });
}

describe('the default path, where there is no race,', () => {
  it("ends in the runner's result on random models", () => {
    fc.assert(
      fc.property(model, plainSteps, messages, (spec, steps, messages) => {
        const given = [{ system: 'model', steps }, [systemOf(spec, { messages })]];
        expect(byDefaultPath(...given)).toEqual(byRunning(...given));
      }),
      runs(100),
    );
  });

  const common = [
    { type: 'a' },
    { type: 'bc<BS><Enter>' },
    { wait: '1ms' },
    { wait: '30ms' },
    { expect: { contains: 'ab' } },
  ];
  it.each([
    [{ system: 'typewriter' }, [{ send: 'abandon' }, { call: 'count' }]],
    [{ system: 'cesar' }, []],
    [
      { system: 'cesar', program: 'none' },
      [
        { call: 'getchar' },
        { call: 'kbhit', await: false },
        { call: 'putchar', with: { char: 65, position: 1 } },
      ],
    ],
    [{ system: 'opd' }, [{ type: '1' }, { send: 'suspend' }, { send: 'resume' }, { send: 'abandon' }]],
    [
      { system: 'opd', program: 'none' },
      [
        { call: 'fieldEditor', with: { width: 4 } },
        { call: 'waiter', with: { lines: ['Wait'], delay: 2 }, await: false },
        { send: 'abandon' },
      ],
    ],
    [{ system: 'pi' }, []],
    [{ system: 'textvideo' }, []],
    [{ system: 'cpm' }, []],
  ])("ends in the runner's result on %j", (scenario, own) => {
    const someSteps = fc.array(fc.constantFrom(...common, ...own), { maxLength: 6 });
    fc.assert(
      fc.property(someSteps, fc.constantFrom(0, 1, 100), (steps, keyIntervalMs) => {
        const given = [{ ...scenario, options: { keyIntervalMs }, steps }, [typewriter]];
        expect(byDefaultPath(...given)).toEqual(byRunning(...given));
      }),
      runs(8),
    );
  });
});

/** Every path, with no hashing. Undefined if there are too many. */
function everyPath(plan) {
  const space = new Space(plan);
  const found = { orderings: 0, properties: new Set() };
  let moves = 0;
  const visit = ({ state, faults, stop, goesOn }, hasStopped = false) => {
    for (const { property } of faults) found.properties.add(property);
    if (stop !== undefined && !hasStopped) found.orderings++;
    if (++moves > 3000) return false;
    return (
      !goesOn ||
      space.moves(state).every((move) => visit(space.apply(state, move), hasStopped || stop !== undefined))
    );
  };
  return visit(space.start()) ? found : undefined;
}

describe('on random models', () => {
  it('hashing loses no ordering, end or violation', () => {
    fc.assert(
      fc.property(model, steps, messages, (spec, steps, messages) => {
        const [ends, hashedEnds] = [new Set(), new Set()];
        const all = everyPath(planFor(systemOf(spec, { ends, messages }), steps));
        fc.pre(all !== undefined);
        const hashed = explore(systemOf(spec, { ends: hashedEnds, messages }), { steps, reduction: false });
        expect(hashed.orderings).toBe(all.orderings);
        expect(hashedEnds).toEqual(ends);
        expect(
          broken({
            violations: hashed.violations.filter(({ property }) => !property.startsWith('sometimes')),
          }),
        ).toEqual(all.properties);
      }),
      runs(80),
    );
  });

  it.each([
    ['that end', model],
    ['that go round for ever', model.map((spec) => ({ ...spec, fuel: Infinity }))],
  ])('%s, reduction keeps every outcome and verdict', (_, models) => {
    let reduced = 0;
    fc.assert(
      fc.property(models, steps, (spec, steps) => {
        const [fullEnds, ends] = [new Set(), new Set()];
        const full = explore(systemOf(spec, { ends: fullEnds }), {
          steps,
          reduction: false,
          maxStates: 1500,
        });
        fc.pre(full.complete);
        const less = explore(systemOf(spec, { ends }), { steps });
        expect([less.complete, ends, endings(less), broken(less)]).toEqual([
          true,
          fullEnds,
          endings(full),
          broken(full),
        ]);
        if (less.states < full.states) reduced++;
      }),
      runs(80),
    );
    expect(reduced).toBeGreaterThan(10);
  });

  it('the recording of every violation replays, and holds its mark', () => {
    fc.assert(
      fc.property(
        model,
        steps,
        messages,
        fc.constantFrom('exhaustive', 'random', 'pct'),
        (spec, steps, messages, strategy) => {
          const system = systemOf(spec, { messages });
          const { violations } = explore(system, { steps, strategy, runs: 5, maxStates: 500 });
          for (const { property, recording } of violations.filter((one) => one.recording !== null)) {
            expect(recording).toContain(`"mark":{"property":"${property}"`);
            expect(replay(recording, { systems: [system] }).failures).toEqual([]);
          }
        },
      ),
      runs(60),
    );
  });

  it('shards reach the verdict of the whole', () => {
    fc.assert(
      fc.property(model, steps, (spec, steps) => {
        const system = systemOf(spec);
        const options = { steps, reduction: false };
        const whole = explore(system, { ...options, maxStates: 1500 });
        fc.pre(whole.complete && whole.states > 300);
        const shards = ['1/2', '2/2'].map((shard) => explore(system, { ...options, shard }));
        expect(shards.map((shard) => shard.complete)).toEqual([false, false]);
        expect(shards[0].orderings + shards[1].orderings).toBe(whole.orderings);
        expect(broken({ violations: shards.flatMap(({ violations }) => violations) })).toEqual(broken(whole));
      }),
      runs(8),
    );
  });

  /** Three jobs on this thread, whose clocks end a slice at every look. `turns` says whose turn it is. */
  function inJobs(plan, settings, turns) {
    const { buffer } = Board.forJobs(3);
    const jobs = [0, 1, 2].map((index) => {
      let looks = 0;
      const environment = { elapsedMs: () => 20 * looks++, takes: new Board(buffer, index).takes };
      const task = taskOf(plan, { ...settings, maxTimeMs: Infinity }, environment);
      return { slices: search(index === 0 ? task : sharedPartOf(task)) };
    });
    for (let turn = 0; jobs.some(({ result }) => result === undefined); turn++) {
      const job = jobs[turns[turn] ?? turn % 3];
      const slice = job.result === undefined && job.slices.next();
      if (slice.done) job.result = slice.value;
    }
    const parts = jobs.map(({ result }) => result);
    return { parts, report: finished(conclude(taskOf(plan, settings, { elapsedMs: () => 0 }), parts)) };
  }

  it('jobs give the report of one, however their runs fall', () => {
    const strategies = fc.constantFrom('exhaustive', 'random', 'pct');
    fc.assert(
      fc.property(model, steps, strategies, fc.array(fc.nat(2)), (spec, steps, strategy, turns) => {
        const system = systemOf(spec);
        const options = { strategy, runs: 50, maxStates: 1500 };
        const whole = explore({ system: system.name, steps }, { systems: [system], ...options });
        fc.pre(!whole.stoppedBy.includes('states'));
        const { report } = inJobs(planFor(system, steps), settingsOf(options), turns);
        expect(report).toEqual({ ...whole, elapsedMs: 0 });
      }),
      runs(15),
    );
  });

  it('jobs share the instants of a sweep, and try each once', () => {
    const scenario = {
      system: 'cesar',
      steps: [{ wait: '50ms' }, { race: { lanes: [[{ type: 'a' }]], within: '1ms' } }, { wait: '30ms' }],
    };
    const { parts, report } = inJobs(planOf(scenario, {}), settingsOf(), []);
    expect(report).toEqual({ ...explore(scenario), elapsedMs: 0 });
    expect(parts.map(({ trials }) => trials.length > 0)).toEqual([true, true, true]);
    const task = taskOf(planOf(scenario, {}), settingsOf(), { elapsedMs: () => 0 });
    expect(() => finished(conclude(task, parts.slice(1)))).toThrow(/101 orderings, but its jobs tried \d+/);
  });
});
