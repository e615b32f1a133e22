/** The views of a state chart, for the command and the studio alike, and how each is made to fit. */
import type { Language } from '../messages/phrase.ts';
import { type ChartDrawing, drawChart } from './chart-svg.ts';
import type { Size } from './elk.ts';
import type { Chart, ChartState } from './model.ts';
import { collapsed, type Detail, surroundings, withDetail } from './simplify.ts';
import { drawSurroundings, type SurroundingsDrawing } from './surroundings-svg.ts';
import { FONT_PX } from './text.ts';

/**
 * `state` is the active state with its ways in and out. `path` has open only the groups that hold it, `whole`
 * has them all open, and `overview` has none.
 */
export const CHART_VIEWS = ['state', 'path', 'whole', 'overview'] as const;

export type ChartViewName = (typeof CHART_VIEWS)[number];

export interface ChartView {
  readonly name: ChartViewName;
  /** The ids of the active states, ancestors included. */
  readonly active: readonly string[];
  /** Default: all of it, but only events in an overview. */
  readonly detail?: Detail;
  /** Whether each of these groups is open, whatever the view would do with it. */
  readonly groups?: Readonly<Record<string, boolean>>;
}

/** The least size of an overview's labels, below which they are left out. */
const LEAST_OVERVIEW_PX = 9.2;

/** What a view shows, as a chart. */
export function viewed(chart: Chart, { name, active, detail, groups = {} }: ChartView): Chart {
  if (name === 'state') return withDetail(surroundings(chart, active), detail ?? 'full');
  // The regions of a parallel machine say nothing until they are open.
  const isTopRegion = (group: ChartState): boolean =>
    chart.root.kind === 'parallel' && chart.root.children.includes(group);
  const isOpen = (group: ChartState): boolean => {
    if (Object.hasOwn(groups, group.id)) return groups[group.id] === true;
    return name === 'whole' || (name === 'path' ? active.includes(group.id) : isTopRegion(group));
  };
  return withDetail(collapsed(chart, isOpen), detail ?? (name === 'overview' ? 'events' : 'full'));
}

/** The scale at which a drawing just fits. */
export function scaleToFit({ width, height }: Size, room: Size): number {
  return Math.min(room.width / width, room.height / height);
}

/** With as much detail as lets every way be seen in the room; or, failing that, every way out. */
export function fitSurroundings(
  chart: Chart,
  { active, detail }: ChartView,
  room: Size,
  language?: Language,
): SurroundingsDrawing {
  const drawn = (level: Detail, waysInSide: 'left' | 'right'): SurroundingsDrawing =>
    drawSurroundings(withDetail(chart, level), active, { width: room.width, waysInSide, language });
  const levels: readonly Detail[] = detail === undefined ? ['full', 'guards', 'events'] : [detail];
  for (const part of ['ways', 'waysOut'] as const) {
    for (const level of part === 'ways' ? levels.slice(0, 2) : levels) {
      const fitting = [drawn(level, 'left'), drawn(level, 'right')].find(
        (one) => scaleToFit(one[part], room) >= 1 && one.ways.width <= room.width,
      );
      if (fitting !== undefined) return fitting;
    }
  }
  // With the ways in aside, the ways out are as close together as they can be.
  const least = detail ?? 'events';
  const aside = drawSurroundings(withDetail(chart, least), active, { language });
  return scaleToFit(aside.waysOut, room) >= 1 ? aside : drawn(least, 'right');
}

/** The charts that could serve as an overview, from the one that says most to the one that needs least room. */
export function overviewsOf(chart: Chart, view: ChartView): Chart[] {
  const details: readonly Detail[] = view.detail === undefined ? ['events', 'states'] : [view.detail];
  const closed = Object.fromEntries(chart.root.children.map(({ id }) => [id, false]));
  const plainest = { ...view, detail: view.detail ?? 'states', groups: { ...closed, ...view.groups } };
  return [
    ...details.map((detail) => viewed(chart, { ...view, detail })),
    ...(chart.root.kind === 'parallel' ? [viewed(chart, plainest)] : []),
  ];
}

/** The first of these charts that can be read when it is fitted to the room, down or across; or else the last. */
export async function drawToFit(
  charts: readonly Chart[],
  room: Size,
  language?: Language,
): Promise<ChartDrawing> {
  const [chart, ...plainer] = charts;
  if (chart === undefined) throw new Error('there is no chart to draw');
  const down = await drawChart(chart, language, 'DOWN');
  const across = scaleToFit(down, room) >= 1 ? down : await drawChart(chart, language, 'RIGHT');
  const best = scaleToFit(across, room) > scaleToFit(down, room) ? across : down;
  const isLegible = scaleToFit(best, room) * FONT_PX >= LEAST_OVERVIEW_PX;
  return isLegible || plainer.length === 0 ? best : drawToFit(plainer, room, language);
}

/** A view with no limit on its size. */
export async function drawView(chart: Chart, view: ChartView, language?: Language): Promise<ChartDrawing> {
  const shown = viewed(chart, view);
  return view.name === 'state'
    ? drawSurroundings(shown, view.active, { language })
    : drawChart(shown, language);
}
