/**
 * One history of a system: a recording that grows at its head, and a place in it that is being looked at.
 * The head runs on live actors under a recorder. The past is replayed from checkpoints.
 */
import type { Fault } from '../../check/fault.ts';
import type { Envelope } from '../../engine/envelope.ts';
import { InputError } from '../../engine/errors.ts';
import type { Input } from '../../engine/input.ts';
import type { Variant } from '../../engine/network.ts';
import { dueUs } from '../../engine/scheduler.ts';
import { Simulation } from '../../engine/simulation.ts';
import type { System } from '../../engine/system.ts';
import type { World } from '../../engine/world.ts';
import { join, type Language, type Text } from '../../messages/phrase.ts';
import { type Entry, FORMAT, type Header, type InputEntry, VERSION } from '../../recording/format.ts';
import { type Checkpoint, isStuck, Playback } from '../../recording/playback.ts';
import type { Recording } from '../../recording/reader.ts';
import { Recorder } from '../../recording/recorder.ts';
import { Timeline } from '../../recording/timeline.ts';
import { CheckHistory } from './check-history.ts';
import { EventLog } from './event-log.ts';
import { Journal, type Landmark, type OpenRecording, openEnded } from './journal.ts';
import { Lookout } from './lookout.ts';
import { say } from './phrases.ts';
import type { Work } from './work.ts';

const MAX_CHECKPOINTS = 8192;
const MAX_EVENTS = 30_000_000;
const TOO_MANY_EVENTS = say.tooManyEvents({ millions: MAX_EVENTS / 1e6 });
const STEPS_PER_SLICE = 500;

interface Parts {
  readonly name: Text;
  readonly recording: OpenRecording;
  readonly timeline: Timeline;
  readonly log: EventLog;
  readonly head: Checkpoint;
  readonly checks?: ReturnType<CheckHistory['upTo']>;
  /** A recording that was opened is never added to. */
  readonly isSealed: boolean;
}

function blankParts(source: Recording, entries: readonly Entry[]): Omit<Parts, 'name' | 'isSealed'> {
  const recording = openEnded(source, entries);
  const timeline = new Timeline(recording, { maxCheckpoints: MAX_CHECKPOINTS, actors: 'pure' });
  return { recording, timeline, log: new EventLog(), head: timeline.playback.checkpoint() };
}

export class Branch {
  readonly name: Text;
  readonly log: EventLog;
  readonly isSealed: boolean;
  readonly lookout: Lookout;
  /** The time at which it left its parent. */
  readonly startUs: number;
  readonly #journal: Journal;
  readonly #timeline: Timeline;
  readonly #live: Simulation;
  #checks: CheckHistory;
  #isAtHead = true;
  /** Where a recording ends, until it has been played that far. */
  #loadingUntilUs: number | undefined;

