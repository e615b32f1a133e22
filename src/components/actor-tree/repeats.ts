/** Does some turns of a search again at its end. One that comes out otherwise depends on what is not rewound. */
import type { Reaction } from '../../engine/component.ts';
import type { Message } from '../../engine/envelope.ts';
import type { Text } from '../../messages/phrase.ts';
import { unfollowed } from './phrases.ts';
import { type TreeRecord, treeStateOf } from './state.ts';
import type { Tree } from './tree.ts';

const MAX_SAMPLES = 1000;

interface Sample {
  readonly tree: Tree;
  readonly from: TreeRecord;
  readonly event: Message;
  readonly hash: number | undefined;
}

const hashOf = ({ state }: Reaction): number | undefined => treeStateOf(state)?.record.contentHash;

export class Repeats {
  #samples: Sample[] = [];
  #turns = 0;
  #stride = 1;

  note(tree: Tree, from: TreeRecord, event: Message, reaction: Reaction): void {
    if (this.#turns++ % this.#stride !== 0) return;
    if (this.#samples.push({ tree, from, event, hash: hashOf(reaction) }) < MAX_SAMPLES) return;
    this.#samples = this.#samples.filter((_, index) => index % 2 === 0);
    this.#stride *= 2;
  }

  /** Forgets the samples too. */
  check(): Text[] {
    const samples = this.#samples.splice(0);
    [this.#turns, this.#stride] = [0, 1];
    const odd = samples.find(({ tree, from, event, hash }) => hashOf(tree.deliver(from, event)) !== hash);
    return odd === undefined ? [] : [unfollowed.unrepeatable({ event: odd.event.type })];
  }
}
