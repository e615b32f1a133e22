import type { Text } from '../messages/phrase.ts';
import type { Work } from './session/work.ts';

const SLICE_MS = 30;

/** Lets the page draw and take input. Unlike a timer, a message is not slowed in a hidden tab. */
export function breathe(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Long work that shows its progress and can be cancelled. */
export class Task {
  readonly label: Text;
  fraction = 0;
  #isCancelled = false;

  constructor(label: Text) {
    this.label = label;
  }

  cancel(): void {
    this.#isCancelled = true;
  }

  /** Undefined if it was cancelled. */
  async run<Value>(work: Work<Value>, onProgress: () => void): Promise<Value | undefined> {
    let breathMs = performance.now();
    while (!this.#isCancelled) {
      const slice = work.next();
      if (slice.done) return slice.value;
      if (performance.now() - breathMs < SLICE_MS) continue;
      this.fraction = slice.value;
      onProgress();
      await breathe();
      breathMs = performance.now();
    }
    return undefined;
  }
}

/** The task that the user is waiting for, and those in the background. */
export class Tasks {
  readonly #onProgress: () => void;
  readonly #background = new Set<Task>();
  #awaited: Task | undefined;

  constructor(onProgress: () => void) {
    this.#onProgress = onProgress;
  }

  get awaited(): Task | undefined {
    return this.#awaited;
  }

  get all(): Task[] {
    return [...this.#background, ...(this.#awaited ? [this.#awaited] : [])];
  }

  /** Undefined if it was cancelled, as it is by the next one. One in the background neither waits nor stops another. */
  async perform<Value>(
    label: Text,
    work: Work<Value>,
    { isBackground = false } = {},
  ): Promise<Value | undefined> {
    const task = new Task(label);
    if (isBackground) this.#background.add(task);
    else {
      this.#awaited?.cancel();
      this.#awaited = task;
    }
    try {
      return await task.run(work, this.#onProgress);
    } finally {
      this.#background.delete(task);
      if (this.#awaited === task) this.#awaited = undefined;
    }
  }
}
