import type { Exploration } from '../../explore/exploration.ts';
import type { Progress } from '../../explore/search-log.ts';
import type { Text } from '../../messages/phrase.ts';
import type { Origin } from '../files/origin.ts';
import { startWorker } from '../resources.ts';
import { say } from '../views/explore.phrases.ts';
import type { ExploreOrder, ExploreReply, ExploreRequest } from './explore-messages.ts';
// oxlint-disable-next-line import/default -- Vite makes this export
import workerUrl from './explore.worker.ts?worker&url';

/** One exploration, in a worker of its own, which lasts while it has endings left to tell. */
export class Explorer {
  /** What was running when it began. Its counterexamples boot the same. */
  readonly origin: Origin;
  readonly request: ExploreRequest;
  progress: Progress = { states: 0, violations: 0, fraction: null };
  exploration: Exploration | undefined;
  /** How many of the first outcomes have their story and recording. */
  endingsTold = 0;
  error: Text | undefined;
  isCancelling = false;
  readonly #worker = startWorker(workerUrl);
  readonly #onChange: () => void;

  constructor(origin: Origin, request: ExploreRequest, onChange: () => void) {
    this.origin = origin;
    this.request = request;
    this.#onChange = onChange;
    this.#worker.onmessage = ({ data }: MessageEvent<ExploreReply>) => this.#hear(data);
    this.#worker.onerror = () => this.#hear({ error: say.noWorker() });
    this.#worker.postMessage(request);
  }

  get isBusy(): boolean {
    return this.exploration === undefined && this.error === undefined;
  }

  /** The first time, it stops searching and reports what it has found. The second time, it just ends. */
  cancel(): void {
    if (this.isCancelling) this.#hear({ error: say.stopped() });
    else this.#order('cancel');
    this.isCancelling = true;
  }

  tellMore(): void {
    this.#order('tell more');
  }

  close(): void {
    this.#worker.terminate();
  }

  #order(order: ExploreOrder): void {
    this.#worker.postMessage(order);
  }

  #hear(reply: ExploreReply): void {
    Object.assign(this, reply);
    const isAllTold = this.endingsTold >= (this.exploration?.outcomes.length ?? Infinity);
    if (this.error !== undefined || isAllTold) this.close();
    this.#onChange();
  }
}
