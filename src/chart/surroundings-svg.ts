/**
 * The active states as nested boxes, with a row for each way in and out. It needs no layout engine, so it is
 * drawn at once, and to the width that there is.
 *
 *                        ┌ waiting ───────┐
 *   [deciding] ── in ──▶ │ ┌ forDelay ──┐ │
 *                        │ │            ├─┼── alarm ──▶ [deciding]
 *                        │ └────────────┘ ├── keyReady ──▶ [deciding]
 *                        └────────────────┘
 *
 * Where there is no room on the left, the ways in are rows on the right, above the ways out. Neighbours carry
 * `data-neighbour`, and each row has the class `way-in` or `way-out`.
 */
import { type Language, word } from '../messages/phrase.ts';
import { type ChartDrawing, drawLabel, drawRules, stateTooltip } from './chart-svg.ts';
import type { Box } from './elk.ts';
import { LABEL_INSET } from './layout.ts';
import { type Chart, type ChartEdge, type ChartState, HISTORY_SIGNS, statesIn } from './model.ts';
import { say } from './phrases.ts';
import { arrow, centredLine, classes, drawing, element, rectangle, textLine, tooltip } from './svg.ts';
import { LINE_PX, type Line, lineWidth, nameLine, type TextBlock, textBlock } from './text.ts';

const MARGIN_PX = 6;
const NEST_PX = 9;
const NAME_PX = 26;
const PAD_PX = 9;
const ROW_GAP_PX = 5;
/** The stretch of arrow on each side of a label. */
const SHAFT_PX = 20;
const WRAP_PX = { least: 130, most: 460, activity: 150 } as const;

export interface SurroundingsOptions {
  /** Labels wrap so that it is no wider than this, if they can. */
  readonly width?: number;
  readonly waysInSide?: 'left' | 'right';
  readonly language?: Language;
}

export interface SurroundingsDrawing extends ChartDrawing {
  /** The part that holds the names of the innermost active states and every way out. */
  readonly waysOut: Box;
  /** The part that holds those and the ways in. */
  readonly ways: Box;
}

/** The ways on one side of the active states. */
interface Column {
  readonly labelWidth: number;
  readonly neighbourWidth: number;
  readonly width: number;
  /** Where the next row goes. */
  y: number;
}

const widest = (widths: readonly number[]): number => Math.max(0, ...widths);
const activitiesOf = ({ rules }: ChartState): TextBlock =>
  textBlock(
    rules.filter(({ isActivity }) => isActivity),
    WRAP_PX.activity,
  );

class SurroundingsPainter {
  readonly #chart: Chart;
  readonly #states: ReadonlyMap<string, ChartState>;
  readonly #active: readonly ChartState[];
  readonly #language: Language | undefined;
  readonly #waysOut: readonly ChartEdge[];
  readonly #waysIn: readonly ChartEdge[];
  readonly #nestWidth: number;
  readonly #wrapPx: number;
  readonly #left: Column | undefined;
  readonly #right: Column;
  readonly #boxes = new Map<string, Box>();
  readonly #rows: string[] = [];
  /** The heights between which the innermost names and the ways out lie. */
  readonly #essentials: number[] = [];

  constructor(
    chart: Chart,
    active: readonly string[],
    { width = Infinity, waysInSide = 'left', language }: SurroundingsOptions,
  ) {
    const all = statesIn(chart.root);
    const transitions = chart.edges.filter(({ kind }) => kind === 'transition');
    this.#chart = chart;
    this.#language = language;
    this.#states = new Map(all.map((state) => [state.id, state]));
    this.#active = all.filter(({ id }) => id === chart.root.id || active.includes(id));
    this.#waysOut = transitions.filter(({ source }) => active.includes(source));
    this.#waysIn = transitions.filter(
      ({ source, target }) => active.includes(target) && !active.includes(source),
    );
    this.#nestWidth = this.#widthOf(chart.root);

