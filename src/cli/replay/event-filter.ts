/** Which events `replay` lists. Each flag narrows the list, and a flag given twice means either. */
import { CLOCK, OUTSIDE } from '../../engine/envelope.ts';
import { InputError } from '../../engine/errors.ts';
import { durationOption } from '../../engine/time.ts';
import type { Delivery } from '../../engine/world.ts';
import type { Text } from '../../messages/phrase.ts';
import { suggestion } from '../../text/suggest.ts';
import { say } from './phrases.ts';

export interface FilterOptions {
  readonly component?: readonly string[];
  readonly event?: readonly string[];
  readonly from?: string;
  readonly to?: string;
}

/** `pad` means `pad.waiter` too, and so does `waiter`. */
function componentsCalled(name: string, components: readonly string[]): string[] {
  const found = components.filter((component) => component === name || component.split('.').includes(name));
  if (found.length > 0) return found;
  const known = [...new Set([...components, ...components.flatMap((component) => component.split('.'))])];
  throw new InputError(say.unknownComponent({ name, help: suggestion(name, known) }));
}

export class EventFilter {
  readonly #components: readonly string[] | undefined;
  readonly #types: readonly string[] | undefined;
  readonly #fromUs: number;
  readonly #toUs: number;
  readonly #typesSeen = new Set<string>();
  #hasPassedAny = false;

  constructor({ component, event, from, to }: FilterOptions, components: readonly string[]) {
    this.#components = component?.flatMap((name) => componentsCalled(name, [...components, OUTSIDE, CLOCK]));
    this.#types = event;
    this.#fromUs = durationOption('--from', from) ?? 0;
    this.#toUs = durationOption('--to', to) ?? Infinity;
    if (this.#toUs < this.#fromUs) throw new InputError(say.backwards());
  }

  passes({ envelope: { from, to, event }, after: { nowUs } }: Delivery): boolean {
    this.#typesSeen.add(event.type);
    const passes =
      nowUs >= this.#fromUs &&
      nowUs <= this.#toUs &&
      (this.#types?.includes(event.type) ?? true) &&
      (this.#components?.some((name) => name === from || name === to) ?? true);
    this.#hasPassedAny ||= passes;
    return passes;
  }

  /** A type cannot be known to be misspelt until the replay is over. */
  get warnings(): Text[] {
    const seen = [...this.#typesSeen].sort();
    const unseen = (this.#types ?? []).filter((name) => !seen.includes(name));
    if (unseen.length === 0 && seen.length > 0 && !this.#hasPassedAny) return [say.nothingListed()];
    return unseen.map((name) => say.unseenEvent({ name, help: suggestion(name, seen) }));
  }
}
