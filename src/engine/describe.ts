import type { StateValue } from 'xstate';
import { visible } from '../text/visible.ts';
import type { Message } from './envelope.ts';
import type { Delivery } from './world.ts';
import { stateOf } from './world.ts';

const MAX_VALUE_LENGTH = 60;

/** A state value as text: `waiting`, `editing.reading`, or `a.x + b.y` for parallel regions. */
export function describeState(value: StateValue): string {
  if (typeof value === 'string') return value;
  return Object.entries(value)
    .map(([name, child]) => [name, describeState(child ?? {})].filter(Boolean).join('.'))
    .join(' + ');
}

/** Of a state as `describeState` gives it, the parallel regions that differ from an earlier one. */
export function changedRegions(was: string, is: string): string {
  const earlier = was.split(' + ');
  const changed = is.split(' + ').filter((region) => !earlier.includes(region));
  return changed.length > 0 ? changed.join(' + ') : is;
}

function describeValue(name: string, value: unknown, type: string): string {
  const isKey = name === 'code' && (type === 'press' || type === 'key');
  if (isKey && typeof value === 'number' && value > 0x1f && value < 0x7f) {
    return `${value} ${JSON.stringify(String.fromCharCode(value))}`;
  }
  const text = typeof value === 'string' && /^[\w.-]+$/.test(value) ? value : (JSON.stringify(value) ?? '');
  if (text.length <= MAX_VALUE_LENGTH) return text;
  return Array.isArray(value) ? `[${value.length} in all]` : `${text.slice(0, MAX_VALUE_LENGTH)}...`;
}

/** An event on one line: its type, then its fields. */
export function describeEvent({ type, ...fields }: Message): string {
  const parts = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${describeValue(name, value, type)}`);
  return visible([type, ...parts].join(' '));
}

/** One line of the event log, as data. */
export interface LoggedEvent {
  readonly id: number;
  readonly timeMs: number;
  readonly from: string;
  readonly to: string;
  readonly event: Message;
  readonly cause: number | null;
  /** The receiver's state, if the event changed it. Parallel regions that did not change are left out. */
  readonly entered?: string;
  /** The receiver had no transition for it. */
  readonly ignored?: true;
}

export function loggedEvent({ envelope, before, after }: Delivery): LoggedEvent {
  const { from, to, event, cause } = envelope;
  const line = { id: after.events, timeMs: after.nowUs / 1000, from, to, event, cause };
  const [was, is] = [stateOf(before, to), stateOf(after, to)];
  const [left, reached] = [describeState(was.value), describeState(is.value)];
  if (reached !== left) return { ...line, entered: changedRegions(left, reached) };
  const isHandled = was.status === 'active' && was._nodes.some((node) => accepts(node.ownEvents, event.type));
  return isHandled ? line : { ...line, ignored: true };
}

function accepts(descriptors: readonly string[], type: string): boolean {
  return descriptors.some((one) => one === type || (one.endsWith('*') && type.startsWith(one.slice(0, -1))));
}

export function formatEvent({ id, timeMs, from, to, event, cause, entered, ignored }: LoggedEvent): string {
  const outcome = entered === undefined ? (ignored ? '  (ignored)' : '') : `  => ${entered}`;
  const because = cause === null ? '' : `  (cause #${cause})`;
  const start = `${`#${id}`.padStart(6)} ${timeMs.toFixed(3).padStart(10)} ms`;
  return `${start}  ${visible(`${from} -> ${to}`).padEnd(24)}  ${describeEvent(event)}${outcome}${because}`;
}
