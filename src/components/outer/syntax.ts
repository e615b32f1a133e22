/** The syntax tree of a function, from its own text. */
import { type AnyNode, type Function as FunctionNode, type MemberExpression, parseExpressionAt } from 'acorn';
import { textOf } from './closure.ts';

export function parsed(source: string): AnyNode | undefined {
  for (const text of [source, `({${source}})`]) {
    try {
      const node = parseExpressionAt(text, 0, {
        ecmaVersion: 'latest',
        allowImportExportEverywhere: true,
        allowSuperOutsideMethod: true,
        checkPrivateFields: false,
      });
      // A method, read as it stands, begins like a call.
      if (node.end >= text.length - 1) return node;
    } catch {}
  }
  return undefined;
}

export function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node)
    .flat()
    .filter((one): one is AnyNode => typeof (one as AnyNode | null)?.type === 'string');
}

/** A method's text is parsed inside an object. */
export function functionAt(root: AnyNode | undefined): (FunctionNode & AnyNode) | undefined {
  const [method] = root?.type === 'ObjectExpression' ? root.properties : [];
  const node = method?.type === 'Property' ? method.value : root;
  return node?.type === 'FunctionExpression' || node?.type === 'ArrowFunctionExpression' ? node : undefined;
}

export const functionIn = (code: object): ReturnType<typeof functionAt> => functionAt(parsed(textOf(code)));

/** `list[list.length - 1]` */
export function picksTheLast({ object, property }: MemberExpression): boolean {
  const plain = (node: AnyNode): string =>
    JSON.stringify(node, (key, value: unknown) => (key === 'start' || key === 'end' ? undefined : value));
  if (property.type !== 'BinaryExpression' || property.operator !== '-') return false;
  const { left, right } = property;
  return (
    right.type === 'Literal' &&
    right.raw === '1' &&
    left.type === 'MemberExpression' &&
    (left.property as { name?: string }).name === 'length' &&
    plain(left.object) === plain(object)
  );
}

function rootOf(node: AnyNode): string | undefined {
  return node.type === 'MemberExpression' ? rootOf(node.object) : (node as { name?: string }).name;
}

/** Whether it can affect a caller that drops its result: it throws, calls an argument or changes one. */
export function actsOnItsCaller(code: object): boolean {
  const root = functionIn(code);
  const parameters = root?.params.map(rootOf) ?? [];
  const acts = (node: AnyNode): boolean =>
    node.type === 'ThrowStatement' ||
    (node.type === 'CallExpression' &&
      node.callee.type === 'Identifier' &&
      parameters.includes(node.callee.name)) ||
    (node.type === 'AssignmentExpression' &&
      node.left.type === 'MemberExpression' &&
      parameters.includes(rootOf(node.left))) ||
    childrenOf(node).some(acts);
  return root !== undefined && acts(root);
}

/** Such as `memoized.cache`. */
export function pathOf(node: AnyNode | null | undefined): string {
  if (node?.type === 'ThisExpression') return 'this';
  if (node?.type === 'Identifier') return node.name;
  if (node?.type !== 'MemberExpression' || node.computed) return '';
  const { type, name } = node.property as { type: string; name: string };
  return `${pathOf(node.object)}.${type === 'PrivateIdentifier' ? '#' : ''}${name}`;
}
