// oxlint-disable no-restricted-globals -- `Date` is only a class of data here.
/**
 * Rewinds a machine's data. XState lets an action change its context in place, and then every earlier snapshot
 * changes with it. So each object is copied when it is first seen, a state lists the objects that differ from
 * their copies, and going to a state writes those back.
 */
type Contents = readonly unknown[];

export interface Tracked {
  readonly object: object;
  /** As it was first seen. */
  readonly original: Contents;
}

export interface Change {
  readonly tracked: Tracked;
  readonly contents: Contents;
}

type Fields = Record<string, unknown>;

function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

function fieldsOf(object: object): unknown[] {
  const contents: unknown[] = [];
  for (const key of Object.keys(object)) contents.push(key, (object as Fields)[key]);
  return contents;
}

/** All that is directly in an object, as a flat list. */
export function contentsOf(object: object): Contents {
  if (Object.getPrototypeOf(object) === Object.prototype) return fieldsOf(object);
  if (Array.isArray(object) || object instanceof Set) return [...object];
  if (object instanceof Map) return [...object].flat();
  if (object instanceof Date) return [object.getTime()];
  if (object instanceof ArrayBuffer) return [...new Uint8Array(object)];
  return ArrayBuffer.isView(object) ? [...bytesOf(object)] : fieldsOf(object);
}

function write(object: object, contents: Contents): void {
  if (Array.isArray(object)) {
    Reflect.set(object, 'length', contents.length);
    contents.forEach((item, index) => Reflect.set(object, index, item));
  } else if (object instanceof Set) {
    object.clear();
    for (const item of contents) object.add(item);
  } else if (object instanceof Map) {
    object.clear();
    for (let index = 0; index < contents.length; index += 2) object.set(contents[index], contents[index + 1]);
  } else if (object instanceof Date) {
    object.setTime(contents[0] as number);
  } else if (object instanceof ArrayBuffer || ArrayBuffer.isView(object)) {
    (object instanceof ArrayBuffer ? new Uint8Array(object) : bytesOf(object)).set(contents as number[]);
  } else {
    writeFields(object, contents);
  }
}

function writeFields(object: object, contents: Contents): void {
  // The order of keys can be seen, so all go from the first that is out of place.
  const keys = Object.keys(object);
  const misplaced = keys.findIndex((key, index) => key !== contents[index * 2]);
  if (misplaced >= 0) for (const key of keys.slice(misplaced)) Reflect.deleteProperty(object, key);
  for (let index = 0; index < contents.length; index += 2)
    Reflect.set(object, contents[index] as string, contents[index + 1]);
}

export function isSame(one: Contents, other: Contents): boolean {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) if (!Object.is(one[index], other[index])) return false;
  return true;
}

export class Heap {
  /** The hashes of things that have no contents to hash. */
  readonly identities = new WeakMap<object, number>();
  readonly #tracked = new WeakMap<object, Tracked>();
  #changes: readonly Change[] = [];

  /** What differs from its original, as of the latest `settle` or `rewind`. */
  get changes(): readonly Change[] {
    return this.#changes;
  }

  track(object: object, contents: Contents): Tracked {
    let tracked = this.#tracked.get(object);
    if (tracked === undefined) this.#tracked.set(object, (tracked = { object, original: contents }));
    return tracked;
  }

  /** After a turn: finds what has changed among the objects that it could reach. */
  settle(...suspects: readonly (readonly Tracked[])[]): readonly Change[] {
    let changes: Map<Tracked, Change> | undefined;
    for (const list of [this.#changes.map(({ tracked }) => tracked), ...suspects]) {
      for (const tracked of list) {
        const contents = contentsOf(tracked.object);
        if (!isSame(contents, tracked.original)) (changes ??= new Map()).set(tracked, { tracked, contents });
      }
    }
    return (this.#changes = changes === undefined ? [] : [...changes.values()]);
  }

  rewind(changes: readonly Change[]): void {
    if (changes === this.#changes) return;
    for (const { tracked } of this.#changes) write(tracked.object, tracked.original);
    for (const { tracked, contents } of changes) write(tracked.object, contents);
    this.#changes = changes;
  }
}
