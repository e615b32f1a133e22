/**
 * Explores a plan. Both halves are generators that yield progress every few milliseconds: `search` is one
 * thread's share of the work, and `conclude` turns the findings of all threads into the report.
 */
import type { Plan } from '../scenario/plan.ts';
import { confirmCounterexample, confirmTrace } from './report/confirm.ts';
import type { Exploration, StopReason, Violation } from './exploration.ts';
import { HashIndex } from './hash-index.ts';
import { Outcomes, sumOf } from './outcomes.ts';
import { type Settings, WHOLE } from './settings.ts';
import { shrink } from './report/shrink.ts';
import { propertiesOf, Space } from './space.ts';
import { searchExhaustively } from './strategies/exhaustive.ts';
import { searchByPriority } from './strategies/pct.ts';
import { searchRandomly } from './strategies/random.ts';
import { searchWithScouts } from './strategies/scouted.ts';
import { runSweep } from './strategies/swept.ts';
import type { Sweep } from './sweep.ts';
import { type Findings, type Host, isShorter, type Progress, Tally, type Trace } from './search-log.ts';

const STRATEGIES = { exhaustive: searchWithScouts, random: searchRandomly, pct: searchByPriority };

/** A plan, as its system wants it explored. */
export interface Task {
  readonly plan: Plan;
  readonly sweep: Sweep | undefined;
  /** What the ordinary search explores, if anything. */
  readonly searched: Plan | undefined;
  readonly settings: Settings;
  readonly host: Host;
}

export function taskOf(plan: Plan, settings: Settings, host: Host): Task {
  const sweep = plan.system.sweep?.(plan);
  return { plan, sweep, searched: sweep === undefined ? plan : sweep.search, settings, host };
}

export function* search({ sweep, searched, settings, host }: Task): Generator<Progress, Findings> {
  const tally = new Tally(settings, host);
  if (sweep !== undefined) yield* runSweep(sweep, tally);
  if (searched === undefined || tally.isStopped) return tally.findings([]);
  const space = new Space(searched);
  yield* STRATEGIES[settings.strategy](space, tally);
  if (space.hasGivenUp) tally.stoppedBy.add('unsettled');
  return tally.findings(space.judge.witnessed);
}

function distinctStates(parts: readonly Findings[]): number {
  if (parts.length === 1) return parts[0]?.hashes.length ?? 0;
  const all = new HashIndex();
  for (const { hashes } of parts) for (const hash of hashes) all.set(hash);
  return all.size;
}

function* violationsOf(
  { searched, settings, host }: Task,
  parts: readonly Findings[],
): Generator<void, Violation[]> {
  const best = new Map<string, Trace>();
  for (const trace of parts.flatMap(({ traces }) => traces)) {
    const known = best.get(trace.key);
    if (known === undefined || isShorter(trace.path, known.path)) best.set(trace.key, trace);
  }
  if (searched === undefined || best.size === 0) return [];
  const space = new Space(searched);
  const traces: Trace[] = [];
  for (const trace of best.values()) traces.push(yield* shrink(space, trace, settings, host));
  return traces
    .sort((one, other) => one.path.length - other.path.length)
    .map((trace) => confirmTrace(searched, trace));
}

/** The `sometimes` properties that were never true, and whether that is certain. */
function* unwitnessedIn(
  { searched, settings, host }: Task,
  parts: readonly Findings[],
  stoppedBy: readonly StopReason[],
): Generator<Progress, { names: string[]; isCertain: boolean }> {
  if (searched === undefined) return { names: [], isCertain: true };
  const witnessed = new Set(parts.flatMap((part) => part.witnessed));
  const names = propertiesOf(searched)
    .filter(({ kind, name }) => kind === 'sometimes' && !witnessed.has(name))
    .map(({ name }) => name);
  const isFirstShard = settings.shard.index === 0 && stoppedBy.join() === 'shard';
  if (names.length === 0 || !isFirstShard) return { names, isCertain: stoppedBy.length === 0 };
  // No shard can judge these from its own part, so the first looks through the others' until it has seen them.
  const [space, tally] = [new Space(searched), new Tally({ ...settings, shard: WHOLE, bail: false }, host)];
  const missing = (): string[] => names.filter((name) => !space.judge.witnessed.has(name));
  yield* searchExhaustively(space, tally, () => missing().length === 0);
  return { names: missing(), isCertain: tally.stoppedBy.size === 0 };
}

function neverTrue(property: string): Violation {
  return { property, message: 'it is not true in any ordering', story: [], focusUs: 0, recording: null };
}

export function* conclude(task: Task, parts: readonly Findings[]): Generator<Progress, Exploration> {
  const { plan, sweep, settings, host } = task;
  const trials = parts.flatMap((part) => part.trials).sort((one, other) => one.index - other.index);
  const states = distinctStates(parts) + trials.length;
  const stoppedBy = [...new Set(parts.flatMap((part) => part.stoppedBy))];
  if (settings.shard.count > 1) stoppedBy.push('shard');

  const judgement = sweep !== undefined && trials.length > 0 ? sweep.judge(trials) : undefined;
  const violations = judgement?.counterexamples.map((one) => confirmCounterexample(plan, one)) ?? [];
  const slices = violationsOf(task, parts);
  let slice = slices.next();
  for (; !slice.done; slice = slices.next()) yield { states, violations: violations.length, fraction: 1 };
  const swept = new Set(violations.map(({ property }) => property));
  violations.push(...slice.value.filter(({ property }) => !swept.has(property)));
  const { names, isCertain } = yield* unwitnessedIn(task, parts, stoppedBy);
  if (isCertain) violations.push(...names.map(neverTrue));

  // A search beside a sweep goes through the same orderings again, and more, so only it is counted.
  const outcomes = new Outcomes();
  const searched = parts.reduce((sum, { orderings }) => sumOf(sum, orderings), 0);
  for (const one of parts.flatMap((part) => part.outcomes)) outcomes.add(one, one.orderings);
  if (searched === 0)
    for (const { screen, beeps = 0, returns = [] } of trials) outcomes.add({ screen, beeps, returns }, 1);
  return {
    name: plan.name,
    system: plan.system.name,
    ok: violations.length === 0,
    complete: stoppedBy.length === 0,
    stoppedBy,
    orderings: searched || trials.length,
    states,
    elapsedMs: Math.round(host.elapsedMs()),
    violations,
    outcomes: outcomes.list(),
    unwitnessed: isCertain ? [] : names,
    notes: judgement?.notes ?? [],
  };
}

/** Explores on this thread. To cancel, make `host.isCancelled` true and go on to the end. */
export function* explorePlan(plan: Plan, settings: Settings, host: Host): Generator<Progress, Exploration> {
  const task = taskOf(plan, settings, host);
  return yield* conclude(task, [yield* search(task)]);
}

/** Works through slices without a pause. */
export function finished<Value>(
  slices: Generator<Progress, Value>,
  onProgress?: (progress: Progress) => void,
): Value {
  for (;;) {
    const slice = slices.next();
    if (slice.done) return slice.value;
    onProgress?.(slice.value);
  }
}
