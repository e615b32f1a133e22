/** Hashes data by its content. What is hashed must never change afterwards; see tripwire.ts. */
import { Hasher } from './hasher.ts';

const TAG = {
  integer: 1,
  other: 2,
  list: 3,
  fields: 4,
  end: 5,
  identity: 6,
  nothing: 7,
  truth: 8,
  object: 9,
} as const;

/** An object with this field is hashed as the field's value, and is not looked into. */
export const HASHED_AS: unique symbol = Symbol.for('keyloom.hashedAs');

/** A frozen value with more parts than this is hashed once and remembered. */
const WORTH_REMEMBERING = 24;
const CHARACTERS_IN_A_PART = 8;
const MAX_DEPTH = 200;

const remembered = new WeakMap<object, number>();
const identities = new WeakMap<object, number>();
const symbols = new Map<symbol, number>();
let identityCount = 0;
let parts = 0;
let seesIdentity = true;

/** For what cannot be seen into, such as a class with private fields: it equals only itself. */
function identityOf(value: object | symbol): number {
  if (!seesIdentity) return 0;
  const known = (typeof value === 'symbol' ? symbols : identities) as Map<unknown, number>;
  if (!known.has(value)) known.set(value, ++identityCount);
  return known.get(value) ?? 0;
}

export function isPlainObject(value: object): value is Record<PropertyKey, unknown> {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** The bytes of a typed array, a `DataView` or a buffer. */
export function bytesOf(value: object): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return value instanceof ArrayBuffer ? new Uint8Array(value) : undefined;
}

function itemsOf(value: object): Iterable<unknown> | undefined {
  if (value instanceof Map || value instanceof Set) return value as Iterable<unknown>;
  if (value instanceof globalThis.Date) return [value.getTime()];
  if (value instanceof Error) return [value.name, value.message, value.cause, { ...value }];
  return bytesOf(value);
}

function feedFields(hasher: Hasher, value: Record<PropertyKey, unknown>, depth: number): void {
  if (HASHED_AS in value) return void feed(hasher, value[HASHED_AS], depth);
  hasher.word(TAG.fields);
  for (const name in value) feed(hasher.text(name), value[name], depth);
  for (const name of Object.getOwnPropertySymbols(value)) feed(feed(hasher, name), value[name], depth);
}

function hashObject(value: object, depth: number): number {
  const isFrozen = seesIdentity && Object.isFrozen(value);
  const known = isFrozen ? remembered.get(value) : undefined;
  if (known !== undefined) return known;
  if (depth > MAX_DEPTH) throw new Error('its data is circular, or nested too deeply to hash');
  const [hasher, partsBefore] = [new Hasher(), parts];
  if (Array.isArray(value)) {
    hasher.word(TAG.list);
    for (let index = 0; index < value.length; index++) feed(hasher, value[index], depth + 1);
  } else if (isPlainObject(value)) {
    feedFields(hasher, value, depth + 1);
  } else {
    const items = itemsOf(value);
    if (items === undefined) hasher.word(TAG.identity).integer(identityOf(value));
    else hasher.word(TAG.object).text(value.constructor.name);
    for (const item of items ?? []) feed(hasher, item, depth + 1);
  }
  const hash = hasher.word(TAG.end).value;
  if (isFrozen && parts - partsBefore > WORTH_REMEMBERING) remembered.set(value, hash);
  return hash;
}

export function feed(hasher: Hasher, value: unknown, depth: number = 0): Hasher {
  parts++;
  if (typeof value === 'string') {
    parts += value.length / CHARACTERS_IN_A_PART;
    return hasher.text(value);
  }
  if (typeof value === 'boolean') return hasher.word(TAG.truth).word(value ? 1 : 0);
  if (value === null || value === undefined) return hasher.word(TAG.nothing).word(value === null ? 1 : 0);
  if (typeof value === 'object') return hasher.integer(hashObject(value, depth));
  if (typeof value === 'function' || typeof value === 'symbol')
    return hasher.word(TAG.identity).integer(identityOf(value));
  if (typeof value === 'bigint') return hasher.word(TAG.other).text(`${value}n`);
  if (Object.is(value, -0)) return hasher.word(TAG.other).text('-0');
  if (Number.isSafeInteger(value)) return hasher.word(TAG.integer).integer(value as number);
  return hasher.word(TAG.other).text(`${value as number}`);
}

/** Within `work`, all that equals only itself hashes alike, so that two runs which each make one can be compared. */
export function ignoringIdentity<Value>(work: () => Value): Value {
  seesIdentity = false;
  try {
    return work();
  } finally {
    seesIdentity = true;
  }
}

export function hashValue(value: unknown): number {
  return feed(new Hasher(), value).value;
}

const SUM_MODULUS = 2 ** 53;

/** Combines hashes so that their order does not matter. */
export function plus(sum: number, hash: number): number {
  return minus(sum, SUM_MODULUS - hash);
}

export function minus(sum: number, hash: number): number {
  return sum >= hash ? sum - hash : sum + (SUM_MODULUS - hash);
}
