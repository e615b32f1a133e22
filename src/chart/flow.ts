/**
 * Decides which arrows run against the flow. ELK would break cycles itself, but it then leads an arrow out
 * of the bottom of a group and all the way round it. Given the arrow reversed, it goes straight up.
 */
import { type Chart, type ChartEdge, type ChartState, contains, statesIn } from './model.ts';

function upwardWithin(group: ChartState, edges: readonly ChartEdge[]): ChartEdge[] {
  const childHolding = (id: string): ChartState | undefined =>
    group.children.find((child) => contains(child, id));
  const steps = edges.map((edge) => ({
    edge,
    from: childHolding(edge.source),
    to: childHolding(edge.target),
  }));
  const initial = steps.find(({ edge }) => edge.kind === 'initial' && edge.source === group.id)?.to;
  const upward = steps.filter(({ edge, from }) => from !== undefined && edge.target === group.id);
  const [visited, path] = [new Set<ChartState>(), new Set<ChartState>()];
  const visit = (state: ChartState): void => {
    if (visited.has(state)) return;
    visited.add(state);
    path.add(state);
    for (const step of steps) {
      if (step.from !== state || step.to === undefined || step.to === state) continue;
      if (path.has(step.to) || step.to === initial) upward.push(step);
      else visit(step.to);
    }
    path.delete(state);
  };
  for (const state of initial === undefined ? group.children : [initial, ...group.children]) visit(state);
  return upward.map(({ edge }) => edge);
}

/** The arrows that lead to an initial state or an ancestor, and those that close a loop. */
export function upwardEdges({ root, edges }: Chart): Set<ChartEdge> {
  const groups = statesIn(root).filter(({ children }) => children.length > 0);
  return new Set(groups.flatMap((group) => upwardWithin(group, edges)));
}
