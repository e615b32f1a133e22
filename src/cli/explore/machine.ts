/** `keyloom explore FILE`, where the file is a module that exports a machine. */
import { rewording } from '../../engine/errors.ts';
import type { Exploration } from '../../explore/exploration.ts';
import { type SearchOptions, settingsOf } from '../../explore/settings.ts';
import { exploreModel, searchOptionsOf } from '../../library/machine.ts';
import { planOf } from '../../library/options.ts';
import { join } from '../../messages/phrase.ts';
import { loadModule } from '../systems.ts';
import type { Explorer } from './explorer.ts';

/** Loads the module at once, and gives the search for later. `flags` go before the module's own options. */
export async function machineSearch(
  name: string,
  flags: SearchOptions,
  explorer: Explorer,
): Promise<() => Promise<Exploration>> {
  const { file, machine } = await loadModule(name, 'machine');
  const { spec, model } = machine!;
  const settings = rewording(
    (text) => join([file, text], ': '),
    () => settingsOf(searchOptionsOf({ ...spec, ...flags })),
  );
  // Only this thread can await a body between two searches.
  const isAlone = Object.values(spec.actors ?? {}).some(({ real }) => real);
  const search = (): Promise<Exploration> =>
    explorer.explore(planOf(model.scenario, { systems: [model.system] }), {
      settings,
      module: [name],
      ...(isAlone && { jobs: 1 }),
    });
  return () => exploreModel(model, settings, search);
}
