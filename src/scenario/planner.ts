import { InputError } from '../engine/errors.ts';
import { findSystem, type SetupRequest, type System } from '../engine/system.ts';
import { join, type Text } from '../messages/phrase.ts';
import { looksLikeRecording } from '../recording/reader.ts';
import { decodeText } from '../text/decode.ts';
import { isFields } from '../text/difference.ts';
import { type Path, valueAt } from '../text/explain-issue.ts';
import { suggestion } from '../text/suggest.ts';
import { assignmentFault } from './assignment-faults.ts';
import {
  assignmentSchema,
  englishOf,
  isAssignment,
  requirementFrom,
  say as sayOfAssignment,
} from './assignment.ts';
import { type FieldNamer, ScenarioDocument } from './document.ts';
import { type BootOptions, filesOf, optionsOf } from './boot-fields.ts';
import { encodingWarning } from './encoding-warning.ts';
import { say } from './phrases.ts';
import type { Operation, Plan } from './plan.ts';
import { type Scenario, scenarioSchema } from './schema.ts';
import { StepPlanner } from './step-planner.ts';

/** A scenario file's text or bytes, or its data. */
export type ScenarioSource = string | Uint8Array | Scenario | readonly Scenario[];

export interface PlanOptions extends BootOptions {
  readonly systems: readonly System[];
  /** For messages and default names. */
  readonly file?: string;
  /** Names the place of a fault in data that was made from something else, such as a command's flags. */
  readonly nameField?: FieldNamer;
}

const MAX_LOADED_FILES = 64;
const MAX_SCENARIOS = 50_000;

export function documentOf(
  source: ScenarioSource,
  { file = 'scenario', nameField }: Pick<PlanOptions, 'file' | 'nameField'>,
): ScenarioDocument {
  if (typeof source !== 'string' && !(source instanceof Uint8Array))
    return new ScenarioDocument(file, { data: source, nameField });
  const text = typeof source === 'string' ? source.replace(/^\ufeff/, '') : decodeText(source).text;
  if (text.includes('\0')) throw new InputError(join([file, say.notText()], ': '));
  if (looksLikeRecording(text)) throw new InputError(join([file, say.isRecording()], ': '));
  return new ScenarioDocument(file, { text });
}

/** Where the parts of one scenario are. A requirement has some at the top of its file, and some of its own. */
interface Parts {
  readonly name: string;
  /** The parts as one. */
  readonly scenario: Scenario<unknown>;
  /** Of the fields that hold them, outermost first. */
  readonly paths: readonly Path[];
  readonly stepPaths: readonly Path[];
  readonly isRequirement: boolean;
}

interface Prepared {
  readonly setup: unknown;
  readonly warnings: readonly Text[];
}

/** What the scenarios of one file have in common. */
interface Shared {
  readonly stepCount: { total: number };
  /** By what is booted. Most scenarios of a file boot the same, which is then assembled and held once. */
  readonly prepared: Map<string, Prepared>;
}

function prepare(system: System, request: Omit<SetupRequest, 'warn'>): Prepared {
  const warnings: Text[] = [];
  const setup = system.prepare({ ...request, warn: (message, text) => void warnings.push(text ?? message) });
  return { setup, warnings };
}

function checkFileCount(document: ScenarioDocument, path: Path): void {
  const files = valueAt(document.data, [...path, 'load']);
  if (Array.isArray(files) && files.length > MAX_LOADED_FILES) {
    throw document.error([...path, 'load'], say.tooManyFiles({ limit: MAX_LOADED_FILES }));
  }
}

