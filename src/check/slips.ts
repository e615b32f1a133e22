/** Refuses the slips in a model that would let it pass by checking nothing, such as a misspelt field. */
import type { Component } from '../engine/component.ts';
import { isMessage, type Message, type SendOptions } from '../engine/envelope.ts';
import { Refusal } from '../engine/errors.ts';
import type { Call, ResultField, Signal, System } from '../engine/system.ts';
import type { Network, Wiring } from '../engine/wiring.ts';
import { suggest } from '../text/suggest.ts';
import type { Monitor, Property } from './property.ts';

/** The compiler holds each list to its type. */
function fieldsOf<Type>(fields: Record<keyof Type, 0>): string[] {
  return Object.keys(fields);
}

// biome-ignore format: lists of names
const FIELDS = {
  system: fieldsOf<System>({
    name: 0, title: 0, isBuiltIn: 0, usersCode: 0, programs: 0, options: 0, defaultLoad: 0, prepare: 0, setup: 0, wire: 0, keys: 0,
    signals: 0, calls: 0, results: 0, failures: 0, properties: 0, suites: 0, findingKinds: 0, sweep: 0,
    corrections: 0, milestone: 0, callsFor: 0, returnFields: 0, isOpenEnded: 0, divergence: 0,
  }),
  wiring: fieldsOf<Wiring>({ components: 0, messages: 0, processor: 0, network: 0, settlingUs: 0 }),
  network: fieldsOf<Network>({ ordered: 0, losses: 0, duplicates: 0 }),
  component: fieldsOf<Component>({ machine: 0, input: 0, talksTo: 0, fingerprint: 0, kind: 0, isDevice: 0, requests: 0 }),
  signal: fieldsOf<Signal>({ to: 0, event: 0 }),
  call: fieldsOf<Call>({ to: 0, args: 0, aliases: 0, event: 0, refusal: 0, patienceUs: 0, whenRaced: 0 }),
  result: fieldsOf<ResultField>({ read: 0, shape: 0, isVolatile: 0 }),
  property: fieldsOf<Property>({
    kind: 0, name: 0, world: 0, delivery: 0, atEnd: 0, after: 0, monitor: 0, explain: 0, reads: 0, isAdvisory: 0,
    distinguish: 0,
  }),
  monitor: fieldsOf<Monitor<unknown>>({ initial: 0, next: 0 }),
  sending: fieldsOf<SendOptions>({
    delayUs: 0, maxDelayUs: 0, label: 0, tag: 0, periodic: 0, cause: 0, burst: 0, queue: 0, optional: 0,
  }),
};

function checkFields(owner: string, value: object, known: readonly string[], offered = known): void {
  const unknown = Object.keys(value).find((field) => !known.includes(field));
  if (unknown === undefined) return;
  throw new Refusal(`${owner}: there is no field "${unknown}". ${suggest(unknown, offered)}`);
}

export function propertiesOf({ name, properties = [] }: System, setup: unknown): readonly Property[] {
  const list: unknown = typeof properties === 'function' ? properties(setup) : properties;
  if (Array.isArray(list)) return list as Property[];
  throw new Refusal(
    `system "${name}": \`properties\` must be a list, made with always, eventually or sometimes`,
  );
}

function checkNetwork(owner: string, network: Network): void {
  if (typeof network !== 'object') throw new Refusal(`${owner}: expected fields such as \`losses\``);
  checkFields(owner, network, FIELDS.network);
  const { ordered = true, losses = 0, duplicates = 0 } = network;
  if (typeof ordered !== 'boolean') throw new Refusal(`${owner}: \`ordered\` must be true or false`);
  if (![losses, duplicates].every((most) => Number.isInteger(most) && most >= 0))
    throw new Refusal(
      `${owner}: \`losses\` and \`duplicates\` must be whole numbers: the most in one ordering`,
    );
}

