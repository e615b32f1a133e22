import type { Core } from './core.ts';

export interface PastBurst {
  readonly from: Core;
  readonly to: Core;
  /** How many handlers were open. */
  readonly depth: number;
}

const MAX_BURSTS = 16;

/**
 * The latest bursts of the handlers that are open, so that a report can run them again and name an instruction.
 * It affects nothing. The field is private because immer, XState and inspectors would otherwise walk it.
 */
export class Trail {
  static readonly EMPTY: Trail = new Trail([]);

  readonly #bursts: readonly PastBurst[];

  private constructor(bursts: readonly PastBurst[]) {
    this.#bursts = bursts;
  }

  get bursts(): readonly PastBurst[] {
    return this.#bursts;
  }

  with(burst: PastBurst): Trail {
    return new Trail([...this.#bursts.slice(1 - MAX_BURSTS), burst]);
  }

  toJSON(): string {
    return 'the latest bursts';
  }
}
