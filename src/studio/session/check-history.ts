/** What a system's checks have seen along one branch, kept so that a new branch can take it up at any moment. */
import { type Checked, RunChecker } from '../../check/run-checker.ts';
import type { Simulation } from '../../engine/simulation.ts';
import type { World } from '../../engine/world.ts';
import { type Checkpoint, Playback } from '../../recording/playback.ts';
import type { Recording } from '../../recording/reader.ts';

const MAX_SAVED = 512;

interface Saved {
  readonly checkpoint: Checkpoint;
  readonly checked: Checked;
}

export class CheckHistory {
  readonly #checker: RunChecker;
  #saved: readonly Saved[];
  #spacing = 64;
  #steps = 0;

  /** `simulation` is the one that runs at the branch's head. It stands at the last of `past`, or else at boot. */
  constructor(simulation: Simulation, past: readonly Saved[] = []) {
    this.#checker = new RunChecker(simulation);
    this.#checker.checked = past.at(-1)?.checked ?? this.#checker.checked;
    this.#saved = past;
  }

  get checked(): Checked {
    return this.#checker.checked;
  }

  /** Counts a step at the head. */
  passed(checkpoint: Checkpoint): void {
    if (++this.#steps % this.#spacing !== 0) return;
    this.#saved = [...this.#saved, { checkpoint, checked: this.checked }];
    if (this.#saved.length <= MAX_SAVED) return;
    this.#saved = this.#saved.filter((_, index) => index % 2 === 0);
    this.#spacing *= 2;
  }

  /** The history up to a moment of the branch, for which it replays from the last that it saved. */
  upTo(here: Checkpoint, recording: Recording): Saved[] {
    const { events, nowUs } = here.world;
    const past = this.#saved.filter(({ checkpoint }) => checkpoint.world.events < events);
    const playback = new Playback(recording, { actors: 'pure' });
    const checker = new RunChecker(playback.simulation);
    const from = past.at(-1);
    if (from !== undefined) playback.restore(from.checkpoint);
    checker.checked = from?.checked ?? checker.checked;
    const world = (): World => playback.simulation.world;
    while (world().events < events && playback.step());
    while (world().nowUs < nowUs && playback.step(nowUs));
    return [...past, { checkpoint: here, checked: checker.checked }];
  }
}
