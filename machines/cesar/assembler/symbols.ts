import { closest } from '../../../src/text/suggest.ts';
import { upper } from './lexer.ts';

export interface AssemblySymbol {
  /** As first written. Letter case does not matter in the language. */
  readonly name: string;
  readonly value: number;
  readonly kind: 'label' | 'constant';
  readonly line: number;
}

/** The size of Daedalus's table. */
export const MAX_SYMBOLS = 1000;
const MAX_NAME_TO_GUESS = 64;
/** Losses only improve messages, so a huge source need not keep them all. */
const MAX_LOSSES = 100_000;

/** Why a name that the source writes as a label has no value. */
export type Loss = 'faulty' | 'not last on its line' | 'table full';

export class SymbolTable {
  readonly #defined = new Map<string, AssemblySymbol>();
  readonly #labelled = new Set<number>();
  readonly #lost = new Map<string, Loss>();

  get full(): boolean {
    return this.#defined.size >= MAX_SYMBOLS;
  }

  get(name: string): AssemblySymbol | undefined {
    return this.#defined.get(upper(name));
  }

  add(symbol: AssemblySymbol): void {
    this.#defined.set(upper(symbol.name), symbol);
    if (symbol.kind === 'label') this.#labelled.add(symbol.value);
  }

  hasLabelAt(address: number): boolean {
    return this.#labelled.has(address);
  }

  lose(name: string, loss: Loss): void {
    if (this.#lost.size < MAX_LOSSES) this.#lost.set(upper(name), loss);
  }

  lossOf(name: string): Loss | undefined {
    return this.#lost.get(upper(name));
  }

  /** In order of definition. */
  list(): AssemblySymbol[] {
    return [...this.#defined.values()];
  }

  closestTo(name: string): string | undefined {
    if (name.length > MAX_NAME_TO_GUESS) return undefined;
    return this.#defined.get(closest(name, this.#defined.keys()) ?? '')?.name;
  }
}
