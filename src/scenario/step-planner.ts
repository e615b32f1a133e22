import type { z } from 'zod';
import { callsOf, findCall, findSignal } from '../engine/input.ts';
import { isForeign, type KeyMap, keyCode } from '../engine/keys.ts';
import { MAX_SPAN_US } from '../engine/limits.ts';
import type { System } from '../engine/system.ts';
import { parseDuration } from '../engine/time.ts';
import { join, type Text } from '../messages/phrase.ts';
import { excessOf } from '../text/data-limits.ts';
import { isFields } from '../text/difference.ts';
import { type Path, valueAt } from '../text/explain-issue.ts';
import type { ScenarioDocument } from './document.ts';
import { expectationFault } from './expectation-faults.ts';
import { expectationSchema } from './expectation-schema.ts';
import type { Expectation } from './expectation.ts';
import { parseKeys } from './key-notation.ts';
import { say } from './phrases.ts';
import type { Operation } from './plan.ts';
import { type Step, stepSchema } from './schema.ts';

/** An odd fraction, so that typing never falls in step with a timer. */
const KEY_DOWN_FRACTION = 0.489;

/** Each key counts as a step. */
const MAX_STEPS = 1_000_000;
const MAX_VALUES_IN_A_STEP = 140_000;

const MAX_KEYS_NAMED = 20;

const expectationSchemas = new WeakMap<System, z.ZodType<Expectation>>();

export interface StepContext {
  readonly document: ScenarioDocument;
  readonly system: System;
  readonly setup: unknown;
  readonly keyIntervalUs: number;
  /** In a requirement, `returned` is never met by the return of an earlier call. */
  readonly isRequirement: boolean;
  readonly warn: (text: Text) => void;
  /** Shared by the scenarios of one file. */
  readonly stepCount: { total: number };
}

/** Turns one scenario's steps into operations, checking each against the system. */
export class StepPlanner {
  readonly #context: StepContext;
  #spanUs = 0;
  #openRaces = 0;
  /** One, or after a race the last of each lane. */
  #latestCalls: readonly string[] = [];

  constructor(context: StepContext) {
    this.#context = context;
  }

  plan(steps: readonly unknown[], path: Path): Operation[] {
    const { document } = this.#context;
    return steps.flatMap((_, index) => {
      const stepPath = [...path, index];
      this.#spend(stepPath, 1, 0);
      const step = document.read(stepPath, stepSchema);
      const excess = excessOf(step.with ?? step.expect, MAX_VALUES_IN_A_STEP);
      if (excess !== undefined) throw document.error(stepPath, excess);
      return this.#planStep(step, stepPath);
    });
  }

