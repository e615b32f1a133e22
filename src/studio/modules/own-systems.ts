/**
 * The systems and machines of the modules that `keyloom studio` was given. The command bundles them into one
 * script, which the page and the explorer's worker each run. It takes its XState from them, through `MODULES_HOST`.
 */
import * as xstate from 'xstate';
import type { MachineModel, MachineSpec } from '../../components/actor-tree/model.ts';
import { isSystem, specOf } from '../../components/actor-tree/exports.ts';
import { InputError } from '../../engine/errors.ts';
import type { System } from '../../engine/system.ts';
import { modelOf } from '../../library/machine.ts';
import type { Text } from '../../messages/phrase.ts';
import { MODULES_HOST, type ModulesHost } from './host.ts';
import { say } from './phrases.ts';

export interface OwnSystem {
  readonly system: System;
  /** Why a search in the page cannot be complete. */
  readonly unseen?: readonly Text[];
  /** If it stands for an XState machine. */
  readonly machine?: { readonly spec: MachineSpec; readonly model: MachineModel };
}

/** The script's address, or in a saved page the script itself. */
export type ModulesScript = string | Blob;

function ownSystemOf(value: unknown): OwnSystem {
  if (isSystem(value)) return { system: value };
  const spec = specOf(value, true) as MachineSpec;
  const model = modelOf(spec);
  return { system: model.system, machine: { spec, model } };
}

/** `run` runs the script at an address. */
export async function ownSystemsIn(
  script: ModulesScript,
  run: (url: string) => unknown,
): Promise<OwnSystem[]> {
  const host: ModulesHost = { xstate, isSystem };
  Object.assign(globalThis, { [MODULES_HOST]: host });
  await run(typeof script === 'string' ? script : URL.createObjectURL(script));
  if (host.exported === undefined) throw new InputError(say.cannotRun({ cause: host.failure ?? '' }));
  return host.exported.map(ownSystemOf).map((own) => ({ ...own, unseen: host.unseen?.[own.system.name] }));
}
