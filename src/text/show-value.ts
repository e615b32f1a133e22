/** Any value as short text. It reads as JSON where it is JSON, and never throws. */
const MAX_DEPTH = 8;

function showEach(items: Iterable<unknown>, show: (item: unknown) => string): string {
  return Array.from(items, show).join(',');
}

function showObject(value: object, within: readonly object[]): string {
  if (within.includes(value) || within.length >= MAX_DEPTH) return '...';
  const show = (item: unknown): string => showValue(item, [...within, value]);
  if (Array.isArray(value)) return `[${showEach(value, show)}]`;
  if (value instanceof globalThis.Date) return `Date(${value.toJSON() ?? 'invalid'})`;
  if (value instanceof Error) return `${value.name}(${JSON.stringify(value.message)})`;
  if (value instanceof RegExp) return String(value);
  if (value instanceof Map)
    return `Map{${Array.from(value, ([key, item]) => `${show(key)}:${show(item)}`).join(',')}}`;
  if (value instanceof Set) return `Set{${showEach(value, show)}}`;
  if (ArrayBuffer.isView(value) && Symbol.iterator in value)
    return `${value.constructor.name}[${showEach(value as Iterable<unknown>, show)}]`;
  if ('toJSON' in value && typeof value.toJSON === 'function') return show((value.toJSON as () => unknown)());
  const fields = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${fields.map(([name, item]) => `${JSON.stringify(name)}:${show(item)}`).join(',')}}`;
}

export function showValue(value: unknown, within: readonly object[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `function ${value.name}`.trim();
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  try {
    return showObject(value, within);
  } catch {
    return '?';
  }
}

/** JSON, with each bigint as text such as `"1n"`. */
export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    // A replacer halves the speed, so it is used only where it is needed.
    return JSON.stringify(value, (_key, item: unknown) =>
      typeof item === 'bigint' ? showValue(item) : item,
    );
  }
}
