/** Ways to show less of a chart. Each makes a chart of a chart, so they combine, and serve every format. */
import {
  type Chart,
  type ChartEdge,
  type ChartState,
  contains,
  type Rule,
  ruleText,
  statesIn,
} from './model.ts';

/** From the most to the least: each leaves out what the one before it added last. */
export const DETAILS = ['full', 'guards', 'events', 'states'] as const;

export type Detail = (typeof DETAILS)[number];

const distinct = <Value>(values: readonly Value[]): Value[] => [...new Set(values)];

/** Joins the items that have the same key, where the first of them stood. */
function merged<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => unknown,
  join: (one: Item, other: Item) => Item,
): Item[] {
  const byKey = new Map<string, Item>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    const earlier = byKey.get(key);
    byKey.set(key, earlier === undefined ? item : join(earlier, item));
  }
  return [...byKey.values()];
}

function mergedRules(rules: readonly Rule[]): Rule[] {
  return merged(
    rules,
    ({ id, events, guard, actions, isActivity }) =>
      isActivity ? id : [guard, actions, events[0] === 'always'],
    (one, other) => ({
      ...one,
      id: `${one.id} ${other.id}`,
      events: distinct([...one.events, ...other.events]),
      notes: distinct([...one.notes, ...other.notes]),
    }),
  );
}

/** What is left out of a line is kept in its notes. */
function briefRules(rules: readonly Rule[], detail: Detail): Rule[] {
  if (detail === 'states') return [];
  const brief = rules
    .filter(({ isActivity, actions }) => !isActivity || actions.length === 0)
    .map((rule) => {
      // A guard is all that there is to say of a transition that has no event.
      const guard = detail === 'guards' || rule.events[0] === 'always' ? rule.guard : null;
      const isWhole = guard === rule.guard && rule.actions.length === 0;
      return isWhole ? rule : { ...rule, guard, actions: [], notes: [ruleText(rule), ...rule.notes] };
    });
  return mergedRules(brief);
}

export function withDetail(chart: Chart, detail: Detail): Chart {
  if (detail === 'full') return chart;
  const brief = (state: ChartState): ChartState => ({
    ...state,
    rules: briefRules(state.rules, detail),
    children: state.children.map(brief),
  });
  const edges = chart.edges.map((edge) => ({
    ...edge,
    rules: briefRules(edge.rules, detail),
    notes: detail === 'states' ? edge.rules.map(ruleText) : undefined,
  }));
  return { root: brief(chart.root), edges };
}

/** Draws each group that is not open as one state, which takes over the arrows that cross its border. */
export function collapsed(chart: Chart, isOpen: (group: ChartState) => boolean): Chart {
  const standIns = new Map<string, string>();
  const shown = (state: ChartState): ChartState => {
    if (state.children.length === 0) return state;
    if (state === chart.root || isOpen(state)) return { ...state, children: state.children.map(shown) };
    const inside = statesIn(state).slice(1);
    for (const { id } of inside) standIns.set(id, state.id);
    return { ...state, children: [], hidden: inside.length };
  };
  const root = shown(chart.root);
  const crossing = chart.edges.flatMap((edge) => {
    const [source = edge.source, target = edge.target] = [
      standIns.get(edge.source),
      standIns.get(edge.target),
    ];
    const isInside = source === target && (standIns.has(edge.source) || standIns.has(edge.target));
    return isInside ? [] : [{ ...edge, source, target }];
  });
  const join = (one: ChartEdge, other: ChartEdge): ChartEdge => ({
    ...one,
    id: `${one.id} ${other.id}`,
    rules: mergedRules([...one.rules, ...other.rules]),
    isEventless: one.isEventless && other.isEventless,
  });
  return { root, edges: merged(crossing, ({ kind, source, target }) => [kind, source, target], join) };
}

/** Only the active states, their transitions in and out, and the states at the other ends of those. */
export function surroundings({ root, edges }: Chart, active: readonly string[]): Chart {
  const ways = edges.filter(
    ({ kind, source, target }) =>
      kind === 'transition' && (active.includes(source) || active.includes(target)),
  );
  const wanted = [...active, ...ways.flatMap(({ source, target }) => [source, target])];
  const pruned = (state: ChartState): ChartState => ({
    ...state,
    rules: active.includes(state.id) ? state.rules : [],
    children: state.children.filter((child) => wanted.some((id) => contains(child, id))).map(pruned),
  });
  return { root: pruned(root), edges: ways };
}

/** The states that are active on going straight to these: their ancestors, and where each group starts. */
export function configurationOf({ root, edges }: Chart, ids: readonly string[]): string[] {
  const entered = (state: ChartState): string[] => {
    const initial = edges.find(({ kind, source }) => kind === 'initial' && source === state.id)?.target;
    const chosen =
      state.children.find((child) => ids.some((id) => contains(child, id))) ??
      state.children.find(({ id }) => id === initial);
    const regions = state.children.filter(({ kind }) => kind !== 'history' && kind !== 'deepHistory');
    return [state.id, ...(state.kind === 'parallel' ? regions : chosen ? [chosen] : []).flatMap(entered)];
  };
  return entered(root);
}
