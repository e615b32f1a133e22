import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { systems } from '../../machines/index.ts';
import { InputError, messageOf } from '../engine/errors.ts';
import type { System } from '../engine/system.ts';

export interface SystemOptions {
  readonly module?: readonly string[];
}

function isSystem(value: unknown): value is System {
  const candidate = value as Partial<System> | null | undefined;
  return typeof candidate?.name === 'string' && typeof candidate.wire === 'function';
}

async function systemsIn(file: string): Promise<System[]> {
  let exported: Record<string, unknown>;
  try {
    exported = await import(/* @vite-ignore */ pathToFileURL(resolve(file)).href);
  } catch (error) {
    throw new InputError(`cannot load the module ${file}: ${messageOf(error)}`);
  }
  const found = Object.values(exported).flat().filter(isSystem);
  if (found.length === 0)
    throw new InputError(`${file}: it exports no system; export one made by defineSystem`);
  return found;
}

/** The user's systems and then ours. `--module` is the only way in which Keyloom runs a user's code. */
export async function loadSystems({ module = [] }: SystemOptions): Promise<System[]> {
  const own = await Promise.all(module.map(systemsIn));
  return [...new Set([...own.flat(), ...systems])];
}
