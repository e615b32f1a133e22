/** The look of every drawing. A page overrides a colour by setting `--chart-NAME` on any ancestor. */
import { FONT_PX, NAME_FONT_PX } from './text.ts';

/** Light, then dark. */
const COLOURS = {
  paper: ['#ffffff', '#14181f'],
  group: ['#f4f6f9', '#1b212b'],
  state: ['#e8eefb', '#27324a'],
  ink: ['#1a2230', '#e8ecf3'],
  muted: ['#535e70', '#a6b0c0'],
  line: ['#66738a', '#8b98ad'],
  faint: ['#ccd3de', '#3a4454'],
  guard: ['#8a4b00', '#f2bd6b'],
  action: ['#1d5bb8', '#8dbcff'],
  active: ['#0b7a43', '#4fdc94'],
  'active-fill': ['#cdf3dd', '#17452f'],
  taken: ['#c2255c', '#ff85b3'],
  'taken-fill': ['#ffe3ee', '#4a1d31'],
} as const;

type Colour = keyof typeof COLOURS;

function rules(colour: (name: Colour) => string): string {
  const paint = (fill: Colour, stroke: Colour): string => `fill:${colour(fill)};stroke:${colour(stroke)}`;
  const declarations: Record<string, string> = {
    '.page': `fill:${colour('paper')}`,
    text: `fill:${colour('ink')}`,
    '.keyword,.quiet .plain': `fill:${colour('muted')}`,
    '.guard': `fill:${colour('guard')}`,
    '.action': `fill:${colour('action')}`,
    '.box,.stack': paint('state', 'line'),
    '.group>.box,.outer>.box': paint('group', 'line'),
    '.rim': `stroke:${colour('line')}`,
    '.divider,.lifeline': `stroke:${colour('faint')}`,
    '.route': `stroke:${colour('line')}`,
    '.tip': `fill:${colour('line')}`,
    '.label': paint('paper', 'faint'),
    '.backing': `fill:${colour('paper')}`,
    '.active>.box': paint('active-fill', 'active'),
    '.group.active>.box': paint('group', 'active'),
    '.taken>.route': `stroke:${colour('taken')}`,
    '.taken>.tip': `fill:${colour('taken')}`,
    '.taken>.label': `stroke:${colour('taken')}`,
    '.taken>.band,.taken>.backing': `fill:${colour('taken-fill')}`,
  };
  return scoped(declarations);
}

function scoped(declarations: Readonly<Record<string, string>>): string {
  return Object.entries(declarations)
    .map(([selectors, body]) => `${selectors.replace(/[^,]+/g, '.keyloom-chart $&')}{${body}}`)
    .join('\n');
}

function variables(scheme: 0 | 1): string {
  const all = Object.entries(COLOURS).map(
    ([name, values]) => `--k-${name}:var(--chart-${name},${values[scheme]})`,
  );
  return `.keyloom-chart{${all.join(';')}}`;
}

const SHAPES = scoped({
  text: `font-family:Helvetica,Arial,"Liberation Sans",sans-serif;font-size:${FONT_PX}px`,
  '.name': `font-size:${NAME_FONT_PX}px;font-weight:700`,
  '.event': 'font-weight:700',
  '.keyword': 'font-style:italic',
  '.box,.route,.rim': 'stroke-width:1.5',
  '.route,.rim,.band': 'fill:none',
  '.return': 'opacity:0',
  '.taken>.return': 'opacity:1',
  '.band': 'pointer-events:all',
  '.reach': 'fill:none;stroke-width:12;pointer-events:stroke',
  '.region>.box,.outer>.box,.dashed>.route,.lifeline': 'stroke-dasharray:6 4',
  '.active>.box,.taken>.route': 'stroke-width:3',
  '.nest.active>.box': 'stroke-width:1.5',
});

/** Plain light colours come first, for slide and image programs that know no CSS variables. */
export const CHART_CSS: string = [
  SHAPES,
  rules((name) => COLOURS[name][0]),
  '@supports (color:var(--k)){',
  variables(0),
  `@media (prefers-color-scheme:dark){${variables(1)}}`,
  rules((name) => `var(--k-${name})`),
  '}',
].join('\n');
