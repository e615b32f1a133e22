/** What a machine's snapshot keeps in private. */
import type { AnyMachineSnapshot, AnyStateNode, MachineContext } from 'xstate';

/** The active states, in the order in which XState looks through them. */
export function activeNodes(snapshot: AnyMachineSnapshot): readonly AnyStateNode[] {
  return snapshot._nodes;
}

export function isMachineSnapshot(value: object): value is AnyMachineSnapshot {
  return '_nodes' in value && 'machine' in value;
}

/** Field by field, because spreading a snapshot takes twenty times as long. */
export function withContext(old: AnyMachineSnapshot, context: MachineContext): AnyMachineSnapshot {
  const { status, output, error, machine, _nodes, value, tags, children, historyValue } = old;
  const { matches, hasTag, can, getMeta, toJSON } = old;
  return {
    status,
    output,
    error,
    machine,
    context,
    _nodes,
    value,
    tags,
    children,
    historyValue,
    matches,
    hasTag,
    can,
    getMeta,
    toJSON,
  } as AnyMachineSnapshot;
}

/** Reads as a snapshot, and calls `beforeReading` before it gives out the parts that can lead to an actor. */
export class SnapshotView {
  readonly #snapshot: AnyMachineSnapshot;
  readonly #beforeReading: () => void;
  readonly status: AnyMachineSnapshot['status'];
  readonly value: AnyMachineSnapshot['value'];
  readonly machine: AnyMachineSnapshot['machine'];

  constructor(snapshot: AnyMachineSnapshot, beforeReading: () => void) {
    this.#snapshot = snapshot;
    this.#beforeReading = beforeReading;
    this.status = snapshot.status;
    this.value = snapshot.value;
    this.machine = snapshot.machine;
  }

  /** The snapshot itself, fit to be read. */
  get snapshot(): AnyMachineSnapshot {
    this.#beforeReading();
    return this.#snapshot;
  }

  get context(): MachineContext {
    return this.snapshot.context;
  }

  get children(): AnyMachineSnapshot['children'] {
    return this.snapshot.children;
  }

  get output(): unknown {
    return this.snapshot.output;
  }

  get error(): unknown {
    return this.#snapshot.error;
  }

  get tags(): Set<string> {
    return this.#snapshot.tags;
  }

  get historyValue(): AnyMachineSnapshot['historyValue'] {
    return this.#snapshot.historyValue;
  }

  get _nodes(): readonly AnyStateNode[] {
    return this.#snapshot._nodes;
  }

  matches(value: never): boolean {
    return this.#snapshot.matches(value);
  }

  hasTag(tag: string): boolean {
    return this.#snapshot.hasTag(tag);
  }

  can(event: never): boolean {
    return this.snapshot.can(event);
  }

  getMeta(): unknown {
    return this.#snapshot.getMeta();
  }

  toJSON(): unknown {
    return this.snapshot.toJSON();
  }
}
