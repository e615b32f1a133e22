import { screenText } from '../display/frame.ts';
import { type Returned, returnsOf } from '../display/seen.ts';
import type { World } from '../engine/world.ts';

/** What a person is left with when an ordering ends. */
export interface Ending {
  readonly screen: readonly string[];
  readonly beeps: number;
  readonly returns: readonly Returned[];
}

export function endingOf({ seen }: World): Ending {
  return { screen: screenText(seen.frame), beeps: seen.beeps, returns: returnsOf(seen) };
}
