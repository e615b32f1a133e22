/**
 * A declaration stands for what a body gives its parent: an outcome, emissions and replies. The body may also send
 * through an actor that it holds, and never runs to show it. So its text is read for such sends.
 */
import type { AnyActorRef } from 'xstate';
import { fieldAt, type HelperFinder } from '../outer/closure.ts';
import { type Path, STEP } from '../outer/parts.ts';
import { fieldOf, placeAt, recordOf, type Traced, UNTRACED } from '../outer/traced.ts';
import { Tracer, type TracerOptions } from '../outer/tracer.ts';
import { isActor } from '../xstate/actor.ts';
import type { Member } from './family.ts';

/** A call of `send`, or something handed to code that is not read, which may call it. */
export interface SideSend {
  /** Of what it sends to, from `self`, `system`, `input` or an `event` that the body receives. */
  readonly path: Path;
  readonly isHandedOn?: boolean;
  /** Of the event, where the text shows it. */
  readonly type?: string;
  /** Where its callee ends in the body's own text. One in a helper has no such place. */
  readonly end?: number;
}

/** Steps of a path that are calls. What they give may lead to further actors. */
const LOOKS_UP = /^(getSnapshot|getAll)$/;
const GETS_BY_ID = /^get\('(.*)'\)$/s;
const ONLY_READS = /^(subscribe|on|toString|toJSON|getPersistedSnapshot|inspect)$/;
const DEEPEST_ACTOR = 4;

function typeOf({ known, fields }: Traced): string | undefined {
  const given = fields.filter(([key]) => key === 'type').map(([, one]) => one.known?.value);
  const type = known === undefined ? given.length === 1 && given[0] : fieldAt(known.value, ['type']);
  return typeof type === 'string' ? type : undefined;
}

export function sideSendsOf({ kind, logic }: Member, findHelpers: HelperFinder | undefined): SideSend[] {
  const body: unknown = kind === 'custom' ? Reflect.get(logic, 'start') : logic.config;
  if (typeof body !== 'function') return [];
  const sends: SideSend[] = [];
  const standIn: TracerOptions['standIn'] = (callee, [first = UNTRACED], site) => {
    const [path = [], ...others] = callee.places;
    const name = others.every((one) => one.at(-1) === path.at(-1)) ? (path.at(-1) ?? '') : '';
    const id = first.known?.value;
    if (path.length === 1 && name === 'receive') return tracer.invoke(first, [placeAt(['event'])]);
    // An actor that is named in an event is for its receiver to send to.
    if (path.length === 1 && (name === 'sendBack' || name === 'emit')) return UNTRACED;
    if (name === 'get' && path.at(-2) === 'system' && others.length === 0 && typeof id === 'string')
      return fieldOf(placeAt(path.slice(0, -1)), `get('${id}')`);
    if (LOOKS_UP.test(name)) return callee;
    if (ONLY_READS.test(name)) tracer.flows.escape(first);
    else if (name !== 'send') return undefined;
    const end = site?.code === body ? site.node.end : undefined;
    for (const one of name === 'send' ? callee.places : [])
      sends.push({ path: one.slice(0, -1), type: typeOf(first), end });
    return UNTRACED;
  };
  const tracer: Tracer = new Tracer({ findHelpers, standIn });
  const args = kind === 'custom' ? [recordOf({ input: placeAt(['input']) }), placeAt([])] : [placeAt([])];
  // What it returns is its outcome, or a function to call when it stops.
  tracer.flows.escape({ ...UNTRACED, functions: tracer.read(body, args).functions });
  // Hand-written logic has only `self` and `system` to do its work with.
  for (const path of tracer.flows.handedOn.filter(([root]) => kind !== 'custom' || root === 'input')) {
    // A mock or a wrapper takes all the arguments, and knows nothing of them.
    if (path.length === 0) sends.push({ path: ['input'], isHandedOn: true });
    else if (path.at(-1) === 'send') sends.push({ path: path.slice(0, -1) });
    else sends.push({ path, isHandedOn: true });
  }
  return [...new Map(sends.map((one) => [JSON.stringify(one), one])).values()];
}

const itemsOf = (value: unknown): unknown[] =>
  value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value ?? {});

function actorsIn(value: unknown, depth: number): AnyActorRef[] {
  if (typeof value !== 'object' || value === null) return [];
  if (isActor(value)) return [value];
  return depth === 0 || ArrayBuffer.isView(value)
    ? []
    : itemsOf(value).flatMap((one) => actorsIn(one, depth - 1));
}

/** The actors that it may reach, given the body's arguments. `undefined` is one that only running it would find. */
export function targetsOf(
  { path, isHandedOn }: SideSend,
  self: AnyActorRef,
  given: object,
): (AnyActorRef | undefined)[] {
  const { system } = self;
  let values: unknown[] = [{ ...given, self, system }];
  for (const [index, step] of path.entries()) {
    const id = GETS_BY_ID.exec(step)?.[1];
    const isOfSystem = values.includes(system);
    if (isOfSystem && id !== undefined && system.get(id) !== undefined) values = [system.get(id)];
    else if (isOfSystem || (LOOKS_UP.test(step) && actorsIn(values, 1).length > 0)) {
      // What is handed on from a snapshot is data, but for its children.
      const isData = path.includes('getSnapshot', index) && !path.includes('children');
      return isHandedOn && isData ? [] : [undefined];
    } else
      values = values.flatMap((one) =>
        step === STEP.any || step === STEP.last ? itemsOf(one) : [fieldAt(one, [step])],
      );
  }
  return values.flatMap((one) =>
    one === system ? [undefined] : actorsIn(one, isHandedOn ? DEEPEST_ACTOR : 0),
  );
}