  private constructor({ name, recording, timeline, log, head, isSealed, checks }: Parts) {
    this.name = name;
    this.log = log;
    this.isSealed = isSealed;
    this.startUs = isSealed ? 0 : head.world.nowUs;
    this.#journal = new Journal(recording, head.progress);
    this.#timeline = timeline;
    this.#live = new Simulation(recording.system, { setup: recording.setup });
    this.#live.restore(head.world);
    new Recorder(this.#live, (entry) => this.#journal.write(entry as Entry), head.progress);
    this.#checks = this.#follow(this.#live, checks);
    this.lookout = new Lookout({ recording, timeline, log, live: this.#live, here: () => this.#here() });
  }

  static boot(system: System, setup: unknown, name: string): Branch {
    const header: Header = { format: FORMAT, version: VERSION, system: system.name, name, setup };
    const parts = blankParts({ file: name, header, system, setup, entries: [] }, []);
    return new Branch({ ...parts, name: say.main(), isSealed: false });
  }

  /** A recording, of which nothing has been played yet: `load` moves its head on. */
  static open(source: Recording): Branch {
    const entries = source.entries.filter((entry) => !('end' in entry));
    const branch = new Branch({ ...blankParts(source, entries), name: say.recording(), isSealed: true });
    branch.#loadingUntilUs = source.entries.at(-1)?.atUs ?? 0;
    branch.#isAtHead = false;
    return branch;
  }

  /**
   * Plays an opened recording through. Between slices, all that has been played can be looked at. If the
   * replay departs from the recording, this gives how, and, if it could not go on, the part that held.
   */
  *load(language?: Language): Work<{ divergence: string; held?: Recording } | undefined> {
    const endUs = this.#loadingUntilUs ?? 0;
    const player = new Playback(this.#journal.recording, { actors: 'pure', language });
    this.#checks = this.#follow(player.simulation);
    for (let isOver = false; !isOver; ) {
      for (let steps = 0; steps < STEPS_PER_SLICE && !(isOver = !player.step(endUs)); steps++)
        this.#passed(player.checkpoint());
      if (this.log.length > MAX_EVENTS)
        throw new InputError(join([this.#journal.recording.file, TOO_MANY_EVENTS], ': '));
      if (this.#isAtHead) this.#timeline.seekTime(this.head.nowUs);
      this.#isAtHead = false;
      this.#live.restore(player.simulation.world);
      this.#journal.progress = player.checkpoint().progress;
      if (!isOver) yield this.head.nowUs / Math.max(1, endUs);
    }
    this.#loadingUntilUs = undefined;
    const { divergence } = this.#journal.progress;
    if (divergence === undefined) return undefined;
    return isStuck(this.#journal.progress)
      ? { divergence, held: this.#journal.heldUntil(this.head.nowUs) }
      : { divergence };
  }

  get isLoading(): boolean {
    return this.#loadingUntilUs !== undefined;
  }

  /** Gives up loading: the branch ends where its head is. */
  cutShort(): void {
    this.#journal.cutShort();
    this.#loadingUntilUs = undefined;
  }

  get landmarks(): readonly Landmark[] {
    return this.#journal.landmarks;
  }

  get head(): World {
    return this.#live.world;
  }

  /** What the system's checks have seen, up to the head. */
  get faults(): readonly Fault[] {
    return this.#checks.checked.faults;
  }

  get isAtHead(): boolean {
    return this.#isAtHead;
  }

  /** The simulation of the moment being looked at. Only its branch may drive it. */
  get simulation(): Simulation {
    return this.#isAtHead ? this.#live : this.#timeline.playback.simulation;
  }

  get world(): World {
    return this.simulation.world;
  }

  /** Whether what happens next is new, and not a replay. */
  get isLive(): boolean {
    return this.#isAtHead && !this.isSealed;
  }

  /** Does the next thing that is due by `untilUs`. If there is none, it goes to that time and gives false. */
  step(untilUs: number): boolean {
    if (!this.#isAtHead) return this.#replayStep(untilUs);
    if (this.isSealed) return false;
    if (this.log.length >= MAX_EVENTS) throw new InputError(TOO_MANY_EVENTS);
    const isBusy = this.#live.step(untilUs) !== undefined;
    if (isBusy) this.#passed(this.#here());
    else this.#live.advanceTo(untilUs);
    return isBusy;
  }

  seekTime(atUs: number): void {
    this.#isAtHead = atUs >= this.head.nowUs;
    if (!this.#isAtHead) this.#timeline.seekTime(Math.max(0, atUs));
  }

  /** Goes to just after an event. 0 is the moment of booting. */
  seekEvent(id: number): void {
    const { events, nowUs } = this.#timeline.seekEvent(Math.max(0, Math.min(id, this.head.events)));
    this.#isAtHead = events === this.head.events && nowUs === this.head.nowUs;
  }

  /** Only while `isLive`. The input is the last event of its instant, as in a scenario. */
  input(input: Input): void {
    this.#live.advanceTo(this.head.nowUs);
    this.#live.input(input);
    this.#passed(this.#here());
  }

  /** Only while `isLive`. */
  inputAhead(input: Input, atUs: number): void {
    this.#live.input(input, atUs);
  }

  /** Only while `isLive`. */
  take(envelope: Envelope, notBeforeUs: number = 0, variant?: Variant): void {
    this.#live.take(envelope, Math.max(notBeforeUs, dueUs(this.head, envelope)), variant);
  }

  /** A live branch that shares this one's past up to the moment being looked at. */
  fork(name: Text): Branch {
    const { world, progress } = this.#here();
    const entries = this.#journal.recording.entries.slice(0, progress.entriesDone);
    // A replay reads notes ahead of their time.
    while ((entries.at(-1)?.atUs ?? 0) > world.nowUs) entries.pop();
    const head = { world, progress: { ...progress, entriesDone: entries.length } };
    const recording = openEnded(this.#journal.recording, entries);
    const timeline = this.#timeline.fork(recording, head);
    const checks = this.#checks.upTo(head, this.#journal.recording);
    return new Branch({
      name,
      recording,
      timeline,
      head,
      checks,
      log: this.log.fork(world.events),
      isSealed: false,
    });
  }

  /** The inputs that led to the moment being looked at. */
  inputsSoFar(): InputEntry[] {
    return this.#journal.inputsBefore(this.#here().progress);
  }

  /** The whole branch as a recording's text, and the digest that its replay gives. */
  save(): { text: string; digest: string } {
    if (this.isLoading) throw new InputError(say.stillLoading({ file: this.#journal.recording.file }));
    return this.#journal.save(this.head, this.faults);
  }

  /** Logs and checks what the simulation at the head does. */
  #follow(simulation: Simulation, past?: Parts['checks']): CheckHistory {
    simulation.deliveries.subscribe(
      (delivery) => delivery.envelope.burst || this.log.append(delivery, simulation.system),
    );
    return new CheckHistory(simulation, past);
  }

  #passed(here: Checkpoint): void {
    this.#timeline.passed(here);
    this.#checks.passed(here);
  }

  #here(): Checkpoint {
    return this.#isAtHead
      ? { world: this.head, progress: this.#journal.progress }
      : this.#timeline.playback.checkpoint();
  }

  #replayStep(untilUs: number): boolean {
    // The head may be in the middle of an instant, which a replay would finish.
    if (this.world.events >= this.head.events && untilUs >= this.head.nowUs) {
      this.#isAtHead = true;
      return true;
    }
    return this.#timeline.step(Math.min(untilUs, this.head.nowUs));
  }
}
