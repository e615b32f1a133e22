/** The memory that the threads of one search share: who does which piece of work, how far each is, and when to stop. */
import type { Pieces, Progress } from '../../explore/search-log.ts';

/**
 * Each block is a share of what is left, so that the jobs end together. Neighbouring instants of a sweep share much of
 * their work, so their blocks stay long. Runs share none.
 */
const SHARE_OF_A_JOB: Readonly<Record<Pieces, { readonly most: number; readonly least: number }>> = {
  instants: { most: 1 / 2, least: 1 / 32 },
  runs: { most: 1 / 8, least: 1 / 256 },
};
const BEFORE_ALL_BLOCKS = { number: -1, start: 0, end: 0 };
const CELL = { isStopped: 0, instants: 1, runs: 2, firstJob: 3 } as const;
const JOB_CELL = { hasJoined: 0, states: 1, violations: 2 } as const;
const CELLS_PER_JOB = Object.keys(JOB_CELL).length;

export class Board {
  readonly buffer: SharedArrayBuffer;
  readonly #cells: Int32Array;
  readonly #job: number;
  readonly #jobs: number;
  /** The latest that was asked about. The next piece is in it or after it, unless the search has started again. */
  readonly #blocks = { instants: BEFORE_ALL_BLOCKS, runs: BEFORE_ALL_BLOCKS };
  readonly #taken = {
    instants: { last: -1, all: new Set<number>() },
    runs: { last: -1, all: new Set<number>() },
  };

  /** Job 0 is the command's own thread. */
  constructor(buffer: SharedArrayBuffer, job: number) {
    this.buffer = buffer;
    this.#cells = new Int32Array(buffer);
    this.#job = job;
    this.#jobs = (this.#cells.length - CELL.firstJob) / CELLS_PER_JOB;
  }

  static forJobs(count: number): Board {
    return new Board(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * cellOf(count, 0)), 0);
  }

  stop(): void {
    Atomics.store(this.#cells, CELL.isStopped, 1);
  }

  get isStopped(): boolean {
    return Atomics.load(this.#cells, CELL.isStopped) === 1;
  }

  /** Whether a piece is this job's. The first job to come to a block takes it, and keeps it if it starts again. */
  readonly takes = (pieces: Pieces, index: number, count: number): boolean => {
    const [taken, block] = [this.#taken[pieces], this.#blockOf(pieces, index, count)];
    while (taken.last < block) {
      Atomics.store(this.#cells, cellOf(this.#job, JOB_CELL.hasJoined), 1);
      taken.all.add((taken.last = Atomics.add(this.#cells, CELL[pieces], 1)));
    }
    return taken.all.has(block);
  };

  #blockOf(pieces: Pieces, index: number, count: number): number {
    const { most, least } = SHARE_OF_A_JOB[pieces];
    let { number, start, end } = this.#blocks[pieces];
    if (index < start) ({ number, start, end } = BEFORE_ALL_BLOCKS);
    for (; end <= index; number++)
      [start, end] = [end, end + Math.ceil(Math.max((count - end) * most, count * least) / this.#jobs)];
    this.#blocks[pieces] = { number, start, end };
    return number;
  }

  /**
   * Whether a job has asked for any piece. It says so before it takes one. So once some job has passed the last
   * piece, one that has not joined will get none, and need not be waited for.
   */
  hasJoined(job: number): boolean {
    return Atomics.load(this.#cells, cellOf(job, JOB_CELL.hasJoined)) === 1;
  }

  post({ states, violations }: Progress): void {
    this.#cells.set([states, violations], cellOf(this.#job, JOB_CELL.states));
  }

  /** This job's progress, with what the others have posted. */
  withOthers({ states, violations, fraction }: Progress): Progress {
    const total = { states, violations, fraction };
    for (let job = 1; job < this.#jobs; job++) {
      total.states += this.#cells[cellOf(job, JOB_CELL.states)]!;
      total.violations = Math.max(total.violations, this.#cells[cellOf(job, JOB_CELL.violations)]!);
    }
    return total;
  }
}

function cellOf(job: number, offset: number): number {
  return CELL.firstJob + job * CELLS_PER_JOB + offset;
}
