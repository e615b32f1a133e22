/**
 * Checks one submission against an assignment. It uses none of Node's APIs, and works in slices of a few
 * milliseconds:
 *
 *   const request = { assignment: 'builtin:cesar-kernel', submission: [{ name: 'mine.ced', bytes }], language: 'pt' };
 *   const slices = checkAssignment(request, { elapsedMs: () => performance.now() - startMs });
 *   let slice = slices.next();
 *   for (; !slice.done; slice = slices.next()) showProgress(slice.value.done, slice.value.total);
 *   for (const group of slice.value.groups)                      // see report.ts
 *     for (const { name, miss } of group.requirements) show(name, miss?.message, miss?.steps);
 *   const text = recordMiss(request, verdict);                   // a recording, marked where it goes wrong
 *
 * `assignment` is one of `BUILTIN_ASSIGNMENTS`, or a file's text or bytes; `plans.ts` reads it.
 * A faulty assignment throws an `InputError`. A submission that does not assemble does not: its
 * report has a `reason`. To cancel, drop the generator, or make `isCancelled` true to get a report of what is done.
 */
import { InputError, textOf } from '../../../src/engine/errors.ts';
import type { Result } from '../../../src/engine/result.ts';
import { formatTime } from '../../../src/engine/time.ts';
import type { Environment } from '../../../src/explore/search-log.ts';
import { type Language, type Text, word } from '../../../src/messages/phrase.ts';
import type { Entry, Header } from '../../../src/recording/format.ts';
import type { Plan } from '../../../src/scenario/plan.ts';
import { jsonLine } from '../../../src/text/visible.ts';
import { KINDS } from '../checks/checks.ts';
import { STARVATION } from '../checks/starvation.ts';
import { type Attempt, attempt, failureFrom, play, STUCK } from './attempt.ts';
import { refuseIfCannotFail } from './cannot-fail.ts';
import { Causes } from './causes.ts';
import { say } from './phrases.ts';
import { barePlansOf, type CheckRequest, plansOf } from './plans.ts';
import { reportOf } from './summary.ts';
import type { Finding, Miss, Report, Verdict } from './report.ts';
import { stepLines } from './steps.ts';
import { forbiddenUnseen, whyEmpty } from './submission.ts';

export interface CheckOptions {
  readonly language?: Language;
  /** Picks the requirements to check. Default: all. */
  readonly only?: (plan: Plan) => boolean;
  /** Any finding fails the requirement in whose run it is made. */
  readonly isStrict?: boolean;
  /** Told of the run of each requirement that has one. */
  readonly onResult?: (index: number, result: Result) => void;
}

export interface CheckProgress {
  readonly done: number;
  readonly total: number;
}

/** The report on a submission of which nothing could be run. */
export function refusalReport(
  plans: readonly Plan[],
  reason: Text,
  language: Language = 'en',
  only: (plan: Plan) => boolean = () => true,
): Report {
  const miss = { message: word(say.notLoaded(), language), steps: [], findings: [] };
  const chosen = [...plans.keys()].filter((index) => only(plans[index]!));
  const report = reportOf(plans, new Map(chosen.map((index) => [index, miss])), language);
  return { ...report, reason: word(reason, language), advice: undefined, warnings: [] };
}

export function* checkAssignment(
  request: CheckRequest,
  environment: Environment,
): Generator<CheckProgress, Report> {
  let plans: Plan[];
  try {
    plans = plansOf(request);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refusalReport(barePlansOf(request), textOf(error), request.language);
  }
  return yield* checkPlans(plans, environment, request);
}

/** The miss of a requirement that has no run, and forbids some findings in all the others. */
function forbiddenIn(
  attempts: ReadonlyMap<number, Attempt>,
  { requirement }: Plan,
): [number, Attempt] | undefined {
  for (const [index, one] of attempts) {
    const finding = one.findings.find(({ kind }) => requirement?.forbids.includes(kind));
    if (finding !== undefined) return [index, { ...one, failure: failureFrom(finding) }];
  }
  return undefined;
}

/** Says so if the program never gets anywhere: a call that never returns, a starved application, or no start at all. */
function holdUpIn(attempts: readonly Attempt[]): string | undefined {
  const hasStarted = attempts.some(({ failure }) => failure?.cause !== `${STUCK}reset`);
  const held = attempts.find(({ failure, findings }) =>
    failure?.cause?.startsWith(STUCK)
      ? !hasStarted || failure.cause !== `${STUCK}reset`
      : findings.some(({ kind, key }) => kind === STARVATION && key === failure?.cause),
  );
  return held?.failure?.message;
}

function forbiddingAll(plan: Plan): Plan {
  return { ...plan, requirement: { ...plan.requirement!, forbids: KINDS } };
}

