/** Measures and wraps text without a browser, so that a layout is the same everywhere. */
import type { ChartState, Rule } from './model.ts';

/** A run of text in one style. The style is a CSS class. */
export interface Span {
  readonly text: string;
  readonly style: 'name' | 'event' | 'keyword' | 'guard' | 'action' | 'plain';
}

export type Line = readonly Span[];

export const FONT_PX = 14;
export const NAME_FONT_PX = 17;
export const LINE_PX = 18;
export const INDENT_PX = 12;

/** Helvetica's advance widths, in thousandths of an em; Arial and Liberation Sans share them. */
const WIDTHS: readonly (readonly [number, string])[] = [
  [222, "ijl'|"],
  [278, ' !,./:;I[\\]ft'],
  [333, '()-`r{}"*'],
  [500, 'Jcksvxyz^'],
  [556, '#$0123456789?L_abdeghnopqu'],
  [600, '+<=>~FTZ'],
  [667, '&ABEKPSVXY'],
  [722, 'CDHNRUw'],
  [778, 'GOQ'],
  [833, 'Mm'],
];
const WIDTH_OF = new Map(WIDTHS.flatMap(([width, characters]) => [...characters].map((one) => [one, width])));
const BOLD_FACTOR = 1.08;
const KEYWORDS = new Set(['always', 'onDone']);

function characterWidth(character: string): number {
  return WIDTH_OF.get(character) ?? (character > '~' && character < '\u0530' ? 600 : 950);
}

export function lineWidth(line: Line): number {
  let width = 0;
  for (const { text, style } of line) {
    const em =
      (style === 'name' ? NAME_FONT_PX : FONT_PX) * (style === 'name' || style === 'event' ? BOLD_FACTOR : 1);
    for (const character of text) width += (characterWidth(character) * em) / 1000;
  }
  return Math.ceil(width);
}

export function nameLine(text: string): Line {
  return [{ text, style: 'name' }];
}

/** A state's name, and for a collapsed group how many states it holds. */
export function titleLine({ name, hidden }: ChartState): Line {
  return hidden === undefined
    ? nameLine(name)
    : [...nameLine(name), { text: ` +${hidden}`, style: 'action' }];
}

export function shortened(text: string, maxLength: number): string {
  const characters = [...text];
  return characters.length <= maxLength ? text : `${characters.slice(0, maxLength - 1).join('')}…`;
}

function listed(words: readonly string[], style: (word: string) => Span['style']): Span[] {
  return words.map((word, index) => ({
    text: index < words.length - 1 ? `${word},` : word,
    style: style(word),
  }));
}

function spaced(spans: readonly Span[]): Span[] {
  return spans.map((span, index) => (index === 0 ? span : { ...span, text: ` ${span.text}` }));
}

/** Breaks between the events, the guard and the actions if it can, and within them if it must. */
export function wrapRule({ events, guard, actions, isActivity }: Rule, maxWidth: number): Line[] {
  const [first, ...others] = actions;
  const clauses: Span[][] = [
    listed(events, (event) => (isActivity || KEYWORDS.has(event) ? 'keyword' : 'event')),
    guard === null ? [] : `[${guard}]`.split(/ (?=and |or )/).map((text) => ({ text, style: 'guard' })),
    first === undefined ? [] : listed([`/ ${first}`, ...others], () => 'action'),
  ];
  const lines: Span[][] = [];
  const place = (spans: readonly Span[]): void => {
    const last = lines.at(-1);
    if (last !== undefined && lineWidth(spaced([...last, ...spans])) <= maxWidth) last.push(...spans);
    else if (spans.length > 1 && lineWidth(spaced(spans)) > maxWidth) {
      lines.push(spans.slice(0, 1));
      for (const span of spans.slice(1)) place([span]);
    } else if (spans.length > 0) lines.push([...spans]);
  };
  clauses.forEach(place);
  return lines.map(spaced);
}

/** Rules set one under another. Lines that carry on a rule are indented. */
export interface TextBlock {
  readonly rules: readonly (Pick<Rule, 'id' | 'notes'> & { readonly lines: readonly Line[] })[];
  readonly width: number;
  readonly height: number;
}

export function textBlock(rules: readonly Rule[], maxWidth: number): TextBlock {
  const wrapped = rules.map((rule) => ({ id: rule.id, notes: rule.notes, lines: wrapRule(rule, maxWidth) }));
  const widths = wrapped.flatMap(({ lines }) =>
    lines.map((line, index) => lineWidth(line) + (index > 0 ? INDENT_PX : 0)),
  );
  return { rules: wrapped, width: Math.max(0, ...widths), height: widths.length * LINE_PX };
}
