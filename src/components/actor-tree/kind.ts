/** The kind of component that is an unmodified XState machine, with the actors that it starts. */
import type { Actor, ActorMode, Component, ComponentKind, Reaction } from '../../engine/component.ts';
import type { Message } from '../../engine/envelope.ts';
import type { TreeDefinition } from './definition.ts';
import type { LiveStart } from './follower.ts';
import { unfollowed } from './phrases.ts';
import type { TreeRecord, TreeState } from './state.ts';
import { Tree } from './tree.ts';

const recordOf = (state: object): TreeRecord => (state as TreeState).record;

/** Plain actors cannot go back, so a new tree is taken through the same events. */
function rerun(tree: Tree, { history }: TreeRecord): TreeRecord {
  const events: Message[] = [];
  for (let link = history; link !== undefined; link = link.earlier) events.push(link.event);
  return events.reduceRight(
    (record, event) => recordOf(tree.deliver(record, event).state),
    recordOf(tree.boot().state),
  );
}

/** A turn that brings in new objects is done twice, since no hash is sound until it is known which are constants. */
function withConstantsFound(react: (isRepeated: boolean) => Reaction): Reaction {
  const first = react(false);
  if (!recordOf(first.state).hasUnknowns) return first;
  const second = react(true);
  if (recordOf(second.state).seed === recordOf(first.state).seed) return second;
  return { ...first, unfollowed: first.unfollowed ?? [unfollowed.unrepeatable()] };
}

/** `live` is XState with its own scheduler, and is never rewound. The other modes rewind. */
export function treeComponent(
  definition: TreeDefinition,
  live?: LiveStart,
  hasStandIns?: boolean,
): Component {
  const treeFor = (mode: ActorMode): Tree => new Tree(definition, mode !== 'live', live, hasStandIns);
  const kind: ComponentKind = {
    check: () => undefined,
    boot: (_name, _component, mode) =>
      mode === 'live' || live
        ? treeFor(mode).boot()
        : withConstantsFound((isRepeated) => treeFor(mode).boot(isRepeated)),
    actor: (_name, _component, mode): Actor => ({
      deliver(state, event): Reaction {
        const { record, tree } = state as unknown as { record: TreeRecord; tree: Tree };
        // The real machine never came out of it.
        if ('endless-loop' in record.faults) return { state, effects: [] };
        if (tree.canRewind && mode === 'watched')
          return withConstantsFound((isRepeated) => tree.deliver(record, event, isRepeated));
        if (tree.canRewind ? mode !== 'live' : tree.current === record) return tree.deliver(record, event);
        const fresh = treeFor(mode);
        return fresh.deliver(rerun(fresh, record), event);
      },
      stop: () => undefined,
    }),
    hash: (state) => recordOf(state).hash,
  };
  return { machine: definition.declared.machine, input: definition.declared.input, kind };
}
