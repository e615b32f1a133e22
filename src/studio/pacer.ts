/** Keeps a running session in step with the host's clock, at the speed that the user has chosen. */
import { z } from 'zod';
import { say } from './phrases.ts';
import type { Session } from './session/session.ts';
import { Speedometer } from './session/speedometer.ts';
import { Setting, type Store } from './store.ts';

/** Leaves time in each frame for drawing and for input. */
const WORK_PER_FRAME_MS = 16;

interface Shell {
  readonly store: Store;
  readonly session: Session;
  readonly isRunning: boolean;
  act(work: () => void): void;
}

export class Pacer {
  readonly #studio: Shell;
  readonly #speed: Setting<number>;
  #speedometer = new Speedometer();
  #advancedMs: number | undefined;

  constructor(studio: Shell) {
    this.#studio = studio;
    this.#speed = new Setting(studio.store, 'speed', z.number().positive(), 1);
  }

  get reachedSpeed(): number | undefined {
    return this.#studio.isRunning ? this.#speedometer.speed : undefined;
  }

  setSpeed(speed: number): void {
    this.#speed.value = speed;
    this.attach(this.#studio.session);
  }

  attach(session: Session): void {
    session.speed = this.#speed.value;
    this.#speedometer = new Speedometer();
  }

  /** Called after anything that may start or stop the run, so that time spent paused is never made up. */
  follow(): void {
    this.#advancedMs = this.#studio.isRunning ? (this.#advancedMs ?? performance.now()) : undefined;
  }

  /** Brings a running session up to the present, for a frame. */
  advance(): void {
    const { session, isRunning } = this.#studio;
    if (!isRunning) return;
    const [nowMs, startUs] = [performance.now(), session.world.nowUs];
    const hostMs = nowMs - (this.#advancedMs ?? nowMs);
    this.#advancedMs = nowMs;
    this.#studio.act(() => {
      try {
        session.advance(hostMs, () => performance.now() - nowMs > WORK_PER_FRAME_MS);
        this.#speedometer.count(hostMs, session.world.nowUs - startUs);
      } catch (error) {
        session.pause(say.cannotGoOn());
        throw error;
      }
    });
  }
}
