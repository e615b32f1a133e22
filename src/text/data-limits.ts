import type { Phrase } from '../messages/phrase.ts';
import { say } from './phrases.ts';

const MAX_DEPTH = 40;
export const MAX_VALUES = 2_000_000;

export const TOO_DEEP: Phrase = say.tooDeep({ limit: MAX_DEPTH });
export const TOO_MANY_ALIASED: Phrase = say.tooManyAliased({ limit: MAX_VALUES });

/** Why parsed data is too much to look at, if it is. YAML aliases count each time they are used. */
export function excessOf(data: unknown, maxValues: number = MAX_VALUES): Phrase | undefined {
  let values = 0;
  const visit = (value: unknown, depth: number): Phrase | undefined => {
    if (++values > maxValues) return say.tooManyAliased({ limit: maxValues });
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
export function excessOfJson(text: string, maxValues: number = MAX_VALUES): Phrase | undefined {
  let [values, depth, isInString] = [0, 0, false];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') isInString = !isInString;
    else if (isInString) index += character === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{' || character === ',') {
      if (character !== ',' && ++depth > MAX_DEPTH) return TOO_DEEP;
      if (++values > maxValues) return say.tooManyValues({ limit: maxValues });
    }
  }
  return undefined;
}
