import { cells, FLAGS, PC } from '../../../devices/cpu/bus.ts';

/**
 * Notices, by Brent's method, that the running processor has come back to a state with nothing written since.
 * The rest of that burst can then tell nothing new.
 */
export class IdleLoop {
  readonly #registers: number[] = [];
  #flags = 0;
  #count = 0;
  #lap = 1;
  #isClean = false;

  noteChange(): void {
    this.#isClean = false;
  }

  /** Ask before each instruction. */
  hasComeRound(): boolean {
    const isBack = this.#isClean && this.#registers[PC] === cells[PC] && this.#flags === cells[FLAGS];
    if (isBack && this.#registers.every((value, index) => value === cells[index])) return true;
    if (++this.#count < this.#lap) return false;
    for (let index = 0; index <= PC; index++) this.#registers[index] = cells[index]!;
    [this.#flags, this.#count, this.#lap, this.#isClean] = [cells[FLAGS]!, 0, 2 * this.#lap, true];
    return false;
  }
}
