/**
 * Rewinds a machine's data. XState lets an action change its context in place, and then every earlier snapshot
 * changes with it. So each object is copied when it is first seen, a state lists the objects that differ from
 * their copies, and going to a state writes those back.
 */
import { type Contents, contentsOf, isSame, write } from './contents.ts';

export interface Tracked {
  readonly object: object;
  /** As it was first seen. */
  readonly original: Contents;
  readonly wasExtensible: boolean;
  /**
   * The machine's code can reach a `constant` other than through a context, and so tell it from an equal object.
   * Doing a turn twice shows which is which: it gives the same constants again, and makes the rest afresh.
   */
  origin: 'constant' | 'made' | 'unknown';
  /** The number of the latest walk or `settle` that read it. */
  readIn: number;
}

export interface Change {
  readonly tracked: Tracked;
  readonly contents: Contents;
}

const NO_CHANGES: readonly Change[] = [];

export class Heap {
  /** The hashes of things that equal only themselves. */
  readonly identities = new WeakMap<object, number>();
  readonly #tracked = new WeakMap<object, Tracked>();
  #changes = NO_CHANGES;
  #readings = 0;

  /** A number for `readIn`. */
  beginReading(): number {
    return ++this.#readings;
  }

  /** In a turn that `isRepeated`, an object that was met before is a constant, and any other has just been made. */
  track(object: object, contents: Contents, isRepeated: boolean): Tracked {
    let tracked = this.#tracked.get(object);
    if (tracked === undefined) {
      const [wasExtensible, origin] = [Object.isExtensible(object), isRepeated ? 'made' : 'unknown'] as const;
      this.#tracked.set(object, (tracked = { object, original: contents, wasExtensible, origin, readIn: 0 }));
    } else if (isRepeated && tracked.origin === 'unknown') tracked.origin = 'constant';
    return tracked;
  }

  /** After a turn: adds to the changes that a walk `found` those among the objects that it did not read. */
  settle(
    reading: number,
    found: readonly Change[],
    ...suspects: readonly (readonly Tracked[])[]
  ): readonly Change[] {
    const changes = [...found];
    for (const list of [this.#changes.map(({ tracked }) => tracked), ...suspects]) {
      for (const tracked of list) {
        if (tracked.readIn === reading) continue;
        tracked.readIn = reading;
        const contents = contentsOf(tracked.object);
        if (!isSame(contents, tracked.original)) changes.push({ tracked, contents });
      }
    }
    return (this.#changes = changes.length === 0 ? NO_CHANGES : changes);
  }

  rewind(changes: readonly Change[]): void {
    if (changes === this.#changes) return;
    for (const { tracked } of this.#changes) write(tracked.object, tracked.original);
    for (const { tracked, contents } of changes) write(tracked.object, contents);
    this.#changes = changes;
  }
}
