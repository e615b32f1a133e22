import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../engine/errors.ts';
import type { LoadedFile, System } from '../engine/system.ts';
import { durationOption } from '../engine/time.ts';
import { BUILTIN, loadFile } from '../scenario/load-entry.ts';
import type { Plan } from '../scenario/plan.ts';
import { planScenarios } from '../scenario/planner.ts';
import type { Scenario, Step } from '../scenario/schema.ts';
import type { Path } from '../text/explain-issue.ts';
import { suggestion } from '../text/suggest.ts';
import { onFile } from './file-errors.ts';
import { worded } from './language.ts';
import { machines } from './machines/index.ts';
import { pathBeside, suiteOf } from './named-files.ts';
import { optionFlagOf, optionsFrom } from './option-flags.ts';
import { printWarning } from './output.ts';
import { say } from './phrases.ts';
import { readBytes } from './read-file.ts';
import type { SystemOptions } from './systems.ts';

export interface TargetOptions extends SystemOptions {
  readonly load?: readonly string[];
  readonly program?: string;
  readonly option?: readonly string[];
  readonly keys?: string;
  readonly for?: string;
}

const SCENARIO_FILE = /\.(ya?ml|json)$/i;
const NOT_A_SCENARIO = /^(package|package-lock|tsconfig.*|.*\.(schema|map))\.json$/i;

function scenarioFilesIn(folder: string): string[] {
  const entries = onFile('read', folder, () => readdirSync(folder, { withFileTypes: true }));
  return entries
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((one, other) => (one.name < other.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return scenarioFilesIn(path);
      return SCENARIO_FILE.test(entry.name) && !NOT_A_SCENARIO.test(entry.name) ? [path] : [];
    });
}

/** Turns what the command line names into plans, and remembers which files that took. */
export class Targets {
  readonly filesRead: Set<string>;
  readonly #systems: readonly System[];
  readonly #options: TargetOptions;
  readonly #contents = new Map<string, Uint8Array>();

  constructor(systems: readonly System[], options: TargetOptions) {
    this.#systems = systems;
    this.#options = options;
    this.filesRead = new Set(options.module);
  }

  isSystem(target: string): boolean {
    return this.#systems.some(({ name }) => name === target);
  }

  /** The scenario that the flags describe: wait 200 ms, type `--keys` (or do `typing`), and run `--for`. */
  scenarioFor(system: string, typing?: readonly Step[]): Scenario {
    const { load, program, option, keys, for: duration = '1s' } = this.#options;
    durationOption('--for', duration);
    const steps = [
      { wait: '200ms' },
      ...(typing ?? (keys === undefined ? [] : [{ type: keys }])),
      { wait: duration },
    ];
    return {
      name: system,
      system,
      program,
      load,
      options: optionsFrom(option),
      steps,
    };
  }

  planScenario(scenario: Scenario): Plan[] {
    const file = worded(say.commandLine());
    const readFile = (name: string): Uint8Array => this.#read(name);
    return warned(planScenarios(scenario, { systems: this.#systems, file, nameField: flagOf, readFile }));
  }

  /** For a command that plays an assignment's requirements as plain scenarios. */
  plans(target: string): Plan[] {
    const plans = this.plansToTest(target);
    if (plans.some(({ requirement }) => requirement?.forbids.length))
      printWarning(say.rulesIgnored({ target }));
    return plans;
  }

  /** A target is a system, a `builtin:` suite, a folder of scenario files, or one such file. */
  plansToTest(target: string): Plan[] {
    if (this.isSystem(target)) return this.planScenario(this.scenarioFor(target));
    const flag = (['keys', 'for', 'program'] as const).find((name) => this.#options[name] !== undefined);
    const isSuite = target.startsWith(BUILTIN);
    if (!isSuite && !existsSync(target) && !/[./\\]/.test(target)) {
      const names = this.#systems.map(({ name }) => name);
      throw new InputError(say.unknownTarget({ target, advice: suggestion(target, names) }));
    }
    const [advice] = machines.flatMap((machine) => machine.adviceFor?.(target) ?? []);
    if (advice !== undefined) throw new InputError(advice);
    if (flag !== undefined) throw flagNeedsSystem(`--${flag}`, target);
    if (isSuite) return this.#planFile(target, suiteOf(this.#systems, target));
    const isFolder = onFile('read', target, () => statSync(target)).isDirectory();
    const files = isFolder ? scenarioFilesIn(target) : [target];
    if (files.length === 0) throw new InputError(say.emptyFolder({ folder: target }));
    return files.flatMap((file) => this.#planFile(file, this.#read(file)));
  }

  #planFile(file: string, source: string | Uint8Array): Plan[] {
    const replaceFirst: LoadedFile[] = (this.#options.load ?? []).map((entry) =>
      loadFile(entry, (name) => this.#read(name)),
    );
    const readFile = (name: string): Uint8Array => this.#read(pathBeside(file, name));
    const setOptions = { values: optionsFrom(this.#options.option), nameField: optionFlagOf };
    return warned(
      planScenarios(source, { systems: this.#systems, file, readFile, replaceFirst, setOptions }),
    );
  }

  #read(path: string): Uint8Array {
    const bytes = this.#contents.get(path) ?? readBytes(path);
    this.#contents.set(path, bytes);
    this.filesRead.add(path);
    return bytes;
  }
}

const FLAG_OF_STEP: Readonly<Record<string, string>> = { type: 'keys', wait: 'for' };

/** The flag that a field of the made-up scenario came from. */
function flagOf(path: Path): string | undefined {
  const names = path.filter((key) => typeof key === 'string');
  const [field, last = ''] = [names[0], names.at(-1)];
  if (field === 'options') return optionFlagOf(path);
  if (field === 'steps') return last === field ? undefined : `--${FLAG_OF_STEP[last] ?? last}`;
  return field && `--${field}`;
}

function warned(plans: Plan[]): Plan[] {
  for (const { warnings } of plans) for (const warning of warnings) printWarning(warning);
  return plans;
}

export function flagNeedsSystem(flag: string, scenario: string): InputError {
  return new InputError(say.flagNeedsSystem({ flag, scenario }));
}

export function onlyPlan(plans: readonly Plan[], purpose: string): Plan {
  const [plan] = plans;
  if (plan !== undefined && plans.length === 1) return plan;
  throw new InputError(say.onlyOneScenario({ purpose, count: plans.length }));
}
