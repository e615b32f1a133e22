/** How the studio introduces a system. */
import type { System } from '../../engine/system.ts';
import type { Text } from '../../messages/phrase.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { NamedFile } from '../files/kinds.ts';
import { say } from '../phrases.ts';

export interface Guide {
  readonly label: string;
  /** On its case. Default: the system's title. */
  readonly title?: Text;
  readonly tryThis: Text;
  /** Keys worth racing, for the explorer; the keys to type first; and outside events to race them against. */
  readonly keys: string;
  readonly before?: string;
  readonly signals?: readonly string[];
  /** What each outside event means. Default: the description in the chart that receives it. */
  readonly meanings?: Readonly<Record<string, () => Text>>;
  /** It has no screen to type at. It starts paused, and the user chooses each thing that happens. */
  readonly isModel?: boolean;
  /** It says itself what is to race, so the explorer asks nothing. */
  readonly hasOwnScenario?: boolean;
  /** The scenario options with which it boots here. */
  readonly options?: Scenario['options'];
  /** A program in which the explorer finds a fault. */
  readonly faultyExample?: { readonly label: Text; readonly files: readonly NamedFile[] };
  /** The chart that is shown first. */
  readonly component?: string;
  /** Lamps to show before they have first been lit. */
  readonly lamps?: readonly string[];
  /** The named keys and outside events whose buttons are shown at first. Default: the first dozen. */
  readonly chiefButtons?: readonly string[];
  /** CSS variables: `--case`, and `--colour-N` for the screen's colour N. */
  readonly colours?: Readonly<Record<string, string>>;
}

export function plainGuide({ title }: System): Guide {
  return { label: title, tryThis: say.tryTyping(), keys: 'a' };
}
