import { MAX_SPAN_US } from '../engine/limits.ts';
import type { SimulationOptions } from '../engine/simulation.ts';
import type { World } from '../engine/world.ts';
import { type Checkpoint, Playback } from './playback.ts';
import type { Recording } from './reader.ts';

export interface TimelineOptions extends Pick<SimulationOptions, 'actors'> {
  /** Memory is bounded by this, however long the recording. Default 2,048. */
  readonly maxCheckpoints?: number;
}

function isBefore(one: Checkpoint, other: Checkpoint): boolean {
  return (
    one.world.nowUs < other.world.nowUs ||
    one.world.events < other.world.events ||
    one.progress.entriesDone < other.progress.entriesDone
  );
}

/**
 * Random access to a recording. It keeps checkpoints as it first plays each part, and when there are too
 * many it drops every other one. Seeking restores the nearest and plays forward.
 */
export class Timeline {
  readonly playback: Playback;
  readonly #maxCheckpoints: number;
  readonly #actors: TimelineOptions['actors'];
  #saved: [Checkpoint, ...Checkpoint[]];
  #spacing = 8;
  /** Steps taken beyond the last checkpoint. */
  #newSteps = 0;

  constructor(recording: Recording, { maxCheckpoints = 2048, actors }: TimelineOptions = {}) {
    this.playback = new Playback(recording, { actors });
    this.#actors = actors;
    this.#maxCheckpoints = Math.max(2, maxCheckpoints);
    this.#saved = [this.playback.checkpoint()];
  }

  get world(): World {
    return this.playback.simulation.world;
  }

  get checkpoints(): readonly Checkpoint[] {
    return this.#saved;
  }

  /** As `Playback.step`, keeping checkpoints on the way. */
  step(untilUs: number = MAX_SPAN_US): boolean {
    if (!this.playback.step(untilUs)) return false;
    this.passed(this.playback.checkpoint());
    return true;
  }

  /** Counts one step of a run that is writing this recording, so that seeking need not play it first. */
  passed(here: Checkpoint): void {
    const isNew = isBefore(this.#saved.at(-1) ?? here, here);
    if (isNew && ++this.#newSteps >= this.#spacing) this.#save(here);
  }

  /** A timeline for a recording that is the same as this one up to `shared`. It keeps those checkpoints. */
  fork(recording: Recording, shared: Checkpoint): Timeline {
    const fork = new Timeline(recording, { maxCheckpoints: this.#maxCheckpoints, actors: this.#actors });
    const [first, ...rest] = this.#saved;
    const isEarlier = (one: Checkpoint): boolean => one.world.events < shared.world.events;
    fork.#saved = [first, ...rest.filter((one) => isEarlier(one) && !isBefore(shared, one))];
    fork.#spacing = this.#spacing;
    return fork;
  }

  /** The world once everything due by that time has happened. */
  seekTime(atUs: number): World {
    this.#rewind((world) => world.nowUs <= atUs);
    while (this.step(atUs));
    return this.world;
  }

  /** The world just after the event with that number. 0 is the world at boot. */
  seekEvent(event: number): World {
    this.#rewind((world) => world.events < event);
    while (this.world.events < event && this.step());
    return this.world;
  }

  /** Goes to the latest known world that is early enough, which may be the present one. */
  #rewind(isEarlyEnough: (world: World) => boolean): void {
    const nearest = this.#saved.findLast(({ world }) => isEarlyEnough(world)) ?? this.#saved[0];
    if (isEarlyEnough(this.world) && !isBefore(this.playback.checkpoint(), nearest)) return;
    this.playback.restore(nearest);
  }

  #save(checkpoint: Checkpoint): void {
    this.#saved.push(checkpoint);
    this.#newSteps = 0;
    if (this.#saved.length <= this.#maxCheckpoints) return;
    const [first, ...rest] = this.#saved;
    this.#saved = [first, ...rest.filter((_, index) => index % 2 === 1)];
    this.#spacing *= 2;
  }
}