/** Also gives the operations of each list of steps apart, and the first file that it loads. */
function planParts(
  document: ScenarioDocument,
  { name, scenario, paths, stepPaths, isRequirement }: Parts,
  options: PlanOptions,
  { stepCount, prepared }: Shared,
): [Plan, Operation[][], string | undefined] {
  const placeOf = (field: string): Path => [
    ...(paths.findLast((path) => valueAt(document.data, [...path, field]) !== undefined) ?? []),
    field,
  ];
  const system = document.at(placeOf('system'), () => findSystem(options.systems, scenario.system));
  const program = scenario.program ?? system.programs[0] ?? '';
  if (!system.programs.includes(program)) {
    throw document.error(
      placeOf('program'),
      say.noProgram({ system: system.name, program, advice: suggestion(program, system.programs) }),
    );
  }
  const defaults = system.defaultLoad?.(program);
  if (defaults === undefined && [scenario.load ?? []].flat().length > 0)
    throw document.error(placeOf('load'), say.loadsNothing({ system: system.name }));
  const { entries = [], load = [] } =
    defaults === undefined ? {} : filesOf(document, paths, defaults, options);
  if (entries.length > MAX_LOADED_FILES)
    throw document.error(placeOf('load'), say.tooManyFiles({ limit: MAX_LOADED_FILES }));
  const { keyIntervalMs, ...systemOptions } = optionsOf(document, paths, system, options);
  const boots = JSON.stringify([system.name, program, entries, systemOptions]);
  const booted = prepared.get(boots) ?? prepare(system, { program, load, options: systemOptions });
  prepared.set(boots, booted);
  const [setup, warnings] = [booted.setup, [...booted.warnings]];
  const warn = (text: Text): void => void warnings.push(text);
  const keyIntervalUs = Math.round(keyIntervalMs * 1000);
  const planner = new StepPlanner({ document, system, setup, keyIntervalUs, isRequirement, warn, stepCount });
  const lists = stepPaths.map((path) =>
    planner.plan((valueAt(document.data, path) as unknown[] | undefined) ?? [], path),
  );
  // Planning has now checked every step.
  return [
    { name, scenario: scenario as Scenario, system, setup, operations: lists.flat(), warnings },
    lists,
    load[0]?.name,
  ];
}

function planScenario(document: ScenarioDocument, path: Path, options: PlanOptions, shared: Shared): Plan {
  checkFileCount(document, path);
  const scenario = document.read(path, scenarioSchema);
  const name = scenario.name ?? defaultName(document.file, path);
  return planParts(
    document,
    { name, scenario, paths: [path], stepPaths: [[...path, 'steps']], isRequirement: false },
    options,
    shared,
  )[0];
}

function planAssignment(document: ScenarioDocument, options: PlanOptions, shared: Shared): Plan[] {
  checkFileCount(document, []);
  const assignment = document.read([], assignmentSchema);
  const fault = assignmentFault(assignment);
  if (fault !== undefined) throw document.error(fault.path, fault.message);
  const { system, load, start = [] } = assignment;
  const kinds = document.at(['system'], () => findSystem(options.systems, system)).findingKinds;
  if (kinds === undefined) throw document.error(['system'], sayOfAssignment.notForSystem({ system }));
  return assignment.requirements.map((written, index) => {
    const path = ['requirements', index];
    checkFileCount(document, path);
    const requirement = requirementFrom(assignment, written);
    const stray = requirement.forbids.find((kind) => !kinds.includes(kind));
    if (stray !== undefined)
      throw document.error(
        [...path, 'forbids'],
        join([sayOfAssignment.noKind({ kind: stray }), suggestion(stray, kinds)], ' '),
      );
    const { program = assignment.program, explore, steps = [] } = written;
    const name = englishOf(written.name);
    const scenario = {
      name,
      system,
      program,
      load: (load ?? written.load) && [load ?? [], written.load ?? []].flat(),
      options: { ...assignment.options, ...written.options },
      explore,
      steps: [...start, ...steps],
    };
    const parts = {
      name,
      scenario,
      paths: [[], path],
      stepPaths: [['start'], [...path, 'steps']],
      isRequirement: true,
    };
    const [plan, [started = []], file] = planParts(document, parts, options, shared);
    return { ...plan, requirement: { ...requirement, index, file, startOperations: started.length } };
  });
}

function defaultName(file: string, [index]: Path): string {
  const base = file.replace(/^.*[\\/]/, '').replace(/\.(ya?ml|json)$/i, '');
  return typeof index === 'number' ? `${base} #${index + 1}` : base;
}

function planDocument(document: ScenarioDocument, options: PlanOptions): Plan[] {
  const { data } = document;
  const shared: Shared = { stepCount: { total: 0 }, prepared: new Map() };
  if (isAssignment(data)) return planAssignment(document, options, shared);
  if (isFields(data)) return [planScenario(document, [], options, shared)];
  if (Array.isArray(data) && data.length > MAX_SCENARIOS) {
    throw document.error([], say.tooManyScenarios({ limit: MAX_SCENARIOS }));
  }
  if (Array.isArray(data) && data.length > 0)
    return data.map((_, index) => planScenario(document, [index], options, shared));
  throw document.error([], say.noScenario());
}

/** Checks a file of scenarios and reads what they load. Throws an `InputError` for the first fault. */
export function planScenarios(source: ScenarioSource, options: PlanOptions): Plan[] {
  const document = documentOf(source, options);
  const plans = planDocument(document, options);
  const warning = source instanceof Uint8Array ? encodingWarning(source, document.file) : undefined;
  return warning === undefined
    ? plans
    : plans.with(0, { ...plans[0]!, warnings: [warning, ...plans[0]!.warnings] });
}
