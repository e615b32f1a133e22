const MAX_DEPTH = 40;
const MAX_VALUES = 2_000_000;

export const TOO_DEEP: string = `it is nested more than ${MAX_DEPTH} levels deep`;

/** Why parsed data is too much to look at, if it is. YAML aliases count each time they are used. */
export function excessOf(data: unknown, maxValues: number = MAX_VALUES): string | undefined {
  let values = 0;
  const visit = (value: unknown, depth: number): string | undefined => {
    if (++values > maxValues) return `it holds more than ${maxValues} values, counting each use of an alias`;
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

/** The same for JSON text, before parsing spends the memory. */
export function excessOfJson(text: string, maxValues: number = MAX_VALUES): string | undefined {
  let [values, depth, isInString] = [0, 0, false];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') isInString = !isInString;
    else if (isInString) index += character === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{' || character === ',') {
      if (character !== ',' && ++depth > MAX_DEPTH) return TOO_DEEP;
      if (++values > maxValues) return `it holds more than ${maxValues} values`;
    }
  }
  return undefined;
}
