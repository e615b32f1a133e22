/** Plays one requirement up to its first miss, and then, if it asks for that, tries its other orderings. */
import { cpuOf } from '../../../devices/cpu/processor.ts';
import { returnsOf } from '../../../src/display/seen.ts';
import type { Result } from '../../../src/engine/result.ts';
import type { World } from '../../../src/engine/world.ts';
import { withExploration } from '../../../src/explore/as-test.ts';
import type { StopReason } from '../../../src/explore/exploration.ts';
import { explorePlan } from '../../../src/explore/explore.ts';
import type { Environment } from '../../../src/explore/search-log.ts';
import { settingsOf } from '../../../src/explore/settings.ts';
import { join, type Language, type Text, word } from '../../../src/messages/phrase.ts';
import type { LineSink } from '../../../src/recording/recorder.ts';
import { withoutRaces } from '../../../src/run/position.ts';
import { Run } from '../../../src/run/run.ts';
import type { MissedExpectation } from '../../../src/run/stepper.ts';
import { screenMisses, withScreen } from '../../../src/scenario/expectation.ts';
import type { Operation, Plan } from '../../../src/scenario/plan.ts';
import { difference, isFields } from '../../../src/text/difference.ts';
import { hexDigits } from '../../../src/text/hex.ts';
import { halt } from '../checks/halt.ts';
import { STARVATION } from '../checks/starvation.ts';
import { holdUp, hostFailure, type Namer } from '../failures.ts';
import { callbacksOf, cesarHostOf } from '../host.ts';
import { ProgramMap } from '../program-map.ts';
import type { CesarSetup } from '../setup.ts';
import { say } from './phrases.ts';
import type { Finding } from './report.ts';
import { type Action, actionsOf, addressText, bytesText } from './steps.ts';

export interface Failure {
  readonly message: string;
  readonly atUs: number;
  /** Failures with the same cause are one fault, whatever led to them. */
  readonly cause?: string;
  /** The plain run held, and another ordering did not. */
  readonly isFromSearch?: boolean;
  readonly recording?: string;
}

export interface Attempt {
  readonly result: Result;
  readonly findings: readonly Finding[];
  /** What it did after the assignment's `start`, up to its failure if it has one. */
  readonly actions: readonly Action[];
  readonly failure: Failure | undefined;
}

export interface AttemptOptions {
  readonly language: Language;
  readonly environment: Environment;
  readonly record?: LineSink;
}

/** Begins the cause of a failure in which the kernel never starts its application, or a call never returns. */
export const STUCK = 'stuck in ';

/** No ordering can be trusted where these happen. */
const ALWAYS_SOUGHT = ['handler-state', STARVATION];

/** A search that stops for one of these says more of the machine that it ran on than of the program. */
const OUTSIDE_REASONS: readonly StopReason[] = ['cancelled', 'time', 'memory'];

export const failureFrom = ({ message, atUs, key }: Finding): Failure => ({ message, atUs, cause: key });

function namerFor(plan: Plan, world: World): Namer {
  const map = new ProgramMap(plan.setup as CesarSetup);
  return (address) => {
    const instruction = map.instruction(address, cpuOf(world).core.memory);
    return `${map.lineAt(address) ? map.place(address) : hexDigits(address, 4)} (${instruction})`;
  };
}

function stuck(plan: Plan, world: World): { text: Text; cause: string } | undefined {
  const [host, text] = [cesarHostOf(world), holdUp(world, namerFor(plan, world))];
  if (host === undefined || text === undefined) return undefined;
  const cause = STUCK + (host.state.phase === 'awaitingKernel' ? 'reset' : host.calls[0]?.name);
  return { text: withScreen(text, world.seen.frame), cause };
}

const isBytes = (value: unknown): value is number[] =>
  Array.isArray(value) && value.every((one) => typeof one === 'number');

/** The misses that a scenario words as `peek.bytes[0]`, `returns` or `callbacks`. */
function inStudentsTerms(
  { operation, world }: MissedExpectation,
  actions: readonly Action[],
): Text | undefined {
  const { returned, returns, callbacks } = operation.expectation;
  const latest = world.seen.returns?.value;
  const peek = actions.findLast((action) => action.kind === 'call' && action.returned === latest);
  const wanted = isFields(returned) ? returned.bytes : undefined;
  if (
    peek?.kind === 'call' &&
    isBytes(wanted) &&
    isBytes(latest?.bytes) &&
    difference(wanted, latest.bytes, '')
  )
    return say.memoryDiffers({
      at: addressText(peek.args.address),
      found: bytesText(latest.bytes),
      wanted: bytesText(wanted),
    });
  const early = Array.isArray(returns) && returns.length === 0 ? latest : undefined;
  if (early !== undefined) return say.returnedEarly({ call: early.call });
  const count = callbacksOf(world);
  return typeof callbacks === 'number' && count !== undefined && count !== callbacks
    ? say.callbacks({ count, wanted: callbacks })
    : undefined;
}

