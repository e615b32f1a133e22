/** Runs explorations for the command: on this thread, with workers where they help, and with progress, until done or interrupted. */
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Tinypool } from 'tinypool';
import type { Exploration } from '../../explore/exploration.ts';
import { conclude, search, taskOf } from '../../explore/explore.ts';
import type { Settings } from '../../explore/settings.ts';
import type { SearchResult, Progress } from '../../explore/search-log.ts';
import type { Task } from '../../explore/task.ts';
import type { Plan } from '../../scenario/plan.ts';
import { onInterrupt } from '../interruptible.ts';
import type { SystemOptions } from '../systems.ts';
import { Board } from './board.ts';
import { nodeEnvironment, nowMs } from './environment.ts';
import { type Job, packPlan } from './job.ts';
import { ProgressLine } from './progress-line.ts';

const POLL_MS = 50;
/** A worker takes about this long to start and warm up, so it is called only if more than twice that is left. */
const WORKER_START_MS = 400;

/** The build puts the worker beside the command, and this file's chunk one folder down. */
const WORKER = '../explore-worker.js';

type Report = (progress: Progress) => void;

async function through<Value>(slices: Generator<Progress, Value>, report: Report): Promise<Value> {
  for (;;) {
    const slice = slices.next();
    if (slice.done) return slice.value;
    report(slice.value);
    await setImmediate();
  }
}

/** How to search for one plan. */
interface Terms extends SystemOptions {
  readonly settings: Settings;
  readonly jobs: number;
}

export class Explorer {
  isInterrupted = false;
  readonly #terms: Terms;
  #pool: Tinypool | undefined;

  constructor(settings: Settings, jobs: number = 1, { module }: SystemOptions = {}) {
    this.#terms = { settings, jobs, module };
  }

  async explore(plan: Plan, own?: Partial<Terms>): Promise<Exploration> {
    const terms = { ...this.#terms, ...own };
    const [startMs, line] = [nowMs(), new ProgressLine()];
    const environment = nodeEnvironment(startMs, () => this.isInterrupted);
    const report: Report = (progress) => line.show(progress, environment.elapsedMs());
    // A second signal finds no listener and ends the process, whatever a user's component is doing.
    const stopListening = onInterrupt(() => {
      this.isInterrupted = true;
      stopListening();
    });
    try {
      const task = taskOf(plan, terms.settings, environment);
      const parts =
        terms.jobs > 1
          ? await this.#withWorkers(task, terms, startMs, report)
          : [await through(search(task), report)];
      return await through(conclude(task, parts), report);
    } finally {
      stopListening();
      line.clear();
    }
  }

  async close(): Promise<void> {
    await this.#pool?.destroy();
  }

  /** This thread begins alone. Only numbered pieces of work can be shared, and only they have a `fraction`. */
  async #withWorkers(task: Task, terms: Terms, startMs: number, report: Report): Promise<SearchResult[]> {
    const [board, { environment }] = [Board.forJobs(terms.jobs), task];
    const { Tinypool } = await import('tinypool');
    let workers: Promise<SearchResult>[] | undefined;
    let latest: Progress = { states: 0, violations: 0, fraction: null };
    const onProgress: Report = (progress) => {
      if (workers === undefined && isLong(progress, environment.elapsedMs())) {
        const [filename, threads] = [new URL(WORKER, import.meta.url).href, terms.jobs - 1];
        this.#pool ??= new Tinypool({ filename, minThreads: threads, maxThreads: threads });
        const { module, settings } = terms;
        const job = { plan: packPlan(task.plan), module, settings, startMs, board: board.buffer };
        workers = Array.from({ length: threads }, (_, index) => this.#run({ ...job, index: index + 1 }));
      }
      if (this.isInterrupted) board.stop();
      report(board.withOthers((latest = progress)));
    };
    try {
      const isCancelled = (): boolean => this.isInterrupted || board.isStopped;
      const own = await through(
        search({ ...task, environment: { ...environment, isCancelled, takes: board.takes } }),
        onProgress,
      );
      if (own.stoppedBy.includes('bail')) board.stop();
      const others = Promise.all(workers?.filter((_, index) => board.hasJoined(index + 1)) ?? []);
      workers ??= [];
      for (;;) {
        const parts = await Promise.race([others, setTimeout(POLL_MS)]);
        if (parts !== undefined)
          return [own, ...parts].map((one) => (this.isInterrupted ? one : withoutCancelling(one)));
        onProgress(latest);
      }
    } finally {
      board.stop();
    }
  }

  #run(job: Job): Promise<SearchResult> {
    const result = this.#pool!.run(job) as Promise<SearchResult>;
    // One that never takes a piece is not waited for, and is stopped with the pool.
    result.catch(() => undefined);
    return result;
  }
}

function isLong({ fraction }: Progress, elapsedMs: number): boolean {
  if (fraction === null || elapsedMs < WORKER_START_MS / 2) return false;
  return elapsedMs * (1 - fraction) > 2 * WORKER_START_MS * fraction;
}

/** A job that bails stops the others, which is no interruption. */
function withoutCancelling(result: SearchResult): SearchResult {
  return {
    ...result,
    stoppedBy: result.stoppedBy.map((reason) => (reason === 'cancelled' ? 'bail' : reason)),
  };
}
