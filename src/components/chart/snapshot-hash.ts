import type { AnyMachineSnapshot } from 'xstate';
import { Hasher } from '../../hash/hasher.ts';
import { feed, hashValue, plus } from '../../hash/value-hash.ts';
import { activeNodes } from '../xstate/snapshot.ts';

const nodeHashes = new WeakMap<object, number>();

function hashNodes(nodes: readonly { readonly id: string }[]): number {
  let sum = 0;
  for (const node of nodes) {
    let hash = nodeHashes.get(node);
    if (hash === undefined) nodeHashes.set(node, (hash = hashValue(node.id)));
    sum = plus(sum, hash);
  }
  return sum;
}

/** A chart's states, history and output, with `data` standing for its context. */
export function hashSnapshot(snapshot: AnyMachineSnapshot, data: unknown): number {
  let history = 0;
  for (const id in snapshot.historyValue) {
    history = plus(history, new Hasher().text(id).integer(hashNodes(snapshot.historyValue[id] ?? [])).value);
  }
  const hasher = new Hasher()
    .text(snapshot.status)
    .integer(hashNodes(activeNodes(snapshot)))
    .integer(history);
  return feed(feed(hasher, snapshot.output), data).value;
}
