/** Reads the options that choose a view of a chart, which name states as a person would. */
import { InputError } from '../engine/errors.ts';
import { suggestion } from '../text/suggest.ts';
import { chosen } from './formats.ts';
import type { Chart, ChartState } from './model.ts';
import { say } from './phrases.ts';
import { configurationOf, DETAILS, type Detail } from './simplify.ts';
import { CHART_VIEWS, type ChartView, type ChartViewName } from './views.ts';

export interface ViewOptions {
  /** Default: `whole`, or `state` if a state is named. */
  readonly view?: ChartViewName;
  /** The active states, by name or as a path such as `waiting.forKey`. Default: where the chart starts. */
  readonly state?: string | readonly string[];
  /** Groups to draw as one state, and groups to open, whatever the view. */
  readonly collapse?: string | readonly string[];
  readonly expand?: string | readonly string[];
  /** Default: `full`, or `events` for an overview. */
  readonly detail?: Detail;
}

type Named = readonly [path: string, state: ChartState];

function pathsIn({ children }: ChartState, prefix: string = ''): Named[] {
  return children.flatMap((child): Named[] => [
    [prefix + child.name, child],
    ...pathsIn(child, `${prefix}${child.name}.`),
  ]);
}

function idOf(name: string, among: readonly Named[], owner: string, refusal: typeof say.noState): string {
  const exact = among.filter(([path, { id }]) => path === name || `#${id}` === name);
  const found = exact.length > 0 ? exact : among.filter(([path]) => path.endsWith(`.${name}`));
  const [first, second] = found;
  if (second !== undefined) throw new InputError(say.namesakes({ name, paths: found.map(([path]) => path) }));
  if (first !== undefined) return first[1].id;
  const known = among.map(([path, state]) => (name.includes('.') ? path : state.name));
  throw new InputError(refusal({ owner, name, advice: suggestion(name, [...new Set(known)]) }));
}

export function viewOf(
  chart: Chart,
  { view, state = [], collapse = [], expand = [], detail }: ViewOptions,
): ChartView {
  const [all, owner, names] = [pathsIn(chart.root), chart.root.name, [state].flat()];
  const groups = all.filter(([, { children }]) => children.length > 0);
  const ids = names.map((name) => idOf(name, all, owner, say.noState));
  const active = configurationOf(chart, ids);
  if (ids.length > 1 && ids.some((id) => !active.includes(id)))
    throw new InputError(say.rivalStates({ names }));
  const set = (given: string | readonly string[], isOpen: boolean): [string, boolean][] =>
    [given].flat().map((name) => [idOf(name, groups, owner, say.noGroup), isOpen]);
  return {
    name: chosen(view ?? (ids.length > 0 ? 'state' : 'whole'), CHART_VIEWS, say.unknownView),
    active,
    detail: detail === undefined ? undefined : chosen(detail, DETAILS, say.unknownDetail),
    groups: Object.fromEntries([...set(expand, true), ...set(collapse, false)]),
  };
}
