/**
 * Rewinds a machine's data. XState lets an action change its context in place, and then every earlier snapshot
 * changes with it. So each object is copied when it is first seen, a state lists the objects that differ from
 * their copies, and going to a state writes those back.
 */
import { isActor } from '../xstate/actor.ts';
import { isMachine } from '../xstate/logic.ts';
import { type Contents, contentsOf, isSame, partsOf, write } from './contents.ts';

export interface Tracked {
  readonly object: object;
  /** As it was first seen. */
  readonly original: Contents;
  readonly wasExtensible: boolean;
  /** The machine's code can reach it other than through a context, and so tell it from an equal one. */
  readonly isConstant: boolean;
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
  readonly #constants = new WeakSet<object>();
  #changes = NO_CHANGES;
  #readings = 0;

  /** Marks some data, at any depth, as outliving a run. It must come before the data is tracked. */
  markConstant(value: unknown): void {
    const queue = [value];
    while (queue.length > 0) {
      const next = queue.pop();
      if (typeof next !== 'object' || next === null || this.#constants.has(next)) continue;
      this.#constants.add(next);
      if (next !== globalThis && !isActor(next) && !isMachine(next))
        for (const part of partsOf(next)) queue.push(part);
    }
  }

  /** A number for `readIn`. */
  beginReading(): number {
    return ++this.#readings;
  }

  track(object: object, contents: Contents): Tracked {
    let tracked = this.#tracked.get(object);
    if (tracked === undefined) {
      const [wasExtensible, isConstant] = [Object.isExtensible(object), this.#constants.has(object)];
      this.#tracked.set(
        object,
        (tracked = { object, original: contents, wasExtensible, isConstant, readIn: 0 }),
      );
    }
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
