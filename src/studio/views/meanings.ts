import { eventDescription } from '../../chart/descriptions.ts';
import { stateOf } from '../../engine/world.ts';
import type { Text } from '../../messages/phrase.ts';
import type { Studio } from '../studio.ts';

/** What an outside event means, as the system's guide says, or else the chart that receives it. */
export function meaningOf(studio: Studio, name: string): Text | null {
  const { system, world } = studio.session;
  const signal = Object.hasOwn(system.signals ?? {}, name) ? system.signals?.[name] : undefined;
  if (signal === undefined) return null;
  return (
    studio.guideOf().meanings?.[name]?.() ??
    eventDescription(stateOf(world, signal.to).machine, signal.event?.type ?? name)
  );
}
