/** A branch's recording, which grows at its end, and how far along it the branch's head is. */
import { type Fault, wordFault } from '../../check/fault.ts';
import { digestOf } from '../../display/seen.ts';
import { MAX_SPAN_US } from '../../engine/limits.ts';
import { Simulation } from '../../engine/simulation.ts';
import type { World } from '../../engine/world.ts';
import { type Entry, type InputEntry, isInput } from '../../recording/format.ts';
import type { Progress } from '../../recording/playback.ts';
import type { Recording } from '../../recording/reader.ts';
import { type LineSink, Recorder } from '../../recording/recorder.ts';
import { recordedScreen } from '../../recording/verify.ts';
import { jsonLine } from '../../text/visible.ts';

/** Always the last entry, and never reached: it lets a replay run on through the idle time before the head. */
const HORIZON: Entry = { atUs: MAX_SPAN_US, end: true };

/** An entry that is worth a mark on the timeline. */
export type Landmark = Exclude<Entry, { check: unknown } | { end: true }>;

/** Its entries end with `HORIZON`. */
export type OpenRecording = Recording & { readonly entries: Entry[] };

function isLandmark(entry: Entry): entry is Landmark {
  return !('check' in entry || 'end' in entry);
}

export function openEnded(source: Recording, entries: readonly Entry[]): OpenRecording {
  return { ...source, entries: [...entries, HORIZON] };
}

/** A simulation of its own, from a moment of a recording. */
export function copyAt({ system, setup }: Recording, world: World): Simulation {
  const copy = new Simulation(system, { setup, actors: 'pure' });
  copy.restore(world);
  return copy;
}

export class Journal {
  readonly recording: OpenRecording;
  landmarks: Landmark[];
  progress: Progress;

  constructor(recording: OpenRecording, progress: Progress) {
    this.recording = recording;
    this.landmarks = recording.entries.filter(isLandmark);
    this.progress = progress;
  }

  write(entry: Entry): void {
    const { entries } = this.recording;
    entries.splice(-1, 0, entry);
    if (isLandmark(entry)) this.landmarks.push(entry);
    const { screen, checkedReturns } = this.progress;
    const check = 'check' in entry ? entry.check : undefined;
    this.progress = {
      ...this.progress,
      entriesDone: entries.length - 1,
      screen: check === undefined ? screen : recordedScreen(screen, check),
      checkedReturns: checkedReturns + (check?.returns?.length ?? 0),
    };
  }

  /** Drops what lies beyond the head. */
  cutShort(): void {
    const dropped = new Set(this.recording.entries.splice(this.progress.entriesDone, Infinity, HORIZON));
    this.landmarks = this.landmarks.filter((landmark) => !dropped.has(landmark));
  }

  /** The part that held, of a recording whose replay stuck at an entry, at that time. */
  heldUntil(atUs: number): Recording {
    const entries = this.recording.entries.slice(0, Math.max(0, this.progress.entriesDone - 1));
    return { ...this.recording, entries: [...entries, { ...HORIZON, atUs }] };
  }

  inputsBefore({ entriesDone }: Progress): InputEntry[] {
    return this.recording.entries.slice(0, entriesDone).filter(isInput);
  }

  /** As a file's text, closed at the head with the faults that it lacks; and the digest that its replay gives. */
  save(head: World, faults: readonly Fault[]): { text: string; digest: string } {
    const { header, entries } = this.recording;
    const lines = [header, ...entries.slice(0, -1)].map(jsonLine);
    const closing = copyAt(this.recording, head);
    const write: LineSink = (line) => void lines.push(jsonLine(line));
    const recorder = new Recorder(closing, write, this.progress);
    const isWritten = (fault: Fault): boolean =>
      this.landmarks.some((one) => 'finding' in one && one.finding.kind === fault.property);
    for (const fault of faults.filter((one) => !isWritten(one)))
      recorder.finding({ kind: fault.property, message: wordFault(fault), atUs: fault.focusUs });
    recorder.end();
    return { text: `${lines.join('\n')}\n`, digest: digestOf(closing.world.seen) };
  }
}
