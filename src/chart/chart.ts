/** What `keyloom chart` prints. */
import { InputError } from '../engine/errors.ts';
import { defaultSetup, type System } from '../engine/system.ts';
import type { Component } from '../engine/component.ts';
import { closest, suggest } from '../text/suggest.ts';
import { drawChart } from './chart-svg.ts';
import { chartDot, wiringDot } from './dot.ts';
import { chosenFormat } from './formats.ts';
import { chartMermaid, wiringMermaid } from './mermaid.ts';
import { namedChart } from './model.ts';
import { wiringGraph } from './wiring-graph.ts';
import { drawWiring } from './wiring-svg.ts';

export const CHART_FORMATS = ['svg', 'mermaid', 'dot'] as const;

export type ChartFormat = (typeof CHART_FORMATS)[number];

export interface ChartOptions {
  /** Whose state chart to draw. Default: the wiring. */
  readonly component?: string;
  /** Default: `svg`. */
  readonly format?: ChartFormat;
  /** Default: the system's first, or else the first that has the component. */
  readonly program?: string;
  readonly onWarning?: (message: string) => void;
}

function findComponent(system: System, programs: readonly string[], name: string): Component {
  const known = new Set<string>();
  for (const program of programs) {
    for (const [candidate, component] of Object.entries(
      system.wire(defaultSetup(system, program)).components,
    )) {
      if (candidate === name) return component;
      known.add(candidate);
    }
  }
  const guess = closest(name, known);
  const hint = guess === undefined ? '' : ` Did you mean "${guess}"?`;
  throw new InputError(
    `${system.name} has no component "${name}".${hint} Its components are: ${[...known].join(', ')}.`,
  );
}

async function wiringText(system: System, { format, program, onWarning }: ChartOptions): Promise<string> {
  const setup = defaultSetup(system, program);
  const silent = Object.entries(system.wire(setup).components).filter(
    ([, { talksTo }]) => talksTo === undefined,
  );
  if (silent.length > 0) {
    onWarning?.(`no arrows leave ${silent.map(([name]) => name).join(', ')}: give each a \`talksTo\``);
  }
  if (format === 'svg') return `${(await drawWiring(system, setup)).svg}\n`;
  return (format === 'dot' ? wiringDot : wiringMermaid)(wiringGraph(system, setup));
}

/** A component's state chart, or the system's wiring, as the text of a file. */
export async function chartText(system: System, options: ChartOptions = {}): Promise<string> {
  const { component, program } = options;
  const format = chosenFormat(options.format ?? 'svg', CHART_FORMATS);
  if (program !== undefined && !system.programs.includes(program)) {
    throw new InputError(`${system.name} has no program "${program}". ${suggest(program, system.programs)}`);
  }
  if (component === undefined) return wiringText(system, { ...options, format });
  const { machine } = findComponent(system, program === undefined ? system.programs : [program], component);
  if (format === 'svg') return `${(await drawChart(machine, component)).svg}\n`;
  return (format === 'dot' ? chartDot : chartMermaid)(namedChart(machine, component));
}
