/** The one checker: it holds deliveries and worlds to `always`, `eventually` and `sometimes` properties. */
import { describeEvent } from '../engine/describe.ts';
import { messageOf, Refusal } from '../engine/errors.ts';
import type { Wiring } from '../engine/wiring.ts';
import type { Delivery, World } from '../engine/world.ts';
import type { Language, Text } from '../messages/phrase.ts';
import { type Fault, faultOf } from './fault.ts';
import { say } from './phrases.ts';
import { type Property, voucherOf } from './property.ts';
import { checkedAnswer, checkProperty, seesDeliveries } from './slips.ts';
import { FULL_VIEW, type View } from './view.ts';

/** What one property remembers along an ordering. */
export interface Watch {
  readonly memory: unknown;
  /** Since when an `eventually` has been waiting to come true, or null. */
  readonly pendingSinceUs: number | null;
}

type Question = 'world' | 'delivery' | 'atEnd';

/** One question of a property. Users' properties differ in shape, so what is read at each move is copied here. */
interface Asked extends Pick<Property, 'kind' | 'reads' | 'monitor' | 'after'> {
  readonly property: Property;
  readonly condition: ((shown: Delivery & World, memory: unknown) => boolean) | undefined;
  readonly index: number;
  readonly reader: Text;
  readonly isVouchedFor: boolean;
  readonly view: View;
  /** Stands behind the states that it `reads`, and throws if it looks at another. */
  readonly unread: object | undefined;
}

function unreadBy({ reads }: Property, { components }: Wiring): object | undefined {
  if (reads === undefined) return undefined;
  const unread = {};
  for (const name of Object.keys(components).filter((one) => !reads.includes(one))) {
    const get = (): never => {
      throw new Error(`it looked at "${name}"`);
    };
    Object.defineProperty(unread, name, { get });
  }
  return unread;
}

/** A world without what `reads` leaves out, so that a wrong list is an error and not a missed ordering. */
function narrowed(world: World, { reads = [], unread }: Asked): World {
  if (unread === undefined) return world;
  const states = Object.create(unread) as Record<string, unknown>;
  for (const name of reads) states[name] = world.states[name];
  return { nowUs: world.nowUs, seen: world.seen, states } as World;
}

export class Checker {
  readonly properties: readonly Property[];
  /** The indexes of the `sometimes` properties that have been true. */
  readonly witnessed = new Set<number>();
  readonly watchesDeliveries: boolean;
  readonly watchesWorlds: boolean;

  readonly #asked: Readonly<Record<Question, readonly Asked[]>>;
  /** The present delivery, as the properties that are watched see it. */
  #watched: Delivery | undefined;

