import type { Envelope } from '../engine/envelope.ts';
import { rewording } from '../engine/errors.ts';
import { screenText } from '../display/frame.ts';
import { MAX_SPAN_US } from '../engine/limits.ts';
import { isOffered, variantsOf } from '../engine/network.ts';
import { type Finding, type Result, resultOf } from '../engine/result.ts';
import { deadlineUs, dueUs } from '../engine/scheduler.ts';
import { returnCount } from '../display/seen.ts';
import { type Place, placeOf, Simulation, type SimulationOptions } from '../engine/simulation.ts';
import { formatTime } from '../engine/time.ts';
import type { Correction } from '../engine/system.ts';
import type { Delivery, World } from '../engine/world.ts';
import { join, type Language, type Text, word } from '../messages/phrase.ts';
import {
  type Check,
  type TakeEntry,
  type EndEntry,
  type Entry,
  type InputEntry,
  isInput,
  inputOf,
  type Mark,
} from './format.ts';
import { say } from './phrases.ts';
import { placeOfEntry, type RecordingStream } from './reader.ts';
import { checkFault, recordedScreen } from './verify.ts';

/** How far into its recording a playback is. */
export interface Progress {
  readonly entriesDone: number;
  /** The latest check, and the screen at it. */
  readonly check?: Check;
  readonly screen: readonly string[];
  readonly checkedReturns: number;
  readonly failures: readonly string[];
  readonly marks: readonly Mark[];
  readonly findings: readonly Finding[];
  readonly hasEnded: boolean;
  /** Where and how the replay left the recording. Nothing is played after it, unless there are `corrections`. */
  readonly divergence: string | undefined;
  /** Those that the replay met before any divergence. They explain one, so the inputs then go on, unchecked. */
  readonly corrections: readonly Text[];
}

export interface Checkpoint {
  readonly world: World;
  readonly progress: Progress;
}

const START: Progress = {
  entriesDone: 0,
  screen: [],
  checkedReturns: 0,
  failures: [],
  marks: [],
  findings: [],
  hasEnded: false,
  divergence: undefined,
  corrections: [],
};

/** Whether the replay has left its recording for no known reason, and goes no further. */
export function isStuck({ divergence, corrections }: Progress): boolean {
  return divergence !== undefined && corrections.length === 0;
}

/** Looks entries up by number: anywhere in an array, which may grow, and forward only in a stream. */
function lookup(entries: Iterable<Entry>): (index: number) => Entry | undefined {
  if (Array.isArray(entries)) return (index) => (entries as Entry[])[index];
  const iterator = entries[Symbol.iterator]();
  let [read, latest] = [0, undefined as Entry | undefined];
  return (index) => {
    for (; read <= index; read++) latest = iterator.next().value as Entry | undefined;
    return latest;
  };
}

export interface PlaybackOptions extends Pick<SimulationOptions, 'actors'> {
  /** That of a divergence. */
  readonly language?: Language;
}

/** Feeds a recording's causes to a fresh simulation, and holds it to the recording's checks. */
export class Playback {
  readonly simulation: Simulation;
  readonly #recording: RecordingStream;
  readonly #entryAt: (index: number) => Entry | undefined;
  readonly #language: Language | undefined;
  #progress = START;

