/**
 * One history of a system: a recording that grows at its head, and a place in it that is being looked at.
 * The head runs on live actors under a recorder. The past is replayed from checkpoints.
 */
import { type Fault, wordFault } from '../../check/fault.ts';
import type { Envelope } from '../../engine/envelope.ts';
import { InputError } from '../../engine/errors.ts';
import type { Input } from '../../engine/input.ts';
import { MAX_SPAN_US } from '../../engine/limits.ts';
import { digestOf } from '../../display/seen.ts';
import type { Variant } from '../../engine/network.ts';
import { dueUs } from '../../engine/scheduler.ts';
import { Simulation } from '../../engine/simulation.ts';
import type { Delivery } from '../../engine/world.ts';
import type { System } from '../../engine/system.ts';
import type { World } from '../../engine/world.ts';
import { join, type Language, type Text } from '../../messages/phrase.ts';
import { type Entry, FORMAT, type Header, type InputEntry, VERSION } from '../../recording/format.ts';
import { type Checkpoint, isStuck, Playback, type Progress } from '../../recording/playback.ts';
import type { Recording } from '../../recording/reader.ts';
import { type LineSink, Recorder } from '../../recording/recorder.ts';
import { Timeline } from '../../recording/timeline.ts';
import { recordedScreen } from '../../recording/verify.ts';
import { SETTLING } from '../../run/waits.ts';
import { jsonLine } from '../../text/visible.ts';
import { CheckHistory } from './check-history.ts';
import { EventLog } from './event-log.ts';
import { say } from './phrases.ts';
import type { Work } from './work.ts';

/** Always the last entry, and never reached: it lets a replay run on through the idle time before the head. */
const HORIZON: Entry = { atUs: MAX_SPAN_US, end: true };
const MAX_CHECKPOINTS = 8192;
const MAX_EVENTS = 30_000_000;
const TOO_MANY_EVENTS = say.tooManyEvents({ millions: MAX_EVENTS / 1e6 });
const STEPS_PER_SLICE = 500;

/** An entry that is worth a mark on the timeline. */
export type Landmark = Exclude<Entry, { check: unknown } | { end: true }>;

interface Parts {
  readonly name: Text;
  /** Its entries end with `HORIZON`. */
  readonly recording: Recording & { readonly entries: Entry[] };
  readonly timeline: Timeline;
  readonly log: EventLog;
  readonly head: Checkpoint;
  readonly checks?: ReturnType<CheckHistory['upTo']>;
  /** A recording that was opened is never added to. */
  readonly isSealed: boolean;
}

function isLandmark(entry: Entry): entry is Landmark {
  return !('check' in entry || 'end' in entry);
}

function isInput(entry: Entry): entry is InputEntry {
  return 'key' in entry || 'send' in entry || 'call' in entry;
}

function blankParts(source: Recording, entries: readonly Entry[]): Omit<Parts, 'name' | 'isSealed'> {
  const recording = { ...source, entries: [...entries, HORIZON] };
  const timeline = new Timeline(recording, { maxCheckpoints: MAX_CHECKPOINTS, actors: 'pure' });
  return { recording, timeline, log: new EventLog(), head: timeline.playback.checkpoint() };
}

export class Branch {
  readonly name: Text;
  readonly log: EventLog;
  readonly isSealed: boolean;
  landmarks: Landmark[];
  /** The time at which it left its parent. */
  readonly startUs: number;
  readonly #recording: Parts['recording'];
  readonly #timeline: Timeline;
  readonly #live: Simulation;
  /** The latest event seen going to each component, which saves replaying it. */
  readonly #latest = new Map<string, Delivery>();
  #scout: Playback | undefined;
  #checks: CheckHistory;
  #progress: Progress;
  #isAtHead = true;
  /** Where a recording ends, until it has been played that far. */
  #loadingUntilUs: number | undefined;

