/**
 * Code can tell two equal objects apart, with `===` or `indexOf`. That matters only for an object that it can also
 * reach another way: one held in two places, or a constant of the program. So these are hashed beside the content.
 */
import { Hasher } from './hasher.ts';
import { feed, HASHED_AS, isPlainObject } from './value-hash.ts';

const constants = new WeakMap<object, number>();
let constantCount = 0;

function partsOf(object: object): Iterable<unknown> {
  if (object instanceof Map) return [...object].flat();
  if (object instanceof Set || Array.isArray(object)) return object as Iterable<unknown>;
  return isPlainObject(object) && !(HASHED_AS in object) ? Object.values(object) : [];
}

/** `visit` says whether to go into an object. */
function walk(value: unknown, visit: (object: object) => boolean): void {
  if (typeof value !== 'object' || value === null || !visit(value)) return;
  for (const part of partsOf(value)) walk(part, visit);
}

export function objectsIn(value: unknown): Set<object> {
  const objects = new Set<object>();
  walk(value, (object) => !objects.has(object) && objects.add(object).has(object));
  return objects;
}

export function noteConstants(objects: Iterable<object>): void {
  for (const object of objects) if (!constants.has(object)) constants.set(object, ++constantCount);
}

/** 0 for a tree of objects of its own, with no fields on its arrays. */
export function hashIdentities(value: unknown): number {
  const places = new Map<object, number>();
  let hasher: Hasher | undefined;
  let place = 0;
  walk(value, (object) => {
    const [earlier, constant] = [places.get(object), constants.get(object)];
    place++;
    if (earlier !== undefined || constant !== undefined)
      (hasher ??= new Hasher())
        .word(place)
        .word(earlier ?? 0)
        .word(constant ?? 0);
    if (earlier !== undefined) return false;
    // Such as the `index` of a regular expression's match.
    const hasFields = Array.isArray(object) && Object.keys(object).length !== object.length;
    if (hasFields) feed((hasher ??= new Hasher()), { ...object });
    return places.set(object, place).has(object);
  });
  return hasher?.value ?? 0;
}
