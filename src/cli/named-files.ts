/** Finds what a scenario or the command line names: a file beside another, or a built-in suite. */
import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../engine/errors.ts';
import type { System } from '../engine/system.ts';
import { BUILTIN } from '../scenario/load-entry.ts';
import { suggestion } from '../text/suggest.ts';
import { say } from './phrases.ts';

/** Where a file that a scenario names is. A scenario written on Windows may use backslashes. */
export function pathBeside(scenario: string, name: string): string {
  return isAbsolute(name) ? name : join(dirname(scenario), name.replaceAll('\\', '/'));
}

export function suiteOf(systems: readonly System[], target: string): string {
  const suites = systems.flatMap(({ suites = {} }) => Object.entries(suites));
  const found = suites.find(([name]) => BUILTIN + name === target);
  if (found !== undefined) return found[1];
  const names = suites.map(([name]) => BUILTIN + name);
  throw new InputError(say.unknownSuite({ target, advice: suggestion(target, names) }));
}
