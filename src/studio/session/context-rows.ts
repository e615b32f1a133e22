import { visible } from '../../text/visible.ts';
import { t } from '../language.ts';
import { say } from './phrases.ts';

const MAX_DEPTH = 3;
const LARGE_ROWS = 8;
const MAX_ROWS = 200;
const MAX_TEXT_LENGTH = 120;
const MAX_ITEMS = 40;

/** One field of a component's context. */
export interface ContextRow {
  readonly path: string;
  readonly value: string;
  /** Its earlier value, if that was different. */
  readonly was: string | undefined;
}

function isPlain(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Short whatever the size of the value, which may be a whole screen or memory. `…` marks what is left out. */
function brief(value: unknown, depth: number = 0): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, MAX_TEXT_LENGTH));
  if (typeof value === 'function') return 'ƒ()';
  if (typeof value !== 'object' || value === null) return String(value as number);
  if ('getSnapshot' in value && 'id' in value) return `→ ${brief(value.id)}`;
  if (value instanceof Error) return String(value);
  if (value instanceof Date) return JSON.stringify(value);
  if (value instanceof Map || value instanceof Set) return brief([...value], depth);
  if (Array.isArray(value)) {
    const isShort = depth < 2 && value.length <= MAX_ITEMS;
    return isShort
      ? `[${value.map((item) => brief(item, depth + 1)).join(', ')}]`
      : `[${t(say.items({ count: value.length }))}…]`;
  }
  if (!isPlain(value) || depth >= 2) return '{…}';
  const fields = Object.entries(value).slice(0, MAX_ITEMS);
  return `{${fields.map(([name, field]) => `${name}: ${brief(field, depth + 1)}`).join(', ')}}`;
}

function shown(value: unknown): string {
  const text = visible(brief(value));
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
}

function rowsOf(path: readonly string[], now: unknown, before: unknown): ContextRow[] {
  if (isPlain(now) && path.length < MAX_DEPTH && (path.length === 0 || Object.keys(now).length > 0)) {
    const groups = Object.entries(now).map(([name, field]) =>
      rowsOf([...path, name], field, isPlain(before) ? before[name] : undefined),
    );
    // A large table, such as a program's texts, goes last so as not to push the rest out of sight.
    return groups
      .sort((one, other) => Number(one.length > LARGE_ROWS) - Number(other.length > LARGE_ROWS))
      .flat();
  }
  const value = shown(now);
  const earlier = now === before ? value : shown(before ?? null);
  const hasChanged = earlier !== value || (value.includes('…') && now !== before);
  return [{ path: visible(path.join('.')), value, was: hasChanged ? earlier : undefined }];
}

/** A context as rows, with what differs from an earlier one. */
export function contextRows(now: unknown, before: unknown): ContextRow[] {
  return rowsOf([], now, before).slice(0, MAX_ROWS);
}
