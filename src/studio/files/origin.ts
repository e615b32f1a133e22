import { InputError } from '../../engine/errors.ts';
import type { System } from '../../engine/system.ts';
import type { Plan } from '../../scenario/plan.ts';
import { planScenarios } from '../../scenario/planner.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { listOf } from '../../text/difference.ts';
import type { NamedFile } from './kinds.ts';
import { baseName, unusedName } from './names.ts';
import { say } from './phrases.ts';

/** How a scenario would boot a session's system. It is plain data, so a worker can be sent it. */
export interface Origin {
  readonly name: string;
  /** It has steps only if the session was opened from a scenario. */
  readonly scenario: Scenario;
  /** What its `load` names. */
  readonly files: readonly NamedFile[];
  /** It came from a recording or a scenario, and not from the editor or the list of systems. */
  readonly isOpened?: boolean;
}

/** A page is not told which folder a file came from, so a path also matches by its last part. */
export function findFile(files: readonly NamedFile[], path: string): NamedFile {
  const wanted = baseName(path).toLowerCase();
  const file =
    files.find(({ name }) => name === path) ??
    files.find(({ name }) => baseName(name).toLowerCase() === wanted);
  if (file !== undefined) return file;
  throw new InputError(say.notOpened({ path }));
}

/** A `readFile` over some files, which gathers those that it is asked for, under the names that they were asked by. */
export function gatheringReader(files: readonly NamedFile[]): {
  readFile: (name: string) => Uint8Array;
  read: ReadonlyMap<string, NamedFile>;
} {
  const read = new Map<string, NamedFile>();
  const readFile = (name: string): Uint8Array => {
    const { bytes } = findFile(files, name);
    read.set(name, { name, bytes });
    return bytes;
  };
  return { readFile, read };
}

export function planOrigin({ name, scenario, files }: Origin, systems: readonly System[]): Plan {
  const readFile = (path: string): Uint8Array => findFile(files, path).bytes;
  const [plan] = planScenarios(scenario, { systems, file: name, readFile });
  if (plan === undefined) throw new InputError(say.noScenario({ name }));
  return plan;
}

/** The same origin, for files that all lie in one folder, as saved ones do. */
export function withPlainNames(origin: Origin): Origin {
  const names = new Map<string, string>();
  for (const { name } of origin.files) names.set(name, unusedName(baseName(name), [...names.values()]));
  const renamed = (path: string): string => {
    const [, file = path, range = ''] = (names.has(path) ? null : /^(.*)(@[^@]*)$/.exec(path)) ?? [];
    return (names.get(file) ?? file) + range;
  };
  const { load } = origin.scenario;
  const entries = listOf(load).map((entry) =>
    typeof entry === 'string' ? renamed(entry) : { ...entry, file: renamed(entry.file) },
  );
  return {
    ...origin,
    scenario: { ...origin.scenario, load: load === undefined ? undefined : entries },
    files: origin.files.map(({ name, bytes }) => ({ name: renamed(name), bytes })),
  };
}
