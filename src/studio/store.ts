/** What outlives a reload. */
import type { z } from 'zod';

/** Either call may throw: storage can be full, or switched off. */
export type Store = Pick<Storage, 'getItem' | 'setItem'>;

/** A setting that is kept as JSON. Where it cannot be kept or read, it lasts as long as the page. */
export class Setting<Value> {
  readonly #store: Store;
  readonly #key: string;
  #value: Value;

  constructor(store: Store, name: string, schema: z.ZodType<Value>, initial: Value) {
    this.#store = store;
    this.#key = `keyloom.${name}`;
    try {
      const text = store.getItem(this.#key);
      this.#value = text === null ? initial : schema.parse(JSON.parse(text));
    } catch {
      this.#value = initial;
    }
  }

  get value(): Value {
    return this.#value;
  }

  set value(value: Value) {
    this.#value = value;
    try {
      this.#store.setItem(this.#key, JSON.stringify(value));
    } catch {
      // Only work is worth a warning, and the editor gives that one.
    }
  }
}
