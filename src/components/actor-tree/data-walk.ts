// oxlint-disable no-restricted-globals -- `Date` is only a class of data here.
/** One walk through all the data of a tree. It hashes it, has the heap track it, and finds the actors in it. */
import type { AnyActorRef, AnyMachineSnapshot, AnyStateMachine, AnyStateNode } from 'xstate';
import { Hasher } from '../../hash/hasher.ts';
import { feed } from '../../hash/value-hash.ts';
import { isActor } from '../xstate/actor.ts';
import { isMachine } from '../xstate/logic.ts';
import { nodesOf } from '../xstate/nodes.ts';
import { activeNodes, isMachineSnapshot } from '../xstate/snapshot.ts';
import { contentsOf, isSame } from './contents.ts';
import type { Change, Heap, Tracked } from './heap.ts';

const TAG = { again: 101, actor: 102, snapshot: 103, opaque: 104, object: 105, array: 106 } as const;
const MAX_OBJECTS = 200_000;

const SEE_THROUGH: readonly unknown[] = [Object, Array, Map, Set, Date, ArrayBuffer];
const opaquePrototypes = new WeakMap<object, boolean>();

/** Whether instances keep state where no walk can reach: in private fields, or inside the host. */
function isOpaque(prototype: object | null): boolean {
  if (prototype === null || SEE_THROUGH.includes(prototype.constructor)) return false;
  let known = opaquePrototypes.get(prototype);
  if (known === undefined) {
    const source = Object.hasOwn(prototype, 'constructor') ? String(prototype.constructor) : '';
    known =
      /\[native code\]|\.#[\w$]|[pP]rivate(Field)?(Add|Init)/.test(source) ||
      Object.hasOwn(prototype, Symbol.toStringTag) ||
      isOpaque(Object.getPrototypeOf(prototype));
    opaquePrototypes.set(prototype, known);
  }
  return known;
}

const eventless = new WeakMap<AnyStateMachine, boolean>();

function hasEventlessTransitions(machine: AnyStateMachine): boolean {
  if (!eventless.has(machine))
    eventless.set(
      machine,
      nodesOf(machine).some(({ always }) => always !== undefined),
    );
  return eventless.get(machine) === true;
}

function sumOfNodes(nodes: readonly AnyStateNode[]): number {
  let sum = 0;
  for (const { order } of nodes) sum += new Hasher().word(order).value % 2 ** 44;
  return sum;
}

let unplaced = 0;

/** The turn that has just ended. */
export interface EndedTurn {
  /** Data that names it. */
  readonly name: unknown;
  readonly isRepeated: boolean;
}

export class DataWalk {
  readonly hasher = new Hasher();
  /** For what a replay elsewhere may not know, such as which objects are constants. Random numbers do not hang on it. */
  readonly unseeded = new Hasher();
  readonly reading: number;
  /** The functions that no walk had met before. */
  readonly newFunctions: (() => unknown)[] = [];
  /** In the order found. */
  readonly actors: AnyActorRef[] = [];
  readonly tracked: Tracked[] = [];
  /** The classes of the objects whose inside could not be seen. */
  readonly opaque: string[] = [];
  /** Those of `tracked` that are no longer as they were first seen. */
  readonly changed: Change[] = [];
  /** Whether it met an object that may or may not be a constant. */
  hasUnknowns = false;
  readonly #turn: EndedTurn | undefined;
  readonly #heap: Heap;
  readonly #isOurs: (actor: AnyActorRef) => boolean;
  readonly #numbers = new Map<object, number>();
  readonly #queue: object[] = [];
  readonly #copies: unknown[] = [];

  constructor(heap: Heap, isOurs: (actor: AnyActorRef) => boolean, turn?: EndedTurn) {
    this.#turn = turn;
    this.#heap = heap;
    this.reading = heap.beginReading();
    this.#isOurs = isOurs;
  }

