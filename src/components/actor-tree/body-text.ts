/** Reads the text of a callback or an observable, whose body never runs, for whether it can send at once. */
import type { AnyNode, CallExpression, Function as FunctionNode } from 'acorn';
import { ancestor } from 'acorn-walk';
import { parsed } from '../outer/syntax.ts';
import type { Member } from './family.ts';

/** While it is being started, or is being handed an event. */
export type Occasion = 'start' | 'receive';

/** These call the function that they are given before they return. */
const CALLS_AT_ONCE = /^(forEach|map|flatMap|filter|some|every|find|reduce|Promise)$/;
/** These never do. */
const CALLS_LATER =
  /^(set(Timeout|Interval|Immediate)|request(AnimationFrame|IdleCallback)|queueMicrotask|nextTick|then|catch|finally|\w+Observer|clear\w+|off|remove\w*Listener)$/;
/** These keep it until an event comes, which the body itself may cause. */
const LISTENS = /^(on|once|add(Event)?Listener)$/;
const DISPATCHES = /\.(emit|dispatch\w*|trigger|click|focus|abort)\(/;

/** An RxJS source that is silent while it is being subscribed to, and operators that would change that. */
const STARTS_SILENT = /\b(interval|timer|fromEvent|fromFetch|ajax|webSocket|animationFrames)\b\)?\(/;
const ADDS_A_SOURCE =
  /\b(startWith|of|from|range|concat\w*|merge|mergeWith|race\w*|combineLatest\w*|share\w*)\b\)?\(/;

const BRANCHES = /^(If|For|ForIn|ForOf|While|Try)Statement$|^(Conditional|Logical)Expression$|^SwitchCase$/;

/** A node, after all those that it is inside. */
type Place = readonly AnyNode[];

const isFunction = (node: AnyNode): boolean => node.type.includes('Function');

function nameOf(node: AnyNode | null | undefined): string {
  if (node?.type === 'MemberExpression') return node.computed ? '' : nameOf(node.property);
  // A bundler writes an imported function as `(0, module.name)`.
  if (node?.type === 'SequenceExpression') return nameOf(node.expressions.at(-1));
  return node?.type === 'Identifier' ? node.name : '';
}

class CallbackText {
  readonly #mentions: Place[] = [];
  readonly #calls: Place[] = [];
  readonly #awaits: Place[] = [];
  readonly #followed = new Set<AnyNode>();
  readonly #body: FunctionNode & AnyNode;
  readonly #dispatches: boolean;

  constructor(body: FunctionNode & AnyNode, dispatches: boolean) {
    this.#body = body;
    this.#dispatches = dispatches;
    ancestor(body, {
      Identifier: (_node, _state, above) => void this.#mentions.push([...above] as AnyNode[]),
      CallExpression: (_node, _state, above) => void this.#calls.push([...above] as AnyNode[]),
      AwaitExpression: (_node, _state, above) => void this.#awaits.push([...above] as AnyNode[]),
    });
  }

  get occasions(): Occasion[] {
    const [parameter] = this.#body.params;
    if (parameter === undefined) return [];
    const name = this.#localNameOf('sendBack');
    const rest = parameter.type === 'ObjectPattern' ? parameter.properties.at(-1) : undefined;
    const isDeaf = rest?.type === 'Property' && this.#localNameOf('receive') === undefined;
    if (name !== undefined) return this.#callsOfVariable(name).filter((one) => one === 'start' || !isDeaf);
    if (rest?.type === 'Property') return [];
    const whole = nameOf(rest?.argument ?? parameter);
    return this.#mentionsOf(whole).flatMap((place) => {
      const user = place.at(-2);
      if (user?.type !== 'MemberExpression') return ['start', 'receive'];
      return nameOf(user) === 'sendBack' ? this.#callsOf(place.slice(0, -1)) : [];
    });
  }

  /** Those of the call whose callee ends here. */
  occasionsAt(end: number): Occasion[] {
    const place = this.#calls.find((one) => (one.at(-1) as CallExpression).callee.end === end);
    return place === undefined ? ['start', 'receive'] : this.#runsOf(place);
  }

  #localNameOf(field: string): string | undefined {
    const [parameter] = this.#body.params;
    for (const one of parameter?.type === 'ObjectPattern' ? parameter.properties : [])
      if (one.type === 'Property' && nameOf(one.key) === field) return nameOf(one.value);
    return undefined;
  }

  #mentionsOf(name: string): Place[] {
    return this.#mentions.filter((place) => nameOf(place.at(-1)) === name);
  }

  #callsOfVariable(name: string): Occasion[] {
    return this.#mentionsOf(name).flatMap((place) => this.#callsOf(place));
  }

  /** The occasions on which the function at a place can be called. One that is handed to unknown code can on any. */
  #callsOf(place: Place): Occasion[] {
    const [node, user, around] = [place.at(-1) as AnyNode, place.at(-2), place.slice(0, -1)];
    if (node === this.#body) return ['start'];
    if (this.#followed.has(node)) return [];
    this.#followed.add(node);
    if (node.type === 'FunctionDeclaration') return this.#callsOfVariable(nameOf(node.id));
    if (user?.type === 'VariableDeclarator' && user.id.type === 'Identifier')
      return this.#callsOfVariable(user.id.name);
    const whenAnEventComes: Occasion[] = this.#dispatches ? ['start', 'receive'] : [];
    if (user?.type === 'AssignmentExpression' && /^on[a-z]+$/.test(nameOf(user.left)))
      return whenAnEventComes;
    // What the body returns runs when it is stopped.
    const isReturned = user?.type === 'ReturnStatement' || user === this.#body;
    if (isReturned && around.findLast(isFunction) === this.#body) return [];
    if (user?.type === 'CallExpression' || user?.type === 'NewExpression') {
      const callee = nameOf(user.callee);
      if (user.callee === node || CALLS_AT_ONCE.test(callee)) return this.#runsOf(around);
      if (callee === (this.#localNameOf('receive') ?? 'receive')) return ['receive'];
      if (CALLS_LATER.test(callee)) return [];
      if (LISTENS.test(callee)) return whenAnEventComes;
    }
    return [...this.#runsOf(around), 'receive'];
  }

  /** The occasions on which the code at a place can run. */
  #runsOf(place: Place): Occasion[] {
    const depth = place.findLastIndex(isFunction);
    const isAlwaysBefore = (wait: Place): boolean =>
      wait.findLast(isFunction) === place[depth] &&
      (wait.at(-1)?.end ?? 0) <= (place.at(-1)?.end ?? 0) &&
      wait.every(
        (node) => !BRANCHES.test(node.type) || (node.type === 'TryStatement' && place.includes(node)),
      );
    return this.#awaits.some(isAlwaysBefore) ? [] : this.#callsOf(place.slice(0, depth + 1));
  }
}

/** Of its `sendBack`, or else of another send, by where that ends in its text. */
type Sending = 'sendBack' | number | undefined;

function occasionsIn({ kind, logic }: Member, sending: Sending): readonly Occasion[] {
  const source = String(kind === 'custom' ? Reflect.get(logic, 'start') : logic.config);
  const isSilent = sending === 'sendBack' && STARTS_SILENT.test(source) && !ADDS_A_SOURCE.test(source);
  if (kind !== 'callback') return isSilent ? [] : ['start'];
  const body = parsed(source);
  if (body === undefined || !isFunction(body) || sending === undefined) return ['start', 'receive'];
  const text = new CallbackText(body as FunctionNode & AnyNode, DISPATCHES.test(source));
  return sending === 'sendBack' ? text.occasions : text.occasionsAt(sending);
}

const known = new WeakMap<object, Map<Sending, readonly Occasion[]>>();
const otherSends = new WeakMap<Member, Set<Sending>>();

/** It reaches its parent other than by `sendBack` too. */
export function noteOtherSend(member: Member, end: number | undefined): void {
  otherSends.set(member, (otherSends.get(member) ?? new Set<Sending>()).add(end));
}

function occasionsOf(member: Member, sending: Sending): readonly Occasion[] {
  let bySending = known.get(member.logic);
  if (bySending === undefined) known.set(member.logic, (bySending = new Map()));
  if (!bySending.has(sending)) bySending.set(sending, occasionsIn(member, sending));
  return bySending.get(sending)!;
}

/** False only where the text shows that it cannot. */
export function maySendAtOnce(member: Member, occasion: Occasion): boolean {
  const may = (sending: Sending): boolean => occasionsOf(member, sending).includes(occasion);
  return may('sendBack') || [...(otherSends.get(member) ?? [])].some(may);
}
