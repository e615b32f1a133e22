/** The systems and machines of the modules that the command line names. */
import { existsSync, statSync } from 'node:fs';

import type { MachineModel, MachineSpec } from '../components/actor-tree/model.ts';
import { InputError, rewording } from '../engine/errors.ts';
import type { System } from '../engine/system.ts';
import { join } from '../messages/phrase.ts';
import { suggestion } from '../text/suggest.ts';
import { say } from './modules/phrases.ts';

export interface SystemOptions {
  readonly module?: readonly string[];
}

/** `FILE`, or `FILE#EXPORT`. */
export interface ModuleName {
  readonly file: string;
  readonly exportName: string | undefined;
}

export function moduleNameOf(name: string): ModuleName {
  const [, file = name, exportName] = existsSync(name) ? [] : (/^(.+)#([^#/\\]+)$/.exec(name) ?? []);
  return { file, exportName };
}

/** Whether an argument names a module. A folder never does, whatever it is called. */
export function isModuleName(name: string): boolean {
  const { file } = moduleNameOf(name);
  return (
    /\.([cm]?[jt]s|[jt]sx)$/i.test(file) && statSync(file, { throwIfNoEntry: false })?.isDirectory() !== true
  );
}

export interface LoadedModule extends ModuleName {
  /** Its own, or else that of its machine. */
  readonly systems: readonly System[];
  /** For a module that gives a machine: its default export, its only machine, or the export that was named. */
  readonly machine?: {
    readonly exportName: string;
    readonly spec: MachineSpec;
    readonly model: MachineModel;
  };
}

type Found =
  | { readonly systems: readonly [System, ...System[]] }
  | { readonly exportName: string; readonly spec: MachineSpec };

/** What a module's name stands for. A machine is neither checked nor started. */
export async function loadExport(name: string, wanted: 'machine' | 'any' = 'any'): Promise<Found> {
  // Most commands name no module, and start sooner without these.
  const [{ importModule }, { isSystem, specOf, specsIn }] = await Promise.all([
    import('./modules/import.ts'),
    import('../components/actor-tree/exports.ts'),
  ]);
  const { file, exportName } = moduleNameOf(name);
  const exports = await importModule(file);
  const [own, ...others] = (exportName === undefined ? Object.values(exports) : [exports[exportName]])
    .flat()
    .filter(isSystem);
  if (own !== undefined && wanted === 'any') return { systems: [own, ...others] };

  const specs = specsIn(exports);
  const chosen = exportName ?? (specs.size === 1 ? [...specs.keys()][0] : undefined);
  const spec = chosen === undefined ? undefined : specOf(exports[chosen], true);
  if (chosen === undefined || spec === undefined) {
    const names = Object.keys(exports).filter((one) => specOf(exports[one], false) !== undefined);
    if (names.length === 0)
      throw new InputError(wanted === 'any' ? say.noSystem({ file }) : say.noMachine({ file }));
    if (chosen === undefined) throw new InputError(say.severalMachines({ file, names }));
    throw new InputError(say.noSuchExport({ file, name: chosen, advice: suggestion(chosen, names) }));
  }
  return { exportName: chosen, spec };
}

export async function loadModule(name: string, wanted: 'machine' | 'any' = 'any'): Promise<LoadedModule> {
  const { file, exportName } = moduleNameOf(name);
  const found = await loadExport(name, wanted);
  if ('systems' in found) return { file, exportName, ...found };
  const { modelOf } = await import('../library/machine.ts');
  const model = rewording(
    (text) => join([file, text], ': '),
    () => modelOf(found.spec),
  );
  return { file, exportName, systems: [model.system], machine: { ...found, model } };
}

/** The user's systems and then ours, which take a while to load. They are left out if all the `targets` are the user's. */
export async function loadSystems(
  { module = [] }: SystemOptions,
  targets?: readonly string[],
): Promise<System[]> {
  const own: System[] = [];
  for (const name of module) own.push(...(await loadModule(name)).systems);
  if (targets?.every((target) => own.some(({ name }) => name === target))) return own;
  const { systems } = await import('../../machines/index.ts');
  return [...own, ...systems];
}
