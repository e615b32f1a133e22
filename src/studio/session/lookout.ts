/** Looks at other moments of a branch, without moving from the one that is being looked at. */
import { MAX_SPAN_US } from '../../engine/limits.ts';
import type { Simulation } from '../../engine/simulation.ts';
import type { Delivery, World } from '../../engine/world.ts';
import { type Checkpoint, Playback } from '../../recording/playback.ts';
import type { Recording } from '../../recording/reader.ts';
import type { Timeline } from '../../recording/timeline.ts';
import { SETTLING } from '../../run/waits.ts';
import type { EventLog } from './event-log.ts';
import { copyAt } from './journal.ts';

interface Watched {
  readonly recording: Recording;
  readonly timeline: Timeline;
  readonly log: EventLog;
  /** The simulation at the head. */
  readonly live: Simulation;
  /** The moment being looked at. */
  here(): Checkpoint;
}

export class Lookout {
  readonly #branch: Watched;
  /** The latest event seen going to each component, which saves replaying it. */
  readonly #latest = new Map<string, Delivery>();
  #scout: Playback | undefined;

  constructor(branch: Watched) {
    this.#branch = branch;
    for (const { deliveries } of [branch.live, branch.timeline.playback.simulation])
      deliveries.subscribe((one) => one.envelope.burst || this.#latest.set(one.envelope.to, one));
  }

  worldAt(atUs: number): World {
    const head = this.#branch.live.world;
    return atUs >= head.nowUs ? head : this.#aside((timeline) => timeline.seekTime(atUs));
  }

  /** A replay of its own, from the moment being looked at or from a time, that may be run on past the head. */
  future(fromUs?: number): Playback {
    const here =
      fromUs === undefined
        ? this.#branch.here()
        : this.#aside((timeline) => (timeline.seekTime(fromUs), timeline.playback.checkpoint()));
    this.#scout ??= new Playback(this.#branch.recording, { actors: 'pure' });
    this.#scout.restore(here);
    return this.#scout;
  }

  /** The latest event so far that a component acted on. */
  lastHandledBy(component: string): Delivery | undefined {
    const id = this.#branch.log.lastHandledBy(component, this.#branch.here().world.events);
    if (id === undefined) return undefined;
    const known = this.#latest.get(component);
    return known?.after.events === id ? known : this.#replayed(id);
  }

  /** What the moment being looked at comes to when its transfers have finished, with no more inputs. */
  settled(): World {
    const copy = copyAt(this.#branch.recording, this.#branch.here().world);
    const limitUs = Math.min(copy.world.nowUs + SETTLING.limitUs, MAX_SPAN_US);
    do copy.advanceTo(copy.world.nowUs);
    while (!SETTLING.isOver(copy.world) && copy.step(limitUs) !== undefined);
    return copy.world;
  }

  #replayed(id: number): Delivery | undefined {
    const found: Delivery[] = [];
    this.#aside((timeline) => {
      timeline.seekEvent(id - 1);
      const watching = timeline.playback.simulation.deliveries.subscribe(
        (delivery) => delivery.envelope.burst || found.push(delivery),
      );
      while (timeline.world.events < id && timeline.step());
      watching.unsubscribe();
    });
    return found.find(({ after }) => after.events <= id);
  }

  #aside<Value>(look: (timeline: Timeline) => Value): Value {
    const { timeline } = this.#branch;
    const here = timeline.playback.checkpoint();
    try {
      return look(timeline);
    } finally {
      timeline.playback.restore(here);
    }
  }
}
