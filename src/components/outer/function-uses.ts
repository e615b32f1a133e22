/** Reads a function's text for what it does with variables that are not its own. */
import type { AnyNode } from 'acorn';
import { ancestor, findNodeAt } from 'acorn-walk';
import { functionAt, parsed, pathOf } from './syntax.ts';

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
  /** Those that are arguments of a call. Each is among the read too. */
  readonly passed: (Argument & { readonly callee: string })[];
}

export interface Argument {
  readonly index: number;
  readonly path: string;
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
  const [callee, place] =
    user?.type === 'CallExpression' ? [pathOf(user.callee), user.arguments.indexOf(node as never)] : ['', -1];
  if (place >= 0 && isExact) uses.passed.push({ callee, index: place, path: mentioned });
  const isChange =
    (callee === 'Object.assign' && place === 0) ||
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

type Mention = readonly [name: string, above: readonly AnyNode[]];

function isAssigned(above: readonly AnyNode[]): boolean {
  const [node, user] = [above.at(-1), above.at(-2)];
  return user?.type === 'UpdateExpression' || (user?.type === 'AssignmentExpression' && user.left === node);
}

function declarationAt(above: readonly AnyNode[]): AnyNode | undefined {
  return above.findLast((one) => one.type !== 'MemberExpression' && one !== above.at(-1));
}

/** Whether a mention does no more than give something other names, whose own uses then count. */
function onlyNames(above: readonly AnyNode[], aliases: ReadonlyMap<string, string>): boolean {
  const declared = declarationAt(above);
  if (declared?.type !== 'VariableDeclarator') return false;
  const { id } = declared;
  const names =
    id.type === 'ObjectPattern'
      ? id.properties.map((one) => (one.type === 'Property' ? one.value : one))
      : [id];
  return names.every((one) => aliases.get(pathOf(one))?.startsWith(pathOf(declared.init) || '.'));
}

/** The function's own variables that are other names for outer ones, as in `const { items } = store`. */
function aliasesIn(mentions: readonly Mention[], own: ReadonlySet<string>): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const [name, above] of mentions) {
    const declared = declarationAt(above);
    if (own.has(name) || declared?.type !== 'VariableDeclarator') continue;
    const [{ id }, path] = [declared, pathOf(declared.init)];
    if (path.split('.')[0] !== name) continue;
    // A second of the same name is no alias, so its declaration counts as a read.
    const alias = (local: string, outer: string): unknown => aliases.has(local) || aliases.set(local, outer);
    if (id.type === 'Identifier') alias(id.name, path);
    for (const one of id.type === 'ObjectPattern' ? id.properties : [])
      if (one.type === 'Property' && !one.computed && one.value.type === 'Identifier')
        alias(pathOf(one.value), `${path}.${pathOf(one.key)}`);
  }
  return aliases;
}

/** Nothing uses the result of a plain action. `argument` is an outer object that the function is called with. */
export function usesIn(source: string, isResultUsed: boolean = true, argument?: Argument): Uses {
  const uses: Uses = {
    mentioned: [],
    changed: [],
    given: [],
    read: [],
    heeded: [],
    listenedTo: [],
    passed: [],
  };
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
  const aliases = aliasesIn(mentions, own);
  const parameter = argument && pathOf(functionAt(root)?.params[argument.index]);
  if (parameter) aliases.set(parameter, argument.path);
  // One that is given another value stands for nothing outside.
  for (const [name, above] of mentions) if (isAssigned(above)) aliases.delete(name);
  for (const [name, above] of mentions) {
    const path = own.has(name) ? aliases.get(name) : name;
    if (path !== undefined && !(path === name && onlyNames(above, aliases)))
      noteUse(path, above, uses, isResultUsed, own);
  }
  return uses;
}
