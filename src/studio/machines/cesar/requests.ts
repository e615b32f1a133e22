/** What has become of each interrupt request that is set in INTS. */
import {
  INTE,
  INTS,
  KEYBOARD_BIT,
  type Source,
  requestersOf,
  TIMER_BIT,
  TOP_BIT,
} from '../../../../devices/cpu/ports.ts';
import { cpuOf, isHalted } from '../../../../devices/cpu/processor.ts';
import type { World } from '../../../engine/world.ts';
import type { Text } from '../../../messages/phrase.ts';
import { say } from './phrases.ts';

/** In the order in which they are listed. */
const STATES = ['waiting', 'next', 'served'] as const;

export interface InterruptRequest {
  readonly source: Source;
  /** One is `served` if it was there, and enabled, when the running handler was entered. */
  readonly state: (typeof STATES)[number];
  /** Why it is waiting. */
  readonly obstacles: readonly Text[];
}

export function requestsIn(world: World): InterruptRequest[] {
  const { core, model, handlers, tickEvent, keyEvent } = cpuOf(world);
  if (model.compatibility) return [];
  const enables = core.memory.byte(INTE);
  const requests = requestersOf(core.memory.byte(INTS)).map((source): InterruptRequest => {
    const [bit, mask, raised] = source === 'timer' ? [0, TIMER_BIT, tickEvent] : [1, KEYBOARD_BIT, keyEvent];
    const obstacles = [
      isHalted(world) && say.haltedForGood(),
      (enables & TOP_BIT) === 0 && (handlers.length > 0 ? say.disabledInHandler() : say.disabled()),
      (enables & mask) === 0 && say.sourceDisabled({ bit, source: say[source]() }),
    ].filter((obstacle) => obstacle !== false);
    if (obstacles.length === 0) return { source, state: 'next', obstacles };
    const isServed =
      (enables & mask) !== 0 &&
      !isHalted(world) &&
      handlers.some(({ event }) => (event ?? 0) > (raised ?? Infinity));
    return isServed ? { source, state: 'served', obstacles: [] } : { source, state: 'waiting', obstacles };
  });
  return requests.toSorted((one, other) => STATES.indexOf(one.state) - STATES.indexOf(other.state));
}
