/** Plays a counterexample again on live actors, which gives its story and its recording. */
import { ModelError } from '../../engine/errors.ts';
import { envelopeFor } from '../../engine/input.ts';
import { Simulation } from '../../engine/simulation.ts';
import type { Mark } from '../../recording/format.ts';
import { Recorder } from '../../recording/recorder.ts';
import type { Plan } from '../../scenario/plan.ts';
import { jsonLine } from '../../text/visible.ts';
import type { Violation } from '../exploration.ts';
import type { Move } from '../moves.ts';
import { type Arrival, Space } from '../space.ts';
import { Storyteller } from './story.ts';
import type { Counterexample } from '../sweep.ts';
import type { Trace } from '../search-log.ts';
import { WorldHasher } from '../world-hash.ts';

/** One live run, recorded and watched. */
class Take {
  readonly simulation: Simulation;
  readonly teller = new Storyteller();
  /** The moves that `follow` made. */
  readonly moves: Move[] = [];
  readonly #plan: Plan;
  readonly #recorder: Recorder;
  #text = '';

  constructor(plan: Plan) {
    this.#plan = plan;
    this.simulation = new Simulation(plan.system, { setup: plan.setup });
    this.#recorder = new Recorder(
      this.simulation,
      (line) => (this.#text += `${jsonLine(line)}\n`),
      plan.name,
    );
    this.simulation.deliveries.subscribe(this.teller.watch);
  }

  follow(path: readonly number[]): { space: Space; arrival: Arrival } {
    const space = new Space(this.#plan, this.simulation);
    let arrival = space.start();
    for (const index of path) {
      const move = arrival.stop === undefined ? space.moves(arrival.state)[index] : undefined;
      if (move === undefined) break;
      this.moves.push(move);
      arrival = space.apply(arrival.state, move);
    }
    return { space, arrival };
  }

  /** For a move that threw. */
  tellLastMove(): void {
    const { system, setup } = this.#plan;
    const envelopes = this.moves.map((move) => {
      if (move.kind === 'input') return envelopeFor(system, setup, move.input, move.atUs);
      return move.kind === 'take' ? move.envelope : null;
    });
    const last = envelopes.at(-1);
    if (last) this.teller.failed(envelopes.filter(Boolean).length, last, this.moves.at(-1)?.atUs ?? 0);
  }

  /** Ends the recording at the fault, so that a replay stops there too. */
  close(mark: Mark): string {
    this.#recorder.mark({ ...mark, focusUs: Math.min(mark.focusUs, this.simulation.world.nowUs) });
    this.#recorder.cut();
    this.simulation.stop();
    return this.#text;
  }
}

function unconfirmed(property: string): ModelError {
  return new ModelError(
    `"${property}" failed in the search but not when that ordering ran on live actors. A component or ` +
      'property must depend on something outside its state, such as a variable, a clock or a random number',
  );
}

/** A replay would throw where the run did, so this recording stops one move short. A boot has no such move. */
function recordingBefore(plan: Plan, path: readonly number[], mark: Mark): string | null {
  if (path.length === 0) return null;
  const take = new Take(plan);
  take.follow(path.slice(0, -1));
  return take.close(mark);
}

export function confirmTrace(plan: Plan, { key, path, isEndless }: Trace): Violation {
  const take = new Take(plan);
  const { space, arrival } = take.follow(path);
  const fault = (isEndless ? space.endlessFaults(arrival.state) : arrival.faults).find(
    (one) => one.key === key,
  );
  if (fault === undefined) throw unconfirmed(key.split('\n')[0] ?? '');
  const hasCrashed = arrival.stop === 'crash';
  if (hasCrashed) take.tellLastMove();
  const isAfterwards = fault.property === 'expect' || fault.property === 'failure';
  const focusUs = isAfterwards ? (take.teller.lastDepartureUs ?? fault.focusUs) : fault.focusUs;
  const mark = { property: fault.property, message: fault.explain(), focusUs };
  const story = take.teller.tell(focusUs);
  return { ...mark, story, recording: hasCrashed ? recordingBefore(plan, path, mark) : take.close(mark) };
}

function endsAlike(plan: Plan, counterexample: Counterexample, live: Simulation): boolean {
  const pure = new Simulation(plan.system, { setup: plan.setup, actors: 'pure' });
  counterexample.play(pure);
  const hasher = new WorldHasher(live.wiring);
  return hasher.hash(pure.world).value === hasher.hash(live.world).value;
}

export function confirmCounterexample(plan: Plan, counterexample: Counterexample): Violation {
  const { property, message, focusUs, story: own = [] } = counterexample;
  const take = new Take(plan);
  counterexample.play(take.simulation);
  const isShown =
    counterexample.isShown?.(take.simulation.world) ?? endsAlike(plan, counterexample, take.simulation);
  if (!isShown) throw unconfirmed(property);
  const story = [...take.teller.tell(focusUs), ...own].sort((one, other) => one.atUs - other.atUs);
  return { property, message, focusUs, story, recording: take.close({ property, message, focusUs }) };
}
