/**
 * Finds variables outside a machine that one of its functions changes and one reads. A search cannot rewind them,
 * and need not ever see them make a difference. So this reads the functions' own text.
 */
import { type AnyNode, parseExpressionAt } from 'acorn';
import { ancestor, findNodeAt } from 'acorn-walk';
import type { Text } from '../../messages/phrase.ts';
import { hasBody, isMachine, kindOfLogic } from '../xstate/logic.ts';
import { unfollowed } from './phrases.ts';

const CHANGING_METHODS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|add|set|delete|clear|setItem|removeItem)$/;

const LISTENING_METHODS = /^(on|once|subscribe|listen|add\w*Listener|on[A-Z]\w*)$/;

/** The parts of XState's built-in actions and guards that are XState's own code. */
const BUILT_IN_PARTS = ['resolve', 'retryResolve', 'execute', 'check'];

/** Each is a variable with the fields that follow it, such as `cache.items`. */
interface Uses {
  readonly changed: string[];
  readonly read: string[];
  /** Those that are handed a function which sends. */
  readonly listenedTo: string[];
}

function parsed(source: string): AnyNode | undefined {
  for (const text of [source, `({${source}})`]) {
    try {
      const node = parseExpressionAt(text, 0, { ecmaVersion: 'latest', allowImportExportEverywhere: true });
      // A method, read as it stands, begins like a call.
      if (node.end >= text.length - 1) return node;
    } catch {}
  }
  return undefined;
}

const ASSIGNING = ['AssignmentExpression', 'ForInStatement', 'ForOfStatement'];
const PATTERNS = ['ObjectPattern', 'ArrayPattern', 'RestElement', 'AssignmentPattern'];

function isSendingFunction(node: AnyNode): boolean {
  const isSend = (_type: string, part: AnyNode): boolean =>
    part.type === 'MemberExpression' && (part.property as { name?: string }).name === 'send';
  return /Function|Object/.test(node.type) && findNodeAt(node, undefined, undefined, isSend) !== undefined;
}

/** `above` runs from the function down to an identifier. */
function noteUse(name: string, above: readonly AnyNode[], uses: Uses): void {
  const path = [name];
  let [index, isExact] = [above.length - 1, true];
  for (
    let outer = above[index - 1];
    outer?.type === 'MemberExpression' && outer.object === above[index];
    outer = above[--index - 1]
  ) {
    isExact &&= !outer.computed;
    if (isExact) path.push((outer.property as { name: string }).name);
  }
  const [node, user, next] = [above[index], above[index - 1], above[index - 2]];
  const isCall = user?.type === 'CallExpression' && user.callee === node;
  const method =
    isCall && node?.type === 'MemberExpression'
      ? ((node.property as { name?: string }).name ?? '')
      : undefined;
  if (method !== undefined && isExact) path.pop();
  const isChange =
    CHANGING_METHODS.test(method ?? '') ||
    user?.type === 'UpdateExpression' ||
    (user?.type === 'UnaryExpression' && user.operator === 'delete') ||
    (user?.type === 'AssignmentExpression' && user.left === node);
  const isDropped =
    next?.type === 'ExpressionStatement' || (next?.type === 'UnaryExpression' && next.operator === 'void');
  const isWholeBody = next?.type === 'ArrowFunctionExpression';
  const handed =
    isCall && LISTENING_METHODS.test(method ?? name)
      ? user.arguments
      : user?.type === 'AssignmentExpression' && user.left === node
        ? [user.right]
        : [];
  if (handed.some(isSendingFunction)) uses.listenedTo.push(path.join('.'));
  if (isChange) uses.changed.push(path.join('.'));
  if (isChange ? !isDropped && !isWholeBody : !(isCall && isDropped)) uses.read.push(path.join('.'));
}

function usesIn(source: string): Uses {
  const uses: Uses = { changed: [], read: [], listenedTo: [] };
  const root = parsed(source);
  if (root === undefined) return uses;
  const own = new Set<string>();
  const mentions: [string, AnyNode[]][] = [];
  const mention = (node: AnyNode, _: unknown, above: AnyNode[]): void =>
    void mentions.push([(node as { name: string }).name, [...above]]);
  const bind = (node: AnyNode, _: unknown, above: AnyNode[]): void => {
    const binder = above.findLast((one) => one !== node && !PATTERNS.includes(one.type));
    const { name } = node as { name: string };
    if (!ASSIGNING.includes(binder?.type ?? '')) own.add(name);
    else
      mentions.push([
        name,
        [{ type: 'ExpressionStatement' } as AnyNode, { type: 'UpdateExpression' } as AnyNode, node],
      ]);
  };
  ancestor(root, { Identifier: mention, VariablePattern: bind } as object);
  for (const [name, above] of mentions) if (!own.has(name)) noteUse(name, above, uses);
  return uses;
}

const isWithin = (inner: string, outer: string): boolean => inner === outer || inner.startsWith(`${outer}.`);

export class OuterVariables {
  /** What has been found so far. */
  unfollowed: readonly Text[] = [];
  /** Things outside that the machine listens to from an action, and that may send to it at any time. */
  readonly #listenedTo = new Set<string>();
  readonly #visited = new WeakSet<object>();
  readonly #sources = new Set<string>();
  readonly #changed = new Set<string>();
  readonly #read = new Set<string>();

  /** `readers` holds the user's conditions. What they change, to count or to collect, is their own affair. */
  constructor(readers: unknown) {
    this.#visit(readers);
    this.#changed.clear();
    this.#listenedTo.clear();
  }

  /** Takes in the functions of some logic. */
  add(value: unknown): void {
    const known = this.#sources.size;
    this.#visit(value);
    if (this.#sources.size === known) return;
    const read = [...this.#read];
    const shared = [...this.#changed].filter((one) =>
      read.some((other) => isWithin(one, other) || isWithin(other, one)),
    );
    this.unfollowed = [
      ...shared.map((name) => unfollowed.outerVariable({ name })),
      ...Array.from(this.#listenedTo, (name) => unfollowed.listens({ name })),
    ];
  }

  #visit(value: unknown): void {
    if (Object(value) !== value || this.#visited.has(value as object)) return;
    const parts = value as Record<string, unknown>;
    this.#visited.add(parts);
    if (isMachine(value)) {
      const { context, ...config } = value.config;
      const { actors: _, ...implementations } = value.implementations;
      return this.#visit([config, typeof context === 'function' && context, implementations]);
    }
    if (typeof parts.getInitialSnapshot === 'function')
      return hasBody(kindOfLogic(value as never)) ? undefined : this.#visit([parts.config, parts.transition]);
    const isFunction = typeof value === 'function';
    const isBuiltIn = isFunction && ('resolve' in parts || 'check' in parts);
    if (isFunction && !isBuiltIn) return this.#readSource(Function.prototype.toString.call(value));
    if (!isBuiltIn && !Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return;
    for (const [name, part] of Object.entries(parts))
      if (!isBuiltIn || !BUILT_IN_PARTS.includes(name)) this.#visit(part);
  }

  #readSource(source: string): void {
    if (this.#sources.has(source)) return;
    this.#sources.add(source);
    const { changed, read, listenedTo } = usesIn(source);
    for (const path of listenedTo) this.#listenedTo.add(path);
    for (const path of changed) this.#changed.add(path);
    for (const path of read) this.#read.add(path);
  }
}
