/** The delayed events of one actor system, which fire only when they are told to. */
import type { AnyActorRef, AnyEventObject } from 'xstate';
import type { InnerSystem } from './actor.ts';

export interface Timer {
  readonly source: AnyActorRef;
  readonly target: AnyActorRef;
  readonly event: AnyEventObject;
  readonly delayMs: number;
  readonly id: string | undefined;
}

export interface SavedTimers {
  /** In the order in which they were set. */
  readonly running: readonly Timer[];
  /** XState forgets a timer whose id is used again: it still fires, and nothing can cancel it. */
  readonly forgotten: readonly Timer[];
}

export interface Timers {
  saved: SavedTimers;
  /** The `clock` to give XState. */
  readonly clock?: object;
  install(system: InnerSystem): void;
  fire(timer: Timer, system: InnerSystem): void;
}

const NO_TIMERS: SavedTimers = { running: [], forgotten: [] };

function without({ running, forgotten }: SavedTimers, isGone: (timer: Timer) => boolean): SavedTimers {
  return {
    running: running.filter((one) => !isGone(one)),
    forgotten: forgotten.length === 0 ? forgotten : forgotten.filter((one) => !isGone(one)),
  };
}

/** Takes the place of XState's scheduler, which keeps its timers where they cannot be saved. */
export class RewindableTimers implements Timers {
  saved = NO_TIMERS;

  install(system: InnerSystem): void {
    const cancel = (isMeant: (timer: Timer) => boolean): void => {
      const { running, forgotten } = this.saved;
      if (running.some(isMeant))
        this.saved = without(this.saved, (one) => isMeant(one) && !forgotten.includes(one));
    };
    system.scheduler = {
      schedule: (source, target, event, delayMs, id) => {
        const timer = { source, target, event, delayMs, id };
        this.#forgetNamesakes(timer);
        this.saved = { running: [...this.saved.running, timer], forgotten: this.saved.forgotten };
      },
      cancel: (source, id) => cancel((one) => one.source === source && one.id !== undefined && one.id === id),
      cancelAll: (source) => cancel((one) => one.source === source),
    };
  }

  fire(timer: Timer, system: InnerSystem): void {
    this.saved = without(this.saved, (one) => one === timer);
    this.#forgetNamesakes(timer);
    system._relay(timer.source, timer.target, timer.event);
  }

  #forgetNamesakes({ source, id }: Timer): void {
    const { running, forgotten } = this.saved;
    const namesake = running.find(
      (one) => one.source === source && one.id === id && !forgotten.includes(one),
    );
    if (id !== undefined && namesake !== undefined)
      this.saved = { running, forgotten: [...forgotten, namesake] };
  }
}

/** XState's own scheduler, on a clock that holds each timer. */
export class PlainTimers implements Timers {
  saved = NO_TIMERS;
  readonly #callbacks = new WeakMap<Timer, () => void>();
  #scheduled: Timer | undefined;

  readonly clock = {
    setTimeout: (callback: () => void): Timer => {
      const timer = this.#scheduled as Timer;
      this.#callbacks.set(timer, callback);
      this.saved = { running: [...this.saved.running, timer], forgotten: [] };
      return timer;
    },
    clearTimeout: (timer: Timer): void => {
      this.saved = without(this.saved, (one) => one === timer);
    },
  };

  install({ scheduler }: InnerSystem): void {
    const schedule = scheduler.schedule.bind(scheduler);
    scheduler.schedule = (source, target, event, delayMs, id) => {
      this.#scheduled = { source, target, event, delayMs, id };
      schedule(source, target, event, delayMs, id);
    };
  }

  fire(timer: Timer): void {
    this.clock.clearTimeout(timer);
    this.#callbacks.get(timer)?.();
  }
}
