const MAX_DEPTH = 40;
const MAX_VALUES = 4_000_000;

export const TOO_DEEP: string = `it is nested more than ${MAX_DEPTH} levels deep`;

/** Why parsed data is too much to look at, if it is. YAML aliases count each time they are used. */
export function excessOf(data: unknown): string | undefined {
  let values = 0;
  const visit = (value: unknown, depth: number): string | undefined => {
    if (++values > MAX_VALUES)
      return `it holds more than ${MAX_VALUES} values, counting each use of an alias`;
    if (typeof value !== 'object' || value === null) return undefined;
    if (depth > MAX_DEPTH) return TOO_DEEP;
    for (const child of Array.isArray(value) ? value : Object.values(value)) {
      const excess = visit(child, depth + 1);
      if (excess !== undefined) return excess;
    }
    return undefined;
  };
  return visit(data, 1);
}
