/** What a step changed in a context, field by field. */
import { isPlainObject } from '../../hash/value-hash.ts';
import { showValue } from '../../text/show-value.ts';

const VALUE_WIDTH = 32;
const MAX_DEPTH = 4;

/** The end of a long list or text is where it has grown, and the start of an object says what it is. */
function shortened(text: string): string {
  if (text.length <= VALUE_WIDTH) return text;
  if (text.startsWith('"')) return `"...${text.slice(4 - VALUE_WIDTH)}`;
  if (!text.startsWith('[') || text.includes('{')) return `${text.slice(0, VALUE_WIDTH - 3)}...`;
  return `[...${text.slice(4 - VALUE_WIDTH)}`;
}

function partsOf(value: unknown): Readonly<Record<string, unknown>> | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (value instanceof Map)
    return Object.fromEntries(Array.from(value, ([key, item]) => [showValue(key), item]));
  const isListed = Array.isArray(value) || ArrayBuffer.isView(value);
  return isListed || isPlainObject(value) ? (value as Record<string, unknown>) : undefined;
}

/** Such as `seats 1 -> 0`. A value that is too long to show is gone into, as far as the parts that differ. */
export function* changesIn(was: unknown, is: unknown, path: readonly string[] = []): Generator<string> {
  if (Object.is(was, is)) return;
  const [before, after] = [partsOf(was), partsOf(is)];
  const isRecord = before !== undefined && after !== undefined && isPlainObject(is as object);
  const [from, to] = isRecord && path.length < MAX_DEPTH ? [] : [showValue(was), showValue(is)];
  if (from !== undefined && from === to) return;
  const isShort = from !== undefined && to !== undefined && Math.max(from.length, to.length) <= VALUE_WIDTH;
  const hasSameParts =
    before !== undefined && after !== undefined && (!Array.isArray(is) || before.length === after.length);
  if (!isShort && hasSameParts && path.length < MAX_DEPTH) {
    for (const name of Object.keys({ ...before, ...after }))
      yield* changesIn(before[name], after[name], [...path, name]);
  } else {
    yield `${path.join('.')} ${shortened(from ?? '')} -> ${shortened(to ?? '')}`;
  }
}
