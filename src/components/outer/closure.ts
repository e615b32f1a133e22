/** What can be seen of a function from outside its text. Only Node can tell: see src/library/closures.ts. */
export interface Closure {
  /** Whether it is in the user's own project. */
  readonly isUsers: boolean;
  /** The installed package that it is in. The runtime's functions and Keyloom's have neither. */
  readonly packageName: string | undefined;
  /** It is the same for the functions of one file, and far quicker to find than whose that is. */
  readonly script: string | undefined;
  /** Its variables as they are now, by scope. The innermost is first, and the global one is left out. */
  scopes(): readonly object[];
  /** Of one that `bind` made: the function that it calls, and on what. */
  boundTo(): Callee | undefined;
  /** What an object keeps in private fields, by their names. */
  privateFieldsOf(instance: object): Readonly<Record<string, unknown>>;
  /** Of a `WeakMap` or a `WeakSet`. */
  weakEntriesOf(collection: object): readonly (readonly [key: unknown, value: unknown])[];
}

export type HelperFinder = (helper: object) => Closure;

export const textOf = (code: object): string => Function.prototype.toString.call(code);

/** A getter may throw. */
export function fieldAt(value: unknown, keys: readonly string[]): unknown {
  try {
    return keys.reduce((at, key) => (at as Record<string, unknown> | undefined)?.[key], value);
  } catch {
    return undefined;
  }
}

/** `path` is a variable with the fields that follow it, such as `cache.items`. */
export function variableAt(scopes: readonly object[], path: string): unknown {
  const keys = path.split('.');
  return fieldAt(
    scopes.find((one) => Object.hasOwn(one, keys[0] ?? '')),
    keys,
  );
}

export type Callee = readonly [code: (...args: never[]) => unknown, receiver: unknown];

function getterOf(holder: unknown, field: string): unknown {
  for (let at = holder; typeof at === 'object' && at !== null; at = Object.getPrototypeOf(at)) {
    const own = Object.getOwnPropertyDescriptor(at, field);
    // A module's exports may be getters too.
    if (own !== undefined)
      return Reflect.get(holder as object, Symbol.toStringTag) === 'Module'
        ? undefined
        : Reflect.get(own, 'get');
  }
  return undefined;
}

/** The functions that the mention of a path may call: the one that it names, its getter, or any in the table that it names. */
export function functionsAt(at: (path: string) => unknown, path: string): Callee[] {
  const [value, holder] = [at(path), path.includes('.') ? at(path.replace(/\.[^.]*$/, '')) : undefined];
  // Such as `helper.call`, and `listeners.forEach`.
  const isOfHolder =
    typeof value === 'function' && holder !== undefined && textOf(value).includes('[native code]');
  const table = isOfHolder ? holder : value;
  const isTable = Array.isArray(table) || table instanceof Map || table instanceof Set;
  const isPlain =
    typeof table === 'object' && table !== null && Object.getPrototypeOf(table) === Object.prototype;
  const items = isTable
    ? [...table.values()]
    : isPlain
      ? Object.keys(table).map((key) => Object.getOwnPropertyDescriptor(table, key)?.value as unknown)
      : [];
  const getter = getterOf(holder, path.slice(path.lastIndexOf('.') + 1));
  const all = [
    [value, holder],
    [getter, holder],
    ...(isOfHolder ? [[holder]] : []),
    ...items.map((one: unknown) => [one, table]),
  ];
  return all.filter(([one]) => typeof one === 'function') as unknown as Callee[];
}

export function unbound(callee: Callee, findHelpers: HelperFinder | undefined): Callee {
  const target = String(callee[0].name).startsWith('bound ') ? findHelpers?.(callee[0]).boundTo() : undefined;
  return target === undefined ? callee : unbound(target, findHelpers);
}
