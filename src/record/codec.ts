/** Values as JSON, for recordings of machines. What JSON lacks is written as `{"$": kind, "v": contents}`. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

export interface EncodeOptions {
  /** Gives what to store in place of a field. */
  readonly replace?: (key: string, value: unknown) => unknown;
  /** The number of an actor of the recorded tree. */
  readonly numberOf?: (value: object) => number | undefined;
  /** Told of each value that will not come back as it was. */
  readonly lost?: (what: string, key: string) => void;
}

/** A recording's lines may nest 40 deep, and a tagged value takes three levels. */
const MAX_DEPTH = 30;
const MAX_VALUES = 50_000;

export function encode(root: unknown, { replace, numberOf, lost }: EncodeOptions = {}): Json {
  const above: object[] = [];
  let values = 0;
  const visit = (value: unknown, key: string, depth: number): Json => {
    const lose = (what: string): Json => {
      lost?.(what, key);
      return { $: 'lost', v: what };
    };
    if (++values > MAX_VALUES || depth > MAX_DEPTH) return lose('data too large or too deep');
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return { $: 'undefined' };
    if (typeof value === 'number') return Number.isFinite(value) ? value : { $: 'number', v: String(value) };
    if (typeof value === 'bigint') return { $: 'bigint', v: String(value) };
    if (typeof value !== 'object') return lose(`a ${typeof value}`);
    const actor = numberOf?.(value);
    if (actor !== undefined) return { $: 'actor', v: actor };
    if (above.includes(value)) return lose('a circular value');
    if (value instanceof Date) return { $: 'Date', v: String(value.getTime()) };

    const list = (items: Iterable<unknown>, step: number): Json =>
      Array.from(items, (item) => visit(item, key, depth + step));
    const field = (name: string, item: unknown, step: number): Json =>
      visit(replace ? replace(name, item) : item, name, depth + step);
    const fields = (object: object, step: number): Json =>
      Object.fromEntries(Object.entries(object).map(([name, item]) => [name, field(name, item, step)]));
    const prototype: object | null = Object.getPrototypeOf(value);
    above.push(value);
    try {
      if (Array.isArray(value)) return list(value, 1);
      if (value instanceof Set) return { $: 'Set', v: list(value, 2) };
      if (value instanceof Map) {
        const pair = ([name, item]: [unknown, unknown]): Json => [
          visit(name, key, depth + 3),
          field(typeof name === 'string' ? name : key, item, 3),
        ];
        return { $: 'Map', v: Array.from(value, pair) };
      }
      if (value instanceof Error) {
        const { name, message, cause } = value;
        return {
          $: 'Error',
          v: fields({ ...value, name, message, ...(cause !== undefined && { cause }) }, 2),
        };
      }
      if ('sessionId' in value && 'getSnapshot' in value) return lose('an actor of another system');
      if (prototype !== null && prototype !== Object.prototype)
        lost?.(`the class ${prototype.constructor?.name}`, key);
      return '$' in value ? { $: 'object', v: fields(value, 2) } : fields(value, 1);
    } finally {
      above.pop();
    }
  };
  return visit(root, '', 0);
}

type Fields = { readonly [key: string]: Json };

export function decode(json: Json, actorOf?: (number: number) => unknown): unknown {
  const back = (part: Json): unknown => decode(part, actorOf);
  const fields = (part: Json | undefined): Record<string, unknown> =>
    Object.fromEntries(Object.entries(part ?? {}).map(([name, item]) => [name, back(item as Json)]));
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) return json.map(back);
  const { $: kind, v: contents = null } = json as Fields;
  switch (kind) {
    case undefined:
      return fields(json);
    case 'object':
      return fields(contents);
    case 'number':
      return Number(contents);
    case 'bigint':
      return BigInt(contents as string);
    case 'Date':
      return new Date(Number(contents));
    case 'Set':
      return new Set(back(contents) as unknown[]);
    case 'Map':
      return new Map(back(contents) as [unknown, unknown][]);
    case 'Error': {
      const { name, message, ...others } = fields(contents);
      const error = Object.defineProperty(new Error(String(message)), 'name', {
        value: name,
        writable: true,
      });
      return Object.assign(error, others);
    }
    case 'actor':
      return actorOf?.(contents as number);
    default:
      // A callback that does nothing is the likeliest to let a replay go on.
      return contents === 'a function' ? () => undefined : undefined;
  }
}
