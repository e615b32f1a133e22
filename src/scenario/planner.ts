import { InputError } from '../engine/errors.ts';
import { findSystem, type LoadedFile, type SetupRequest, type System } from '../engine/system.ts';
import { looksLikeRecording } from '../recording/reader.ts';
import { decodeText } from '../text/decode.ts';
import { isFields } from '../text/difference.ts';
import { type Path, valueAt } from '../text/explain-issue.ts';
import { suggest } from '../text/suggest.ts';
import { ScenarioDocument } from './document.ts';
import { type FileReader, loadFile } from './load-entry.ts';
import type { Plan } from './plan.ts';
import { type LoadEntry, optionsSchema, type Scenario, scenarioSchema } from './schema.ts';
import { StepPlanner } from './step-planner.ts';

/** A scenario file's text or bytes, or its data. */
export type ScenarioSource = string | Uint8Array | Scenario | readonly Scenario[];

export interface PlanOptions {
  readonly systems: readonly System[];
  /** For messages and default names. */
  readonly file?: string;
  /** Reads the files that `load` names. */
  readonly readFile?: FileReader;
  /** Loaded in place of each scenario's first file, on a system that takes files. */
  readonly replaceFirst?: readonly LoadedFile[];
}

const MAX_LOADED_FILES = 64;
const MAX_SCENARIOS = 50_000;

function refuseFile(name: string): never {
  throw new InputError(`cannot read "${name}": no way to read files was given`);
}

function documentOf(source: ScenarioSource, file: string): ScenarioDocument {
  if (typeof source !== 'string' && !(source instanceof Uint8Array))
    return new ScenarioDocument(file, { data: source });
  const text = typeof source === 'string' ? source.replace(/^\ufeff/, '') : decodeText(source).text;
  if (text.includes('\0')) throw new InputError(`${file}: this is not a scenario: it is not text`);
  if (looksLikeRecording(text))
    throw new InputError(`${file}: this is a recording, not a scenario; replay it`);
  return new ScenarioDocument(file, { text });
}

/** Hexadecimal addresses that YAML reads as other numbers: 0100 as 100, and 7E00 as 7. */
const MISREAD_ADDRESS = /^(0\d{3}|\d+e\d+)$/i;

function entriesOf(document: ScenarioDocument, path: Path, load: NonNullable<Scenario['load']>): LoadEntry[] {
  return [load].flat().map((entry, index) => {
    if (typeof entry === 'string') return entry;
    const [from, to] = (['from', 'to'] as const).map((end) => {
      const spelling = document.spelling([...path, index, end]) ?? '';
      return MISREAD_ADDRESS.test(spelling) ? spelling : entry[end];
    });
    return { file: entry.file, from, to };
  });
}

function filesOf(
  document: ScenarioDocument,
  path: Path,
  entries: readonly LoadEntry[],
  options: PlanOptions,
): LoadedFile[] {
  const { readFile = refuseFile, replaceFirst = [] } = options;
  const kept = entries.flatMap((entry, index) =>
    index === 0 && replaceFirst.length > 0
      ? []
      : document.at([...path, index], () => loadFile(entry, readFile)),
  );
  return [...replaceFirst, ...kept];
}

interface Prepared {
  readonly setup: unknown;
  readonly warnings: readonly string[];
}

/** What the scenarios of one file have in common. */
interface Shared {
  readonly tally: { steps: number };
  /** By what is booted. Most scenarios of a file boot the same, which is then assembled and held once. */
  readonly prepared: Map<string, Prepared>;
}

function prepare(system: System, request: Omit<SetupRequest, 'warn'>): Prepared {
  const warnings: string[] = [];
  return { setup: system.prepare({ ...request, warn: (message) => void warnings.push(message) }), warnings };
}

function planScenario(
  document: ScenarioDocument,
  path: Path,
  options: PlanOptions,
  { tally, prepared }: Shared,
): Plan {
  const files = valueAt(document.data, [...path, 'load']);
  if (Array.isArray(files) && files.length > MAX_LOADED_FILES) {
    throw document.error([...path, 'load'], `at most ${MAX_LOADED_FILES} files can be loaded`);
  }
  const scenario = document.read(path, scenarioSchema);
  const system = document.at([...path, 'system'], () => findSystem(options.systems, scenario.system));
  const program = scenario.program ?? system.programs[0] ?? '';
  if (!system.programs.includes(program)) {
    throw document.error(
      [...path, 'program'],
      `${system.name} has no program "${program}". ${suggest(program, system.programs)}`,
    );
  }
  const defaults = system.defaultLoad?.(program);
  if (defaults === undefined && [scenario.load ?? []].flat().length > 0)
    throw document.error([...path, 'load'], `${system.name} loads no files`);
  const entries = entriesOf(document, [...path, 'load'], scenario.load ?? defaults ?? []);
  const load = defaults === undefined ? [] : filesOf(document, [...path, 'load'], entries, options);
  const { keyIntervalMs, ...systemOptions } = document.read([...path, 'options'], optionsSchema(system), {});
  const boots = JSON.stringify([system.name, program, entries, systemOptions]);
  const booted = prepared.get(boots) ?? prepare(system, { program, load, options: systemOptions });
  prepared.set(boots, booted);
  const [setup, warnings] = [booted.setup, [...booted.warnings]];
  const warn = (message: string): void => void warnings.push(message);
  const keyIntervalUs = Math.round(keyIntervalMs * 1000);
  const planner = new StepPlanner({ document, system, setup, keyIntervalUs, warn, tally });
  const operations = planner.plan(scenario.steps ?? [], [...path, 'steps']);
  // Planning has now checked every step.
  return {
    name: scenario.name ?? defaultName(document.file, path),
    scenario: scenario as Scenario,
    system,
    setup,
    operations,
    warnings,
  };
}

function defaultName(file: string, [index]: Path): string {
  const base = file.replace(/^.*[\\/]/, '').replace(/\.(ya?ml|json)$/i, '');
  return typeof index === 'number' ? `${base} #${index + 1}` : base;
}

/** Checks a file of scenarios and reads what they load. Throws an `InputError` for the first fault. */
export function planScenarios(source: ScenarioSource, options: PlanOptions): Plan[] {
  const document = documentOf(source, options.file ?? 'scenario');
  const { data } = document;
  const shared: Shared = { tally: { steps: 0 }, prepared: new Map() };
  if (isFields(data)) return [planScenario(document, [], options, shared)];
  if (Array.isArray(data) && data.length > MAX_SCENARIOS) {
    throw document.error([], `a file may hold at most ${MAX_SCENARIOS} scenarios`);
  }
  if (Array.isArray(data) && data.length > 0)
    return data.map((_, index) => planScenario(document, [index], options, shared));
  throw document.error(
    [],
    'there is no scenario here: expected fields such as "system" and "steps", or a list of scenarios',
  );
}
