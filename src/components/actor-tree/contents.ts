// oxlint-disable no-restricted-globals -- `Date` is only a class of data here.
/** All that is directly in an object, as a flat list that can be compared and written back. */
export type Contents = readonly unknown[];

type Fields = Record<PropertyKey, unknown>;

/** Stands between a collection's items and any fields of its own, such as the `index` of a match. */
const FIELDS = Symbol('fields');

function bytesOf(view: ArrayBufferView | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(view)
    ? new Uint8Array(view.buffer, view.byteOffset, view.byteLength)
    : new Uint8Array(view);
}

/** Symbols and fields that are not enumerable too, such as an error's `cause`. */
function keysOf(object: object): PropertyKey[] {
  // Quicker by half than `Reflect.ownKeys`.
  const [names, symbols] = [Object.getOwnPropertyNames(object), Object.getOwnPropertySymbols(object)];
  const keys = symbols.length === 0 ? names : [...names, ...symbols];
  return object instanceof Error ? keys.filter((key) => key !== 'stack') : keys;
}

function itemsOf(object: object): unknown[] | undefined {
  if (Array.isArray(object) || object instanceof Set) return [...object];
  if (object instanceof Map) return [...object].flat();
  if (object instanceof Date) return [object.getTime()];
  return object instanceof URL ? [object.href] : undefined;
}

function fieldsOf(object: object): Contents {
  const keys = keysOf(object);
  // oxlint-disable-next-line unicorn/no-new-array -- A list that grows takes several times the memory.
  const fields = new Array<unknown>(keys.length * 2);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as PropertyKey;
    fields[index * 2] = key;
    fields[index * 2 + 1] = (object as Fields)[key];
  }
  return fields;
}

export function contentsOf(object: object): Contents {
  if (Object.getPrototypeOf(object) === Object.prototype) return fieldsOf(object);
  if (object instanceof ArrayBuffer || ArrayBuffer.isView(object)) return [...bytesOf(object)];
  const items = itemsOf(object);
  if (items === undefined) return fieldsOf(object);
  if (object instanceof URL) return items;
  const keys = keysOf(object);
  // An array's `length` is the last of its keys, unless it has fields. With holes it has fewer.
  const isBare = Array.isArray(object)
    ? keys.length === items.length + 1 && keys[items.length] === 'length'
    : keys.length === 0;
  return isBare ? items : [...items, FIELDS, ...fieldsOf(object)];
}

function writeFields(object: object, fields: Contents): void {
  // The order of keys can be seen, so all go from the first that is out of place.
  const keys = keysOf(object);
  const misplaced = keys.findIndex((key, index) => key !== fields[index * 2]);
  if (misplaced >= 0) for (const key of keys.slice(misplaced)) Reflect.deleteProperty(object, key);
  for (let index = 0; index < fields.length; index += 2)
    Reflect.set(object, fields[index] as PropertyKey, fields[index + 1]);
}

export function write(object: object, contents: Contents): void {
  if (object instanceof ArrayBuffer || ArrayBuffer.isView(object))
    return bytesOf(object).set(contents as number[]);
  if (object instanceof URL) return void (object.href = contents[0] as string);
  const end = contents.indexOf(FIELDS);
  const [items, fields] = end < 0 ? [contents, []] : [contents.slice(0, end), contents.slice(end + 1)];
  if (Array.isArray(object)) {
    Reflect.set(object, 'length', items.length);
    items.forEach((item, index) => Reflect.set(object, index, item));
    if (end >= 0) return writeFields(object, fields);
    for (const key of keysOf(object).slice(items.length + 1)) Reflect.deleteProperty(object, key);
    return;
  }
  if (object instanceof Set) {
    object.clear();
    for (const item of items) object.add(item);
  } else if (object instanceof Map) {
    object.clear();
    for (let index = 0; index < items.length; index += 2) object.set(items[index], items[index + 1]);
  } else if (object instanceof Date) {
    object.setTime(items[0] as number);
  } else {
    return writeFields(object, contents);
  }
  writeFields(object, fields);
}

export function isSame(one: Contents, other: Contents): boolean {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) if (!Object.is(one[index], other[index])) return false;
  return true;
}
