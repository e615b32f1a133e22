import type { Exploration } from '../../explore/exploration.ts';
import type { Progress } from '../../explore/search-log.ts';
import type { Origin } from '../files/origin.ts';
import type { ExploreReply, ExploreRequest } from '../session/exploring.ts';
import { startWorker } from '../resources.ts';
// oxlint-disable-next-line import/default -- Vite makes this export
import workerUrl from './explore.worker.ts?worker&url';

/** One exploration, in a worker of its own. */
export class Explorer {
  /** What was running when it began. Its counterexamples boot the same. */
  readonly origin: Origin;
  readonly setup: unknown;
  progress: Progress = { states: 0, violations: 0, fraction: null };
  exploration: Exploration | undefined;
  error: string | undefined;
  isCancelling = false;
  readonly #worker = startWorker(workerUrl);
  readonly #onChange: () => void;

  constructor(origin: Origin, request: ExploreRequest, onChange: () => void) {
    this.origin = origin;
    this.setup = request.setup;
    this.#onChange = onChange;
    this.#worker.onmessage = ({ data }: MessageEvent<ExploreReply>) => this.#hear(data);
    this.#worker.onerror = () =>
      this.#hear({ error: 'the explorer could not run; is the server still running?' });
    this.#worker.postMessage(request);
  }

  get isBusy(): boolean {
    return this.exploration === undefined && this.error === undefined;
  }

  /** The first time, it stops searching and reports what it has found. The second time, it just ends. */
  cancel(): void {
    if (this.isCancelling) this.#hear({ error: 'It was stopped before it could report.' });
    else this.#worker.postMessage('cancel');
    this.isCancelling = true;
  }

  #hear(reply: ExploreReply): void {
    Object.assign(this, reply);
    if (!this.isBusy) this.#worker.terminate();
    this.#onChange();
  }
}
