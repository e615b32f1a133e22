import type { StateValue } from 'xstate';
import { showValue } from '../text/show-value.ts';
import { activeNodes } from '../components/xstate/snapshot.ts';
import { visible } from '../text/visible.ts';
import type { LooseMessage, Message } from './envelope.ts';
import { type KeyMap, keyOfCode } from './keys.ts';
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

function describeValue(value: unknown): string {
  const text = typeof value === 'string' && /^[\w.-]+$/.test(value) ? value : showValue(value);
  if (text.length <= MAX_VALUE_LENGTH) return text;
  return Array.isArray(value) ? `[${value.length} in all]` : `${text.slice(0, MAX_VALUE_LENGTH)}...`;
}

/** The events whose `code` is a key's. */
const KEY_EVENTS: readonly string[] = ['press', 'key', 'keyRead'];

function keyCodeIn({ type, code }: LooseMessage): number | undefined {
  return typeof code === 'number' && KEY_EVENTS.includes(type) ? code : undefined;
}

/** The key that an event carries, as a scenario would write it. */
export function keyIn(event: Message, keys: KeyMap | undefined): string | undefined {
  const code = keyCodeIn(event as LooseMessage);
  return code === undefined || keys === undefined ? undefined : keyOfCode(keys, code);
}

/** With no `key` to go by, only printable ASCII is taken for what it seems. */
function describeKey(code: number, key: string | undefined): string {
  if (key !== undefined && key.length > 1) return key;
  const character = key ?? (code > 0x1f && code < 0x7f ? String.fromCharCode(code) : undefined);
  return character === undefined ? `code=${code}` : `code=${code} ${JSON.stringify(character)}`;
}

/** An event on one line: its type, then its fields. `key` is what `keyIn` gives. */
export function describeEvent(event: Message, key?: string): string {
  const { type, ...fields } = event;
  const code = keyCodeIn(event as LooseMessage);
  const parts = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) =>
      name === 'code' && code !== undefined ? describeKey(code, key) : `${name}=${describeValue(value)}`,
    );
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
  /** The key that the event carries, such as `<Enter>`, where the system's keys are known. */
  readonly key?: string;
}

export function loggedEvent({ envelope, before, after }: Delivery): LoggedEvent {
  const { from, to, event, cause } = envelope;
  const line = { id: after.events, timeMs: after.nowUs / 1000, from, to, event, cause };
  const [was, is] = [stateOf(before, to), stateOf(after, to)];
  const [left, reached] = [describeState(was.value), describeState(is.value)];
  if (reached !== left) return { ...line, entered: changedRegions(left, reached) };
  // A tree of actors says so itself, as the event may have been for another of them.
  const wasTaken =
    'wasIgnored' in is
      ? !is.wasIgnored
      : activeNodes(was).some((node) => accepts(node.ownEvents, event.type));
  const isHandled = was.status === 'active' && wasTaken;
  return isHandled ? line : { ...line, ignored: true };
}

/** The same, with its key named. */
export function loggedWithKey(delivery: Delivery, keys: KeyMap | undefined): LoggedEvent {
  const key = keyIn(delivery.envelope.event, keys);
  return key === undefined ? loggedEvent(delivery) : { ...loggedEvent(delivery), key };
}

/** Whether any of these keys of a chart's `on`, which may end in a wildcard, takes an event. */
export function accepts(descriptors: readonly string[], type: string): boolean {
  return descriptors.some((one) => one === type || (one.endsWith('*') && type.startsWith(one.slice(0, -1))));
}

/** For the sender and the receiver, unless a system's names need more. */
export const ROUTE_WIDTH = 24;

export function formatEvent(event: LoggedEvent): string {
  return formatEventIn(ROUTE_WIDTH, event);
}

export function formatEventIn(
  routeWidth: number,
  { id, timeMs, from, to, event, cause, entered, ignored, key }: LoggedEvent,
): string {
  const outcome = entered === undefined ? (ignored ? '  (ignored)' : '') : `  => ${entered}`;
  const because = cause === null ? '' : `  (cause #${cause})`;
  const start = `${`#${id}`.padStart(6)} ${timeMs.toFixed(3).padStart(10)} ms`;
  return `${start}  ${visible(`${from} -> ${to}`).padEnd(routeWidth)}  ${describeEvent(event, key)}${outcome}${because}`;
}
