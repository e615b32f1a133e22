/** Runs explorations for the command: on this thread or on a pool, with progress, until done or interrupted. */
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Tinypool } from 'tinypool';
import type { Exploration } from '../../explore/exploration.ts';
import { conclude, search, taskOf } from '../../explore/explore.ts';
import type { Settings } from '../../explore/settings.ts';
import type { SearchResult, Progress } from '../../explore/search-log.ts';
import type { Plan } from '../../scenario/plan.ts';
import { onInterrupt } from '../interruptible.ts';
import type { SystemOptions } from '../systems.ts';
import { nodeEnvironment, nowMs } from './environment.ts';
import { Board, type Job, packPlan } from './job.ts';
import { ProgressLine } from './progress-line.ts';

const POLL_MS = 50;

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
          ? await this.#onPool(plan, terms, startMs, report)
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

  async #onPool(
    plan: Plan,
    { settings, jobs: count, module }: Terms,
    startMs: number,
    report: Report,
  ): Promise<SearchResult[]> {
    const { Tinypool } = await import('tinypool');
    const filename = new URL(WORKER, import.meta.url).href;
    const pool = (this.#pool ??= new Tinypool({ filename, minThreads: count, maxThreads: count }));
    const board = Board.forJobs(count);
    const shared = { plan: packPlan(plan), module, startMs, board: board.buffer };
    const jobs = Array.from(
      { length: count },
      (_, index): Job => ({ ...shared, settings: { ...settings, job: { index, count } } }),
    );
    const all = Promise.all(jobs.map((job) => pool.run(job) as Promise<SearchResult>));
    try {
      for (;;) {
        const parts = await Promise.race([all, setTimeout(POLL_MS)]);
        if (parts !== undefined) return this.isInterrupted ? parts : parts.map(withoutCancelling);
        if (this.isInterrupted) board.stop();
        report(board.progress);
      }
    } finally {
      board.stop();
    }
  }
}

/** A job that bails stops the others, which is no interruption. */
function withoutCancelling(result: SearchResult): SearchResult {
  return {
    ...result,
    stoppedBy: result.stoppedBy.map((reason) => (reason === 'cancelled' ? 'bail' : reason)),
  };
}
