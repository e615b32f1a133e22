/** Reads a function's text for what it does with variables that are not its own. */
import type { AnyNode } from 'acorn';
import { ancestor, findNodeAt } from 'acorn-walk';
import { parsed } from './syntax.ts';

const CHANGING_METHODS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|add|set|delete|clear|setItem|removeItem)$/;

const LISTENING_METHODS = /^(on|once|subscribe|listen|add\w*Listener|on[A-Z]\w*)$/;

/** Each is a variable with the fields that follow it, such as `cache.items`. */
export interface Uses {
  /** All of them, methods included. */
  readonly mentioned: string[];
  readonly changed: string[];
  /** Those of the changed that get something from the function's own variables. */
  readonly given: string[];
  readonly read: string[];
  /** All of them, but for calls whose result is dropped. */
  readonly heeded: string[];
  /** Those that are handed a function which sends. */
  readonly listenedTo: string[];
}

const ASSIGNING = ['AssignmentExpression', 'ForInStatement', 'ForOfStatement'];
const PATTERNS = ['ObjectPattern', 'ArrayPattern', 'RestElement', 'AssignmentPattern'];

function isSendingFunction(node: AnyNode): boolean {
  const isSend = (_type: string, part: AnyNode): boolean =>
    part.type === 'MemberExpression' && (part.property as { name?: string }).name === 'send';
  return /Function|Object/.test(node.type) && findNodeAt(node, undefined, undefined, isSend) !== undefined;
}

/** `above` runs from the function down to an identifier. */
function noteUse(
  name: string,
  above: readonly AnyNode[],
  uses: Uses,
  isResultUsed: boolean,
  own: ReadonlySet<string>,
): void {
  const path = [name];
  let [index, isExact] = [above.length - 1, true];
  for (
    let outer = above[index - 1];
    outer?.type === 'MemberExpression' && outer.object === above[index];
    outer = above[--index - 1]
  ) {
    isExact &&= !outer.computed;
    const { type, name: field } = outer.property as { type: string; name: string };
    if (isExact) path.push(type === 'PrivateIdentifier' ? `#${field}` : field);
  }
  const mentioned = path.join('.');
  uses.mentioned.push(mentioned);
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
    next?.type === 'ExpressionStatement' ||
    (next?.type === 'SequenceExpression' && next.expressions.at(-1) !== user) ||
    (next?.type === 'UnaryExpression' && next.operator === 'void');
  // What `() => ++count` gives is the variable, and what `() => log.push(line)` gives hardly is.
  const isWholeBody =
    next?.type === 'ArrowFunctionExpression' &&
    !(isResultUsed && user?.type !== 'CallExpression' && (user as { operator?: string }).operator !== '=');
  if (!isCall || !(isDropped || (isWholeBody && !isResultUsed && next === above[0])))
    uses.heeded.push(mentioned);
  const handed =
    isCall && LISTENING_METHODS.test(method ?? name)
      ? user.arguments
      : user?.type === 'AssignmentExpression' && user.left === node
        ? [user.right]
        : [];
  if (handed.some(isSendingFunction)) uses.listenedTo.push(path.join('.'));
  if (isChange) uses.changed.push(path.join('.'));
  const isOwn = (_type: string, part: AnyNode): boolean => part.type === 'Identifier' && own.has(part.name);
  if (isChange && findNodeAt(user!, undefined, undefined, isOwn)) uses.given.push(path.join('.'));
  if (isChange ? !isDropped && !isWholeBody : !(isCall && isDropped)) uses.read.push(path.join('.'));
}

/** Nothing uses the result of a plain action. */
export function usesIn(source: string, isResultUsed: boolean = true): Uses {
  const uses: Uses = { mentioned: [], changed: [], given: [], read: [], heeded: [], listenedTo: [] };
  const root = parsed(source);
  if (root === undefined) return uses;
  // In a class, `this` is an instance, and the search watches those that a context holds.
  const own = new Set<string>(root.type === 'ClassExpression' ? ['this'] : []);
  const mentions: [string, AnyNode[]][] = [];
  const mention = (node: AnyNode, _: unknown, above: AnyNode[]): void =>
    void mentions.push([(node as { name?: string }).name ?? 'this', [...above]]);
  const bind = (node: AnyNode, _: unknown, above: AnyNode[]): void => {
    const binder = above.findLast((one) => one !== node && !PATTERNS.includes(one.type));
    const { name } = node as { name: string };
    if (!ASSIGNING.includes(binder?.type ?? '')) own.add(name);
    else if (binder?.type === 'AssignmentExpression' && binder.operator !== '=') mention(node, _, above);
    else {
      const change = { type: 'UpdateExpression', argument: binder } as AnyNode;
      mentions.push([name, [{ type: 'ExpressionStatement' } as AnyNode, change, node]]);
    }
  };
  ancestor(root, { Identifier: mention, ThisExpression: mention, VariablePattern: bind } as object);
  for (const [name, above] of mentions) if (!own.has(name)) noteUse(name, above, uses, isResultUsed, own);
  return uses;
}