  constructor(properties: readonly Property[], wiring: Wiring, view: View = FULL_VIEW) {
    for (const property of properties) checkProperty(property, wiring);
    const asking = (question: Question, isAsked = (one: Property) => one[question] !== undefined): Asked[] =>
      properties
        .map((property, index) => ({
          property,
          kind: property.kind,
          reads: property.reads,
          monitor: property.monitor,
          after: property.after?.bind(property),
          condition: property[question]?.bind(property),
          index,
          reader: say.property({ name: property.name }),
          isVouchedFor: voucherOf(property) !== undefined,
          view: voucherOf(property)?.isTimeless ? FULL_VIEW : view,
          unread: unreadBy(property, wiring),
        }))
        .filter(({ property }) => isAsked(property));
    this.properties = properties;
    this.#asked = {
      world: asking('world'),
      delivery: asking('delivery', seesDeliveries),
      atEnd: asking('atEnd'),
    };
    this.watchesDeliveries = this.#asked.delivery.length > 0;
    this.watchesWorlds = this.#asked.world.length > 0;
  }

  start(): Watch[] {
    return this.properties.map((property) => ({
      memory: property.monitor?.initial,
      pendingSinceUs: property.kind === 'eventually' && property.after === undefined ? 0 : null,
    }));
  }

  onDelivery(watches: readonly Watch[], whole: Delivery, faults: Fault[]): readonly Watch[] {
    this.#watched = undefined;
    return this.#each('delivery', watches, whole.after, faults, whole);
  }

  onWorld(watches: readonly Watch[], world: World, faults: Fault[]): readonly Watch[] {
    return this.watchesWorlds ? this.#each('world', watches, world, faults) : watches;
  }

  onEnd(watches: readonly Watch[], world: World, faults: Fault[]): void {
    const last = this.#each('atEnd', watches, world, faults);
    for (const index of last.keys()) faults.push(...this.unfulfilled(index, last, world, say.endsWithout()));
  }

  /** A fault, if the property with this index is an `eventually` that is still waiting to come true. */
  unfulfilled(index: number, watches: readonly Watch[], world: World, message: Text): Fault[] {
    const property = this.properties[index];
    const { memory, pendingSinceUs = null } = watches[index] ?? {};
    if (property === undefined || pendingSinceUs === null) return [];
    const focusUs = property.after === undefined ? world.nowUs : pendingSinceUs;
    return [
      failure(
        property,
        focusUs,
        (language) => explanation(property, world, memory, undefined, language) ?? message,
      ),
    ];
  }

  #each(
    question: Question,
    watches: readonly Watch[],
    world: World,
    faults: Fault[],
    delivery?: Delivery,
  ): readonly Watch[] {
    let result = watches;
    for (const asked of this.#asked[question]) {
      const { view, index } = asked;
      const watch = watches[index] as Watch;
      view.setReader(asked.reader, asked.isVouchedFor);
      try {
        const next =
          delivery === undefined
            ? this.#ask(asked, watch, view.world(narrowed(world, asked)), world, faults)
            : this.#askOfDelivery(asked, watch, delivery, faults);
        if (next !== watch) result = result.with(index, next);
      } catch (error) {
        if (error instanceof Refusal) throw error;
        faults.push(thrownBy(asked.property, error, world));
      } finally {
        view.setReader(undefined);
      }
    }
    return result;
  }

  #askOfDelivery(asked: Asked, watch: Watch, whole: Delivery, faults: Fault[]): Watch {
    const { envelope, before, after } = whole;
    const { view, reads, monitor } = asked;
    if (reads?.includes(envelope.to) === false) return watch;
    let shown = whole;
    if (reads)
      shown = view.delivery({ envelope, before: narrowed(before, asked), after: narrowed(after, asked) });
    else if (view !== FULL_VIEW) shown = this.#watched ??= view.delivery(whole);
    const { memory } = watch;
    const isTriggered =
      asked.after !== undefined &&
      watch.pendingSinceUs === null &&
      checkedAnswer(asked.property, asked.after(shown, memory));
    const triggered = isTriggered ? { memory, pendingSinceUs: after.nowUs } : watch;
    const answered = this.#ask(asked, triggered, shown, after, faults, whole);
    if (monitor === undefined) return answered;
    const next = view.remember(monitor, memory, shown);
    return next === memory ? answered : { memory: next, pendingSinceUs: answered.pendingSinceUs };
  }

  #ask(
    { property, kind, condition, index }: Asked,
    watch: Watch,
    shown: World | Delivery,
    world: World,
    faults: Fault[],
    delivery?: Delivery,
  ): Watch {
    const { memory } = watch;
    const isSettled =
      kind === 'eventually'
        ? watch.pendingSinceUs === null
        : kind === 'sometimes' && this.witnessed.has(index);
    if (isSettled || condition === undefined) return watch;
    const isTrue = checkedAnswer(property, condition(shown as Delivery & World, memory));
    if (kind === 'eventually') return isTrue ? { memory, pendingSinceUs: null } : watch;
    if (kind === 'sometimes' && isTrue) this.witnessed.add(index);
    if (kind === 'always' && !isTrue) faults.push(breachOf(property, world, memory, delivery));
    return watch;
  }
}

function thrownBy({ name, reads }: Property, error: unknown, { nowUs }: World): Fault {
  return faultOf(name, nowUs, () => [say.threw({ error: messageOf(error), reads })]);
}

function breachOf(property: Property, world: World, memory: unknown, delivery: Delivery | undefined): Fault {
  const explain = (language?: Language): Text =>
    explanation(property, world, memory, delivery, language) ?? plainFailure(delivery);
  return failure(property, world.nowUs, explain, delivery && property.distinguish?.(delivery));
}

function failure(
  { name, isAdvisory }: Property,
  focusUs: number,
  explain: (language?: Language) => Text,
  detail?: string,
): Fault {
  return { ...faultOf(name, focusUs, (language) => [explain(language)], detail), isAdvisory };
}

function plainFailure(delivery: Delivery | undefined): Text {
  if (delivery === undefined) return say.isFalse();
  return say.isFalseOn({ to: delivery.envelope.to, event: describeEvent(delivery.envelope.event) });
}

function explanation(
  property: Property,
  world: World,
  memory: unknown,
  delivery: Delivery | undefined,
  language: Language = 'en',
): Text | undefined {
  try {
    const message: unknown = property.explain?.(world, memory, delivery, language);
    return message === undefined || message === null ? undefined : `${message as string}`;
  } catch (error) {
    return say.explainThrew({ error: messageOf(error) });
  }
}
