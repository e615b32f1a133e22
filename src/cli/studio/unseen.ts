/** A page cannot look into closures, and so cannot follow a model into its helpers and packages. The command can. */
import { propertiesOf } from '../../check/slips.ts';
import type { OuterVariables } from '../../components/outer/outer-variables.ts';
import { unfollowed } from '../../components/outer/phrases.ts';
import { Simulation } from '../../engine/simulation.ts';
import type { System } from '../../engine/system.ts';
import { outerVariablesOf } from '../../explore/model-text.ts';
import { findHelpers } from '../../library/closures.ts';
import { planOf } from '../../library/options.ts';
import type { Text } from '../../messages/phrase.ts';
import type { LoadedModule } from '../systems.ts';

function variablesOf({ machine }: LoadedModule, system: System): OuterVariables | undefined {
  if (machine === undefined) {
    const { setup } = planOf({ system: system.name }, { systems: [system] });
    const { wiring, world } = new Simulation(system, { setup, actors: 'pure' });
    return outerVariablesOf(system, wiring, propertiesOf(system, setup), world, findHelpers);
  }
  const { definition } = machine.model;
  // A search takes in a child as it starts. The set grows by the machines that these reach.
  for (const one of definition.machines) {
    definition.readCode(one);
    for (const logic of Object.values<object>(one.implementations.actors)) definition.readCode(logic);
  }
  return definition.outerVariables;
}

/** By the name of each system: why a search of it in a page cannot be complete. */
export function unseenIn(module: LoadedModule): [name: string, unseen: readonly Text[]][] {
  return module.systems.map((system) => {
    try {
      return [system.name, variablesOf(module, system)?.unseenInAPage ?? []];
    } catch {
      return [system.name, [unfollowed.notRead()]];
    }
  });
}