/** The same for an assignment that has been planned with its submission. */
export function* checkPlans(
  plans: readonly Plan[],
  environment: Environment,
  { language = 'en', only = () => true, isStrict, onResult }: CheckOptions = {},
): Generator<CheckProgress, Report> {
  const chosen = [...plans.entries()].filter(([, plan]) => only(plan));
  for (const [, plan] of chosen) refuseIfCannotFail(plan, plans);
  // Blank memory shows nothing and breaks no rule, which some requirements ask for.
  const emptiness = whyEmpty(plans[0]!);
  if (emptiness !== undefined) return refusalReport(plans, emptiness, language, only);
  const needsAllRuns = chosen.some(([, plan]) => !plan.requirement?.hasRun);
  const runs = [...plans.entries()].filter(
    ([, plan]) => plan.requirement?.hasRun && (needsAllRuns || only(plan)),
  );
  const attempts = new Map<number, Attempt>();
  for (const [index, plan] of runs) {
    if (environment.isCancelled?.()) break;
    const slices = (only(plan) ? attempt : play)(isStrict ? forbiddingAll(plan) : plan, {
      language,
      environment,
    });
    let slice = slices.next();
    for (; !slice.done; slice = slices.next()) yield { done: attempts.size, total: runs.length };
    if (slice.value === undefined) continue;
    attempts.set(index, slice.value);
    onResult?.(index, slice.value.result);
    yield { done: attempts.size, total: runs.length };
  }

  const causes = new Causes(attempts);
  const roots = causes.roots();
  const isCutShort = attempts.size < runs.length;
  const failures = [...attempts.values()].map(({ failure }) => failure);
  const unchecked = (why: Text, followsFrom?: number): Miss => ({
    message: word(why, language),
    steps: [],
    findings: [],
    followsFrom,
  });

  function missFrom(
    index: number,
    { failure, actions, findings }: Attempt,
    plan: Plan,
    followsFrom?: number,
  ): Miss | undefined {
    if (failure === undefined) return undefined;
    const { message, atUs, cause, recording } = failure;
    const isRelevant = ({ key }: Finding): boolean => key !== cause && causes.isSuspect(key);
    const { hint } = plan.requirement ?? {};
    return {
      message,
      steps: stepLines(actions, language, !failure.isFromSearch),
      findings: findings.filter(isRelevant),
      hint: hint && word(hint, language),
      followsFrom: chosen.some(([other]) => other === followsFrom) ? followsFrom : undefined,
      shownBy: recording === undefined ? { index, atUs } : { recording },
    };
  }

  function missOf(index: number, plan: Plan): Miss | undefined {
    const own = attempts.get(index);
    const kind = own?.failure === undefined ? forbiddenUnseen(plan) : undefined;
    if (kind !== undefined) return unchecked(say.needsSource({ kind }));
    if (own !== undefined) return missFrom(index, own, plan, roots.get(index));
    const [source, forbidden] = (!plan.requirement?.hasRun && forbiddenIn(attempts, plan)) || [];
    if (source !== undefined && forbidden !== undefined) {
      const isCause =
        causes.isSuspect(forbidden.failure?.cause ?? '') && attempts.get(source)?.failure !== undefined;
      return missFrom(
        source,
        forbidden,
        plan,
        isCause && source < index ? (roots.get(source) ?? source) : undefined,
      );
    }
    if (isCutShort) return { ...unchecked(say.notReached()), isUnjudged: true };
    // A program that does nothing breaks no rule, and earns nothing for that.
    return failures.includes(undefined)
      ? undefined
      : unchecked(say.nothingHeld(), chosen.find(([other]) => attempts.has(other))?.[0]);
  }

  const misses = new Map(chosen.map(([index, plan]) => [index, missOf(index, plan)]));
  const report = reportOf(
    plans,
    misses,
    language,
    [...attempts.values()].flatMap(({ findings }) => findings),
  );
  if (!isCutShort) return { ...report, reason: holdUpIn([...attempts.values()]) };
  const time = formatTime(Math.round(environment.elapsedMs() / 1000) * 1_000_000);
  return {
    ...report,
    advice: undefined,
    reason: word(say.outOfTime({ time, count: runs.length - attempts.size }), language),
  };
}

/** The text of a recording that ends at a miss, and is marked there. Undefined if nothing was run for it. */
export function recordMiss(
  source: CheckRequest | readonly Plan[],
  { name, miss }: Verdict,
  language?: Language,
): string | undefined {
  if (miss?.shownBy === undefined) return undefined;
  if ('recording' in miss.shownBy) return miss.shownBy.recording;
  const { index, atUs } = miss.shownBy;
  const [plans, asked] = 'assignment' in source ? [plansOf(source), source.language] : [source, language];
  const lines: (Header | Entry)[] = [];
  const options = {
    language: asked ?? 'en',
    environment: { elapsedMs: () => 0 },
    record: (line: Header | Entry) => lines.push(line),
  };
  for (const _ of play(plans[index]!, options));
  const end = lines.pop() as Entry;
  const mark = { atUs: end.atUs, mark: { property: name, message: miss.message, focusUs: atUs } };
  const kept = lines.filter((line) => !('failure' in line));
  return [...kept, { atUs: end.atUs, failure: miss.message }, mark, end]
    .map((line) => `${jsonLine(line)}\n`)
    .join('');
}
