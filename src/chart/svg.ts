/** The pieces that every drawing is made of. All text and attribute values are escaped here. */
import { visible } from '../text/visible.ts';
import { escapeXml } from '../text/xml.ts';
import type { Box, Point } from './elk.ts';
import { type Line, lineWidth } from './text.ts';
import { CHART_CSS } from './theme.ts';

export interface Drawing {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

const CORNER_PX = 8;
const TIP = { length: 10, halfWidth: 4.5 } as const;

const rounded = (value: number): number => Math.round(value * 10) / 10;
const pair = ({ x, y }: Point): string => `${rounded(x)} ${rounded(y)}`;

/** `content` is markup made by these functions. */
export function element(name: string, attributes: Attributes, ...content: readonly string[]): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? rounded(value) : escapeXml(visible(value))}"`;
  });
  const inside = content.join('');
  return `<${name}${written.join('')}${inside === '' ? '/>' : `>${inside}</${name}>`}`;
}

export function classes(...names: readonly (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

/** What hovering over the enclosing element shows. Nothing, if there are no lines. */
export function tooltip(...lines: readonly string[]): string {
  return lines.length === 0 ? '' : element('title', {}, escapeXml(lines.join('\n')));
}

export function rectangle(className: string, { x, y, width, height }: Box, radius: number = 0): string {
  return element('rect', { class: className, x, y, width, height, rx: radius || undefined });
}

export function straightLine(className: string, from: Point, to: Point): string {
  return element('path', { class: className, d: `M${pair(from)}L${pair(to)}` });
}

/** `middleY` is the middle of the line. `textLength` holds the text to its measure in whatever font is found. */
export function textLine(line: Line, x: number, middleY: number): string {
  const spans = line.map(({ text, style }) => element('tspan', { class: style }, escapeXml(visible(text))));
  const y = middleY + (line[0]?.style === 'name' ? 6 : 5);
  return element('text', { x, y, textLength: lineWidth(line), lengthAdjust: 'spacingAndGlyphs' }, ...spans);
}

export function centredLine(line: Line, { x, y, width, height }: Box): string {
  return textLine(line, x + (width - lineWidth(line)) / 2, y + height / 2);
}

const distance = (one: Point, other: Point): number => Math.hypot(other.x - one.x, other.y - one.y);

function toward(from: Point, to: Point, length: number): Point {
  const share = length / (distance(from, to) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** Path data through the points, with rounded corners. */
export function pathThrough(points: readonly Point[]): string {
  const steps = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (before === undefined || after === undefined) return `${index === 0 ? 'M' : 'L'}${pair(point)}`;
    const radius = Math.min(CORNER_PX, distance(before, point) / 2, distance(point, after) / 2);
    return `L${pair(toward(point, before, radius))}Q${pair(point)} ${pair(toward(point, after, radius))}`;
  });
  return steps.join('');
}

/** The head is a shape, not a marker, so CSS can colour it and two drawings on a page share no id. */
export function arrow(points: readonly Point[], shaftClass: string = 'route'): string {
  const end = points.at(-1);
  const before = end && points.findLast((point) => distance(point, end) > 0.5);
  if (end === undefined || before === undefined) return '';
  const base = toward(end, before, TIP.length);
  const [dx, dy] = [base.y - end.y, end.x - base.x].map((side) => (side * TIP.halfWidth) / TIP.length) as [
    number,
    number,
  ];
  const head = [end, { x: base.x + dx, y: base.y + dy }, { x: base.x - dx, y: base.y - dy }];
  const shaft = [...points.slice(0, points.lastIndexOf(before) + 1), toward(end, before, TIP.length / 2)];
  return (
    element('path', { class: shaftClass, d: pathThrough(shaft) }) +
    element('path', { class: 'tip', d: `M${head.map(pair).join('L')}Z` })
  );
}

export function drawing(
  title: string,
  size: Pick<Box, 'width' | 'height'>,
  parts: readonly string[],
): Drawing {
  const [width, height] = [Math.ceil(size.width), Math.ceil(size.height)];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    class: 'keyloom-chart',
    // Some image programs drop the space at the start of a span without it.
    'xml:space': 'preserve',
    role: 'img',
    'aria-label': title,
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
  };
  const page = rectangle('page', { x: 0, y: 0, width, height });
  const content = ['', element('style', {}, CHART_CSS), page, ...parts, ''].join('\n');
  return { svg: element('svg', attributes, content), width, height };
}
