/** Runs explorations for the command, with a line of progress, until each is done or interrupted. */
import type { Exploration } from '../../explore/exploration.ts';
import { conclude, search, taskOf } from '../../explore/explore.ts';
import type { Settings } from '../../explore/settings.ts';
import type { Plan } from '../../scenario/plan.ts';
import { onInterrupt } from '../interruptible.ts';
import type { SystemOptions } from '../systems.ts';
import { nodeEnvironment, nowMs } from './environment.ts';
import { ProgressLine } from './progress-line.ts';
import { type ProgressListener, workThrough } from './slices.ts';
import { WorkerPool } from './worker-pool.ts';

/** How to search for one plan. */
interface SearchSetup extends SystemOptions {
  readonly settings: Settings;
  readonly jobs: number;
}

export class Explorer {
  isInterrupted = false;
  readonly #setup: SearchSetup;
  readonly #workers = new WorkerPool();

  constructor(settings: Settings, jobs: number, { module }: SystemOptions) {
    this.#setup = { settings, jobs, module };
  }

  async explore(plan: Plan, overrides?: Partial<SearchSetup>): Promise<Exploration> {
    const { settings, jobs, module } = { ...this.#setup, ...overrides };
    const [startMs, line] = [nowMs(), new ProgressLine()];
    const environment = nodeEnvironment(startMs, () => this.isInterrupted);
    const onProgress: ProgressListener = (progress) => line.show(progress, environment.elapsedMs());
    // A second signal finds no listener and ends the process, whatever a user's component is doing.
    const stopListening = onInterrupt(() => {
      this.isInterrupted = true;
      stopListening();
    });
    try {
      const task = taskOf(plan, settings, environment);
      const parts =
        jobs > 1
          ? await this.#workers.search(task, { jobs, module, startMs }, onProgress)
          : [await workThrough(search(task), onProgress)];
      return await workThrough(conclude(task, parts), onProgress);
    } finally {
      stopListening();
      line.clear();
    }
  }

  close(): Promise<void> {
    return this.#workers.close();
  }
}
