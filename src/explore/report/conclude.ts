/** Turns what all threads found into one report: each failure shrunk and confirmed, and the endings counted. */
import { propertiesOf } from '../../check/slips.ts';
import { type Language, type Text, word } from '../../messages/phrase.ts';
import type { Exploration, Outcome, StopReason, Telling, Violation } from '../exploration.ts';
import { HashIndex } from '../hash-index.ts';
import { type Example, type FoundOutcome, Outcomes, sumOf } from '../outcomes.ts';
import { UntrackedReading } from '../readings.ts';
import { type Progress, type SearchResult, type Trace } from '../search-log.ts';
import { WHOLE } from '../settings.ts';
import { Space } from '../space.ts';
import { searchExhaustively } from '../strategies/exhaustive.ts';
import { searchTracking, type Task } from '../task.ts';
import { confirmCounterexample, confirmTrace, tellPath, tellPlay, unconfirmed } from './confirm.ts';
import { say } from './phrases.ts';
import { shrink } from './shrink.ts';

function distinctStates(parts: readonly SearchResult[]): number {
  if (parts.length === 1) return parts[0]?.hashes.length ?? 0;
  const all = new HashIndex();
  for (const { hashes } of parts) for (const hash of hashes) all.set(hash);
  return all.size;
}

function runOf(example: Example): number {
  return typeof example === 'number' ? example : (example.run ?? 0);
}

/** What a model that cannot be followed seemed to break, and does not break again, is only noted. */
function* violationsOf(
  { searched, settings, environment }: Task,
  parts: readonly SearchResult[],
  notes: Text[],
): Generator<void, Violation[]> {
  const best = new Map<string, Trace>();
  for (const trace of parts.flatMap(({ traces }) => traces).sort((one, other) => runOf(one) - runOf(other)))
    if (!best.has(trace.key)) best.set(trace.key, trace);
  if (searched === undefined) return [];
  const traces: Trace[] = [];
  for (const trace of best.values()) {
    try {
      traces.push(yield* shrink(new Space(searched, trace.tracked), trace, settings, environment));
    } catch (error) {
      if (!(error instanceof UntrackedReading)) throw error;
      traces.push(trace);
    }
  }
  const isFollowed = parts.every(({ stoppedBy }) => !stoppedBy.includes('unfollowed'));
  return traces
    .sort((one, other) => one.moves.length - other.moves.length)
    .flatMap((trace) => {
      const violation = confirmTrace(new Space(searched, trace.tracked), trace, settings.language);
      if (violation !== undefined) return violation;
      const property = trace.key.split('\n')[0] ?? '';
      if (isFollowed) throw unconfirmed(property);
      notes.push(say.unconfirmed({ property }));
      return [];
    });
}

/** The `sometimes` properties that were never true, and whether that is certain. */
function* unwitnessedIn(
  { searched, settings, environment }: Task,
  parts: readonly SearchResult[],
  stoppedBy: readonly StopReason[],
): Generator<Progress, { names: string[]; isCertain: boolean }> {
  if (searched === undefined) return { names: [], isCertain: true };
  const wanted = [...propertiesOf(searched.system, searched.setup).entries()].filter(
    ([, { kind }]) => kind === 'sometimes',
  );
  const witnessed = parts.flatMap((part) => part.witnessed);
  const missing = (more: Iterable<number> = []): string[] => {
    const seen = new Set([...witnessed, ...more]);
    return wanted.filter(([index]) => !seen.has(index)).map(([, { name }]) => name);
  };
  const isFirstShard = settings.shard.index === 0 && stoppedBy.join() === 'shard';
  if (missing().length === 0 || !isFirstShard) return { names: missing(), isCertain: stoppedBy.length === 0 };
  // No shard can judge these from its own part, so the first looks through the others' until it has seen them.
  const whole = yield* searchTracking(
    searched,
    { ...settings, shard: WHOLE, bail: false },
    environment,
    (space, log) =>
      searchExhaustively(space, log, () => missing(space.stepper.checker.witnessed).length === 0),
  );
  return { names: missing(whole.witnessed), isCertain: whole.stoppedBy.length === 0 };
}