export function checkSystem(system: System, wiring: Wiring): void {
  const owner = `system "${system.name}"`;
  checkFields(owner, system, FIELDS.system, [...FIELDS.system, ...FIELDS.wiring]);
  checkFields(owner, wiring, FIELDS.wiring);
  if (![undefined, 'racing', 'atomic'].includes(wiring.messages))
    throw new Refusal(`${owner}: \`messages\` must be "racing" or "atomic"`);
  if (wiring.network !== undefined) checkNetwork(`${owner}, in its network`, wiring.network);
  for (const [name, one] of Object.entries<object>(wiring.components))
    if ('config' in one && !('machine' in one))
      throw new Refusal(`component "${name}" is a bare machine; write \`component(machine)\``);
  const tables = [
    ['component', wiring.components],
    ['signal', system.signals],
    ['call', system.calls],
    ['result', system.results],
  ] as const;
  for (const [kind, table] of tables) {
    for (const [name, one] of Object.entries<object>(table ?? {}))
      checkFields(`${kind} "${name}"`, one, FIELDS[kind]);
  }
  for (const [name, { event }] of Object.entries(system.signals ?? {})) {
    if (event !== undefined && !isMessage(event))
      throw new Refusal(`signal "${name}": \`event\` must be an object with a type, such as {type: 'go'}`);
  }
}

/** A device ignores an event or a field that it does not know, so a misspelt one would do nothing. */
export function checkRequest(
  sender: string,
  { to, event }: { to: string; event: Message },
  { components }: Wiring,
): void {
  const { isDevice, machine, requests } = { ...components[to] };
  if (!isDevice || machine === undefined || to === sender) return;
  const owner = `component "${sender}", in "${event.type}" to ${to}`;
  const known = requests ? Object.keys(requests) : (machine.events as string[]);
  if (!known.includes(event.type))
    throw new Refusal(`${owner}: there is no such event. ${suggest(event.type, known)}`);
  if (requests) checkFields(owner, event, ['type', ...(requests[event.type] ?? [])]);
}

export function checkSendOptions(sender: string, type: string, options: SendOptions): void {
  if (typeof options !== 'object')
    throw new Refusal(`component "${sender}" sent "${type}" with options that are no object`);
  checkFields(`component "${sender}", in the options of "${type}"`, options, FIELDS.sending);
}

const QUESTIONS = ['world', 'delivery', 'atEnd'] as const;

function faultIn(property: Property, { components }: Wiring): string | undefined {
  const { kind, reads, monitor } = property;
  if (QUESTIONS.every((field) => property[field] === undefined))
    return 'it needs a function, or one of `world`, `delivery` and `atEnd`';
  const misfit = [...QUESTIONS, 'after' as const, 'explain' as const].find(
    (field) => !['undefined', 'function'].includes(typeof property[field]),
  );
  if (misfit !== undefined) return `\`${misfit}\` must be a function`;
  if (property.after !== undefined && kind !== 'eventually') return 'only `eventually` takes `after`';
  if (monitor !== undefined && typeof monitor.next !== 'function')
    return 'its `monitor` needs a function `next`';
  if (reads === undefined) return undefined;
  if (!Array.isArray(reads)) return '`reads` must be a list of components';
  if (reads.length === 0 && seesDeliveries(property)) return 'with an empty `reads` it would see no delivery';
  const unknown = (reads as string[]).find((one) => !Object.hasOwn(components, one));
  if (unknown === undefined) return undefined;
  return `there is no component "${unknown}". ${suggest(unknown, Object.keys(components))}`;
}

export function seesDeliveries(property: Property): boolean {
  return property.delivery !== undefined || property.after !== undefined || property.monitor !== undefined;
}

export function checkProperty(property: Property, wiring: Wiring): void {
  const owner = `property "${property?.name}"`;
  if (!['always', 'eventually', 'sometimes'].includes(property?.kind))
    throw new Refusal(`${owner}: make it with always, eventually or sometimes`);
  checkFields(owner, property, FIELDS.property);
  if (property.monitor) checkFields(`${owner}, in its monitor`, property.monitor, FIELDS.monitor);
  const fault = faultIn(property, wiring);
  if (fault !== undefined) throw new Refusal(`${owner}: ${fault}`);
}

/** A promise, a message or a function would count as true whatever it held. */
export function checkedAnswer(property: Property, answer: unknown): boolean {
  if (typeof answer === 'boolean') return answer;
  const refuse = (fault: string): never => {
    throw new Refusal(`property "${property.name}": its condition gave ${fault}`);
  };
  if (answer instanceof Promise) answer.catch(() => undefined);
  if (typeof (answer as PromiseLike<unknown> | undefined)?.then === 'function')
    refuse('a promise. It must give true or false at once, so it cannot be async');
  if (typeof answer === 'string')
    refuse(`the string ${JSON.stringify(answer)}. It must give true or false; put a message in \`explain\``);
  if (Array.isArray(answer) && answer.length === 0)
    refuse('an empty list, which counts as true. It must give true or false');
  if (typeof answer === 'function') refuse('a function. It must give true or false');
  return Boolean(answer);
}
