/** The one checker: it holds deliveries and worlds to `always`, `eventually` and `sometimes` properties. */
import { describeEvent } from '../engine/describe.ts';
import { messageOf, Refusal } from '../engine/errors.ts';
import type { Wiring } from '../engine/wiring.ts';
import type { Delivery, World } from '../engine/world.ts';
import type { Language, Text } from '../messages/phrase.ts';
import { type Fault, faultOf } from './fault.ts';
import { say } from './phrases.ts';
import { isVouchedFor, type Property } from './property.ts';
import { checkedAnswer, checkProperty, seesDeliveries } from './slips.ts';
import { FULL_VIEW, type View } from './view.ts';

/** What one property remembers along an ordering. */
export interface Watch {
  readonly memory: unknown;
  /** Since when an `eventually` has been waiting to come true, or null. */
  readonly pendingSinceUs: number | null;
}

type Question = 'world' | 'delivery' | 'atEnd';

interface Asked {
  readonly property: Property;
  readonly index: number;
  readonly reader: Text;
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
function narrowed(world: World, { property, unread }: Asked): World {
  if (unread === undefined) return world;
  const states = Object.create(unread) as Record<string, unknown>;
  for (const name of property.reads ?? []) states[name] = world.states[name];
  return { nowUs: world.nowUs, seen: world.seen, states } as World;
}

export class Checker {
  readonly properties: readonly Property[];
  /** The indexes of the `sometimes` properties that have been true. */
  readonly witnessed = new Set<number>();
  readonly watchesDeliveries: boolean;
  readonly watchesWorlds: boolean;

  readonly #asked: Readonly<Record<Question, readonly Asked[]>>;

  constructor(properties: readonly Property[], wiring: Wiring, view: View = FULL_VIEW) {
    for (const property of properties) checkProperty(property, wiring);
    const all = properties.map((property, index) => {
      return {
        property,
        index,
        reader: say.property({ name: property.name }),
        view: isVouchedFor(property) ? FULL_VIEW : view,
        unread: unreadBy(property, wiring),
      };
    });
    this.properties = properties;

    this.#asked = {
      world: all.filter(({ property }) => property.world !== undefined),
      delivery: all.filter(({ property }) => seesDeliveries(property)),
      atEnd: all.filter(({ property }) => property.atEnd !== undefined),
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
    const { envelope, before, after } = whole;
    let watched: Delivery | undefined;
    return this.#each('delivery', watches, after, faults, (asked, watch) => {
      const { property, view } = asked;
      const { reads, monitor } = property;
      if (reads?.includes(envelope.to) === false) return watch;
      let shown = whole;
      if (reads)
        shown = view.delivery({ envelope, before: narrowed(before, asked), after: narrowed(after, asked) });
      else if (view !== FULL_VIEW) shown = watched ??= view.delivery(whole);
      const { memory } = watch;
      const isTriggered =
        property.after !== undefined &&
        watch.pendingSinceUs === null &&
        checkedAnswer(property, property.after(shown, memory));
      const triggered = isTriggered ? { memory, pendingSinceUs: after.nowUs } : watch;
      const answered = this.#ask(asked, triggered, 'delivery', shown, after, faults, whole);
      if (monitor === undefined) return answered;
      const next = view.remember(memory, () => monitor.next(memory, shown));
      return next === memory ? answered : { memory: next, pendingSinceUs: answered.pendingSinceUs };
    });
  }

  onWorld(watches: readonly Watch[], world: World, faults: Fault[]): readonly Watch[] {
    return this.watchesWorlds ? this.#askOfWorld('world', watches, world, faults) : watches;
  }

  onEnd(watches: readonly Watch[], world: World, faults: Fault[]): void {
    const last = this.#askOfWorld('atEnd', watches, world, faults);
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

  #askOfWorld(
    question: Question,
    watches: readonly Watch[],
    world: World,
    faults: Fault[],
  ): readonly Watch[] {
    return this.#each(question, watches, world, faults, (asked, watch) =>
      this.#ask(asked, watch, question, asked.view.world(narrowed(world, asked)), world, faults),
    );
  }

  #each(
    question: Question,
    watches: readonly Watch[],
    { nowUs }: World,
    faults: Fault[],
    update: (asked: Asked, watch: Watch) => Watch,
  ): readonly Watch[] {
    let result = watches;
    for (const asked of this.#asked[question]) {
      const watch = watches[asked.index] as Watch;
      asked.view.setReader(asked.reader);
      try {
        const next = update(asked, watch);
        if (next !== watch) result = result.with(asked.index, next);
      } catch (error) {
        if (error instanceof Refusal) throw error;
        const { name, reads } = asked.property;
        faults.push(faultOf(name, nowUs, () => [say.threw({ error: messageOf(error), reads })]));
      } finally {
        asked.view.setReader(undefined);
      }
    }
    return result;
  }

  #ask(
    { property, index }: Asked,
    watch: Watch,
    question: Question,
    shown: World | Delivery,
    world: World,
    faults: Fault[],
    delivery?: Delivery,
  ): Watch {
    const { kind } = property;
    const { memory } = watch;
    const isSettled =
      kind === 'eventually'
        ? watch.pendingSinceUs === null
        : kind === 'sometimes' && this.witnessed.has(index);
    if (isSettled || property[question] === undefined) return watch;
    const isTrue = checkedAnswer(property, property[question](shown as Delivery & World, memory));
    if (kind === 'eventually') return isTrue ? { memory, pendingSinceUs: null } : watch;
    if (kind === 'sometimes' && isTrue) this.witnessed.add(index);
    if (kind === 'always' && !isTrue) {
      const explain = (language?: Language): Text =>
        explanation(property, world, memory, delivery, language) ?? plainFailure(delivery);
      faults.push(failure(property, world.nowUs, explain, delivery && property.distinguish?.(delivery)));
    }
    return watch;
  }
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
