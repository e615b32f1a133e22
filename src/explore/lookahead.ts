/** Questions about a world's future, answered on a simulation of their own that nobody watches. */
import { TICK } from '../engine/envelope.ts';
import type { Input } from '../engine/input.ts';
import { MAX_SPAN_US } from '../engine/limits.ts';
import { dueUs, enabledHeads, isQuiet } from '../engine/scheduler.ts';
import type { Simulation } from '../engine/simulation.ts';
import { stateOf, type World } from '../engine/world.ts';

/** How many of the events that follow an input are each made to meet another event. */
const EVENTS_FORESEEN = 32;

/** When an input with no due time may come, from one state. */
export interface Span {
  readonly earliestUs: number;
  /** Something must have happened by then. */
  readonly limitUs: number;
  /** Where `within` ends, or `Infinity`. */
  readonly endUs: number;
  /** When the other lanes are due. */
  readonly othersUs: readonly number[];
}

export class Lookahead {
  readonly hasProcessor: boolean;
  readonly #simulation: Simulation;

  constructor(simulation: Simulation) {
    this.#simulation = simulation;
    this.hasProcessor = simulation.wiring.processor !== undefined;
  }

  hasWork(world: World, untilUs: number): boolean {
    const { processor } = this.#simulation.wiring;
    return processor !== undefined && processor.next(stateOf(world, processor.component), untilUs) !== null;
  }

  /** The first time at which the processor has work. It must have some by `untilUs`. */
  nextBoundaryUs(world: World, untilUs: number): number {
    let [lowUs, highUs] = [world.nowUs, world.nowUs];
    for (let stepUs = 1; highUs < untilUs && !this.hasWork(world, highUs); stepUs *= 2) {
      [lowUs, highUs] = [highUs + 1, Math.min(untilUs, highUs + stepUs)];
    }
    while (lowUs < highUs) {
      const middleUs = Math.floor((lowUs + highUs) / 2);
      if (this.hasWork(world, middleUs)) highUs = middleUs;
      else lowUs = middleUs + 1;
    }
    return highUs;
  }

  /**
   * The instants at which an input is worth trying: at once, just as something else is due, and so much
   * earlier that one of its own consequences is due then. Events of one instant go in either order.
   */
  instants(world: World, input: Input, { earliestUs, limitUs, endUs, othersUs }: Span): number[] {
    const hasSpan = endUs !== Infinity;
    const heads = enabledHeads(world).filter(({ periodic }) => hasSpan || !periodic);
    const instants = [earliestUs, ...othersUs, ...heads.map((head) => dueUs(world, head))];
    if (hasSpan && world.pending.length > 0) instants.push(endUs);
    const timers = heads.filter(
      ({ label, earliestUs, latestUs }) => label === TICK || earliestUs === latestUs,
    );
    const fixedUs = [...othersUs, ...timers.map((timer) => dueUs(world, timer))];
    if (
      !this.hasProcessor &&
      limitUs > earliestUs &&
      (hasSpan || fixedUs.some((atUs) => atUs > earliestUs))
    ) {
      const anywayUs = this.#eventTimes(world, hasSpan);
      const causedUs = this.#eventTimes(world, hasSpan, input, earliestUs).filter(
        (us) => !anywayUs.includes(us),
      );
      for (const meetingUs of hasSpan ? [...othersUs, ...anywayUs] : fixedUs) {
        for (const atUs of causedUs) instants.push(earliestUs + meetingUs - atUs);
      }
    }
    return [...new Set(instants)].filter(
      (atUs) => atUs >= earliestUs && atUs <= Math.min(limitUs, MAX_SPAN_US),
    );
  }

  /** The worlds that follow, a choice at a time. Ties go by name, so that equal states have equal futures. */
  *future(world: World, input?: Input, atUs?: number): Generator<World> {
    const simulation = this.#simulation;
    try {
      simulation.restore(world);
      if (input !== undefined) simulation.input(input, atUs);
      for (;;) {
        simulation.drain();
        const now = simulation.world;
        yield now;
        const [next] = enabledHeads(now).sort(
          (one, other) =>
            dueUs(now, one) - dueUs(now, other) || (one.from + one.to < other.from + other.to ? -1 : 1),
        );
        if (next === undefined) return;
        simulation.take(next);
      }
    } catch {
      // A component that throws ends this future. The search reports it when it gets there itself.
    }
  }

  #eventTimes(start: World, includesPeriodic: boolean, input?: Input, atUs?: number): number[] {
    const timesUs: number[] = [];
    for (const world of this.future(start, input, atUs)) {
      timesUs.push(world.nowUs);
      if (timesUs.length > EVENTS_FORESEEN || (!includesPeriodic && isQuiet(world))) break;
    }
    return timesUs.slice(1);
  }
}
