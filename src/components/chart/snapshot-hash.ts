import type { AnyMachineSnapshot } from 'xstate';
import { Hasher } from '../../hash/hasher.ts';
import { feed, hashValue, plus } from '../../hash/value-hash.ts';
import { activeNodes } from '../xstate/snapshot.ts';

function hashNodes(nodes: readonly { readonly id: string }[]): number {
  return nodes.reduce((sum, { id }) => plus(sum, hashValue(id)), 0);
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
