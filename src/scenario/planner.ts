import { InputError } from '../engine/errors.ts';
import { findSystem, type LoadedFile, type SetupRequest, type System } from '../engine/system.ts';
import { join, type Text } from '../messages/phrase.ts';
import { looksLikeRecording } from '../recording/reader.ts';
import { decodeText } from '../text/decode.ts';
import { isFields } from '../text/difference.ts';
import { type Path, valueAt } from '../text/explain-issue.ts';
import { suggestion } from '../text/suggest.ts';
import { type FieldNamer, ScenarioDocument } from './document.ts';
import { type FileReader, loadFile } from './load-entry.ts';
import { say } from './phrases.ts';
import type { Plan } from './plan.ts';
import { type LoadEntry, optionsSchema, type Scenario, scenarioSchema } from './schema.ts';
import { StepPlanner } from './step-planner.ts';

/** A scenario file's text or bytes, or its data. */
export type ScenarioSource = string | Uint8Array | Scenario | readonly Scenario[];

export interface PlanOptions {
  readonly systems: readonly System[];
  /** For messages and default names. */
  readonly file?: string;
  /** Names the place of a fault in data that was made from something else, such as a command's flags. */
  readonly nameField?: FieldNamer;
  /** Reads the files that `load` names. */
  readonly readFile?: FileReader;
  /** Loaded in place of each scenario's first file, on a system that takes files. */
  readonly replaceFirst?: readonly LoadedFile[];
}

const MAX_LOADED_FILES = 64;
const MAX_SCENARIOS = 50_000;

function refuseFile(name: string): never {
  throw new InputError(say.noReader({ name }));
}

function documentOf(source: ScenarioSource, { file = 'scenario', nameField }: PlanOptions): ScenarioDocument {
  if (typeof source !== 'string' && !(source instanceof Uint8Array))
    return new ScenarioDocument(file, { data: source, nameField });
  const text = typeof source === 'string' ? source.replace(/^\ufeff/, '') : decodeText(source).text;
  if (text.includes('\0')) throw new InputError(join([file, say.notText()], ': '));
  if (looksLikeRecording(text)) throw new InputError(join([file, say.isRecording()], ': '));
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
  readonly warnings: readonly Text[];
}

/** What the scenarios of one file have in common. */
interface Shared {
  readonly tally: { steps: number };
  /** By what is booted. Most scenarios of a file boot the same, which is then assembled and held once. */
  readonly prepared: Map<string, Prepared>;
}

function prepare(system: System, request: Omit<SetupRequest, 'warn'>): Prepared {
  const warnings: Text[] = [];
  const setup = system.prepare({ ...request, warn: (message, text) => void warnings.push(text ?? message) });
  return { setup, warnings };
}

function planScenario(
  document: ScenarioDocument,
  path: Path,
  options: PlanOptions,
  { tally, prepared }: Shared,
): Plan {
  const files = valueAt(document.data, [...path, 'load']);
  if (Array.isArray(files) && files.length > MAX_LOADED_FILES) {
    throw document.error([...path, 'load'], say.tooManyFiles({ limit: MAX_LOADED_FILES }));
  }
  const scenario = document.read(path, scenarioSchema);
  const system = document.at([...path, 'system'], () => findSystem(options.systems, scenario.system));
  const program = scenario.program ?? system.programs[0] ?? '';
  if (!system.programs.includes(program)) {
    throw document.error(
      [...path, 'program'],
      say.noProgram({ system: system.name, program, advice: suggestion(program, system.programs) }),
    );
  }
  const defaults = system.defaultLoad?.(program);
  if (defaults === undefined && [scenario.load ?? []].flat().length > 0)
    throw document.error([...path, 'load'], say.loadsNothing({ system: system.name }));
  const entries = entriesOf(document, [...path, 'load'], scenario.load ?? defaults ?? []);
  const load = defaults === undefined ? [] : filesOf(document, [...path, 'load'], entries, options);
  const { keyIntervalMs, ...systemOptions } = document.read([...path, 'options'], optionsSchema(system), {});
  const boots = JSON.stringify([system.name, program, entries, systemOptions]);
  const booted = prepared.get(boots) ?? prepare(system, { program, load, options: systemOptions });
  prepared.set(boots, booted);
  const [setup, warnings] = [booted.setup, [...booted.warnings]];
  const warn = (text: Text): void => void warnings.push(text);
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
  const document = documentOf(source, options);
  const { data } = document;
  const shared: Shared = { tally: { steps: 0 }, prepared: new Map() };
  if (isFields(data)) return [planScenario(document, [], options, shared)];
  if (Array.isArray(data) && data.length > MAX_SCENARIOS) {
    throw document.error([], say.tooManyScenarios({ limit: MAX_SCENARIOS }));
  }
  if (Array.isArray(data) && data.length > 0)
    return data.map((_, index) => planScenario(document, [index], options, shared));
  throw document.error([], say.noScenario());
}
