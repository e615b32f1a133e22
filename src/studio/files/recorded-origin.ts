import { type CesarSetup, unpackMemory } from '../../../machines/cesar/setup.ts';
import { cesar } from '../../../machines/cesar/system.ts';
import { writeImage } from '../../../machines/cesar/assembler/image.ts';
import { MEMORY_SIZE } from '../../../machines/cesar/assembler/isa.ts';
import type { Recording } from '../../recording/reader.ts';
import { isFields } from '../../text/difference.ts';
import { type Origin, stemOf } from './origin.ts';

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

/** How a scenario can boot what a recording booted. A CESAR's programs become one image. */
export function originOfRecording(recording: Recording): Origin {
  const { file: name, system, setup } = recording;
  const scenario = { system: system.name, ...settingsOf(recording) };
  if (system.name !== cesar.name) return { name, scenario, files: [], isOpened: true };
  const memory = unpackMemory((setup as CesarSetup).memory).bytes(0, MEMORY_SIZE);
  const image = { name: `${stemOf(name)}.mem`, bytes: writeImage(Uint8Array.from(memory)) };
  return { name, scenario: { ...scenario, load: [image.name] }, files: [image], isOpened: true };
}
