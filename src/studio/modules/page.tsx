/** Brings a user's modules into the page, each system as a computer with the parts that suit it. */
import { textOf } from '../../engine/errors.ts';
import type { MachineModel } from '../../components/actor-tree/model.ts';
import { Simulation } from '../../engine/simulation.ts';
import type { System } from '../../engine/system.ts';
import type { Text } from '../../messages/phrase.ts';
import type { Computer } from '../machines/computer.ts';
import { plainGuide } from '../machines/guide.ts';
import { openedList } from '../files/handed-over.ts';
import { embedded, runScript } from '../resources.ts';
import type { Studio } from '../studio.ts';
import { MODULES_PATH } from './host.ts';
import { Moves } from './moves.tsx';
import { type ModulesScript, type OwnSystem, ownSystemsIn } from './own-systems.ts';
import { say } from './phrases.ts';

export interface OwnParts {
  readonly systems: readonly System[];
  readonly computers: readonly Computer<Studio>[];
  /** For the explorer's worker, which runs it again. */
  readonly script?: ModulesScript;
  readonly failure?: Text;
}

/** An event that is declared with data is not offered without it too, which the machine may not survive. */
function eventsToOffer({ definition: { events, lanes } }: MachineModel): string[] {
  const declared = lanes.flat();
  return [...events.keys()].filter(
    (name) => declared.includes(name) || !declared.some((one) => events.get(one)?.type === name),
  );
}

/** A system with no keys is a model: the user makes its moves, in place of typing at its screen. */
function computerOf({ system, machine }: OwnSystem): Computer<Studio> {
  const { name } = system;
  // Booting it here makes a failure to do so a notice, and not a blank page.
  new Simulation(system, { actors: 'pure' }).stop();
  if (system.keys !== undefined) return { name, guide: plainGuide(system) };
  const guide = {
    label: system.title,
    tryThis: say.tryThis(),
    keys: '',
    signals: Object.keys(system.signals ?? {}),
    isModel: true,
    ...(machine && {
      options: { standIns: true },
      hasOwnScenario: true,
      chiefButtons: eventsToOffer(machine.model),
    }),
  };
  return { name, guide, extend: (studio) => ({ views: [], renderMachine: () => <Moves studio={studio} /> }) };
}

export async function loadOwnParts(): Promise<OwnParts> {
  try {
    if ((await openedList()).hasModules !== true) return { systems: [], computers: [] };
    const saved = embedded(MODULES_PATH);
    const script = saved
      ? new Blob([saved], { type: 'text/javascript' })
      : new URL(MODULES_PATH, location.href).href;
    const own = await ownSystemsIn(script, runScript);
    return { systems: own.map(({ system }) => system), computers: own.map(computerOf), script };
  } catch (error) {
    return { systems: [], computers: [], failure: textOf(error) };
  }
}
