import type { AnyEventObject } from 'xstate';

function readable(_key: string, value: unknown): unknown {
  if (value instanceof Error) return String(value);
  if (typeof value === 'object' && value !== null && 'xstate$$type' in value) return 'an actor';
  if (value instanceof Map || value instanceof Set) return [...value];
  return typeof value === 'bigint' ? String(value) : value;
}

/** A user's value in a few words. */
export function preview(value: unknown, maxLength: number = 80): string {
  let text: string;
  try {
    text = value instanceof Error ? String(value) : (JSON.stringify(value, readable) ?? typeof value);
  } catch {
    text = 'a circular value';
  }
  return text.length > maxLength ? `${text.slice(0, maxLength)}...` : text;
}

export function previewEvent({ type, ...fields }: AnyEventObject): string {
  return Object.keys(fields).length === 0 ? type : `${type} ${preview(fields)}`;
}

/** `name`, or `name #2` and so on if that is taken. It is then taken too. */
export function claim(name: string, taken: Set<string>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name} #${count}`;
  taken.add(free);
  return free;
}
