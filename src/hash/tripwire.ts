/**
 * Notices a change made in place. A search shares each value among all the orderings that reach it, so one that
 * changed would corrupt the others. A tripwire notes what every changeable object in a value holds now.
 */
import { bytesOf, HASHED_AS, isPlainObject } from './value-hash.ts';

interface Noted {
  readonly object: object;
  readonly path: string;
  readonly contents: ArrayLike<unknown>;
}

/** A frozen value with more parts than this is walked only once. */
const WORTH_REMEMBERING = 16;

const unchangeable = new WeakSet<object>();
const sealedClasses = new WeakMap<object, boolean>();

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Names and values by turns, then any items. Getters of a class are left unread, since they may compute. */
function contentsOf(object: object): ArrayLike<unknown> {
  if (Array.isArray(object)) return [...(object as unknown[])];
  const bytes = bytesOf(object);
  if (bytes !== undefined) return bytes.slice();
  const contents: unknown[] = [];
  const isPlain = isPlainObject(object);
  for (const name of Object.keys(object)) {
    contents.push(name, isPlain ? object[name] : Object.getOwnPropertyDescriptor(object, name)?.value);
  }
  if (object instanceof Map || object instanceof Set)
    for (const [key, item] of object.entries()) contents.push(key, item);
  if (object instanceof globalThis.Date) contents.push('time', object.getTime());
  if (object instanceof RegExp) contents.push('lastIndex', object.lastIndex);
  return contents;
}

const TRANSPARENT = [Map, Set, globalThis.Date, RegExp, Error, ArrayBuffer];
const HIDES_STATE = /\[native code\]|\bthis\.#|classPrivateField|__private(Get|Set)/;

/** Whether instances of a class keep state where it cannot be read: in private fields, or inside the runtime. */
function isSealed(prototype: object | null): boolean {
  if (prototype === null || prototype === Object.prototype) return false;
  let answer = sealedClasses.get(prototype);
  if (answer === undefined) {
    const source =
      Object.hasOwn(prototype, 'constructor') && typeof prototype.constructor === 'function'
        ? Function.prototype.toString.call(prototype.constructor)
        : '';
    answer =
      HIDES_STATE.test(source) ||
      (Object.hasOwn(prototype, Symbol.iterator) && source === '') ||
      isSealed(Object.getPrototypeOf(prototype) as object | null);
    sealedClasses.set(prototype, answer);
  }
  return answer;
}

function describeKind(object: object): string {
  if (Array.isArray(object)) return 'an array';
  if (isPlainObject(object)) return 'an object';
  const name = object.constructor?.name || 'class instance';
  return `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name}`;
}

export interface Place {
  readonly path: string;
  /** Such as `a Date`. */
  readonly kind: string;
}

export class Tripwire {
  /** The first object whose changes it could not notice. */
  sealed: Place | undefined;
  readonly #noted: Noted[] = [];
  readonly #visited = new Set<object>();
  #parts = 0;

  /** `roots` gives each value the name by which to call it. */
  constructor(roots: Readonly<Record<string, unknown>>) {
    for (const name in roots) if (isObject(roots[name])) this.#note(roots[name], name);
  }

  /** Where something has changed since, if it has. */
  get change(): Place | undefined {
    for (const { object, path, contents } of this.#noted) {
      const now = contentsOf(object);
      let isSame = now.length === contents.length;
      for (let index = 0; isSame && index < now.length; index++)
        isSame = Object.is(now[index], contents[index]);
      if (!isSame) return { path, kind: describeKind(object) };
    }
    return undefined;
  }

  /** True if nothing in the object can change. */
  #note(object: object, path: string): boolean {
    const isData = Array.isArray(object) || isPlainObject(object);
    let isFixed = isData && Object.isFrozen(object);
    if (isFixed && (HASHED_AS in object || unchangeable.has(object))) return true;
    if (!isFixed && this.#visited.has(object)) return false;
    if (!isFixed) this.#visited.add(object);
    const [contents, partsBefore] = [contentsOf(object), this.#parts];
    if (!isFixed) this.#noted.push({ object, path, contents });
    if (!Array.isArray(contents)) return false;
    const isTransparent = isData || TRANSPARENT.some((kind) => object instanceof kind);
    if (!isTransparent && isSealed(Object.getPrototypeOf(object) as object | null))
      this.sealed ??= { path, kind: describeKind(object) };
    this.#parts += contents.length;
    (contents as unknown[]).forEach((item, index) => {
      if (!isObject(item)) return;
      const name: unknown = Array.isArray(object) ? index : contents[index - 1];
      const step = typeof name === 'string' ? `.${name}` : `[${typeof name === 'number' ? name : '...'}]`;
      if (!this.#note(item, path + step)) isFixed = false;
    });
    if (isFixed && this.#parts - partsBefore > WORTH_REMEMBERING) unchangeable.add(object);
    return isFixed;
  }
}