  value(value: unknown): void {
    this.#meet(value);
    // A queue, since a linked list can be longer than the stack.
    for (let next = this.#queue.pop(); next !== undefined; next = this.#queue.pop()) this.#open(next);
  }

  /** Says of an object that XState made it for one actor, so that no turn need be repeated to find that out. */
  noteCopy(object: unknown): void {
    this.#copies.push(object);
  }

  /**
   * For what equals only itself, such as a function. It goes by where it was first seen, so that a turn which is
   * done again, and makes such a thing again, gives the same hash.
   */
  identity(value: object): void {
    this.hasher.word(TAG.opaque).integer(this.identityOf(value));
  }

  identityOf(value: object): number {
    const { identities } = this.#heap;
    let identity = identities.get(value);
    if (identity === undefined) {
      const text = typeof value === 'function' ? String(value) : '';
      if (typeof value === 'function') this.newFunctions.push(value as () => unknown);
      const hasher = new Hasher().integer(this.hasher.value).text(text);
      identities.set(value, (identity = feed(hasher, this.#turn?.name ?? unplaced++).value));
    }
    return identity;
  }

  #meet(value: unknown): void {
    if (typeof value === 'function') return this.identity(value);
    if (typeof value === 'string') return void this.hasher.text(value);
    if (typeof value !== 'object' || value === null) return void feed(this.hasher, value);
    // Two fields that hold one object differ from two that hold equal ones, to `===` and to a change in place.
    const number = this.#numbers.get(value);
    if (number !== undefined) return void this.hasher.word(TAG.again).word(number);
    if (this.#numbers.size > MAX_OBJECTS) throw new Error(`its data holds more than ${MAX_OBJECTS} objects`);
    this.#numbers.set(value, this.#numbers.size);
    this.hasher.word(TAG.object);
    this.#queue.push(value);
  }

  #open(object: object): void {
    const prototype: object | null = Object.getPrototypeOf(object);
    if (prototype === Object.prototype && isMachineSnapshot(object)) return this.#snapshot(object);
    if (prototype === Array.prototype) this.hasher.word(TAG.array);
    else if (prototype !== Object.prototype && !this.#instance(object, prototype)) return;
    const contents = contentsOf(object);
    const tracked = this.#heap.track(object, contents, this.#turn?.isRepeated === true);
    if (tracked.origin === 'unknown' && this.#copies.includes(object)) tracked.origin = 'made';
    this.hasUnknowns ||= tracked.origin === 'unknown';
    this.tracked.push(tracked);
    tracked.readIn = this.reading;
    if (tracked.original !== contents && !isSame(tracked.original, contents))
      this.changed.push({ tracked, contents });
    if (tracked.origin === 'constant')
      this.unseeded.word(this.tracked.length).integer(this.identityOf(object));
    this.hasher.word(tracked.wasExtensible ? contents.length : ~contents.length);
    for (const item of contents) this.#meet(item);
  }

  /** Whether to go on into its fields. */
  #instance(object: object, prototype: object | null): boolean {
    if (isActor(object) && this.#isOurs(object)) {
      this.hasher.word(TAG.actor);
      this.actors.push(object);
      return false;
    }
    const name = prototype?.constructor?.name ?? '';
    this.hasher.text(name);
    // Two classes may have one name, and what `Object.create` was given is data.
    if (prototype !== null && !Object.hasOwn(prototype, 'constructor')) this.#meet(prototype);
    else if (prototype !== null && !SEE_THROUGH.includes(prototype.constructor))
      this.unseeded.word(this.tracked.length).integer(this.identityOf(prototype));
    if (object instanceof Error) this.hasher.text(String(object.message));
    else if (object instanceof RegExp || object instanceof URL) this.hasher.text(String(object));
    else if (isMachine(object)) {
      this.identity(object);
      return false;
    } else if (isActor(object) || (!ArrayBuffer.isView(object) && isOpaque(prototype))) {
      this.opaque.push(isActor(object) ? 'Actor' : name);
      this.identity(object);
      return false;
    }
    return true;
  }

  #snapshot(snapshot: AnyMachineSnapshot): void {
    const { status, machine, historyValue, children } = snapshot;
    const nodes = activeNodes(snapshot);
    this.hasher.word(TAG.snapshot).text(status).integer(sumOfNodes(nodes));
    // Regions take an event in this order, and eventless transitions are looked for in it.
    const isAllOrdered = hasEventlessTransitions(machine);
    for (const node of nodes) if (isAllOrdered) this.hasher.word(node.order);
    if (!isAllOrdered) this.#regionOrder(snapshot.value);
    let history = 0;
    for (const id in historyValue)
      history += new Hasher().text(id).integer(sumOfNodes(historyValue[id] ?? [])).value % 2 ** 44;
    this.hasher.integer(history);
    for (const id in children) {
      this.hasher.text(id);
      this.#meet(children[id]);
    }
    this.#meet(snapshot.context);
    this.#meet(snapshot.output);
    this.#meet(snapshot.error);
  }

  #regionOrder(value: unknown): void {
    if (typeof value !== 'object') return;
    for (const key in value) {
      this.hasher.text(key);
      this.#regionOrder((value as Record<string, unknown>)[key]);
    }
  }
}