function explain(
  plan: Plan,
  missed: MissedExpectation,
  actions: readonly Action[],
): { text: Text; cause?: string } {
  const { world, operation, misses, span } = missed;
  const { returned, returns } = operation.expectation;
  const wantsReturn =
    returned !== undefined || (Array.isArray(returns) && returns.length > returnsOf(world.seen).length);
  const isStuck =
    hostFailure(world) !== undefined || actions.some((one) => isOpen(one) && (one.isAwaited || wantsReturn));
  const held = isStuck ? stuck(plan, world) : undefined;
  if (held !== undefined) return held;
  const plainly = inStudentsTerms(missed, actions);
  const onScreen = screenMisses(operation.expectation, world.seen.frame);
  const texts =
    plainly === undefined
      ? misses
      : onScreen.length > 0
        ? [...onScreen, plainly]
        : [withScreen(plainly, world.seen.frame)];
  return { text: join([...(span === undefined ? [] : [span]), join(texts, '\n')], ' ') };
}

function isOpen(action: Action): action is Extract<Action, { kind: 'call' }> {
  return action.kind === 'call' && action.returned === undefined;
}

/** Undefined if it was cancelled. */
export function* play(
  plan: Plan,
  { language, environment, record }: AttemptOptions,
): Generator<void, Attempt | undefined> {
  let missed: MissedExpectation | undefined;
  const findings: Finding[] = [];
  const run = new Run(plan, {
    language,
    record,
    actors: 'pure',
    onFinding: (finding, key) => findings.push({ ...finding, key }),
    endsAtMiss: (one) => (missed ??= one),
  });
  // A starved program does nothing more, and a storm of interrupts is slow to play.
  const starvation = (): Finding | undefined => findings.find(({ kind }) => kind === STARVATION);
  for (const _ of run.slices()) {
    if (environment.isCancelled?.()) return undefined;
    if (starvation() !== undefined) break;
    yield;
  }
  const result = run.finish();
  const starved = starvation();
  const world = missed?.world ?? run.simulation.world;
  const operations = withoutRaces(plan.operations);
  const played = operations.slice(0, missed ? operations.indexOf(missed.operation) : run.operationsDone);
  const started = withoutRaces(plan.operations.slice(0, plan.requirement?.startOperations));
  const actions = actionsOf(played, world).slice(actionsOf(started, world).length);
  if (starved !== undefined) return { result, findings, actions, failure: failureFrom(starved) };
  const isUnfinished =
    hostFailure(world) !== undefined || actions.some((one) => isOpen(one) && one.isAwaited);
  const fault = missed ? explain(plan, missed, actions) : isUnfinished ? stuck(plan, world) : undefined;
  // A kernel that halts has let its caller down, even if a later `step` or `reset` wakes it.
  const fatal = [
    ...(plan.requirement?.forbids ?? []),
    ...(cesarHostOf(world)?.state.hasKernel ? [halt.kind] : []),
  ];
  const finding = findings.find(({ kind }) => fatal.includes(kind));
  const failure = fault
    ? { message: word(fault.text, language), atUs: world.nowUs, cause: fault.cause }
    : finding && failureFrom(finding);
  return { result, findings, actions, failure };
}

/** Undefined if it could not be judged. */
export function* attempt(plan: Plan, options: AttemptOptions): Generator<void, Attempt | undefined> {
  const played = yield* play(plan, options);
  if (played === undefined || played.failure !== undefined || !plan.scenario.explore) return played;
  const { language, environment } = options;
  const startMs = environment.elapsedMs();
  const clock = { ...environment, elapsedMs: () => environment.elapsedMs() - startMs };
  const slices = explorePlan(planToSearch(plan, played.result, language), settingsOf({ language }), clock);
  let slice = slices.next();
  for (; !slice.done; slice = slices.next()) yield;
  const { violations, stoppedBy } = slice.value;
  // A missed expectation is only the symptom of any other violation.
  const violation = violations.find(({ property }) => property !== 'expect') ?? violations[0];
  if (violation === undefined && stoppedBy.some((reason) => OUTSIDE_REASONS.includes(reason)))
    return undefined;
  const result = withExploration(played.result, slice.value, language);
  const failure = violation
    ? {
        message: violation.message,
        atUs: violation.focusUs,
        cause:
          violation.property === 'expect'
            ? undefined
            : (played.findings.find(({ kind }) => kind === violation.property)?.key ?? violation.message),
        recording: violation.recording ?? undefined,
      }
    : { message: result.failures.join('\n'), atUs: 0 };
  return { ...played, result, failure: result.ok ? undefined : { ...failure, isFromSearch: true } };
}

/** What the plain run has seen and may do is no race, and must not hide one. A student has no use for the file's lines. */
function planToSearch(plan: Plan, { findings = [] }: Result, language: Language): Plan {
  const setup = plan.setup as CesarSetup;
  const seen = findings.map(({ kind }) => kind).filter((kind) => !ALWAYS_SOUGHT.includes(kind));
  const place = (): string => word(say.inSomeOrderings(), language);
  const placed = (operations: readonly Operation[]): Operation[] =>
    operations.map((one) =>
      one.kind === 'race'
        ? { ...one, lanes: one.lanes.map(placed) }
        : one.kind === 'expect'
          ? { ...one, place }
          : one,
    );
  return {
    ...plan,
    setup: seen.length === 0 ? setup : { ...setup, allow: [...(setup.allow ?? []), ...seen] },
    operations: placed(plan.operations),
  };
}
