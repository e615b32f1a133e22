import type { Recording } from '../../recording/reader.ts';
import { isFields } from '../../text/difference.ts';
import type { NamedFile } from './kinds.ts';
import type { Origin } from './origin.ts';

/** A set-up's program and options, whether it holds them at its top or one level down. */
function settingsOf({ system, setup }: Recording): { program?: string; options: Record<string, unknown> } {
  const top = isFields(setup) ? setup : {};
  const fields: Record<string, unknown> = Object.assign({}, ...Object.values(top).filter(isFields), top);
  const program = [fields.program, fields.name].find((name) => system.programs.includes(name as string));
  const names = Object.keys(system.options ?? {}).filter((name) => fields[name] !== undefined);
  return {
    program: program as string | undefined,
    options: Object.fromEntries(names.map((name) => [name, fields[name]])),
  };
}

/** How a scenario can boot what a recording booted, given the programs that the recording holds. */
export function originOfRecording(recording: Recording, files: readonly NamedFile[] = []): Origin {
  const load = files.length > 0 ? { load: files.map(({ name }) => name) } : {};
  const scenario = { system: recording.system.name, ...settingsOf(recording), ...load };
  return { name: recording.file, scenario, files, isOpened: true };
}
