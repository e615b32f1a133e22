/** immer drafts objects, arrays, maps and sets, but not typed arrays. So an action gets copies of those. */
import { isPlainObject } from '../../hash/value-hash.ts';

/** A frozen value with more parts than this is searched only once. */
const WORTH_REMEMBERING = 32;
const MAX_DEPTH = 200;

const withoutBuffers = new WeakSet<object>();
let parts = 0;

function isBuffer(value: object): value is ArrayBufferView | ArrayBuffer {
  return ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
}

function holdsBuffer(value: unknown, depth: number): boolean {
  parts++;
  if (typeof value !== 'object' || value === null || depth > MAX_DEPTH) return false;
  const isList = Array.isArray(value);
  if (!isList && !isPlainObject(value)) {
    if (!(value instanceof Map)) return isBuffer(value);
    return [...value.values()].some((item) => holdsBuffer(item, depth + 1));
  }
  if (withoutBuffers.has(value)) return false;
  const partsBefore = parts;
  if (isList) {
    for (const item of value as unknown[]) if (holdsBuffer(item, depth + 1)) return true;
  } else {
    for (const name in value)
      if (holdsBuffer((value as Record<string, unknown>)[name], depth + 1)) return true;
  }
  if (parts - partsBefore > WORTH_REMEMBERING && Object.isFrozen(value)) withoutBuffers.add(value);
  return false;
}

type Copies = Map<ArrayBufferLike, ArrayBufferLike>;

/** Views of one buffer stay views of one buffer. */
function copyOfBuffer(value: ArrayBufferView | ArrayBuffer, copies: Copies): object {
  const original = ArrayBuffer.isView(value) ? value.buffer : value;
  const buffer = copies.get(original) ?? original.slice(0);
  copies.set(original, buffer);
  if (!ArrayBuffer.isView(value)) return buffer;
  // The built-in constructor, since a subclass's own may take other arguments.
  const View = globalThis[(value as Uint8Array)[Symbol.toStringTag]];
  const length = value instanceof DataView ? value.byteLength : (value as Uint8Array).length;
  return Object.setPrototypeOf(
    new View(buffer, value.byteOffset, length),
    Object.getPrototypeOf(value) as object,
  ) as object;
}

function copied(value: unknown, copies: Copies): unknown {
  if (!holdsBuffer(value, 0)) return value;
  if (isBuffer(value as object)) return copyOfBuffer(value as ArrayBuffer, copies);
  if (Array.isArray(value)) return value.map((item) => copied(item, copies));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, copied(item, copies)]));
  const copy = { ...(value as Record<string, unknown>) };
  for (const name in copy) copy[name] = copied(copy[name], copies);
  return copy;
}

/** The value itself, unless it holds a typed array. */
export function withOwnBuffers<Value>(value: Value): Value {
  return holdsBuffer(value, 0) ? (copied(value, new Map()) as Value) : value;
}
