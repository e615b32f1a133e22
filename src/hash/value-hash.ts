/** Hashes data by its content. What is hashed must never change afterwards. */
import { Hasher } from './hasher.ts';

const TAG = { integer: 1, other: 2, list: 3, fields: 4, end: 5, identity: 6, nothing: 7, truth: 8 } as const;

/** A frozen value with more parts than this is hashed once and remembered. */
const WORTH_REMEMBERING = 24;
const MAX_DEPTH = 200;

const remembered = new WeakMap<object, number>();
const identities = new WeakMap<object, number>();
let identityCount = 0;
let parts = 0;

/** For what cannot be seen into, such as a class with private fields: it equals only itself. */
function identityOf(value: object): number {
  if (!identities.has(value)) identities.set(value, ++identityCount);
  return identities.get(value) ?? 0;
}

function itemsOf(value: object): Iterable<unknown> | undefined {
  const isList = Array.isArray(value) || value instanceof Map || value instanceof Set;
  if (isList) return value as Iterable<unknown>;
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : undefined;
}

function hashObject(value: object, depth: number): number {
  const isFrozen = Object.isFrozen(value);
  const known = isFrozen ? remembered.get(value) : undefined;
  if (known !== undefined) return known;
  if (depth > MAX_DEPTH) throw new Error('its data is circular, or nested too deeply to hash');
  const [hasher, partsBefore] = [new Hasher(), parts];
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) {
    hasher.word(TAG.fields);
    for (const name in value) feed(hasher.text(name), (value as Record<string, unknown>)[name], depth + 1);
  } else {
    const items = itemsOf(value);
    if (items === undefined) hasher.word(TAG.identity).integer(identityOf(value));
    else hasher.word(TAG.list);
    for (const item of items ?? []) feed(hasher, item, depth + 1);
  }
  const hash = hasher.word(TAG.end).value;
  if (isFrozen && parts - partsBefore > WORTH_REMEMBERING) remembered.set(value, hash);
  return hash;
}

export function feed(hasher: Hasher, value: unknown, depth: number = 0): Hasher {
  parts++;
  if (typeof value === 'string') return hasher.text(value);
  if (typeof value === 'boolean') return hasher.word(TAG.truth).word(value ? 1 : 0);
  if (value === null || value === undefined) return hasher.word(TAG.nothing).word(value === null ? 1 : 0);
  if (typeof value === 'object') return hasher.integer(hashObject(value, depth));
  if (typeof value === 'function') return hasher.word(TAG.identity).integer(identityOf(value));
  if (Number.isSafeInteger(value)) return hasher.word(TAG.integer).integer(value as number);
  return hasher.word(TAG.other).text((value as number | bigint | symbol).toString());
}

export function hashValue(value: unknown): number {
  return feed(new Hasher(), value).value;
}

const SUM_MODULUS = 2 ** 52;

/** Combines hashes so that their order does not matter. */
export function plus(sum: number, hash: number): number {
  const total = sum + (hash >= SUM_MODULUS ? hash - SUM_MODULUS : hash);
  return total >= SUM_MODULUS ? total - SUM_MODULUS : total;
}
