import type { Core } from './core.ts';

export interface Burst {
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

  readonly #bursts: readonly Burst[];

  private constructor(bursts: readonly Burst[]) {
    this.#bursts = bursts;
  }

  get bursts(): readonly Burst[] {
    return this.#bursts;
  }

  with(burst: Burst): Trail {
    return new Trail([...this.#bursts.slice(1 - MAX_BURSTS), burst]);
  }

  toJSON(): string {
    return 'the latest bursts';
  }
}
