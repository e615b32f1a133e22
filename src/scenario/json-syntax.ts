import { InputError } from '../engine/errors.ts';
import { join } from '../messages/phrase.ts';
import { excessOfJson } from '../text/data-limits.ts';
import { say } from './phrases.ts';

function endOfString(json: string, start: number): number {
  let at = start + 1;
  while (json[at] !== '"') at += json[at] === '\\' ? 2 : 1;
  return at + 1;
}

/** The first key that an object of valid JSON has twice. `JSON.parse` keeps the last without a word. */
function repeatedKey(json: string): { key: string; offset: number } | undefined {
  const openObjects: Set<string>[] = [];
  let [start, end] = [0, 0];
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '{') openObjects.push(new Set());
    else if (character === '}') openObjects.pop();
    else if (character === '"') {
      [start, end] = [at, endOfString(json, at)];
      at = end - 1;
    } else if (character === ':') {
      const key = JSON.parse(json.slice(start, end)) as string;
      if (openObjects.at(-1)?.has(key)) return { key, offset: start };
      openObjects.at(-1)?.add(key);
    }
  }
  return undefined;
}

/** The data of a JSON file, or undefined if the text is not JSON. */
export function parseJson(text: string, file: string): unknown {
  if (!/^\s*[[{]/.test(text)) return undefined;
  const excess = excessOfJson(text);
  if (excess !== undefined) throw new InputError(join([file, excess], ': '));
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return undefined;
  }
  const repeat = repeatedKey(text);
  if (repeat === undefined) return data;
  const lines = text.slice(0, repeat.offset).split('\n');
  const place = `${file}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
  throw new InputError(join([place, say.givenTwice({ key: repeat.key })], ': '));
}
