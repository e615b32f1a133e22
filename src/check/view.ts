import type { Delivery, World } from '../engine/world.ts';
import type { Text } from '../messages/phrase.ts';
import type { Monitor } from './property.ts';

/** What conditions are shown of a run. A search shows them the same, but notes what they read. */
export interface View {
  /** Asks a question on behalf of `reader`. */
  read<Answer>(reader: Text, world: World, question: (shown: World) => Answer): Answer;
  /** Names who is asked from now on, and says whether that is one of our own properties. */
  setReader(reader: Text | undefined, isVouchedFor?: boolean): void;
  world(world: World): World;
  delivery(delivery: Delivery): Delivery;
  /** Gives a monitor's next memory. */
  remember(monitor: Monitor<unknown>, memory: unknown, shown: Delivery): unknown;
}

export const FULL_VIEW: View = {
  read: (_reader, world, question) => question(world),
  setReader: () => undefined,
  world: (world) => world,
  delivery: (delivery) => delivery,
  remember: (monitor, memory, shown) => monitor.next(memory, shown),
};
