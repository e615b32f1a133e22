/** Writes what an exploration found as recordings. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Exploration } from '../../explore/exploration.ts';
import { onFile } from '../file-errors.ts';
import { printNote } from '../output.ts';
import { writeFiles } from '../write-file.ts';
import { say } from './phrases.ts';

function studioCommand(file: string, modules: readonly string[]): string {
  return `keyloom studio ${file}${modules.map((module) => ` --module ${module}`).join('')}`;
}

export interface Found {
  readonly exploration: Exploration;
  /** What a replay of it must load. */
  readonly modules: readonly string[];
}

export function saveShortest(found: readonly Found[], file: string): void {
  const [shortest] = found
    .flatMap(({ exploration, modules }) => {
      const violation = exploration.violations.find(({ recording }) => recording !== null);
      return violation === undefined ? [] : { ...violation, modules };
    })
    .sort((one, other) => one.story.length - other.story.length);
  if (!shortest?.recording) return printNote(say.nothingToSave({ file }));
  writeFiles({ [file]: shortest.recording });
  printNote(
    say.savedFailure({ property: shortest.property, command: studioCommand(file, shortest.modules) }),
  );
}

export function makeFolder(folder: string): void {
  onFile('write', folder, () => mkdirSync(folder, { recursive: true }));
}

/** As `ending-1.jsonl` and so on, in the order of the report. Of several scenarios, as `2-ending-1.jsonl`. */
export function saveEndings(found: readonly Found[], folder: string): void {
  const commands: string[] = [];
  found.forEach(({ exploration, modules }, scenario) => {
    exploration.outcomes.forEach(({ recording }, index) => {
      if (recording === undefined) return;
      const file = join(folder, `${found.length > 1 ? `${scenario + 1}-` : ''}ending-${index + 1}.jsonl`);
      writeFiles({ [file]: recording });
      commands.push(studioCommand(file, modules));
    });
  });
  const [command] = commands;
  printNote(command === undefined ? say.noEndings() : say.savedEndings({ count: commands.length, command }));
}
