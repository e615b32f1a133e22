/** Holds deliveries and worlds to `always`, `eventually` and `sometimes` properties. */
import { describeEvent } from '../engine/describe.ts';
import { ModelError, messageOf } from '../engine/errors.ts';
import type { Property } from './property.ts';
import type { Delivery } from '../engine/world.ts';
import type { Wiring } from '../engine/wiring.ts';
import type { World } from '../engine/world.ts';
import { suggest } from '../text/suggest.ts';

/** Something that went wrong on one move. */
export interface Fault {
  readonly property: string;
  /** Faults with the same key are one violation. */
  readonly key: string;
  readonly focusUs: number;
  /** On demand, since a search meets the same fault many times. */
  readonly explain: () => string;
}

export function faultOf(property: string, focusUs: number, explain: () => string, detail = ''): Fault {
  return { property, key: `${property}\n${detail}`, focusUs, explain };
}

/** What one property remembers along an ordering. */
export interface Watch {
  readonly memory: unknown;
  /** Since when an `eventually` has been owed, or null. */
  readonly owedSinceUs: number | null;
}

type Moment = 'world' | 'delivery' | 'atEnd';

export function seesDeliveries(property: Property): boolean {
  return 'delivery' in property || 'after' in property || 'monitor' in property;
}

function checkProperty(property: Property, { components }: Wiring): void {
  const { kind, name, reads = [] } = property;
  const refuse = (fault: string): never => {
    throw new ModelError(`property "${name}": ${fault}`);
  };
  if (!['always', 'eventually', 'sometimes'].includes(kind))
    refuse('make it with always, eventually or sometimes');
  if (!('world' in property || 'delivery' in property || 'atEnd' in property)) {
    refuse('it needs a function, or one of `world`, `delivery` and `atEnd`');
  }
  if ('after' in property && kind !== 'eventually') refuse('only `eventually` takes `after`');
  const unknown = reads.find((one) => !Object.hasOwn(components, one));
  if (unknown !== undefined)
    refuse(`there is no component "${unknown}". ${suggest(unknown, Object.keys(components))}`);
}

/** A world without what `reads` leaves out, so that a wrong list is an error and not a missed ordering. */
function narrowed(world: World, reads: readonly string[] | undefined): World {
  if (reads === undefined) return world;
  const states = Object.fromEntries(reads.map((name) => [name, world.states[name]]));
  return { nowUs: world.nowUs, seen: world.seen, states } as World;
}

export class Judge {
  readonly properties: readonly Property[];
  /** The `sometimes` properties that have been true. */
  readonly witnessed = new Set<string>();
  readonly watchesDeliveries: boolean;

  constructor(properties: readonly Property[], wiring: Wiring) {
    for (const property of properties) checkProperty(property, wiring);
    this.properties = properties;
    this.watchesDeliveries = properties.some(seesDeliveries);
  }

  start(): Watch[] {
    return this.properties.map((property) => ({
      memory: property.monitor?.initial,
      owedSinceUs: property.kind === 'eventually' && property.after === undefined ? 0 : null,
    }));
  }

  onDelivery(watches: readonly Watch[], whole: Delivery, faults: Fault[]): readonly Watch[] {
    return this.#each(watches, whole.after, faults, (property, watch) => {
      const { reads, monitor } = property;
      const { envelope, before, after } = whole;
      if (reads?.includes(envelope.to) === false) return watch;
      const delivery = reads
        ? { envelope, before: narrowed(before, reads), after: narrowed(after, reads) }
        : whole;
      const isOwed = watch.owedSinceUs === null && property.after?.(delivery, watch.memory);
      const owing = isOwed ? { memory: watch.memory, owedSinceUs: after.nowUs } : watch;
      const asked = this.#ask(property, owing, 'delivery', delivery.after, faults, delivery);
      const memory = monitor === undefined ? watch.memory : monitor.next(watch.memory, delivery);
      return memory === watch.memory ? asked : { memory, owedSinceUs: asked.owedSinceUs };
    });
  }

  onWorld(watches: readonly Watch[], world: World, faults: Fault[]): readonly Watch[] {
    return this.#each(watches, world, faults, (property, watch) =>
      property.world === undefined
        ? watch
        : this.#ask(property, watch, 'world', narrowed(world, property.reads), faults),
    );
  }

  onEnd(watches: readonly Watch[], world: World, faults: Fault[]): void {
    const last = this.#each(watches, world, faults, (property, watch) =>
      this.#ask(property, watch, 'atEnd', narrowed(world, property.reads), faults),
    );
    faults.push(...this.debts(last, world, 'the scenario ends, and it has not come true'));
  }

  /** A fault for each `eventually` that is still owed. */
  debts(watches: readonly Watch[], world: World, message: string): Fault[] {
    return this.properties.flatMap((property, index) => {
      const { memory, owedSinceUs = null } = watches[index] ?? {};
      if (owedSinceUs === null) return [];
      const focusUs = property.after === undefined ? world.nowUs : owedSinceUs;
      return faultOf(property.name, focusUs, () => explanation(property, world, memory) ?? message);
    });
  }

  #each(
    watches: readonly Watch[],
    { nowUs }: World,
    faults: Fault[],
    update: (property: Property, watch: Watch) => Watch,
  ): readonly Watch[] {
    let result = watches;
    this.properties.forEach((property, index) => {
      const watch = watches[index] as Watch;
      try {
        const next = update(property, watch);
        if (next !== watch) result = result.with(index, next);
      } catch (error) {
        const hint = property.reads ? ` (it sees only its \`reads\`: ${property.reads.join(', ')})` : '';
        faults.push(faultOf(property.name, nowUs, () => `the property threw: ${messageOf(error)}${hint}`));
      }
    });
    return result;
  }

  #ask(
    property: Property,
    watch: Watch,
    moment: Moment,
    world: World,
    faults: Fault[],
    delivery?: Delivery,
  ): Watch {
    const { kind, name } = property;
    const { memory } = watch;
    const isSettled =
      kind === 'eventually' ? watch.owedSinceUs === null : kind === 'sometimes' && this.witnessed.has(name);
    if (isSettled || property[moment] === undefined) return watch;
    const isTrue = property[moment]((delivery ?? world) as Delivery & World, memory);
    if (kind === 'eventually') return isTrue ? { memory, owedSinceUs: null } : watch;
    if (kind === 'sometimes' && isTrue) this.witnessed.add(name);
    if (kind === 'always' && !isTrue) {
      const explain = (): string => explanation(property, world, memory, delivery) ?? plainFailure(delivery);
      faults.push(faultOf(name, world.nowUs, explain));
    }
    return watch;
  }
}

function plainFailure(delivery: Delivery | undefined): string {
  if (delivery === undefined) return 'it is false once these events have happened';
  return `it is false when ${delivery.envelope.to} gets ${describeEvent(delivery.envelope.event)}`;
}

function explanation(
  property: Property,
  world: World,
  memory: unknown,
  delivery?: Delivery,
): string | undefined {
  try {
    return property.explain?.(world, memory, delivery);
  } catch (error) {
    return `it failed, and its \`explain\` threw: ${messageOf(error)}`;
  }
}
