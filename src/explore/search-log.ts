/** What one thread's search has spent and found. */
import { type Fault, wordFault } from '../check/fault.ts';
import type { HelperFinder } from '../components/outer/outer-variables.ts';
import type { Text } from '../messages/phrase.ts';
import type { StopReason } from './exploration.ts';
import { HashIndex } from './hash-index.ts';
import { type FoundOutcome, Outcomes } from './outcomes.ts';
import type { Path } from './path.ts';
import { isInShard, type Settings } from './settings.ts';
import type { NumberedTrial } from './sweep.ts';

/** The explorer has no clock and no signals of its own. It asks these between slices of work. */
export interface Environment {
  /** Real time since the exploration began. */
  elapsedMs(): number;
  /** Without it there is no memory budget. */
  memoryBytes?(): number;
  /** Looks into closures. Without it only the text of a chart's own functions is read, and not their helpers'. */
  readonly findHelpers?: HelperFinder;
  /** Where there is none: what one has found of the model elsewhere, and what it would have had to watch. */
  readonly unseen?: readonly Text[];
  /** Once this is true the search stops, and what it has found is reported. */
  isCancelled?(): boolean;
  /** Where several threads search: whether one of `count` pieces falls to this one. It is asked in rising order. */
  readonly takes?: (pieces: Pieces, index: number, count: number) => boolean;
}

/** The work that threads can share: the instants of a sweep, and the runs of a sampling strategy. */
export type Pieces = 'instants' | 'runs';

export interface Progress {
  readonly states: number;
  readonly violations: number;
  /** The share of the work that is done, where that can be known. */
  readonly fraction: number | null;
}

/** A way to a fault. */
export interface Trace extends Path {
  readonly key: string;
  /** No other path to the fault is shorter. */
  readonly isShortest: boolean;
}

/** One thread's part of the work, as plain data, so that a worker can hand it back. */
export interface SearchResult {
  readonly hashes: Float64Array;
  readonly orderings: number;
  readonly outcomes: readonly FoundOutcome[];
  readonly traces: readonly Trace[];
  readonly trials: readonly NumberedTrial[];
  /** The indexes of the `sometimes` properties that were true. */
  readonly witnessed: readonly number[];
  readonly stoppedBy: readonly StopReason[];
  readonly notes: readonly Text[];
}

/** Each `expect` step fails on its own, and each failure costs a live run. */
const MAX_TRACES_OF_A_PROPERTY = 10;
const SLICE_MS = 20;

export class SearchLog {
  readonly settings: Settings;
  readonly environment: Environment;
  readonly hashes = new HashIndex();
  readonly outcomes = new Outcomes();
  readonly traces = new Map<string, Trace>();
  readonly trials: NumberedTrial[] = [];
  readonly stoppedBy = new Set<StopReason>();
  /** By key: what each advisory property saw first. */
  readonly advice = new Map<string, string>();
  orderings = 0;
  fraction: number | null = null;
  isStopped = false;
  /** Whether it has left some of the work to other shards. */
  hasShared = false;
  readonly #keysNoted = new Map<string, string[]>();
  #sliceEndMs = 0;

  constructor(settings: Settings, environment: Environment) {
    this.settings = settings;
    this.environment = environment;
  }

  stop(reason: StopReason): void {
    this.stoppedBy.add(reason);
    this.isStopped = true;
  }

  /** Whether a piece of work is this shard's, and then this thread's. */
  takes(pieces: Pieces, index: number, count: number): boolean {
    const { shard } = this.settings;
    return isInShard(index, shard) && (this.environment.takes?.(pieces, index, count) ?? true);
  }

  /** Whether one more state is within the budget. If not, the search stops. */
  hasRoom(): boolean {
    if (this.hashes.size + this.trials.length < this.settings.maxStates) return true;
    this.stop('states');
    return false;
  }

  /** Keeps the first way to each fault. It takes the place of one that a scout found. */
  note(faults: readonly Fault[], traceOf: () => Omit<Trace, 'key'>): void {
    for (const fault of faults) {
      const { key, property } = fault;
      if (fault.isAdvisory) {
        if (!this.advice.has(key))
          this.advice.set(key, `${property}: ${wordFault(fault, this.settings.language)}`);
        continue;
      }
      if (this.settings.bail) this.stop('bail');
      const noted = this.#keysNoted.get(property) ?? [];
      if (noted.includes(key) || noted.length === MAX_TRACES_OF_A_PROPERTY) continue;
      this.#keysNoted.set(property, [...noted, key]);
      this.traces.set(key, { key, ...traceOf() });
    }
  }

  /** Whether it is time to yield. It checks the budgets whenever it says so. */
  isSliceOver(): boolean {
    const { environment } = this;
    const elapsedMs = environment.elapsedMs();
    if (elapsedMs < this.#sliceEndMs) return false;
    const { maxTimeMs, maxMemoryMb } = this.settings;
    this.#sliceEndMs = Math.min(elapsedMs + SLICE_MS, maxTimeMs);
    if (environment.isCancelled?.()) this.stop('cancelled');
    else if (elapsedMs >= maxTimeMs) this.stop('time');
    else if ((environment.memoryBytes?.() ?? 0) > maxMemoryMb * 2 ** 20) this.stop('memory');
    return true;
  }

  get progress(): Progress {
    return {
      states: this.hashes.size + this.trials.length,
      violations: this.traces.size,
      fraction: this.fraction,
    };
  }

  get result(): SearchResult {
    return {
      hashes: this.hashes.hashes(),
      orderings: this.orderings,
      outcomes: this.outcomes.list(),
      traces: [...this.traces.values()],
      trials: this.trials,
      witnessed: [],
      stoppedBy: [...this.stoppedBy],
      notes: [...this.advice.values()],
    };
  }
}
