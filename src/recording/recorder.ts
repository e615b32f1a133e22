import { screenText } from '../display/frame.ts';
import type { Input } from '../engine/input.ts';
import type { Variant } from '../engine/network.ts';
import type { Finding } from '../engine/result.ts';
import { digestOf, returnCount, returnsOf, type Seen } from '../display/seen.ts';
import { type Journal, type Place, placeOf, type Simulation } from '../engine/simulation.ts';
import type { World } from '../engine/world.ts';
import { type Check, type Entry, FORMAT, type Header, type Mark, VERSION } from './format.ts';

/** Takes each line of a recording as it is made. */
export type LineSink = (line: Header | Entry) => void;

const LEAST_CHECK_INTERVAL_US = 100_000;
/** Checks thin out while nobody types, so that a long idle run makes a short file. */
const CHECKS_PER_IDLE_SPAN = 100;

interface Checked {
  readonly atUs: number;
  readonly seen: Seen;
  readonly digest: string;
  readonly screen: readonly string[];
}

/** Where a recording stands, for a recorder that goes on from the middle of it. */
export interface Resumption {
  readonly checkedReturns: number;
}

/** Writes down a simulation's causes as they happen, with checks on what they show. */
export class Recorder implements Journal {
  readonly #simulation: Simulation;
  readonly #write: LineSink;
  #checked: Checked | undefined;
  #checkedReturns: number;
  #lastInputUs: number;

  /** Give a name to start a recording at boot, or a resumption to add to one. */
  constructor(simulation: Simulation, write: LineSink, start: string | Resumption) {
    this.#simulation = simulation;
    this.#write = write;
    this.#lastInputUs = simulation.world.nowUs;
    this.#checkedReturns = typeof start === 'string' ? 0 : start.checkedReturns;
    if (typeof start === 'string') {
      const { system, setup } = simulation;
      write({ format: FORMAT, version: VERSION, system: system.name, name: start, setup });
    }
    simulation.journal = this;
  }

  settled(world: World, inputFollows: boolean): void {
    const last = this.#checked;
    if (last?.seen === world.seen) return;
    const intervalUs = Math.max(
      LEAST_CHECK_INTERVAL_US,
      (world.nowUs - this.#lastInputUs) / CHECKS_PER_IDLE_SPAN,
    );
    const isDue = last === undefined || world.nowUs - last.atUs >= intervalUs;
    if (isDue || inputFollows || world.seen.returns !== last.seen.returns) this.#check(world);
  }

  input(input: Input, atUs: number, ahead: Place | undefined): void {
    this.#lastInputUs = atUs;
    this.#write(ahead === undefined ? { atUs, ...input } : { atUs, ...input, ahead });
  }

  departure(
    take: string,
    index: number,
    atUs: number,
    ahead: Place,
    { alternative, mishap }: Variant = {},
  ): void {
    this.#write({
      atUs,
      take,
      index,
      ...(alternative !== undefined && { alternative }),
      ...(mishap && { mishap }),
      ahead,
    });
  }

  /** Notes a failed expectation, so that a replay gives the same result. */
  failure(failure: string): void {
    this.#write({ atUs: this.#simulation.world.nowUs, failure });
  }

  /** Notes what a property saw, so that a replay need not ask it again. */
  finding(finding: Finding): void {
    this.#write({ atUs: this.#simulation.world.nowUs, finding });
  }

  mark(mark: Mark): void {
    this.#write({ atUs: this.#simulation.world.nowUs, mark });
  }

  /** Finishes the current instant and closes the recording. */
  end(): void {
    const simulation = this.#simulation;
    simulation.advanceTo(simulation.world.nowUs);
    simulation.journal = undefined;
    this.#check(simulation.world);
    this.#write({ atUs: simulation.world.nowUs, end: true });
  }

  /** Closes the recording before the next labelled event, even if that is due in this instant. */
  cut(): void {
    const simulation = this.#simulation;
    simulation.drain();
    const { world } = simulation;
    const next = simulation.peek(world.nowUs);
    if (next === undefined) return this.end();
    simulation.journal = undefined;
    this.#write({ atUs: world.nowUs, end: true, ahead: placeOf(world, next) });
  }

  #check({ nowUs: atUs, seen }: World): void {
    const last = this.#checked;
    const digest = digestOf(seen);
    const returns = returnsOf(seen, this.#checkedReturns);
    if (last?.digest === digest && returns.length === 0) {
      this.#checked = { ...last, seen };
      return;
    }
    const screen = screenText(seen.frame);
    const check: Check = {
      digest,
      ...(last === undefined ? { screen } : changedRows(last.screen, screen)),
      cursor: [seen.frame.cursor.row, seen.frame.cursor.col],
      beeps: seen.beeps,
      ...(returns.length > 0 && { returns }),
    };
    this.#write({ atUs, check });
    this.#checked = { atUs, seen, digest, screen };
    this.#checkedReturns = returnCount(seen);
  }
}

function changedRows(before: readonly string[], after: readonly string[]): Pick<Check, 'rows'> {
  let rows: Record<string, string> | undefined;
  for (let row = 0; row < Math.max(before.length, after.length); row++) {
    if ((before[row] ?? '') !== (after[row] ?? '')) (rows ??= {})[row] = after[row] ?? '';
  }
  return rows === undefined ? {} : { rows };
}
