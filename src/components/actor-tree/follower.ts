/**
 * Replays one turn of a live recording. The machines run again, and each thing that they do is held to the next
 * recorded step. A recorded event that they do not send themselves came from outside, and is sent for them.
 */
import type { AnyActorRef, AnyEventObject } from 'xstate';
import { z } from 'zod';
import type { Message } from '../../engine/envelope.ts';
import type { Text } from '../../messages/phrase.ts';
import { decode, encode, type Json } from '../../record/codec.ts';
import {
  digestOf,
  fieldDigestsOf,
  isDerived,
  type Observed,
  type Sent,
  type Step,
  stateOf,
} from '../../record/steps.ts';
import type { HookedSystem } from '../xstate/hooked-system.ts';
import { hasBody } from '../xstate/logic.ts';
import type { Member } from './family.ts';
import { difference } from './phrases.ts';
import { preview } from './preview.ts';

const json = z.custom<Json>((value) => value !== undefined);
const number = z.int().min(0);
const typeOf = ({ event }: Sent): string => (decode(event) as AnyEventObject).type;

function isStoredEvent(event: unknown): boolean {
  try {
    return typeof typeOf({ to: 0, event: event as Json }) === 'string';
  } catch {
    return false;
  }
}

const stepSchema: z.ZodType<Step> = z.union([
  z.strictObject({ created: z.string() }),
  z.strictObject({ started: number }),
  z.strictObject({ to: number, from: number.optional(), event: z.custom<Json>(isStoredEvent) }),
  z.strictObject({
    updated: number,
    state: json,
    context: number.optional(),
    changed: z.record(z.string(), number).optional(),
  }),
]);

// A union's own complaint would be about its first branch, whichever step was meant.
export const stepsSchema: z.ZodType<readonly Step[]> = z.array(
  z.custom<Step>((value) => stepSchema.safeParse(value).success, 'this step is damaged'),
);

/** How a recorded application began. */
export interface LiveStart {
  readonly input?: Json;
  readonly snapshot?: Json;
  readonly turn: readonly Step[];
}

export const liveStartSchema: z.ZodType<LiveStart> = z.strictObject({
  input: json.optional(),
  snapshot: json.optional(),
  turn: stepsSchema,
});

// A symbol keeps the steps out of the event log.
const STEPS: unique symbol = Symbol.for('keyloom.steps');

/** The event that carries a turn. It reads as what began the turn. */
export function turnEvent(steps: readonly Step[]): Message {
  const first = steps.find((step) => 'to' in step);
  const { type = 'turn', ...fields } = first === undefined ? {} : (first.event as Partial<AnyEventObject>);
  const plain = type.replace(/^xstate\.(promise|observable)\./, '$1 ');
  return Object.assign({ ...fields, type: plain }, { [STEPS]: steps });
}

export function recordedTurnOf(
  event: Message & { readonly [STEPS]?: readonly Step[] },
): readonly Step[] | undefined {
  return event[STEPS];
}

export class Follower {
  divergence: Text | undefined;
  readonly #steps: readonly Step[];
  readonly #system: HookedSystem;
  readonly #members: Member[];
  #next = 0;
  #isInjecting = false;

  constructor(steps: readonly Step[], system: HookedSystem, members: Member[]) {
    this.#steps = steps;
    this.#system = system;
    this.#members = members;
  }

  /** Gives its session id in the recording. */
  created(member: Member): string | undefined {
    const step = this.#expect((one) => 'created' in one, difference.created);
    this.#members.push(member);
    return step && 'created' in step ? step.created : undefined;
  }

