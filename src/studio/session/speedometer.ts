const WINDOW_MS = 1000;

/** How fast simulated time has really been passing, which on a slow computer is less than was asked. */
export class Speedometer {
  /** Over the latest whole window. */
  speed: number | undefined;
  #hostMs = 0;
  #simulatedUs = 0;

  count(hostMs: number, simulatedUs: number): void {
    this.#hostMs += hostMs;
    this.#simulatedUs += simulatedUs;
    if (this.#hostMs < WINDOW_MS) return;
    this.speed = this.#simulatedUs / 1000 / this.#hostMs;
    this.#hostMs = 0;
    this.#simulatedUs = 0;
  }
}
