/** What must be true of a system in every ordering. The engine only carries these; the checker asks them. */
import type { Delivery } from '../engine/world.ts';
import type { World } from '../engine/world.ts';
import type { Language } from '../messages/phrase.ts';

/** A property's own small state, as plain data. Two worlds whose memories differ are different states. */
export interface Monitor<Memory> {
  readonly initial: Memory;
  /** Returns the next memory, and leaves the old one as it is. */
  next(memory: Memory, delivery: Delivery): Memory;
}

/** A condition, and the moments at which it is asked. Give at least one of `world`, `delivery` and `atEnd`. */
export interface Condition<Memory = unknown> {
  /** Asked between choices, so never among the unlabelled messages of an `atomic` system. */
  world?(world: World, memory: Memory): boolean;
  /** Asked of every delivery, with the memory as it was before it. */
  delivery?(delivery: Delivery, memory: Memory): boolean;
  /** Asked where the scenario ends. */
  atEnd?(world: World, memory: Memory): boolean;
  /** For `eventually`: the condition must come true after each delivery of which this is true, not from the start. */
  after?(delivery: Delivery, memory: Memory): boolean;
  /** Keeps the `memory` that the other fields are given. It is part of the state, so keep it small. */
  readonly monitor?: Monitor<Memory>;
  /** What went wrong, for the report. */
  explain?(world: World, memory: Memory, delivery?: Delivery, language?: Language): string;
  /** Failures for which this gives different names are reported apart. Without it only the first is. */
  distinguish?(delivery: Delivery): string;
  /** What it sees is worth saying but is no fault: a finding in a run, and only a note in a search. */
  readonly isAdvisory?: boolean;
  /**
   * The only components that it looks at. It then sees just their states and the deliveries to them, and
   * the explorer may skip orderings that differ only elsewhere.
   */
  readonly reads?: readonly string[];
}

export interface Property<Memory = unknown> extends Condition<Memory> {
  readonly kind: 'always' | 'eventually' | 'sometimes';
  readonly name: string;
}

type PropertyMaker = <Memory = undefined>(
  name: string,
  condition: Condition<Memory> | ((world: World) => boolean),
) => Property;

function makerOf(kind: Property['kind']): PropertyMaker {
  return (name, condition) => ({
    ...(typeof condition === 'function' ? { world: condition } : condition),
    kind,
    name,
  });
}

/** True at every moment of every ordering. */
export const always: PropertyMaker = makerOf('always');

/** True at some moment of every ordering, by the time the scenario ends. */
export const eventually: PropertyMaker = makerOf('eventually');

/** True at some moment of some ordering. It guards against a scenario that passes by doing nothing. */
export const sometimes: PropertyMaker = makerOf('sometimes');

/** Our word for some of our own properties, each of which reads only what a state's hash covers. */
export interface Voucher {
  /**
   * They read no time, event number or order of sending, and change nothing in place. A search then need not watch
   * them, which halves its cost. A test explores with them watched, to hold us to it.
   */
  readonly isTimeless?: boolean;
  /** False of a delivery that can neither fail them nor change their monitors, so that one question does for all. */
  readonly isConcerned?: (delivery: Delivery) => boolean;
}

const vouchers = new WeakMap<Property, Voucher>();

export function vouchFor(properties: Property[], voucher: Voucher): Property[] {
  for (const property of properties) vouchers.set(property, voucher);
  return properties;
}

/** A user's property has none. */
export function voucherOf(property: Property): Voucher | undefined {
  return vouchers.get(property);
}
