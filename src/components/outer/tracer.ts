/**
 * Follows data through the text of functions, and of the user's helpers that they call, without running them. It
 * takes every branch. Whatever it does not understand is taken to let the data out, so it errs only towards "matters".
 */
import type { AnyNode, CallExpression, Function as FunctionNode, NewExpression } from 'acorn';
import { fieldAt, type HelperFinder, variableAt } from './closure.ts';
import { Flows } from './flows.ts';
import { functionCalled, listOf, methodCalled } from './known-calls.ts';
import { isWild, type Path, STEP } from './parts.ts';
import { childrenOf, functionIn, picksTheLast } from './syntax.ts';
import {
  callable,
  chosenBy,
  computedFrom,
  either,
  fieldOf,
  isTraced,
  keysOf,
  operated,
  type Source,
  surfaceOf,
  type Traced,
  truthOf,
  UNTRACED,
  wholeOf,
} from './traced.ts';

/** Beyond these, a call is one whose text is not read. */
const MOST_NESTED_CALLS = 12;
const MOST_CALLS = 20_000;
const LONGEST_PATH = 12;

interface Frame {
  readonly results: Traced[];
  /** What decided that it left a block early, and so whether the rest runs. */
  readonly jumps: Source[];
}

interface Scope {
  readonly variables: Map<string, Traced>;
  readonly outer: Scope | undefined;
  /** The function that was made at run time, whose closure has the other variables. */
  readonly code: object;
  readonly frame: Frame;
  /** It is a loop or a function, so what it assigns outside itself may be read by code that has been passed. */
  readonly repeats?: boolean;
}

export interface TracerOptions {
  readonly findHelpers: HelperFinder | undefined;
  /** The value of a part that never changes. */
  readonly constantAt?: (path: Path) => unknown;
  /** Gives the result of a call that it knows better than the text does. */
  readonly standIn?: (callee: Traced, args: readonly Traced[], site?: CallSite) => Traced | undefined;
}

export interface CallSite {
  readonly name: string;
  /** The callee's node, in the text of `code`. */
  readonly node: AnyNode;
  readonly code: object;
}

const inside = (outer: Scope, repeats?: boolean): Scope => ({
  ...outer,
  variables: new Map(),
  outer,
  repeats,
});

export class Tracer {
  readonly flows = new Flows();
  readonly #options: TracerOptions;
  readonly #scopes = new Map<object, readonly object[]>();
  readonly #nodes = new Map<object, (FunctionNode & AnyNode) | undefined>();
  readonly #running: AnyNode[] = [];
  #calls = 0;

  constructor(options: TracerOptions) {
    this.#options = options;
  }

  /** Reads a call of a function, whoever wrote it. */
  read(code: object, args: readonly Traced[], receiver?: Traced): Traced {
    if (!this.#nodes.has(code)) this.#nodes.set(code, functionIn(code));
    const node = this.#nodes.get(code);
    const scope = { variables: new Map(), outer: undefined, code, frame: { results: [], jumps: [] } };
    return node === undefined ? this.#unread(args) : this.#run(node, scope, args, receiver);
  }

  invoke(callee: Traced, args: readonly Traced[], receiver?: Traced): Traced {
    const functions = callee.functions.length > 0 ? callee.functions : [undefined];
    return this.flows.under(callee.sources, () =>
      chosenBy(
        either(
          functions.map(
            (call) => call?.(args, receiver) ?? this.#unread([{ ...callee, functions: [] }, ...args]),
          ),
        ),
        callee.sources,
      ),
    );
  }

  #unread(args: readonly Traced[]): Traced {
    this.flows.decide([]);
    for (const one of args) this.flows.escape(one);
    return UNTRACED;
  }

