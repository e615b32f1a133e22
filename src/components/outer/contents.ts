/** What a value holds at one moment, to any depth, so that a later change can be seen. */
import { hashValue } from '../../hash/value-hash.ts';
import type { Closure } from './closure.ts';

type Fields = ReadonlyMap<unknown, unknown>;

export type Contents = ReadonlyMap<object, Fields>;

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export const isWeak = (value: unknown): boolean => value instanceof WeakMap || value instanceof WeakSet;

/** Not the runtime's own, such as `process` or one of its streams, whose changes are not a package's. */
const isData = (value: unknown): value is object =>
  isObject(value) && value !== globalThis && value !== globalThis.process && !('_writableState' in value);

/** Getters are left unread, since they may compute. */
export function fieldsOf(object: object, closure: Closure): Fields {
  if (object instanceof Map || object instanceof Set) return new Map(object.entries());
  if (isWeak(object)) return new Map(closure.weakEntriesOf(object));
  if (ArrayBuffer.isView(object)) return new Map([['bytes', hashValue(object)]]);
  if (object instanceof RegExp) return new Map();
  return new Map(
    Object.keys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)?.value]),
  );
}

export function contentsOf(value: unknown, closure: Closure): Contents {
  const contents = new Map<object, Fields>();
  const objects = new Set([value].filter(isData));
  for (const object of objects) {
    const fields = fieldsOf(object, closure);
    contents.set(object, fields);
    for (const one of fields.values()) if (isData(one)) objects.add(one);
  }
  return contents;
}

/** The texts by which a cache knows its items, however it lays them out. An instance's own fields are none. */
export function keysIn(cache: object, closure: Closure): string[] {
  return [...contentsOf(cache, closure)]
    .filter(([one]) =>
      one === cache
        ? !('get' in one) || one instanceof Map
        : one instanceof Map || Object.getPrototypeOf(one) === null,
    )
    .flatMap(([, fields]) => [...fields.keys()].filter((key) => typeof key === 'string'));
}
