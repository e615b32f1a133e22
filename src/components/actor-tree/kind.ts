/** The kind of component that is an unmodified XState machine, with the actors that it starts. */
import type { Actor, Component, ComponentKind, Reaction } from '../../engine/component.ts';
import type { Message } from '../../engine/envelope.ts';
import type { TreeDefinition } from './definition.ts';
import type { LiveStart } from './follower.ts';
import type { Repeats } from './repeats.ts';
import type { TreeRecord, TreeState } from './state.ts';
import { Tree } from './tree.ts';

const treeState = (state: object): TreeState => state as TreeState;

/** Plain actors cannot go back, so a new tree is taken through the same events. */
function rerun(tree: Tree, { history }: TreeRecord): TreeRecord {
  const events: Message[] = [];
  for (let link = history; link !== undefined; link = link.earlier) events.push(link.event);
  return events.reduceRight(
    (record, event) => treeState(tree.deliver(record, event).state).record,
    treeState(tree.boot().state).record,
  );
}

/** `live` is XState with its own scheduler, and is never rewound. The other modes rewind. */
export function treeComponent(definition: TreeDefinition, repeats: Repeats, live?: LiveStart): Component {
  const kind: ComponentKind = {
    check: () => undefined,
    boot: (_name, _component, mode) => new Tree(definition, mode !== 'live', live).boot(),
    actor: (_name, _component, mode): Actor => ({
      deliver(state, event): Reaction {
        const { record } = treeState(state);
        const tree = treeState(state).tree as Tree;
        const canGoOn = tree.canRewind ? mode !== 'live' : tree.current === record;
        if (!canGoOn) {
          const fresh = new Tree(definition, mode !== 'live', live);
          return fresh.deliver(rerun(fresh, record), event);
        }
        const reaction = tree.deliver(record, event);
        if (mode === 'watched' && tree.canRewind) repeats.note(tree, record, event, reaction);
        return reaction;
      },
      stop: () => undefined,
    }),
    hash: (state) => treeState(state).record.hash,
  };
  return { machine: definition.declared.machine, input: definition.declared.input, kind };
}