const ALWAYS_CHECKED = ['expect', 'deadlock', 'livelock', 'crash', 'failure'];

function checkedIn({ plan: { system, setup }, sweep }: Task): string[] | undefined {
  if (sweep !== undefined && sweep.checks === undefined) return undefined;
  const own = propertiesOf(system, setup).map(({ name }) => name);
  return [...new Set([...ALWAYS_CHECKED, ...own, ...(sweep?.checks ?? [])])];
}

function neverTrue(property: string, language: Language): Violation {
  return { property, message: word(say.neverTrue(), language), story: [], focusUs: 0, recording: null };
}

function tell(
  { plan, searched, sweep, settings: { language } }: Task,
  example: Example,
): Telling | undefined {
  if (typeof example !== 'number')
    return tellPath(new Space(searched ?? plan, example.tracked), example, language);
  return sweep?.play && tellPlay(plan, (simulation) => sweep.play?.(example, simulation), language);
}

/** Each costs a live run, so it is made when it is first asked for, and JSON leaves it out. */
function withTelling(task: Task, { example, ...outcome }: FoundOutcome): Outcome {
  let telling: Telling | undefined;
  const told = (): Telling | undefined => (telling ??= tell(task, example));
  return Object.defineProperties(outcome, {
    story: { get: () => told()?.story },
    recording: { get: () => told()?.recording },
  });
}

export function* conclude(task: Task, parts: readonly SearchResult[]): Generator<Progress, Exploration> {
  const { plan, sweep, settings, environment } = task;
  const { language } = settings;
  const trials = parts.flatMap((part) => part.trials).sort((one, other) => one.index - other.index);

  const states = distinctStates(parts) + trials.length;
  const judgement = trials.length > 0 || sweep?.count === 0 ? sweep?.judge(trials, language) : undefined;
  const stoppedBy = [
    ...new Set([...parts.flatMap((part) => part.stoppedBy), ...(judgement?.stoppedBy ?? [])]),
  ];
  if (settings.shard.count > 1) stoppedBy.push('shard');
  if (stoppedBy.length === 0 && trials.length !== (sweep?.count ?? 0))
    throw new Error(`the sweep has ${sweep?.count} orderings, but its jobs tried ${trials.length}`);

  const notes = [...(judgement?.notes ?? []), ...parts.flatMap((part) => part.notes)];
  const violations =
    judgement?.counterexamples.map((one) => confirmCounterexample(plan, one, language)) ?? [];
  const slices = violationsOf(task, parts, notes);
  let slice = slices.next();
  for (; !slice.done; slice = slices.next()) yield { states, violations: violations.length, fraction: 1 };
  const swept = new Set(violations.map(({ property }) => property));
  violations.push(...slice.value.filter(({ property }) => !swept.has(property)));
  const { names, isCertain } = yield* unwitnessedIn(task, parts, stoppedBy);
  if (isCertain) violations.push(...names.map((name) => neverTrue(name, language)));

  // A search beside a sweep goes through the same orderings again, and more, so only it is counted.
  const outcomes = new Outcomes();
  const searched = parts.reduce((sum, { orderings }) => sumOf(sum, orderings), 0);
  for (const one of parts
    .flatMap((part) => part.outcomes)
    .sort((one, other) => runOf(one.example) - runOf(other.example)))
    outcomes.add(one, one.orderings, () => one.example);
  if (searched === 0) outcomes.addTrials(trials);
  return {
    name: plan.name,
    system: plan.system.name,
    ok: violations.length === 0,
    complete: stoppedBy.length === 0,
    stoppedBy,
    orderings: searched || trials.length,
    states,
    elapsedMs: Math.round(environment.elapsedMs()),
    violations,
    checked: checkedIn(task),
    outcomes: outcomes.list().map((one) => withTelling(task, one)),
    unwitnessed: isCertain ? [] : names,
    notes: [...new Set(notes.map((note) => word(note, language)))],
  };
}
