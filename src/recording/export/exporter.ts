import type { KeyMap } from '../../engine/keys.ts';
import type { Wiring } from '../../engine/wiring.ts';
import type { Delivery, World } from '../../engine/world.ts';

/** Where an export starts. */
export interface Opening {
  readonly title: string;
  readonly wiring: Wiring;
  readonly world: World;
  readonly keys: KeyMap | undefined;
}

/** Turns a run into text as it goes. Each method gives the next part of the file. */
export interface Exporter {
  head(): string;
  delivery(delivery: Delivery): string;
  tail(world: World): string;
}
