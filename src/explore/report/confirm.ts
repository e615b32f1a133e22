/** Plays an ordering again on live actors, at concrete times, which gives its story and its recording. */
import { type Fault, wordFault } from '../../check/fault.ts';
import { propertiesOf } from '../../check/slips.ts';
import { InputError, ModelError } from '../../engine/errors.ts';
import { envelopeFor } from '../../engine/input.ts';
import { eventOf } from '../../engine/network.ts';
import { Simulation } from '../../engine/simulation.ts';
import { deadlockIn } from '../../check/deadlock.ts';
import type { Language } from '../../messages/phrase.ts';
import type { Mark } from '../../recording/format.ts';
import { Recorder } from '../../recording/recorder.ts';
import type { Move } from '../../run/moves.ts';
import { hasEnded } from '../../run/position.ts';
import { type Arrival, Stepper } from '../../run/stepper.ts';
import type { Plan } from '../../scenario/plan.ts';
import { jsonLine } from '../../text/visible.ts';
import type { Telling, Violation } from '../exploration.ts';
import { type Path, type ScheduledMove, schedule } from '../path.ts';
import type { Trace } from '../search-log.ts';
import type { Space } from '../space.ts';
import type { Counterexample } from '../sweep.ts';
import { WorldHasher } from '../world-hash.ts';
import { say } from './phrases.ts';
import { Storyteller } from './story.ts';

/** One live run, recorded and watched. */
class LiveRun {
  readonly simulation: Simulation;
  readonly teller: Storyteller;
  readonly #plan: Plan;
  readonly #recorder: Recorder;
  #text = '';

  constructor(plan: Plan, language: Language) {
    this.#plan = plan;
    this.simulation = new Simulation(plan.system, { setup: plan.setup });
    this.teller = new Storyteller(this.simulation.wiring, language, this.simulation.system.keys);
    this.#recorder = new Recorder(
      this.simulation,
      (line) => (this.#text += `${jsonLine(line)}\n`),
      plan.name,
    );
    this.simulation.deliveries.subscribe(this.teller.watch);
  }

  /** Undefined if this run does not allow the moves that the search made. */
  follow(moves: readonly ScheduledMove[]): Arrival | undefined {
    const { system, setup } = this.#plan;
    const stepper = new Stepper(this.#plan, this.simulation, { properties: propertiesOf(system, setup) });
    let arrival = stepper.start();
    for (const moveFrom of moves) {
      const move = arrival.stop === 'crash' ? undefined : moveFrom(arrival.state);
      if (move === undefined) return undefined;
      const stepsTold = this.teller.stepCount;
      try {
        arrival = stepper.apply(arrival.state, move);
      } catch (error) {
        if (error instanceof InputError) return undefined;
        throw error;
      }
      if (this.teller.stepCount === stepsTold) this.#tellUnseen(move, arrival);
    }
    return arrival;
  }

  /** A delivery that throws is never published, and nor is an envelope that is lost. */
  #tellUnseen(move: Move, { stop }: Arrival): void {
    const { system, setup } = this.#plan;
    if (move.kind === 'take') {
      const envelope = { ...move.envelope, event: eventOf(move.envelope, move) };
      this.teller.addUndelivered(envelope, move.atUs, move.mishap === 'lost' ? say.lost() : undefined);
    } else if (move.kind === 'input' && stop === 'crash') {
      const envelope = envelopeFor(system, setup, move.input, move.atUs);
      if (envelope !== null) this.teller.addUndelivered(envelope, move.atUs);
    }
  }

  /** Ends the recording where the run stands, so that a replay stops there too. */
  close(mark?: Mark): string {
    if (mark) this.#recorder.mark({ ...mark, focusUs: Math.min(mark.focusUs, this.simulation.world.nowUs) });
    this.#recorder.cut();
    this.simulation.stop();
    return this.#text;
  }
}

export function unconfirmed(property: string): ModelError {
  return new ModelError(
    `"${property}" failed in the search but not when that ordering ran on live actors. A component or ` +
      'property must depend on something outside its state, such as a variable, a clock or a random number',
  );
}

function faultsAfter(space: Space, { state, faults }: Arrival, { trap }: Path): readonly Fault[] {
  const obligations = space.obligations(state);
  if (trap !== undefined)
    return obligations.includes(trap.obligation) ? space.trapFaults(state, trap.obligation) : [];
  return hasEnded(state.position) ? [...faults, ...deadlockIn(state.world, space.plan.system)] : faults;
}

/** Undefined if live actors do not show the fault. */
export function confirmTrace(space: Space, trace: Trace, language: Language): Violation | undefined {
  const moves = schedule(space, trace);
  const run = new LiveRun(space.plan, language);
  const arrival = run.follow(moves);
  const fault = arrival && faultsAfter(space, arrival, trace).find(({ key }) => key === trace.key);
  if (arrival === undefined || fault === undefined) return undefined;
  const isAfterwards = fault.property === 'expect' || fault.property === 'failure';
  const focusUs = isAfterwards ? (run.teller.lastOvertakingUs ?? fault.focusUs) : fault.focusUs;
  const mark = { property: fault.property, message: wordFault(fault, language), focusUs };
  const story = run.teller.tell(focusUs);
  if (arrival.stop !== 'crash') return { ...mark, story, recording: run.close(mark) };
  // A replay would throw where the run did, so the recording stops one move short. A boot has no such move.
  const shorter = new LiveRun(space.plan, language);
  return {
    ...mark,
    story,
    recording: moves.length > 0 && shorter.follow(moves.slice(0, -1)) ? shorter.close(mark) : null,
  };
}

/** The story and recording of a way of ending. */
export function tellPath(space: Space, path: Path, language: Language): Telling | undefined {
  const run = new LiveRun(space.plan, language);
  if (run.follow(schedule(space, path)) === undefined) return undefined;
  return { story: run.teller.tell(run.simulation.world.nowUs), recording: run.close() };
}

/** The same for an ordering of a sweep. */
export function tellPlay(plan: Plan, play: (simulation: Simulation) => void, language: Language): Telling {
  const run = new LiveRun(plan, language);
  play(run.simulation);
  return { story: run.teller.tell(run.simulation.world.nowUs), recording: run.close() };
}

function endsAlike(plan: Plan, counterexample: Counterexample, live: Simulation): boolean {
  const pure = new Simulation(plan.system, { setup: plan.setup, actors: 'pure' });
  counterexample.play(pure);
  const hasher = new WorldHasher(live.wiring);
  return hasher.hash(pure.world).value === hasher.hash(live.world).value;
}

export function confirmCounterexample(
  plan: Plan,
  counterexample: Counterexample,
  language: Language,
): Violation {
  const { property, message, focusUs, windows, story: own = [] } = counterexample;
  const run = new LiveRun(plan, language);
  counterexample.play(run.simulation);
  const isShown =
    counterexample.isShown?.(run.simulation.world) ?? endsAlike(plan, counterexample, run.simulation);
  if (!isShown) throw unconfirmed(property);
  const story = [...run.teller.tell(focusUs), ...own].sort((one, other) => one.atUs - other.atUs);
  return { property, message, focusUs, story, recording: run.close({ property, message, focusUs, windows }) };
}