  private constructor({ name, recording, timeline, log, head, isSealed, checks }: Parts) {
    this.name = name;
    this.log = log;
    this.isSealed = isSealed;
    this.landmarks = recording.entries.filter(isLandmark);
    this.startUs = isSealed ? 0 : head.world.nowUs;
    this.#recording = recording;
    this.#timeline = timeline;
    this.#progress = head.progress;
    this.#live = new Simulation(recording.system, { setup: recording.setup });
    this.#live.restore(head.world);
    new Recorder(this.#live, (entry) => this.#write(entry as Entry), head.progress);
    this.#checks = this.#follow(this.#live, checks);
    for (const { deliveries } of [this.#live, timeline.playback.simulation]) {
      deliveries.subscribe((one) => one.envelope.burst || this.#latest.set(one.envelope.to, one));
    }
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
    const player = new Playback(this.#recording, { actors: 'pure', language });
    this.#checks = this.#follow(player.simulation);
    for (let isOver = false; !isOver; ) {
      for (let steps = 0; steps < STEPS_PER_SLICE && !(isOver = !player.step(endUs)); steps++)
        this.#passed(player.checkpoint());
      if (this.log.length > MAX_EVENTS)
        throw new InputError(join([this.#recording.file, TOO_MANY_EVENTS], ': '));
      if (this.#isAtHead) this.#timeline.seekTime(this.head.nowUs);
      this.#isAtHead = false;
      this.#live.restore(player.simulation.world);
      this.#progress = player.checkpoint().progress;
      if (!isOver) yield this.head.nowUs / Math.max(1, endUs);
    }
    this.#loadingUntilUs = undefined;
    const { divergence, entriesDone } = this.#progress;
    if (divergence === undefined) return undefined;
    if (!isStuck(this.#progress)) return { divergence };
    const entries = this.#recording.entries.slice(0, Math.max(0, entriesDone - 1));
    return {
      divergence,
      held: { ...this.#recording, entries: [...entries, { ...HORIZON, atUs: this.head.nowUs }] },
    };
  }

  get isLoading(): boolean {
    return this.#loadingUntilUs !== undefined;
  }

  /** Gives up loading: the branch ends where its head is. */
  cutShort(): void {
    const { entries } = this.#recording;
    const dropped = new Set(entries.splice(this.#progress.entriesDone, Infinity, HORIZON));
    this.landmarks = this.landmarks.filter((landmark) => !dropped.has(landmark));
    this.#loadingUntilUs = undefined;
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
    const entries = this.#recording.entries.slice(0, progress.entriesDone);
    // A replay reads notes ahead of their time.
    while ((entries.at(-1)?.atUs ?? 0) > world.nowUs) entries.pop();
    const head = { world, progress: { ...progress, entriesDone: entries.length } };
    const recording = { ...this.#recording, entries: [...entries, HORIZON] };
    const timeline = this.#timeline.fork(recording, head);
    const checks = this.#checks.upTo(head, this.#recording);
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

  /** The deliveries of some events, replayed without moving from the moment being looked at. */
  deliveries(firstId: number, lastId: number): Delivery[] {
    const found: Delivery[] = [];
    this.#aside((timeline) => {
      timeline.seekEvent(firstId - 1);
      const watching = timeline.playback.simulation.deliveries.subscribe(
        (delivery) => delivery.envelope.burst || found.push(delivery),
      );
      while (timeline.world.events < Math.min(lastId, this.head.events) && timeline.step());
      watching.unsubscribe();
    });
    return found.filter(({ after }) => after.events <= lastId);
  }

  /** The world at a time, without moving from the moment being looked at. */
  worldAt(atUs: number): World {
    return atUs >= this.head.nowUs ? this.head : this.#aside((timeline) => timeline.seekTime(atUs));
  }

  /** A replay of its own, from the moment being looked at or from a time, that may be run on past the head. */
  future(fromUs?: number): Playback {
    const here =
      fromUs === undefined
        ? this.#here()
        : this.#aside((timeline) => (timeline.seekTime(fromUs), timeline.playback.checkpoint()));
    this.#scout ??= new Playback(this.#recording, { actors: 'pure' });
    this.#scout.restore(here);
    return this.#scout;
  }

  /** The latest event so far that a component acted on. */
  lastHandledBy(component: string): Delivery | undefined {
    const id = this.log.lastHandledBy(component, this.world.events);
    if (id === undefined) return undefined;
    const known = this.#latest.get(component);
    return known?.after.events === id ? known : this.deliveries(id, id)[0];
  }

  /** The inputs that led to the moment being looked at. */
  inputsSoFar(): InputEntry[] {
    return this.#recording.entries.slice(0, this.#here().progress.entriesDone).filter(isInput);
  }

  /** What the moment being looked at comes to when its transfers have finished, with no more inputs. */
  settled(): World {
    const copy = this.#copyAt(this.world);
    const limitUs = Math.min(copy.world.nowUs + SETTLING.limitUs, MAX_SPAN_US);
    do copy.advanceTo(copy.world.nowUs);
    while (!SETTLING.isOver(copy.world) && copy.step(limitUs) !== undefined);
    return copy.world;
  }

  /** The whole branch as a recording's text, and the digest that its replay gives. */
  save(): { text: string; digest: string } {
    const { header, entries, file } = this.#recording;
    if (this.isLoading) throw new InputError(say.stillLoading({ file }));
    const lines = [header, ...entries.slice(0, -1)].map(jsonLine);
    const closing = this.#copyAt(this.head);
    const write: LineSink = (line) => void lines.push(jsonLine(line));
    const recorder = new Recorder(closing, write, this.#progress);
    const isWritten = (fault: Fault): boolean =>
      this.landmarks.some((one) => 'finding' in one && one.finding.kind === fault.property);
    for (const fault of this.faults.filter((one) => !isWritten(one)))
      recorder.finding({ kind: fault.property, message: wordFault(fault), atUs: fault.focusUs });
    recorder.end();
    return { text: `${lines.join('\n')}\n`, digest: digestOf(closing.world.seen) };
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

  #copyAt(world: World): Simulation {
    const copy = new Simulation(this.#recording.system, { setup: this.#recording.setup, actors: 'pure' });
    copy.restore(world);
    return copy;
  }

  #here(): Checkpoint {
    return this.#isAtHead
      ? { world: this.head, progress: this.#progress }
      : this.#timeline.playback.checkpoint();
  }

  #aside<Value>(look: (timeline: Timeline) => Value): Value {
    const here = this.#timeline.playback.checkpoint();
    try {
      return look(this.#timeline);
    } finally {
      this.#timeline.playback.restore(here);
    }
  }

  #replayStep(untilUs: number): boolean {
    // The head may be in the middle of an instant, which a replay would finish.
    if (this.world.events >= this.head.events && untilUs >= this.head.nowUs) {
      this.#isAtHead = true;
      return true;
    }
    return this.#timeline.step(Math.min(untilUs, this.head.nowUs));
  }

  #write(entry: Entry): void {
    const { entries } = this.#recording;
    entries.splice(-1, 0, entry);
    if (isLandmark(entry)) this.landmarks.push(entry);
    const { screen, checkedReturns } = this.#progress;
    const check = 'check' in entry ? entry.check : undefined;
    this.#progress = {
      ...this.#progress,
      entriesDone: entries.length - 1,
      screen: check === undefined ? screen : recordedScreen(screen, check),
      checkedReturns: checkedReturns + (check?.returns?.length ?? 0),
    };
  }
}