  starting(actor: AnyActorRef): void {
    const started = this.#numberOf(actor) ?? -1;
    this.#expect(
      (one) => 'started' in one && one.started === started,
      () => this.#describe({ started }),
    );
  }

  sending(source: AnyActorRef | undefined, target: AnyActorRef, { type }: AnyEventObject): void {
    const isInjected = this.#isInjecting;
    this.#isInjecting = false;
    if (isInjected || (target.getSnapshot()?.status ?? 'active') !== 'active') return;
    const [to = -1, from] = [this.#numberOf(target), source && this.#numberOf(source)];
    this.#expect(
      (one) => 'to' in one && one.to === to && one.from === from && typeOf(one) === type,
      () => this.#describe({ to, event: { type } }),
    );
  }

  updated(actor: AnyActorRef, snapshot: Observed): void {
    const [updated = -1, state] = [this.#numberOf(actor), stateOf(snapshot)];
    const step = this.#expect(
      (one) => 'updated' in one && one.updated === updated && digestOf(one.state) === digestOf(state),
      () => this.#describe({ updated, state }),
    );
    if (step === undefined || !('updated' in step) || step.context === undefined) return;
    const fields = fieldDigestsOf(snapshot, { numberOf: (value) => this.#numberOf(value) });
    if (digestOf(fields) === step.context) return;
    const [name] = Object.entries(step.changed ?? {}).find(([key, digest]) => fields[key] !== digest) ?? [];
    this.divergence = difference.context({
      actor: this.#nameOf(updated),
      field: name === undefined ? '' : `.${name}`,
    });
  }

  /** Sends what began the turn, and whatever else is left. */
  finish(): void {
    for (let step = this.#upcoming; step !== undefined; step = this.#upcoming)
      if (!this.#fire(step) && !this.#inject(step)) this.#differ(step, difference.nothing());
  }

  get #upcoming(): Step | undefined {
    return this.divergence === undefined ? this.#steps[this.#next] : undefined;
  }

  /** Past the last step it expects nothing, since a recording can be taken in mid-turn. */
  #expect(isIt: (step: Step) => boolean, replayed: () => Text): Step | undefined {
    for (let step = this.#upcoming; step !== undefined; step = this.#upcoming) {
      if (isIt(step)) return this.#steps[this.#next++];
      if (!this.#inject(step)) this.#differ(step, replayed());
    }
    return undefined;
  }

  #fire(step: Step): boolean {
    if (!('to' in step)) return false;
    const alike = this.#system.timers.running.filter(
      ({ source, target, event }) =>
        this.#numberOf(source) === step.from &&
        this.#numberOf(target) === step.to &&
        event.type === typeOf(step),
    );
    const numberOf = (value: object): number | undefined => this.#numberOf(value);
    const timer =
      alike.find(({ event }) => digestOf(encode(event, { numberOf })) === digestOf(step.event)) ?? alike[0];
    if (timer === undefined) return false;
    this.#next++;
    this.#isInjecting = true;
    this.#system.fire(timer);
    return true;
  }

  #inject(step: Step): boolean {
    if (!('to' in step) || isDerived(typeOf(step))) return false;
    const [source, target] = [this.#member(step.from), this.#member(step.to)];
    if (target === undefined || (source !== undefined && !hasBody(source.kind))) return false;
    const event = decode(step.event, (one) => this.#member(one)?.actor) as AnyEventObject;
    this.#next++;
    this.#isInjecting = true;
    this.#system.send(source?.actor, target.actor, event);
    return true;
  }

  #differ(step: Step, replayed: Text): void {
    this.divergence ??= difference.other({ recorded: this.#describe(step), replayed });
  }

  #describe(step: Step): Text {
    if ('created' in step) return difference.created();
    if ('started' in step) return difference.started({ actor: this.#nameOf(step.started) });
    if ('to' in step) return difference.sent({ actor: this.#nameOf(step.to), type: typeOf(step) });
    return difference.updated({ actor: this.#nameOf(step.updated), state: preview(step.state) });
  }

  #member(wanted: number | undefined): Member | undefined {
    return this.#members.find((member) => member.number === wanted);
  }

  #numberOf(value: object): number | undefined {
    return this.#members.find(({ actor }) => actor === value)?.number;
  }

  #nameOf(wanted: number): string {
    return this.#member(wanted)?.path ?? `#${wanted}`;
  }
}

export function optionsOf({ input, snapshot }: LiveStart): { input: unknown; snapshot: unknown } {
  return { input: input === undefined ? undefined : decode(input), snapshot: snapshot && decode(snapshot) };
}
