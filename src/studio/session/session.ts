/** A system at work in the studio: its branches, whether and how fast it runs, and the keys on their way in. */
import type { Envelope } from '../../engine/envelope.ts';
import { InputError } from '../../engine/errors.ts';
import type { Input } from '../../engine/input.ts';
import { MAX_SPAN_US } from '../../engine/limits.ts';
import type { Variant } from '../../engine/network.ts';
import { dueUs } from '../../engine/scheduler.ts';
import type { System } from '../../engine/system.ts';
import type { World } from '../../engine/world.ts';
import { type Text, word } from '../../messages/phrase.ts';
import { inputOf } from '../../recording/format.ts';
import type { Origin } from '../files/origin.ts';
import type { Branch } from './branch.ts';
import { type Finding, findingsOf } from './findings.ts';
import { say } from './phrases.ts';

/** After the host has been busy or asleep, no more than this is made up. */
const MAX_CATCH_UP_MS = 100;
/** So that no single step is long, even when a processor has nothing to interrupt it. */
const MAX_STEP_US = 100_000;
const WATCHED_STEP_US = 2_000;
const MAX_BRANCHES = 100;
const MAX_WAITING_INPUTS = 10_000;
/** The least simulated time between typed keys, so that a slowed machine does not drop them. */
const TYPING_GAP_US = 30_000;
export const PASTING_GAP_US = 100_000;

/** `browsing` is a stop to look at the past, which typing ends. `paused` lasts until the user goes on. */
export type Mode = 'running' | 'paused' | 'browsing';

/** A moment at which a run must stop. */
export interface Stop {
  readonly atUs: number;
  /** Called once the session is there. It gives the reason for stopping. */
  arrive(): Text;
}

/** What a debugger gives a session, to make it stop. */
export interface Watch {
  readonly isArmed: boolean;
  /** The first stop after the moment being looked at, up to `untilUs`. */
  stopAhead(untilUs: number): Stop | undefined;
}

export class Session {
  readonly origin: Origin;
  readonly branches: Branch[];
  speed = 1;
  watch: Watch | undefined;
  #branch: Branch;
  #mode: Mode = 'running';
  #stopReason: Text | undefined;
  #waiting: { readonly input: Input; readonly gapUs: number }[] = [];
  /** The fraction of a microsecond that slow speeds leave over. */
  #owedUs = 0;
  #isUntouched = true;

  constructor(branch: Branch, origin: Origin) {
    this.origin = origin;
    this.branches = [branch];
    this.#branch = branch;
    if (branch.isSealed) this.#mode = 'browsing';
  }

  get branch(): Branch {
    return this.#branch;
  }

  get system(): System {
    return this.#branch.simulation.system;
  }

  get world(): World {
    return this.#branch.world;
  }

  get mode(): Mode {
    return this.#mode;
  }

