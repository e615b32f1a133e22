/**
 * A memoizing function is as good as its key. Where a user writes either the function or the maker of its key, the
 * texts must show that the key has all that the function reads, and that no two such values give the same key.
 */
import type { AnyNode } from 'acorn';
import { type HelperFinder, textOf } from './closure.ts';
import { isObject } from './contents.ts';
import { memoIn } from './memo-text.ts';
import { type Path, STEP } from './parts.ts';
import { functionIn, pathOf } from './syntax.ts';
import { placeAt, wholeOf } from './traced.ts';
import { Tracer } from './tracer.ts';

const MOST_ARGUMENTS = 8;
const ARGUMENTS = Array.from({ length: MOST_ARGUMENTS }, (_, index) => placeAt([`${index}`]));

/** Whether a key that is in the cache may stand for more than one value. */
export type KeyDoubt = (key: string) => boolean;

interface Key {
  readonly paths: readonly Path[];
  readonly isDoubtful?: KeyDoubt;
}

function resultOf(code: object): AnyNode | null | undefined {
  const body = functionIn(code)?.body;
  if (body?.type !== 'BlockStatement') return body;
  const [only] = body.body;
  return only?.type === 'ReturnStatement' ? only.argument : undefined;
}

function isCopied(node: AnyNode | null | undefined): boolean {
  if (node?.type === 'ArrayExpression') return node.elements.every(isCopied);
  if (node?.type === 'ObjectExpression')
    return node.properties.every((one) => one.type === 'Property' && isCopied(one.value));
  return /^[^.]/.test(pathOf(node));
}

/** The values and the texts that an expression strings together, in order. A list has `length` items. */
function piecesOf(node: AnyNode | null, length: number): (AnyNode | string | null)[] {
  if (node?.type === 'Literal' && typeof node.value === 'string') return [node.value];
  if (node?.type === 'TemplateLiteral')
    return node.quasis.flatMap(({ value }, index) => [value.cooked ?? '', node.expressions[index] ?? '']);
  if (node?.type === 'BinaryExpression' && node.operator === '+')
    return [node.left, node.right].flatMap((one) => piecesOf(one, length));
  if (node?.type !== 'CallExpression') return [node];
  const { callee, arguments: args } = node;
  if (pathOf(callee) === 'String') return [args[0] ?? null];
  if (callee.type !== 'MemberExpression' || !pathOf(callee).endsWith('.join')) return [null];
  const between = args[0] === undefined ? [','] : piecesOf(args[0], length);
  const list = callee.object;
  const items = list.type === 'ArrayExpression' ? list.elements : Array.from({ length }, () => list);
  return items.flatMap((item, index) => (index === 0 ? [item] : [...between, item]));
}

/** Nothing if two values can run together in it. They still may if one holds a separator, or is an object. */
function doubtOf(pieces: ReturnType<typeof piecesOf>): KeyDoubt | undefined {
  if (!pieces.every((one) => typeof one === 'string' || isCopied(one))) return undefined;
  const texts = pieces.map((one) => (typeof one === 'string' ? one : '\0')).join('');
  const separators = texts.split('\0').slice(1, -1);
  if (separators.includes('')) return undefined;
  const countIn = (text: string, separator: string): number => text.split(separator).length;
  return (key) =>
    key.includes('[object ') || separators.some((one) => countIn(key, one) > countIn(texts, one));
}

function keyMadeBy(maker: object, length: number, findHelpers: HelperFinder): Key | undefined {
  const node = resultOf(maker);
  if (!node) return undefined;
  const made = new Tracer({ findHelpers }).read(maker, ARGUMENTS);
  const paths = wholeOf(made).map(({ path }) => path);
  const [first, ...others] = node.type === 'CallExpression' ? node.arguments : [];
  const isJson = node.type === 'CallExpression' && pathOf(node.callee) === 'JSON.stringify';
  if (isJson ? isCopied(first) && others.length === 0 : pathOf(node) !== '' && isCopied(node))
    return { paths };
  const isDoubtful = doubtOf(piecesOf(node, length));
  return isDoubtful && { paths, isDoubtful };
}

/** With no `maker` the key is the first argument. It gives nothing if the key may leave something out. */
function keyFor(
  memoized: { readonly length: number },
  maker: object | undefined,
  findHelpers: HelperFinder,
): Pick<Key, 'isDoubtful'> | undefined {
  const key = maker ? keyMadeBy(maker, memoized.length, findHelpers) : { paths: [['0']] };
  const tracer = new Tracer({ findHelpers });
  tracer.flows.escape(tracer.read(memoized, ARGUMENTS));
  const isInKey = (read: Path): boolean =>
    read.at(-1) === STEP.nullness ||
    key?.paths.some((path) => path.every((step, index) => step === read[index])) === true;
  const read = tracer.flows.mattering().flatMap(({ path, minus }) => (minus ? [path, minus] : [path]));
  return read.every(isInKey) ? key : undefined;
}

interface Caches extends Pick<Key, 'isDoubtful'> {
  readonly caches: readonly object[];
  readonly hasPoorKey?: boolean;
}

/** The objects in which a package's function only remembers results, by keys that decide them. `at` reads its variables. */
export function cachesOf(code: object, at: (path: string) => unknown, findHelpers: HelperFinder): Caches {
  const { caches: paths = [], ofKeys = [], ofItems = [] } = memoIn(code) ?? {};
  const caches = paths.map(at).filter(isObject);
  const functionsIn = (inputs: readonly string[]): (() => unknown)[] =>
    inputs.map(at).filter((one) => typeof one === 'function') as (() => unknown)[];
  const [maker] = functionsIn(ofKeys);
  const memoized = functionsIn(ofItems).find((one) => one !== maker);
  const isUsers = [maker, memoized].some((one) => one && findHelpers(one).isUsers);
  // As lodash's `memoize` does, when it is given no second function to make the key.
  const isKeyedByTheFirst = /\[0\]/.test(textOf(code));
  if (memoized === undefined || !isUsers || (maker === undefined && !isKeyedByTheFirst)) return { caches };
  const key = keyFor(memoized, maker, findHelpers);
  return key === undefined ? { caches: [], hasPoorKey: true } : { caches, isDoubtful: key.isDoubtful };
}