    const hasLeft = waysInSide === 'left' && this.#waysIn.length > 0;
    const sides = hasLeft ? [this.#waysOut, this.#waysIn] : [[...this.#waysOut, ...this.#waysIn]];
    const fixed = sides.reduce(
      (sum, ways) => sum + this.#neighbourWidth(ways) + 2 * (SHAFT_PX + LABEL_INSET.x),
      0,
    );
    const spare = (width - 2 * MARGIN_PX - this.#nestWidth - fixed) / sides.length;
    this.#wrapPx = Math.max(WRAP_PX.least, Math.min(spare - LINE_PX, WRAP_PX.most));
    this.#right = this.#column(sides[0] ?? []);
    this.#left = hasLeft ? this.#column(this.#waysIn) : undefined;
  }

  paint(): SurroundingsDrawing {
    const x = MARGIN_PX + (this.#left?.width ?? 0);
    const nest = this.#nest(this.#chart.root, x, MARGIN_PX, this.#nestWidth);
    const right = x + this.#nestWidth + this.#right.width + MARGIN_PX;
    const stays = this.#stays(nest.bottom + PAD_PX, Math.max(right, 2 * WRAP_PX.least + WRAP_PX.activity));
    const size = { width: Math.max(right, stays.right), height: stays.bottom };
    const title = word(say.surroundingsTitle({ name: this.#chart.root.name }), this.#language);
    const [top, bottom] = [Math.min(...this.#essentials), Math.max(...this.#essentials)];
    return {
      ...drawing(title, size, [...nest.parts, ...this.#rows, ...stays.parts]),
      boxes: this.#boxes,
      waysOut: { x, y: top, width: right - x, height: bottom - top },
      ways: { x: 0, y: 0, width: right, height: nest.bottom },
    };
  }

  #activeIn({ children }: ChartState): ChartState[] {
    return children.filter((child) => this.#active.includes(child));
  }

  #widthOf(state: ChartState): number {
    const inner = this.#activeIn(state).map((child) => this.#widthOf(child) + 2 * NEST_PX);
    const text = Math.max(
      lineWidth(nameLine(state.name)),
      inner.length === 0 ? activitiesOf(state).width : 0,
    );
    return widest([text + 2 * PAD_PX, ...inner]);
  }

  #neighbourOf(edge: ChartEdge): ChartState {
    return this.#states.get(this.#waysOut.includes(edge) ? edge.target : edge.source) ?? this.#chart.root;
  }

  /** A history state is known by the group that it goes back into. */
  #neighbourLine(edge: ChartEdge): Line {
    const state = this.#neighbourOf(edge);
    const sign = HISTORY_SIGNS[state.kind];
    const group = [...this.#states.values()].find(({ children }) => children.includes(state));
    return [{ text: sign === undefined ? state.name : `${group?.name} (${sign})`, style: 'event' }];
  }

  #neighbourWidth(ways: readonly ChartEdge[]): number {
    return widest(ways.map((edge) => lineWidth(this.#neighbourLine(edge)) + 2 * PAD_PX));
  }

  #column(ways: readonly ChartEdge[]): Column {
    const labelWidth =
      widest(ways.map(({ rules }) => textBlock(rules, this.#wrapPx).width)) + 2 * LABEL_INSET.x;
    const neighbourWidth = this.#neighbourWidth(ways);
    const width = ways.length === 0 ? 0 : labelWidth + neighbourWidth + 2 * SHAFT_PX;
    return { labelWidth, neighbourWidth, width, y: 0 };
  }

  /** Draws a way at the next free height of its column, joined to the side of a box. */
  #row(edge: ChartEdge, column: Column, box: Pick<Box, 'x' | 'width'>): void {
    const [isOut, isLeft] = [this.#waysOut.includes(edge), column === this.#left];
    const text = textBlock(edge.rules, this.#wrapPx);
    const size = { width: text.width + 2 * LABEL_INSET.x, height: text.height + 2 * LABEL_INSET.y };
    const height = Math.max(size.height, NAME_PX);
    const y = column.y + height / 2;
    const start = MARGIN_PX + (this.#left?.width ?? 0) + this.#nestWidth + SHAFT_PX;
    const label = {
      ...size,
      x: isLeft ? MARGIN_PX + column.neighbourWidth + SHAFT_PX : start,
      y: y - size.height / 2,
    };
    const chip = {
      x: isLeft ? MARGIN_PX : start + column.labelWidth + SHAFT_PX,
      y: y - NAME_PX / 2,
      width: column.neighbourWidth,
      height: NAME_PX,
    };
    const ends = (isLeft ? [box.x, chip.x + chip.width] : [box.x + box.width, chip.x]).map((x) => ({ x, y }));
    const neighbour = this.#neighbourOf(edge);
    this.#rows.push(
      element(
        'g',
        { class: classes(isOut ? 'way-out' : 'way-in', edge.isEventless && 'dashed'), 'data-edge': edge.id },
        tooltip(...(edge.notes ?? [])),
        arrow(isOut ? ends : ends.toReversed()),
        ...(text.height === 0 ? [] : drawLabel(text, label)),
        element(
          'g',
          { class: isOut ? undefined : 'outer', 'data-neighbour': neighbour.id },
          stateTooltip(neighbour),
          rectangle('box', chip, 8),
          centredLine(this.#neighbourLine(edge), chip),
        ),
      ),
    );
    if (isOut) this.#essentials.push(column.y, column.y + height);
    column.y += height + ROW_GAP_PX;
  }

  /** A state's box holds its ways in, then the active states within it, then its ways out. */
  #nest(state: ChartState, x: number, top: number, width: number): { parts: string[]; bottom: number } {
    const [left, right] = [this.#left ?? this.#right, this.#right];
    const below = (y: number): number => {
      left.y = right.y = Math.max(y, left.y, right.y);
      return right.y;
    };
    below(top + ROW_GAP_PX);
    for (const edge of this.#waysIn) if (edge.target === state.id) this.#row(edge, left, { x, width });
    const children = this.#activeIn(state);
    const inner = children.flatMap((child) => {
      const placed = this.#nest(child, x + NEST_PX, below(top + NAME_PX), width - 2 * NEST_PX);
      below(placed.bottom + ROW_GAP_PX);
      return placed.parts;
    });
    const waysTop = right.y;
    for (const edge of this.#waysOut) if (edge.source === state.id) this.#row(edge, right, { x, width });

    const isGroup = children.length > 0;
    const text = isGroup ? textBlock([], 0) : activitiesOf(state);
    const headingHeight = NAME_PX + text.height;
    const bottom = below(top + headingHeight + 2 * ROW_GAP_PX);
    // The innermost name stays beside the ways out, however many ways in there are above them.
    const nameTop = isGroup ? top : Math.min(waysTop, bottom - headingHeight - ROW_GAP_PX);
    if (!isGroup) this.#essentials.push(nameTop, nameTop + headingHeight);
    const box = { x, y: top, width, height: bottom - top };
    this.#boxes.set(state.id, box);
    const own = element(
      'g',
      { class: isGroup ? 'group nest' : undefined, 'data-state': state.id },
      stateTooltip(state),
      rectangle('box', box, 10),
      textLine(nameLine(state.name), x + PAD_PX, nameTop + NAME_PX / 2),
      ...drawRules(text, { x: x + PAD_PX, y: nameTop + NAME_PX }),
    );
    return { parts: [own, ...inner], bottom };
  }

  /** Under the boxes: what each active state does without being left, innermost first. */
  #stays(top: number, width: number): { parts: string[]; bottom: number; right: number } {
    let [bottom, right] = [top, 0];
    const parts = this.#active.toReversed().flatMap((state) => {
      const rules = state.rules.filter(({ isActivity }) => !isActivity || this.#activeIn(state).length > 0);
      if (rules.length === 0) return [];
      const heading: Line = [
        { text: word(say.staysIn({ name: state.name }), this.#language), style: 'keyword' },
      ];
      const [x, y] = [MARGIN_PX + PAD_PX, bottom];
      const text = textBlock(rules, width - 2 * x - LINE_PX);
      bottom += LINE_PX + text.height + PAD_PX;
      right = Math.max(right, x + text.width + PAD_PX, lineWidth(heading) + 2 * MARGIN_PX);
      return [textLine(heading, MARGIN_PX, y + LINE_PX / 2), ...drawRules(text, { x, y: y + LINE_PX })];
    });
    return { parts, bottom, right };
  }
}

export function drawSurroundings(
  chart: Chart,
  active: readonly string[],
  options: SurroundingsOptions = {},
): SurroundingsDrawing {
  return new SurroundingsPainter(chart, active, options).paint();
}
