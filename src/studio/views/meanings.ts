import { eventDescription } from '../../chart/descriptions.ts';
import { describeEvent, keyIn } from '../../engine/describe.ts';
import type { Message } from '../../engine/envelope.ts';
import { stateOf } from '../../engine/world.ts';
import type { Text } from '../../messages/phrase.ts';
import type { Studio } from '../studio.ts';

/** An event on one line, with any key in it by the name that the system on view gives it. */
export function eventText({ session }: Studio, event: Message): string {
  return describeEvent(event, keyIn(event, session.system.keys));
}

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
