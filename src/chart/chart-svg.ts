/**
 * A state chart as SVG. States carry `data-state`; arrows and the lines of labels carry `data-edge`.
 * An edge that stands for several has all their ids, with spaces between.
 * To light one, give it the class `active` (a state) or `taken` (an edge).
 */
import { type Language, word } from '../messages/phrase.ts';
import type { Box, Point } from './elk.ts';
import {
  type Direction,
  INSET_PX,
  LABEL_INSET,
  layOutChart,
  type PlacedEdge,
  type PlacedState,
  TITLE_PX,
} from './layout.ts';
import { type Chart, type ChartState, HISTORY_SIGNS } from './model.ts';
import { say } from './phrases.ts';
import {
  arrow,
  centredLine,
  classes,
  type Drawing,
  drawing,
  element,
  pathThrough,
  rectangle,
  straightLine,
  textLine,
  tooltip,
} from './svg.ts';
import { INDENT_PX, LINE_PX, nameLine, type TextBlock, titleLine } from './text.ts';

export interface ChartDrawing extends Drawing {
  /** Where each state is, by its `data-state`, for panning to it. */
  readonly boxes: ReadonlyMap<string, Box>;
}

export function drawRules({ rules, width }: TextBlock, { x, y }: Point): string[] {
  let top = y;
  return rules.map(({ id, notes, lines }) => {
    const band = { x: x - 4, y: top, width: width + 8, height: lines.length * LINE_PX };
    top += band.height;
    const texts = lines.map((line, index) =>
      textLine(line, x + (index > 0 ? INDENT_PX : 0), band.y + (index + 0.5) * LINE_PX),
    );
    return element(
      'g',
      { 'data-edge': id || undefined },
      tooltip(...notes),
      rectangle('band', band, 3),
      ...texts,
    );
  });
}

/** Rules on a plate, as an arrow carries them. */
export function drawLabel(text: TextBlock, box: Box): string[] {
  return [
    rectangle('label', box, 5),
    ...drawRules(text, { x: box.x + LABEL_INSET.x, y: box.y + LABEL_INSET.y }),
  ];
}

function drawInside({ state, box, heading, text }: PlacedState): string[] {
  const sign = HISTORY_SIGNS[state.kind];
  if (sign !== undefined) return [centredLine(nameLine(sign), box)];
  const name = titleLine(state);
  const isGroup = state.children.length > 0;
  if (!isGroup && text.height === 0) return [centredLine(name, box)];
  const y = box.y + (isGroup ? heading.height : TITLE_PX);
  return [
    isGroup
      ? textLine(name, heading.x + INSET_PX, box.y + TITLE_PX / 2 + 2)
      : centredLine(name, { ...box, height: TITLE_PX + 2 }),
    straightLine('divider', { x: box.x + 1, y }, { x: box.x + box.width - 1, y }),
    ...drawRules(text, { x: heading.x + INSET_PX, y: box.y + TITLE_PX + (isGroup ? 2 : 6) }),
  ];
}

export function stateTooltip({ name, description }: ChartState): string {
  return description === null ? '' : tooltip(`${name}: ${description}`);
}

function drawState(placed: PlacedState): string {
  const { state, box, isRegion } = placed;
  const isHistory = state.kind in HISTORY_SIGNS;
  const rim = { x: box.x + 4, y: box.y + 4, width: box.width - 8, height: box.height - 8 };
  return element(
    'g',
    {
      class:
        classes(
          state.children.length > 0 && 'group',
          state.hidden !== undefined && 'collapsed',
          isRegion && !isHistory && 'region',
        ) || undefined,
      'data-state': state.id,
    },
    stateTooltip(state),
    state.hidden === undefined ? '' : rectangle('stack', { ...box, x: box.x + 4, y: box.y + 4 }, 10),
    rectangle('box', box, isHistory ? box.width / 2 : 10),
    state.kind === 'final' ? rectangle('rim', rim, 7) : '',
    ...drawInside(placed),
  );
}

function drawEdge({ edge, points, label, text }: PlacedEdge): string {
  const [start] = points;
  return element(
    'g',
    { class: edge.isEventless ? 'dashed' : undefined, 'data-edge': edge.id },
    tooltip(...(edge.notes ?? [])),
    edge.notes === undefined ? '' : element('path', { class: 'reach', d: pathThrough(points) }),
    arrow(points),
    edge.kind === 'initial' && start
      ? element('circle', { class: 'tip', cx: start.x, cy: start.y - 7, r: 7 })
      : '',
    ...(label ? drawLabel(text, label) : []),
  );
}

export async function drawChart(
  chart: Chart,
  language?: Language,
  direction?: Direction,
): Promise<ChartDrawing> {
  const layout = await layOutChart(chart, direction);
  const parts = [...layout.states.map(drawState), ...layout.edges.map(drawEdge)];
  const boxes = new Map(layout.states.map(({ state, box }) => [state.id, box]));
  return { ...drawing(word(say.chartTitle({ name: chart.root.name }), language), layout, parts), boxes };
}