  get findings(): Finding[] {
    return findingsOf(this.branches[0] ?? this.#branch, this.#branch);
  }

  /** Whether it still stands where it was opened. */
  get isUntouched(): boolean {
    return this.#isUntouched;
  }

  /** Why the run stopped by itself, if it did. */
  get stopReason(): Text | undefined {
    return this.#stopReason;
  }

  /** At the end of a recording that was opened, this plays it again. */
  play(): void {
    if (this.#branch.isSealed && this.#branch.isAtHead) this.#branch.seekEvent(0);
    this.#setMode('running');
  }

  pause(reason?: Text): void {
    this.#setMode('paused', reason);
  }

  /** Runs for as long as the host has since last time, or until `isTimeUp`. What is left undone is dropped. */
  advance(hostMs: number, isTimeUp: () => boolean): void {
    if (this.#mode !== 'running') return;
    const spanUs = Math.max(0, Math.min(hostMs, MAX_CATCH_UP_MS)) * 1000 * this.speed + this.#owedUs;
    this.#owedUs = spanUs % 1;
    const targetUs = Math.min(this.world.nowUs + Math.floor(spanUs), MAX_SPAN_US);
    do {
      const inputUs = this.#nextInputUs();
      const watch = this.watch?.isArmed ? this.watch : undefined;
      const untilUs = Math.min(targetUs, inputUs, this.world.nowUs + (watch ? WATCHED_STEP_US : MAX_STEP_US));
      const stop = watch?.stopAhead(untilUs);
      // A stretch that has been searched is run whole, or a stop at the place where it was left would be missed.
      while (this.#branch.step(stop?.atUs ?? untilUs)) if (watch === undefined && isTimeUp()) return;
      if (stop !== undefined) return this.pause(stop.arrive());
      if (this.#branch.isAtHead && this.#branch.isSealed) return this.#setMode('browsing');
      if (untilUs === inputUs) this.#deliverWaiting();
      else if (untilUs === targetUs) return;
    } while (!isTimeUp());
  }

  /** Plays everything up to a time that is near, whether that is in the past or new. */
  runTo(atUs: number): void {
    while (this.#branch.step(atUs));
    if (this.world.nowUs >= atUs) return;
    this.#goLive();
    while (this.#branch.step(atUs));
  }

  seekTime(atUs: number): void {
    this.#leave('browsing');
    this.#branch.seekTime(Math.round(atUs));
  }

  seekEvent(id: number): void {
    this.#leave('browsing');
    this.#branch.seekEvent(id);
  }

  /** Goes to just after the event before; or after the latest one, if time has passed since it. */
  stepBack(): void {
    const { events, nowUs } = this.world;
    this.#leave('paused');
    this.#branch.seekEvent((this.#branch.log.line(events)?.atUs ?? 0) < nowUs ? events : events - 1);
  }

  stepForward(): void {
    const { events } = this.world;
    this.pause();
    if (events < this.#branch.head.events) return this.#branch.seekEvent(events + 1);
    this.#branch.seekTime(Infinity);
    const { processor } = this.#branch.simulation.wiring;
    const limitUs = Math.min(MAX_SPAN_US, processor ? this.world.nowUs + 10 * MAX_STEP_US : Infinity);
    if (this.#branch.simulation.peek(limitUs) !== undefined) {
      this.#goLive();
      while (this.world.events === events && this.#branch.step(limitUs));
    }
    if (this.world.events === events) this.pause(say.nothingDue());
  }

  /** The events that may go next, with the default first. */
  enabled(): Envelope[] {
    return this.#branch.simulation.enabled();
  }

  /** Makes one of `enabled()` go next. In the past, that starts a branch. It may be held back, or be a variant. */
  take(envelope: Envelope, notBeforeUs: number = 0, variant?: Variant): void {
    this.pause();
    const { nowUs } = this.world;
    this.#goLive();
    // A processor works until the event is due, and may withdraw it meanwhile.
    if (envelope.label !== null) this.#branch.simulation.drain(dueUs({ nowUs, pending: [] }, envelope));
    if (this.enabled().includes(envelope)) this.#branch.take(envelope, notBeforeUs, variant);
    else this.pause(say.withdrawn());
  }

  /** Gives the system an input. In the past, that starts a branch. */
  send(input: Input, gapUs: number = TYPING_GAP_US): void {
    if (this.#waiting.length >= MAX_WAITING_INPUTS) {
      throw new InputError(say.tooManyKeys({ most: MAX_WAITING_INPUTS }));
    }
    this.#goLive();
    if (this.#mode === 'browsing') this.#setMode('running');
    this.#waiting.push({ input, gapUs });
    const isDue =
      this.#mode === 'paused' ? gapUs !== PASTING_GAP_US : this.#nextInputUs() <= this.world.nowUs;
    if (isDue && this.#waiting.length === 1) this.#deliverWaiting();
  }

  /** Gives the system an input at once, ahead of any keys that are waiting. */
  sendNow(input: Input): void {
    this.#goLive();
    this.#branch.input(input);
  }

  /** Stops, and gives the system an input ahead of the events that could go at that time. */
  sendAhead(input: Input, atUs: number): void {
    this.pause();
    this.#goLive();
    this.#branch.inputAhead(input, atUs);
  }

  get waitingInputs(): number {
    return this.#waiting.length;
  }

  switchTo(branch: Branch): void {
    this.#leave('browsing');
    this.#branch = branch;
  }

  /** Goes to a finding's moment; or to that of another of its windows, on a branch where the inputs come then. */
  visit({ branch, atUs, windows = [] }: Finding, index: number = 0): void {
    const [recorded, wanted] = [windows[0], windows[index]];
    const name = say.window({ number: index + 1 });
    const made = index === 0 ? branch : this.branches.find((one) => word(one.name) === word(name));
    this.switchTo(made ?? branch);
    if (made === undefined && recorded !== undefined && wanted !== undefined) {
      const shiftUs = wanted.inputUs - recorded.inputUs;
      branch.seekTime(Infinity);
      const moved = branch.inputsSoFar().filter((input) => input.atUs >= recorded.inputUs);
      branch.seekTime(Math.min(recorded.inputUs, wanted.inputUs) - 1);
      this.#fork(name);
      for (const input of moved) {
        this.runTo(input.atUs + shiftUs);
        this.#branch.input(inputOf(input));
      }
      this.runTo(branch.head.nowUs + shiftUs);
    }
    this.seekTime(wanted?.focusUs ?? atUs);
  }

  #nextInputUs(): number {
    const [next] = this.#waiting;
    const lastInputUs = this.#branch.landmarks.at(-1)?.atUs ?? -Infinity;
    return next === undefined ? Infinity : Math.max(this.world.nowUs, lastInputUs + next.gapUs);
  }

  #deliverWaiting(): void {
    const next = this.#waiting.shift();
    if (next !== undefined) this.#branch.input(next.input);
  }

  #goLive(): void {
    if (!this.#branch.isLive) this.#fork(say.branch({ number: this.branches.length }));
  }

  #fork(name: Text): void {
    if (this.branches.length >= MAX_BRANCHES) {
      throw new InputError(say.tooManyBranches({ most: MAX_BRANCHES }));
    }
    this.#branch = this.#branch.fork(name);
    this.branches.push(this.#branch);
  }

  /** Stops in order to go elsewhere. Keys not yet typed belonged to the moment being left. */
  #leave(mode: Mode): void {
    this.#setMode(mode);
    this.#waiting = [];
  }

  #setMode(mode: Mode, reason?: Text): void {
    this.#mode = mode;
    this.#isUntouched = false;
    this.#stopReason = reason;
  }
}
