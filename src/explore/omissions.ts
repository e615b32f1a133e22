/**
 * The fingerprints of our own components are right for their charts and for our properties, but a user's condition
 * may read what one leaves out. So conditions are shown states that tell of such a reading. Until there is one, all
 * the contexts that a fingerprint calls alike give them the same answers.
 */
import type { AnyMachineSnapshot } from 'xstate';
import { type Path, stepsMatch } from '../components/outer/parts.ts';
import type { States } from '../engine/states.ts';
import { isPlainObject } from '../hash/value-hash.ts';

export interface Trigger {
  /** From the snapshot. */
  readonly path: Path;
  readonly onRead: () => void;
}

/** Shows values at one depth of the paths of some triggers. */
class Watcher {
  readonly #triggers: readonly Trigger[];
  readonly #depth: number;
  readonly #inner = new Map<string, Watcher>();
  /** So that `===` tells of two shown values what it would of the real ones. */
  readonly #shown = new WeakMap<object, object>();

  constructor(triggers: readonly Trigger[], depth: number) {
    this.#triggers = triggers;
    this.#depth = depth;
  }

  show(value: unknown): unknown {
    const [triggers, depth] = [this.#triggers, this.#depth];
    if (triggers.length === 0) return value;
    const isObject = typeof value === 'object' && value !== null;
    // A copy of an instance would lack its private fields.
    const isOpaque = isObject && !Array.isArray(value) && !isPlainObject(value);
    for (const { path, onRead } of triggers) if (isOpaque || path.length === depth) onRead();
    if (!isObject || isOpaque) return value;
    if (!this.#shown.has(value)) this.#shown.set(value, this.#wrapped(value));
    return this.#shown.get(value);
  }

  #wrapped(value: object): object {
    const copy = Array.isArray(value) ? [...(value as unknown[])] : { ...value };
    for (const [key, field] of Object.entries(value)) {
      const inner = this.#within(key);
      if (inner.#triggers.length > 0) Object.defineProperty(copy, key, { get: () => inner.show(field) });
    }
    return copy;
  }

  #within(key: string): Watcher {
    const depth = this.#depth;
    const isWithin = ({ path }: Trigger): boolean => depth < path.length && stepsMatch(path[depth]!, key);
    if (!this.#inner.has(key)) this.#inner.set(key, new Watcher(this.#triggers.filter(isWithin), depth + 1));
    return this.#inner.get(key)!;
  }
}

/** `triggers` are by component. */
export function watchingStates(
  triggers: ReadonlyMap<string, readonly Trigger[]>,
): (states: States) => States {
  const watchers = new Map(Array.from(triggers, ([name, own]) => [name, new Watcher(own, 0)]));
  const handler: ProxyHandler<States> = {
    get: (states, name: string) =>
      (watchers.get(name)?.show(states[name]) as AnyMachineSnapshot | undefined) ?? states[name],
  };
  return (states) => new Proxy(states, handler);
}
