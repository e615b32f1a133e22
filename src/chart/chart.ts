/** What `keyloom chart` prints. */
import type { AnyStateMachine } from 'xstate';
import { childMachinesOf } from '../components/actor-tree/survey.ts';
import { InputError } from '../engine/errors.ts';
import { defaultSetup, type System } from '../engine/system.ts';
import { type Language, word } from '../messages/phrase.ts';
import { closest, suggestion } from '../text/suggest.ts';
import { chartDot, wiringDot } from './dot.ts';
import { chosen, chosenFormat } from './formats.ts';
import { chartMermaid, wiringMermaid } from './mermaid.ts';
import { namedChart } from './model.ts';
import { say } from './phrases.ts';
import { DETAILS } from './simplify.ts';
import { sampleTraffic } from './traffic.ts';
import { type ViewOptions, viewOf } from './view-options.ts';
import { drawView, viewed } from './views.ts';
import { wiringGraph } from './wiring-graph.ts';
import { drawWiring } from './wiring-svg.ts';

export const CHART_FORMATS = ['svg', 'mermaid', 'dot'] as const;

export type ChartFormat = (typeof CHART_FORMATS)[number];

export interface ChartOptions extends ViewOptions {
  /** Whose state chart to draw. Default: a system's wiring, or a machine's own chart. */
  readonly component?: string;
  /** Default: `svg`. */
  readonly format?: ChartFormat;
  /** Default: the system's first, or else the first that has the component. */
  readonly program?: string;
  /** Of descriptions, headings and warnings. Default: English. */
  readonly language?: Language;
  readonly onWarning?: (message: string) => void;
}

function findComponent(system: System, programs: readonly string[], name: string): AnyStateMachine {
  const known = new Set<string>();
  for (const program of programs) {
    for (const [candidate, { machine }] of Object.entries(
      system.wire(defaultSetup(system, program)).components,
    )) {
      if (candidate === name) return machine;
      known.add(candidate);
    }
  }
  throw new InputError(
    say.noComponent({ owner: system.name, name, guess: closest(name, known), known: [...known] }),
  );
}

async function wiringText(system: System, options: ChartOptions): Promise<string> {
  const { program, view, state, collapse, expand, language, onWarning } = options;
  const format = chosenFormat(options.format ?? 'svg', CHART_FORMATS);
  const setup = defaultSetup(system, program);
  const { components } = system.wire(setup);
  if ((view ?? state ?? collapse ?? expand) !== undefined) {
    throw new InputError(say.wiringHasNoStates({ known: Object.keys(components) }));
  }
  const names = Object.keys(components).filter((name) => components[name]?.talksTo === undefined);
  if (names.length > 0) onWarning?.(word(say.noArrows({ names }), language));
  // Programs read the text formats, so their arrows stay bare unless labels are asked for.
  const detail = options.detail ?? (format === 'svg' ? 'full' : 'states');
  const isLabelled = chosen(detail, DETAILS, say.unknownDetail) !== 'states';
  const graph = wiringGraph(system, setup, isLabelled ? sampleTraffic(system, setup) : []);
  if (format === 'svg') return `${(await drawWiring(graph, language)).svg}\n`;
  return (format === 'dot' ? wiringDot : wiringMermaid)(graph);
}

async function stateChartText(
  machine: AnyStateMachine,
  name: string | undefined,
  options: ChartOptions,
): Promise<string> {
  const format = chosenFormat(options.format ?? 'svg', CHART_FORMATS);
  const chart = namedChart(machine, name, options.language);
  const view = viewOf(chart, options);
  if (format === 'svg') return `${(await drawView(chart, view, options.language)).svg}\n`;
  return (format === 'dot' ? chartDot : chartMermaid)(viewed(chart, view));
}

/** A component's state chart, or the system's wiring, as the text of a file. */
export async function chartText(system: System, options: ChartOptions = {}): Promise<string> {
  const { component, program } = options;
  if (program !== undefined && !system.programs.includes(program)) {
    throw new InputError(
      say.noProgram({ owner: system.name, name: program, advice: suggestion(program, system.programs) }),
    );
  }
  if (component === undefined) return wiringText(system, options);
  const programs = program === undefined ? system.programs : [program];
  return stateChartText(findComponent(system, programs, component), component, options);
}

/** The chart of any machine, which is not started; or, as its `component`, that of a machine that it uses. */
export async function machineChartText(
  machine: AnyStateMachine,
  name: string | undefined,
  options: ChartOptions = {},
): Promise<string> {
  const { component } = options;
  if (component === undefined) return stateChartText(machine, name, options);
  const children = childMachinesOf(machine);
  const child = children.get(component);
  if (child !== undefined) return stateChartText(child, component, options);
  const advice = suggestion(component, [...children.keys()]);
  throw new InputError(say.noChild({ owner: name ?? machine.id, name: component, advice }));
}