  #planStep(step: Step<unknown>, path: Path): Operation[] {
    const { document, system } = this.#context;
    const { wait, type, call, send, race } = step;
    if (wait !== undefined) return [{ kind: 'wait', durationUs: this.#duration(wait, [...path, 'wait']) }];
    if (type !== undefined) return this.#planKeys(type, [...path, 'type']);
    if (call !== undefined) return this.#planCall(call, step.await ?? true, path);
    if (send !== undefined) {
      document.at([...path, 'send'], () => findSignal(system, send));
      return [{ kind: 'input', input: { send } }];
    }
    if (race !== undefined) {
      const withinUs =
        race.within === undefined ? undefined : this.#duration(race.within, [...path, 'race', 'within']);
      return [{ kind: 'race', lanes: this.#planLanes(race.lanes, [...path, 'race', 'lanes']), withinUs }];
    }
    const schema = expectationSchemas.get(system) ?? expectationSchema(system);
    expectationSchemas.set(system, schema);
    const expectation = document.read([...path, 'expect'], schema);
    const fault = expectationFault(expectation, system, this.#context.setup);
    if (fault !== undefined) throw document.error([...path, 'expect', ...fault.path], fault.message);
    const expect: Operation = {
      kind: 'expect',
      expectation: this.#tiedToCalls(expectation),
      place: () => document.place(path),
    };
    const kind = step.within === undefined ? 'throughout' : 'within';
    if (step[kind] === undefined) return [expect];
    const durationUs = this.#duration(step[kind], [...path, kind]);
    return [
      { ...expect, span: { kind, durationUs } },
      { kind: 'await', patienceUs: durationUs },
    ];
  }

  #planLanes(lanes: readonly (readonly unknown[])[], path: Path): Operation[][] {
    const [before, after] = [this.#latestCalls, new Set<string>()];
    this.#openRaces++;
    const planned = lanes.map((lane, index) => {
      this.#latestCalls = before;
      const operations = this.plan(lane, [...path, index]);
      if (this.#latestCalls !== before) for (const name of this.#latestCalls) after.add(name);
      return operations;
    });
    this.#openRaces--;
    this.#latestCalls = after.size > 0 ? [...after] : before;
    return planned;
  }

  #tiedToCalls(expectation: Expectation): Expectation {
    const { returned } = expectation;
    if (!this.#context.isRequirement || !isFields(returned)) return expectation;
    return {
      ...expectation,
      $answers: typeof returned.call === 'string' ? [returned.call] : this.#latestCalls,
    };
  }

  #duration(text: string, path: Path): number {
    const durationUs = parseDuration(text) ?? 0;
    this.#spend(path, 0, durationUs);
    return durationUs;
  }

  #planKeys(text: string, path: Path): Operation[] {
    const { document, system, keyIntervalUs } = this.#context;
    const { keys: keyMap } = system;
    if (keyMap === undefined) throw document.error(path, say.noKeyboard({ system: system.name }));
    if (text.length > MAX_STEPS) this.#spend(path, text.length, 0);
    const keys = document.at(path, () => parseKeys(text, keyMap));
    this.#spend(path, keys.length, keys.length * keyIntervalUs);
    this.#warnOfUnusable([...new Set(keys)], keyMap, path);
    const before: Operation = {
      kind: 'wait',
      durationUs: Math.round(keyIntervalUs * KEY_DOWN_FRACTION),
      leadsKey: true,
    };
    const after: Operation = { kind: 'wait', durationUs: keyIntervalUs - before.durationUs };
    return keys.flatMap((key) => [before, { kind: 'input', input: { key } }, after]);
  }

  #warnOfUnusable(keys: readonly string[], keyMap: KeyMap, path: Path): void {
    const { document, system, warn } = this.#context;
    const silent = keys.filter((key) => keyCode(keyMap, key) === null);
    const foreign = keys.filter((key) => isForeign(keyMap, key));
    for (const [unusable, phrase] of [
      [silent, say.silentKeys],
      [foreign, say.foreignKeys],
    ] as const) {
      if (unusable.length === 0) continue;
      const text = phrase({ system: system.name, keys: unusable.slice(0, MAX_KEYS_NAMED).join(' ') });
      warn(join([document.place(path), text], ': '));
    }
  }

  #planCall(spelling: string, isAwaited: boolean, path: Path): Operation[] {
    const { document, system, setup } = this.#context;
    const aliased = Object.entries(callsOf(system, setup)).find(([, { aliases }]) =>
      aliases?.includes(spelling),
    );
    const name = aliased?.[0] ?? spelling;
    const call = document.at([...path, 'call'], () => findCall(system, setup, name));
    this.#latestCalls = [name];
    const args = document.read([...path, 'with'], call.args, {});
    const given = valueAt(document.data, [...path, 'with']) as Step['with'];
    const written = given === undefined ? { call: name } : { call: name, with: given };
    const input: Operation =
      this.#openRaces > 0 && call.whenRaced
        ? { kind: 'input', input: { call: name, with: { ...given, ...call.whenRaced } }, unraced: written }
        : { kind: 'input', input: written };
    return isAwaited
      ? [input, { kind: 'await', call: name, patienceUs: call.patienceUs?.(args, setup) }]
      : [input];
  }

  #spend(path: Path, steps: number, durationUs: number): void {
    const { document, stepCount } = this.#context;
    stepCount.total += steps;
    this.#spanUs += durationUs;
    if (stepCount.total > MAX_STEPS) throw document.error(path, say.tooManySteps({ limit: MAX_STEPS }));
    if (this.#spanUs > MAX_SPAN_US) throw document.error(path, say.tooLong());
  }
}
