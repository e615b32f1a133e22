const MOST_KEPT = 10_000;

/** Remembers what `make` gives for each text. When it is full it starts again, so memory stays bounded. */
export function remembering<Value, Rest extends unknown[] = []>(
  make: (key: string, ...rest: Rest) => Value,
): (key: string, ...rest: Rest) => Value {
  const known = new Map<string, Value>();
  return (key, ...rest) => {
    let value = known.get(key);
    if (value === undefined) {
      if (known.size === MOST_KEPT) known.clear();
      known.set(key, (value = make(key, ...rest)));
    }
    return value;
  };
}
