/** Tells from its text a function that only remembers its own results, so that its cache can change no answer. */
import type { AnyNode } from 'acorn';
import { fullAncestor } from 'acorn-walk';
import { childrenOf, functionIn, pathOf } from './syntax.ts';
/** A node, after all those that it is inside. */
type Place = readonly AnyNode[];

interface Access {
  readonly place: Place;
  readonly cache: string;
  readonly key: AnyNode;
  /** Of a store. */
  readonly value?: AnyNode;
}

function accessAt(place: Place): Access[] {
  const [node, user] = [place.at(-1), place.at(-2)];
  if (node?.type === 'MemberExpression' && node.computed) {
    const isStore = user?.type === 'AssignmentExpression' && user.left === node;
    return [
      { place, cache: pathOf(node.object), key: node.property, value: isStore ? user.right : undefined },
    ];
  }
  if (node?.type !== 'CallExpression') return [];
  const [, cache, method] = /^(.*)\.(get|set)$/.exec(pathOf(node.callee)) ?? [];
  const [key, value] = node.arguments;
  return cache && key ? [{ place, cache, key, value: method === 'set' ? value : undefined }] : [];
}

/** The place of the widest expression that may have the very value at this one. */
function widened(place: Place): Place {
  const [node, user] = [place.at(-1), place.at(-2)];
  const isSame =
    /^(Logical|Chain|Sequence)Expression$/.test(user?.type ?? '') ||
    (user?.type === 'ConditionalExpression' && user.test !== node) ||
    (user?.type === 'AssignmentExpression' && user.left.type === 'MemberExpression');
  return isSame ? widened(place.slice(0, -1)) : place;
}

function isReturned(place: Place): boolean {
  return /^(ReturnStatement|ArrowFunctionExpression)$/.test(widened(place).at(-2)?.type ?? '');
}

function isComputedWith(place: Place): boolean {
  return [place, widened(place)].some((one) => {
    const user = one.at(-2) as { type: string; operator?: string };
    return (
      /^([-+*/%^|&]=?|\+\+|--|!)$/.test(user.operator ?? '') &&
      (user.operator !== '!' || one.at(-3)?.type !== 'IfStatement')
    );
  });
}

class MemoText {
  readonly #places: Place[] = [];
  /** What each variable is given. */
  readonly #values: (readonly [name: string, value: AnyNode])[] = [];
  readonly #parameters: ReadonlySet<string>;

  constructor(root: AnyNode & { params: AnyNode[] }) {
    fullAncestor(root, (node, _state, above) => {
      this.#places.push([...above] as AnyNode[]);
      if (node.type === 'VariableDeclarator' && node.init) this.#values.push([pathOf(node.id), node.init]);
      if (node.type === 'AssignmentExpression') this.#values.push([pathOf(node.left), node.right]);
    });
    const namesIn = (node: AnyNode): string[] =>
      node.type === 'Identifier' ? [node.name] : childrenOf(node).flatMap(namesIn);
    this.#parameters = new Set(['arguments', ...root.params.flatMap(namesIn)]);
  }

  get #accesses(): Access[] {
    return this.#places.flatMap(accessAt).filter(({ cache }) => cache !== '');
  }

  #lookUpsIn(cache: string): Place[] {
    return this.#accesses
      .filter((one) => one.cache === cache && one.value === undefined)
      .map(({ place }) => place);
  }

  #usesOfItems(cache: string): Place[] {
    return this.#lookUpsIn(cache).flatMap((place) => [place, ...this.#mentionsOfCopy(place)]);
  }

  get memo(): Memo {
    const stores = this.#accesses.filter(({ value }) => value !== undefined);
    const isMemo = (cache: string): boolean => {
      const [lookUps, uses] = [this.#lookUpsIn(cache), this.#usesOfItems(cache)];
      const isGivenBack = ({ place, value }: Access): boolean =>
        isReturned(place) ||
        this.#mentionsOf(pathOf(value)).some(isReturned) ||
        lookUps.some((one) => one.at(-1)!.start > value!.end && isReturned(one));
      return (
        uses.some(isReturned) &&
        !uses.some(isComputedWith) &&
        stores.every((one) => one.cache !== cache || (isGivenBack(one) && this.#isDecidedByItsKey(one)))
      );
    };
    const caches = [...new Set(stores.map(({ cache }) => cache))]
      .filter(isMemo)
      .flatMap((cache) => [
        cache,
        ...this.#values.flatMap(([name, value]) => (name === cache ? [pathOf(value)] : [])),
      ]);
    const own = stores.filter(({ cache }) => caches.includes(cache));
    const inputs = (part: 'key' | 'value'): string[] => own.flatMap((one) => [...this.#inputsOf(one[part]!)]);
    return { caches, ofKeys: inputs('key'), ofItems: inputs('value') };
  }

  #mentionsOf(name: string): Place[] {
    return name === '' ? [] : this.#places.filter((place) => pathOf(place.at(-1)) === name);
  }

  #mentionsOfCopy(place: Place): Place[] {
    const copied = widened(place).at(-1);
    return this.#values.flatMap(([name, value]) => (value === copied ? this.#mentionsOf(name) : []));
  }

  /** The variables and fields that an expression is computed from. */
  #inputsOf(node: AnyNode, found: Set<string> = new Set()): Set<string> {
    const path = pathOf(node.type === 'CallExpression' ? undefined : node);
    const isNamed = path !== '' && !path.startsWith('.');
    if (isNamed && found.has(path)) return found;
    if (isNamed) found.add(path);
    const values = this.#values.flatMap(([name, value]) =>
      isNamed && name === path.split('.')[0] ? [value] : [],
    );
    const method =
      node.type === 'CallExpression' && node.callee.type === 'MemberExpression' ? node : undefined;
    const parts = method
      ? [(method.callee as { object: AnyNode }).object, ...method.arguments]
      : childrenOf(node);
    for (const one of isNamed ? values : parts) this.#inputsOf(one, found);
    return found;
  }

  #isDecidedByItsKey({ cache, key, value }: Access): boolean {
    const keys = [...this.#inputsOf(key)];
    return [...this.#inputsOf(value!)].every((input) =>
      this.#parameters.has(input.split('.')[0]!)
        ? keys.some((one) => input === one || input.startsWith(`${one}.`))
        : !input.startsWith(`${cache}.`),
    );
  }
}

export interface Memo {
  /** The paths by which it knows such caches. */
  readonly caches: readonly string[];
  /** The variables that their keys are computed from, and those that their items are. */
  readonly ofKeys: readonly string[];
  readonly ofItems: readonly string[];
}

export function memoIn(code: object): Memo | undefined {
  const root = functionIn(code);
  return root && new MemoText(root).memo;
}
