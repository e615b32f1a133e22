import type { Exploration } from '../../explore/exploration.ts';
import type { Progress } from '../../explore/tally.ts';
import type { Origin } from '../files/origin.ts';
import type { ExploreReply, ExploreRequest } from '../session/exploring.ts';

/** A worker that has not reported this long after being cancelled is ended. */
const PATIENCE_MS = 3000;

/** One exploration, in a worker of its own. */
export class Explorer {
  /** What was running when it began. Its counterexamples boot the same. */
  readonly origin: Origin;
  progress: Progress = { states: 0, violations: 0, fraction: null };
  exploration: Exploration | undefined;
  error: string | undefined;
  readonly #worker = new Worker(new URL('./explore.worker.ts', import.meta.url), { type: 'module' });
  readonly #onChange: () => void;

  constructor(origin: Origin, request: ExploreRequest, onChange: () => void) {
    this.origin = origin;
    this.#onChange = onChange;
    this.#worker.onmessage = ({ data }: MessageEvent<ExploreReply>) => this.#hear(data);
    this.#worker.onerror = () =>
      this.#hear({ error: 'the explorer could not run; is the server still running?' });
    this.#worker.postMessage(request);
  }

  get isBusy(): boolean {
    return this.exploration === undefined && this.error === undefined;
  }

  cancel(): void {
    this.#worker.postMessage('cancel');
    setTimeout(
      () => this.isBusy && this.#hear({ error: 'It was cancelled before it had anything to report.' }),
      PATIENCE_MS,
    );
  }

  #hear(reply: ExploreReply): void {
    Object.assign(this, reply);
    if (!this.isBusy) this.#worker.terminate();
    this.#onChange();
  }
}
