/**
 * Shares a search among threads. This thread begins alone, and calls the workers only once the search has
 * shown itself long. Each thread takes numbered pieces of work from the `Board` until none is left.
 */
import { setTimeout } from 'node:timers/promises';
import type { Tinypool } from 'tinypool';
import { search } from '../../explore/explore.ts';
import type { Progress, SearchResult } from '../../explore/search-log.ts';
import type { Task } from '../../explore/task.ts';
import { Board } from './board.ts';
import { type Job, packPlan } from './job.ts';
import { type ProgressListener, workThrough } from './slices.ts';

const POLL_MS = 50;
/** A worker takes about this long to start and warm up. */
const WORKER_START_MS = 400;
/** The build puts the worker beside the command, and this file's chunk one folder down. */
const WORKER = '../explore-worker.js';

interface Sharing extends Pick<Job, 'module' | 'startMs'> {
  /** How many threads, with this one. */
  readonly jobs: number;
}

export class WorkerPool {
  #pool: Tinypool | undefined;

  /** Gives the result of this thread, and of each worker that took part. */
  async search(
    task: Task,
    { jobs, module, startMs }: Sharing,
    onProgress: ProgressListener,
  ): Promise<SearchResult[]> {
    const { Tinypool } = await import('tinypool');
    const { plan, settings, environment } = task;
    const board = Board.forJobs(jobs);
    const isInterrupted = (): boolean => environment.isCancelled?.() === true;
    let workers: Promise<SearchResult>[] = [];
    let latest: Progress = { states: 0, violations: 0, fraction: null };

    const callWorkers = (): void => {
      const [filename, threads] = [new URL(WORKER, import.meta.url).href, jobs - 1];
      const pool = (this.#pool ??= new Tinypool({ filename, minThreads: threads, maxThreads: threads }));
      const job = { plan: packPlan(plan), module, settings, startMs, board: board.buffer };
      workers = Array.from({ length: threads }, (_, index) =>
        pool.run({ ...job, index: index + 1 } satisfies Job),
      );
      // One that never takes a piece is not waited for, so its failure or its end with the pool is no fault.
      for (const worker of workers) worker.catch(() => undefined);
    };
    const keepWatch = (): void => {
      if (isInterrupted()) board.stop();
      onProgress(board.withOthers(latest));
    };

    try {
      const isCancelled = (): boolean => isInterrupted() || board.isStopped;
      const slices = search({ ...task, environment: { ...environment, isCancelled, takes: board.takes } });
      const own = await workThrough(slices, (progress) => {
        latest = progress;
        if (workers.length === 0 && isWorthSharing(progress, environment.elapsedMs())) callWorkers();
        keepWatch();
      });
      if (own.stoppedBy.includes('bail')) board.stop();
      const others = Promise.all(workers.filter((_, index) => board.hasJoined(index + 1)));
      for (;;) {
        const parts = await Promise.race([others, setTimeout(POLL_MS)]);
        if (parts !== undefined)
          return isInterrupted() ? [own, ...parts] : [own, ...parts].map(stoppedByBail);
        keepWatch();
      }
    } finally {
      board.stop();
    }
  }

  async close(): Promise<void> {
    await this.#pool?.destroy();
  }
}

/** Whether more than twice a worker's start is left. Only numbered pieces can be shared, and only they have a `fraction`. */
function isWorthSharing({ fraction }: Progress, elapsedMs: number): boolean {
  if (fraction === null || elapsedMs < WORKER_START_MS / 2) return false;
  return elapsedMs * (1 - fraction) > 2 * WORKER_START_MS * fraction;
}

/** A job that bails stops the others, and they take that for an interruption. */
function stoppedByBail(result: SearchResult): SearchResult {
  return {
    ...result,
    stoppedBy: result.stoppedBy.map((reason) => (reason === 'cancelled' ? 'bail' : reason)),
  };
}