  #run(node: FunctionNode & AnyNode, outer: Scope, args: readonly Traced[], receiver?: Traced): Traced {
    const isTooDeep = this.#running.length >= MOST_NESTED_CALLS || ++this.#calls > MOST_CALLS;
    if (isTooDeep || this.#running.includes(node)) {
      // What it reads of the functions round it is not read either.
      for (let at: Scope | undefined = outer; isTooDeep && at; at = at.outer)
        this.#unread([...at.variables.values()]);
      return this.#unread(args);
    }
    const scope: Scope = { ...inside(outer, true), frame: { results: [], jumps: [] } };
    if (node.type !== 'ArrowFunctionExpression')
      scope.variables.set('this', receiver ?? UNTRACED).set('arguments', listOf(either(args)));
    this.#running.push(node);
    for (const [index, one] of node.params.entries())
      this.#bind(one, one.type === 'RestElement' ? listOf(either(args.slice(index))) : args[index], scope);
    const value = this.#value(node.body, scope);
    this.#running.pop();
    return node.expression ? value : either(scope.frame.results);
  }

  /** A value from outside the function. */
  #known(value: unknown): Traced {
    if (typeof value !== 'function')
      return { ...UNTRACED, known: { value }, mayBeNull: (value ?? null) === null };
    const call = (args: readonly Traced[], receiver?: Traced): Traced => {
      const [given, result] = [[...args, receiver ?? UNTRACED], this.#options.standIn?.(known, args)];
      if (result !== undefined) return result;
      if (!given.some(isTraced) && this.flows.control.length === 0) return UNTRACED;
      return this.#options.findHelpers?.(value).isUsers
        ? this.read(value, args, receiver)
        : this.#unread(given);
    };
    const known: Traced = { ...callable(call), known: { value } };
    return known;
  }

  #variable(name: string, scope: Scope): Traced {
    for (let at: Scope | undefined = scope; at !== undefined; at = at.outer)
      if (at.variables.has(name)) return at.variables.get(name)!;
    if (name === 'undefined') return this.#known(undefined);
    const { code } = scope;
    if (!this.#scopes.has(code)) this.#scopes.set(code, this.#options.findHelpers?.(code).scopes() ?? []);
    const value = variableAt(this.#scopes.get(code)!, name);
    if (value !== undefined) return this.#known(value);
    // A global function is the runtime's, even while a search stands in for it.
    return name in globalThis ? { ...UNTRACED, known: { value: fieldAt(globalThis, [name]) } } : UNTRACED;
  }

  /** `isNew` is false for an assignment. */
  #bind(pattern: AnyNode, given: Traced | undefined, scope: Scope, isNew: boolean = true): void {
    const value = given ?? UNTRACED;
    const bind = (part: AnyNode, one: Traced): void => this.#bind(part, one, scope, isNew);
    if (pattern.type === 'Identifier') {
      if (isNew) scope.variables.set(pattern.name, value);
      else this.#assign(pattern.name, value, scope);
    } else if (pattern.type === 'MemberExpression') {
      const holder = this.#value(pattern.object, scope);
      const key = this.#key(pattern.property, pattern.computed, scope);
      this.flows.storeIn(holder, [key], value);
      // Whether that is a new item, or the last, depends on those that it has.
      for (const step of key === STEP.any ? ['length', STEP.last] : [])
        this.flows.storeIn(holder, [step], computedFrom(keysOf(holder)));
    } else if (pattern.type === 'AssignmentPattern') {
      const otherwise = this.#value(pattern.right, scope);
      bind(pattern.left, given === undefined ? otherwise : either([value, otherwise]));
    } else if (pattern.type === 'RestElement') {
      bind(pattern.argument, value);
    } else if (pattern.type === 'ObjectPattern') {
      for (const one of pattern.properties)
        if (one.type === 'RestElement') bind(one, value);
        else bind(one.value, this.#field(value, this.#key(one.key, one.computed, scope)));
    } else if (pattern.type === 'ArrayPattern') {
      for (const [index, one] of pattern.elements.entries())
        if (one)
          bind(one, one.type === 'RestElement' ? chosenBy(value, keysOf(value)) : this.#item(value, index));
    } else {
      this.flows.escape(value);
    }
  }

  #assign(name: string, value: Traced, scope: Scope): void {
    let [at, isRepeated]: [Scope | undefined, boolean] = [scope, false];
    for (; at !== undefined && !at.variables.has(name); at = at.outer) isRepeated ||= at.repeats === true;
    const next = chosenBy(either([at?.variables.get(name) ?? UNTRACED, value]), this.flows.control);
    if (at === undefined || isRepeated) this.flows.escape(next);
    at?.variables.set(name, next);
  }

  #key(node: AnyNode, isComputed: boolean, scope: Scope): string {
    if (!isComputed && (node.type === 'Identifier' || node.type === 'PrivateIdentifier')) return node.name;
    const key = this.#value(node, scope);
    // A wrong one may throw.
    if (isTraced(key)) this.flows.decide(wholeOf(key));
    return typeof key.known?.value === 'string' ? key.known.value : STEP.any;
  }

  /** A pair of `Object.entries` has its items apart. */
  #item(list: Traced, index: number): Traced {
    return this.#field(list, list.places.length === 0 && !list.known ? `${index}` : STEP.any);
  }

  #field(holder: Traced, key: string): Traced {
    this.flows.reachInto(holder);
    const outer = holder.places.length === 0 ? holder.known?.value : undefined;
    if (Object(outer) === outer) {
      const all = key === STEP.any ? Object.keys(outer as object) : [key];
      const values = all.map((name) => fieldAt(outer, [name]));
      const isOne = key !== STEP.any || values.every((one) => typeof one === 'function');
      return isOne ? either(values.map((one) => this.#known(one))) : UNTRACED;
    }
    if (holder.places.some((path) => path.length >= LONGEST_PATH)) return this.#unread([holder]);
    const field = fieldOf(holder, key);
    const [path, ...others] =
      field.sources.length + holder.fields.length === 0 || holder.isHarmless ? field.places : [];
    const value = path && others.length === 0 ? this.#options.constantAt?.(path) : undefined;
    return typeof value === 'number' ? { ...field, known: { value } } : field;
  }

  #block(body: readonly AnyNode[], scope: Scope): void {
    for (const one of body)
      if (one.type === 'FunctionDeclaration' && one.id) this.#bind(one.id, this.#value(one, scope), scope);
    for (const one of body) this.flows.under(scope.frame.jumps, () => this.#value(one, scope));
  }

  #when(test: readonly Source[], node: AnyNode | null | undefined, scope: Scope): Traced {
    return node
      ? chosenBy(
          this.flows.under(test, () => this.#value(node, scope)),
          test,
        )
      : UNTRACED;
  }

  /** Twice, since a jump late in the body decides whether its start runs again. */
  #loop(test: () => readonly Source[], parts: readonly (AnyNode | null | undefined)[], scope: Scope): void {
    for (const part of [...parts, ...parts])
      this.#when([...test(), ...scope.frame.jumps], part, inside(scope, true));
  }

  #called(node: CallExpression | NewExpression, scope: Scope): Traced {
    const { flows } = this;
    // A bundler writes an imported function as `(0, module.name)`.
    const callee = node.callee.type === 'SequenceExpression' ? node.callee.expressions.at(-1)! : node.callee;
    const isMethod = callee.type === 'MemberExpression';
    const receiver = isMethod ? this.#value(callee.object, scope) : UNTRACED;
    const name = isMethod
      ? this.#key(callee.property, callee.computed, scope)
      : ((callee as { name?: string }).name ?? '');
    const target = isMethod ? this.#field(receiver, name) : this.#value(callee, scope);
    const listed = node.arguments.map((one) => this.#value(one, scope));
    const isSpread = node.arguments.some(({ type }) => type === 'SpreadElement');
    const args = isSpread ? listed.concat(listed, listed).map(() => either(listed)) : listed;
    const call = {
      name,
      receiver,
      args,
      flows,
      invoke: (one: Traced, given: readonly Traced[]) => this.invoke(one, given),
    };
    if (receiver.functions.length > 0 && (name === 'call' || name === 'apply')) {
      const [self, list = UNTRACED] = args;
      const item = fieldOf(list, STEP.any);
      return this.invoke(receiver, name === 'call' ? args.slice(1) : [item, item, item], self);
    }
    const code = target.known?.value;
    const result = this.#options.standIn?.(target, args, { name, node: callee, code: scope.code });
    if (result !== undefined) return result;
    const closure =
      typeof code === 'function' && target.functions.length > 0
        ? this.#options.findHelpers?.(code)
        : undefined;
    const isInline = target.functions.length > 0 && typeof code !== 'function';
    if (isInline || closure?.isUsers) return this.invoke(target, args, receiver);
    const holder = isMethod ? (callee.object as { name?: string }).name : undefined;
    const prefix = closure?.packageName ?? holder;
    const known =
      (typeof code === 'function'
        ? functionCalled({ ...call, name: prefix ? `${prefix}.${name}` : name })
        : undefined) ?? (isMethod && closure?.packageName === undefined ? methodCalled(call) : undefined);
    if (known !== undefined) return known;
    const holders = !isMethod
      ? { ...target, functions: [] }
      : receiver.isHarmless
        ? computedFrom(receiver.sources)
        : receiver;
    return this.#unread([holders, ...args]);
  }

  #literal(parts: readonly (AnyNode | null)[], scope: Scope, isList: boolean): Traced {
    const values = parts.map((part, index): Traced => {
      // It runs wherever the field is used.
      if (part?.type === 'Property' && part.kind !== 'init')
        return this.#unread([this.#value(part.value, scope)]);
      if (part?.type === 'Property')
        return {
          ...UNTRACED,
          fields: [[this.#key(part.key, part.computed, scope), this.#value(part.value, scope)]],
        };
      if (part?.type !== 'SpreadElement') return listOf(part ? this.#value(part, scope) : UNTRACED);
      const spread = this.#value(part.argument, scope);
      if (!isList || parts.length === 1) return { ...spread, known: undefined, isHarmless: false };
      if (index > 0) return listOf(fieldOf(spread, STEP.any), keysOf(spread));
      return {
        ...spread,
        places: [],
        sources: [...spread.sources, ...spread.places.map((path) => ({ path, isGrown: true }))],
      };
    });
    return { ...either(values), functions: [] };
  }

  #value(node: AnyNode, scope: Scope): Traced {
    const { flows } = this;
    const value = (part: AnyNode): Traced => this.#value(part, scope);
    const truth = (part: AnyNode | null | undefined): Source[] => (part ? truthOf(value(part)) : []);
    switch (node.type) {
      case 'Identifier':
        return this.#variable(node.name, scope);
      case 'ThisExpression':
        return this.#variable('this', scope);
      case 'Literal':
        return this.#known(node.value);
      case 'TemplateLiteral':
        return computedFrom(node.expressions.map(value).flatMap(wholeOf));
      case 'ArrayExpression':
        return this.#literal(node.elements, scope, true);
      case 'ObjectExpression':
        return this.#literal(node.properties, scope, false);
      case 'SpreadElement': {
        const list = value(node.argument);
        return chosenBy(fieldOf(list, STEP.any), keysOf(list));
      }
      case 'MemberExpression': {
        const key = picksTheLast(node) ? STEP.last : this.#key(node.property, node.computed, scope);
        const field = this.#field(value(node.object), key);
        return isWild(key) ? { ...field, mayBeNull: true } : field;
      }
      case 'CallExpression':
      case 'NewExpression':
        return this.#called(node, scope);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return callable((args, receiver) => this.#run(node, scope, args, receiver));
      case 'ChainExpression':
      case 'ExpressionStatement':
        return value(node.expression);
      case 'AwaitExpression':
        return value(node.argument);
      case 'SequenceExpression':
        return node.expressions.map(value).at(-1)!;
      case 'UnaryExpression': {
        const operand = value(node.argument);
        if (node.operator === 'delete') this.#bind(node.argument, UNTRACED, scope, false);
        if (node.operator === '-') return operated('*', operand, this.#known(-1));
        return computedFrom(
          node.operator === 'void' ? [] : node.operator === '!' ? truthOf(operand) : surfaceOf(operand),
        );
      }
      case 'BinaryExpression':
        return operated(node.operator, value(node.left), value(node.right));
      case 'LogicalExpression': {
        const left = value(node.left);
        // `count ?? 0` is the count, whatever it is.
        const isDefault =
          node.operator !== '&&' && /^(Literal|ArrayExpression|ObjectExpression)$/.test(node.right.type);
        const right = this.#when(
          isDefault && !isTraced(value(node.right)) ? [] : truthOf(left),
          node.right,
          scope,
        );
        return either([node.operator === '&&' ? computedFrom(truthOf(left)) : left, right]);
      }
      case 'ConditionalExpression':
      case 'IfStatement': {
        const test = truth(node.test);
        return either([node.consequent, node.alternate].map((branch) => this.#when(test, branch, scope)));
      }
      case 'UpdateExpression':
      case 'AssignmentExpression': {
        const [target, operand] =
          node.type === 'UpdateExpression' ? [node.argument, this.#known(1)] : [node.left, value(node.right)];
        const operator = node.operator.slice(0, -1);
        const isLogical = /^(&&|\|\||\?\?)$/.test(operator);
        const old = operator === '' ? UNTRACED : value(target);
        const next = isLogical
          ? chosenBy(either([old, operand]), truthOf(old))
          : operator === ''
            ? operand
            : operated(operator, old, operand);
        this.#bind(target, next, scope, false);
        return next;
      }
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          const first = init ? value(init) : UNTRACED;
          let home = scope;
          while (node.kind === 'var' && home.outer?.frame === scope.frame) home = home.outer;
          const isChangeable = node.kind !== 'const' && typeof first.known?.value !== 'function';
          const given = isChangeable ? { ...first, known: undefined } : first;
          if (node.kind !== 'var') this.#bind(id, given, scope);
          else if (id.type === 'Identifier' && home.variables.has(id.name))
            this.#assign(id.name, given, scope);
          else this.#bind(id, chosenBy(given, flows.control), { ...scope, variables: home.variables });
        }
        return UNTRACED;
      case 'BlockStatement':
        this.#block(node.body, inside(scope));
        return UNTRACED;
      case 'ReturnStatement':
      case 'BreakStatement':
      case 'ContinueStatement':
        if (node.type === 'ReturnStatement')
          scope.frame.results.push(chosenBy(node.argument ? value(node.argument) : UNTRACED, flows.control));
        scope.frame.jumps.push(...flows.control.filter((one) => !scope.frame.jumps.includes(one)));
        return UNTRACED;
      case 'SwitchStatement': {
        const chooser = value(node.discriminant);
        const test = node.cases.flatMap((one) =>
          one.test ? operated('===', chooser, value(one.test)).sources : [],
        );
        flows.under(test, () =>
          this.#block(
            node.cases.flatMap(({ consequent }) => consequent),
            inside(scope),
          ),
        );
        return UNTRACED;
      }
      case 'ForOfStatement':
      case 'ForInStatement': {
        const [list, own] = [value(node.right), inside(scope)];
        const isDeclared = node.left.type === 'VariableDeclaration';
        const item =
          node.type === 'ForOfStatement' ? this.#field(list, STEP.any) : computedFrom(keysOf(list));
        this.#bind(
          node.left.type === 'VariableDeclaration' ? node.left.declarations[0]!.id : node.left,
          item,
          own,
          isDeclared,
        );
        this.#loop(() => keysOf(list), [node.body], own);
        return UNTRACED;
      }
      case 'ForStatement':
      case 'WhileStatement':
      case 'DoWhileStatement': {
        const own = inside(scope);
        if (node.type === 'ForStatement' && node.init) this.#value(node.init, own);
        const test = (): Source[] => (node.test ? truthOf(this.#value(node.test, inside(own, true))) : []);
        this.#loop(test, [node.body, node.type === 'ForStatement' ? node.update : undefined], own);
        return UNTRACED;
      }
      case 'TryStatement':
      case 'CatchClause':
      case 'EmptyStatement':
        for (const part of childrenOf(node)) value(part);
        return UNTRACED;
      default:
        return this.#unread(childrenOf(node).map(value));
    }
  }
}
