/** The outcomes of promises declared `real`. A search cannot wait, so it notes the inputs that it meets, and is run again. */
import { decode, encode, type Json } from '../../record/codec.ts';
import { usesIn } from '../outer/function-uses.ts';
import type { Member } from './family.ts';

export interface Settled {
  readonly isRejected: boolean;
  readonly value: unknown;
}

/** As a recording keeps them. */
export type StoredOutcomes = Readonly<Record<string, { readonly isRejected: boolean; readonly value: Json }>>;

const CHANCE = /Math\.random|crypto\.(randomUUID|getRandomValues)|(Date|performance)\.now|new Date\(\)/;

/** What in a promise's body could make it give another outcome for the same input, if its text shows any. */
function chanceInText(source: string): string | undefined {
  const [how] = CHANCE.exec(source) ?? [];
  if (how !== undefined) return how;
  const { changed, read } = usesIn(source);
  return changed.find((name) => read.includes(name));
}

const chances = new WeakMap<object, string | undefined>();

export function chanceIn(logic: Member['logic']): string | undefined {
  if (!chances.has(logic)) chances.set(logic, chanceInText(String(logic.config)));
  return chances.get(logic);
}

export class RealBodies {
  readonly #known = new Map<string, Settled>();
  readonly #asked = new Set<string>();
  readonly #wanted = new Map<string, () => unknown>();

  outcomeOf({ key, logic, actor }: Member, input: unknown): Settled | undefined {
    const name = `${key} ${JSON.stringify(encode(input))}`;
    if (!this.#known.has(name) && !this.#asked.has(name)) {
      const body = logic.config as (args: object) => unknown;
      const args = { input, self: actor, system: actor.system, emit: (): void => undefined };
      this.#asked.add(name);
      this.#wanted.set(name, () => body({ ...args, signal: new AbortController().signal }));
    }
    return this.#known.get(name);
  }

  get isWanted(): boolean {
    return this.#wanted.size > 0;
  }

  /** Runs each body that has been wanted since the last call. */
  async awaitWanted(): Promise<void> {
    const wanted = [...this.#wanted];
    this.#wanted.clear();
    for (const [name, run] of wanted) {
      try {
        this.#known.set(name, { isRejected: false, value: await run() });
      } catch (value) {
        this.#known.set(name, { isRejected: true, value });
      }
    }
  }

  get stored(): StoredOutcomes {
    return Object.fromEntries(
      Array.from(this.#known, ([name, { isRejected, value }]) => [
        name,
        { isRejected, value: encode(value) },
      ]),
    );
  }

  learn(stored: StoredOutcomes): void {
    for (const [name, { isRejected, value }] of Object.entries(stored))
      if (!this.#known.has(name)) this.#known.set(name, { isRejected, value: decode(value) });
  }
}