  constructor(recording: RecordingStream, { actors, language }: PlaybackOptions = {}) {
    this.#language = language;
    this.simulation = new Simulation(recording.system, { setup: recording.setup, actors });
    this.#recording = recording;
    this.#entryAt = lookup(recording.entries);
    this.#askOfDivergence();
    const corrections = recording.system.corrections?.(recording.setup) ?? [];
    if (corrections.length > 0)
      this.simulation.deliveries.subscribe((delivery) => this.#noteMet(corrections, delivery));
  }

  get progress(): Progress {
    return this.#progress;
  }

  /** Whether the entries ran out before an `end`. */
  get isCutShort(): boolean {
    const { hasEnded, entriesDone } = this.#progress;
    return !hasEnded && !isStuck(this.#progress) && this.#entryAt(entriesDone) === undefined;
  }

  get result(): Result {
    const { header, system } = this.#recording;
    const { failures, findings, divergence } = this.#progress;
    const run = {
      name: header.name,
      system,
      findings,
      failures: divergence === undefined ? failures : [...failures, divergence],
    };
    return resultOf(this.simulation.world, run);
  }

  checkpoint(): Checkpoint {
    return { world: this.simulation.world, progress: this.#progress };
  }

  restore({ world, progress }: Checkpoint): void {
    this.simulation.restore(world);
    this.#progress = progress;
  }

  /** Makes one delivery or uses up one entry. False when nothing is left to do by `untilUs`. */
  step(untilUs: number = MAX_SPAN_US): boolean {
    const { simulation } = this;
    const { entriesDone, divergence, hasEnded } = this.#progress;
    if (hasEnded || isStuck(this.#progress)) return false;
    const entry = this.#entryAt(entriesDone);
    if (entry === undefined) return simulation.step(Math.min(untilUs, simulation.world.nowUs)) !== undefined;
    if ('ahead' in entry && entry.ahead !== undefined && divergence === undefined)
      return this.#stepToward(entry, entry.ahead, untilUs);
    // A note can be made in the middle of an instant, so it does not finish that instant.
    const isNote = 'failure' in entry || 'mark' in entry || 'finding' in entry;
    if (!isNote || entry.atUs > untilUs) {
      const horizonUs = Math.min(entry.atUs, untilUs);
      if (simulation.step(horizonUs) !== undefined) return true;
      simulation.advanceTo(horizonUs);
      if (entry.atUs > untilUs) return false;
    }
    this.#use(entry);
    return true;
  }

  /** Plays to `untilUs` or to the end, whichever comes first. */
  play(untilUs: number = MAX_SPAN_US): void {
    while (this.step(untilUs));
  }

  /** Keeps the default order up to the place where an event came out of turn. */
  #stepToward(entry: Entry, place: Place, untilUs: number): boolean {
    const { simulation } = this;
    const next = simulation.peek(Math.min(place.atUs, untilUs));
    if (next === undefined && place.atUs > untilUs) {
      simulation.advanceTo(untilUs);
      return false;
    }
    if (next !== undefined && !isAt(simulation.world, next, place))
      return simulation.step(untilUs) !== undefined;
    if (entry.atUs > untilUs) return false;
    const isPossible = next !== undefined && entry.atUs <= deadlineUs(simulation.world);
    if (isPossible) this.#use(entry);
    else this.#diverge(say.nothingToOvertake(), 1);
    return true;
  }

  #use(entry: Entry): void {
    const progress = { ...this.#progress, entriesDone: this.#progress.entriesDone + 1 };
    this.#progress = progress;
    // Past a divergence, the recording's checks, notes and orders of events are about another run.
    if (progress.divergence !== undefined && !('end' in entry) && !isInput(entry)) return;
    if ('check' in entry) this.#verify(entry.check);
    else if ('failure' in entry) progress.failures = [...progress.failures, entry.failure];
    else if ('mark' in entry) progress.marks = [...progress.marks, entry.mark];
    else if ('finding' in entry) progress.findings = [...progress.findings, entry.finding];
    else if ('take' in entry) this.#take(entry);
    else if ('end' in entry) this.#end(entry);
    else this.#input(entry);
  }

  #noteMet(corrections: readonly Correction[], delivery: Delivery): void {
    if (this.#progress.divergence !== undefined) return;
    for (const { text, isMetBy } of corrections) {
      const met = this.#progress.corrections;
      if (isMetBy(delivery) && !met.includes(text))
        this.#progress = { ...this.#progress, corrections: [...met, text] };
    }
  }

  #verify(check: Check): void {
    const { world } = this.simulation;
    const screen = recordedScreen(this.#progress.screen, check);
    const fault = checkFault(world, check, screen, this.#progress.checkedReturns);
    this.#progress = { ...this.#progress, check, screen, checkedReturns: returnCount(world.seen) };
    if (fault !== undefined) this.#diverge(fault);
  }

  #take({ take, index, atUs, ...variant }: TakeEntry): void {
    const { simulation } = this;
    const envelope = simulation.enabled().filter(({ label }) => label === take)[index];
    const { world, wiring } = simulation;
    if (
      envelope &&
      isOffered(variant, variantsOf(envelope, wiring, world.mishaps)) &&
      dueUs(world, envelope) <= atUs
    )
      simulation.take(envelope, atUs, variant);
    else this.#diverge(say.nothingToTake({ label: take }));
  }

  #input(entry: InputEntry): void {
    rewording(
      (text) => join([this.#where(), text], ': '),
      () => this.simulation.input(inputOf(entry), entry.atUs),
    );
    this.#askOfDivergence();
  }

  #askOfDivergence(): void {
    const { system, world } = this.simulation;
    const cause = system.divergence?.(world);
    if (cause === undefined) return;
    const headline = say.departs({ place: this.#where(), time: formatTime(world.nowUs), cause });
    this.#progress = { ...this.#progress, divergence: word(headline, this.#language) };
  }

  #end({ ahead }: EndEntry): void {
    const { check, corrections, divergence } = this.#progress;
    // A recorder writes no check while nothing changes, so a run that used to hang ends on an old one.
    const isInDoubt = corrections.length > 0 && divergence === undefined && ahead === undefined;
    if (isInDoubt && check !== undefined) this.#verify({ ...check, returns: [] });
    // Reading on shows up anything that follows the end.
    this.#entryAt(this.#progress.entriesDone);
    this.#progress = { ...this.#progress, hasEnded: true };
  }

  /** The line of the entry last used, or of one after it. */
  #where(entriesAhead: number = 0): string {
    return placeOfEntry(this.#recording, this.#progress.entriesDone + entriesAhead - 1);
  }

  #diverge(cause: Text, entriesAhead?: number): void {
    const { nowUs, seen } = this.simulation.world;
    const headline = say.departs({ place: this.#where(entriesAhead), time: formatTime(nowUs), cause });
    const screens = say.screens({
      recorded: this.#progress.screen,
      replayed: screenText(seen.frame),
      columns: seen.frame.columns,
    });
    const { corrections } = this.#progress;
    const reasons = corrections.length === 0 ? [] : [say.corrected({ corrections })];
    const divergence = word(join([headline, ...reasons, screens], '\n'), this.#language);
    this.#progress = { ...this.#progress, divergence };
  }
}

function isAt(world: World, envelope: Envelope, place: Place): boolean {
  const { atUs, after } = placeOf(world, envelope);
  return envelope.label !== null && atUs === place.atUs && after === place.after;
}
