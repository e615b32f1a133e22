/**
 * Finds state that an installed package keeps behind the functions that a model calls. Its text alone would accuse
 * most packages, of changes that these calls never make. So the text says which variables are read, and the search
 * shows whether they change.
 */
import {
  type Closure,
  fieldAt,
  functionsAt,
  type HelperFinder,
  textOf,
  unbound,
  variableAt,
} from './closure.ts';
import { type Contents, contentsOf, fieldsOf, isObject, isWeak, keysIn } from './contents.ts';
import { usesIn } from './function-uses.ts';
import { cachesOf, type KeyDoubt } from './memo-keys.ts';
import { actsOnItsCaller } from './syntax.ts';

/** What these keep is put back after each call, or only counts calls for a test. */
const STATELESS = /^(xstate|immer|vitest|@vitest\/.*|tinyspy|chai|jest-mock|expect|sinon)$/;

/** These give an earlier result only for the very same arguments, unless they are given a test for that. */
const MEMOIZING = /^(memoize-one|reselect)$/;
const EQUALITY_TEST = /^(isEqual|equalityCheck|resultEqualityCheck)$/;

/** A variable may change and change back, so it is looked at after each of the first reactions, and then ever less often. */
const FIRST_GLANCES = 16;

/** A function, with the object that it is called on. */
interface Site {
  readonly closure: Closure;
  readonly receiver: unknown;
  readonly scopes: readonly object[];
}

export interface KeptState {
  readonly packageName: string;
  readonly name: string;
  /** It is the cache of a function whose key may leave something out. */
  readonly hasPoorKey?: boolean;
}

interface Variable extends KeptState {
  readonly site: Site;
  value: unknown;
  contents: Contents;
}

/** A cache whose keys are several values strung together. */
interface JoinedKeys {
  readonly packageName: string;
  readonly site: Site;
  readonly cache: object;
  readonly isDoubtful: KeyDoubt;
}

/** `a`, `a.b` and `a.b.c`. */
const pathsTo = (path: string): string[] =>
  path.split('.').map((_, index, keys) => keys.slice(0, index + 1).join('.'));
const lastNameOf = (path: string): string => path.slice(path.lastIndexOf('.') + 1);

function valueAt({ closure, receiver }: Site, scopes: readonly object[], path: string): unknown {
  const [root, first = '', ...rest] = path.split('.');
  if (root !== 'this' || !first.startsWith('#')) return variableAt([{ this: receiver }, ...scopes], path);
  return isObject(receiver) ? fieldAt(closure.privateFieldsOf(receiver), [first, ...rest]) : undefined;
}

export class PackageState {
  /** What has been seen to change. */
  readonly kept: KeptState[] = [];
  readonly #findHelpers: HelperFinder;
  readonly #onUsersCode: (code: object) => void;
  /** By function: the objects that it was read with, each with whether its result was of use. */
  readonly #visited = new Map<object, Map<unknown, boolean>>();
  /** By the last name of a path that some function changes: its package. */
  readonly #changers = new Map<string, string>();
  /** Each package with the last name of a path that it gives a value made of a caller's arguments. */
  readonly #given = new Set<string>();
  /** By an instance whose methods are called: its package. */
  readonly #instances = new Map<unknown, string>();
  readonly #caches = new WeakSet<object>();
  #usersReads: (readonly [Site, string])[] = [];
  #variables: Variable[] = [];
  #joinedKeys: JoinedKeys[] = [];
  readonly #waiting: (readonly [code: object, isResultUsed: boolean])[] = [];
  #glances = 0;

  constructor(findHelpers: HelperFinder, onUsersCode: (code: object) => void) {
    this.#findHelpers = findHelpers;
    this.#onUsersCode = onUsersCode;
  }

  /** Takes in a package's function. One whose result is dropped is mostly only told something, as a log is. */
  add(code: object, receiver: unknown, isResultUsed: boolean): void {
    const closure = this.#findHelpers(code);
    const { packageName } = closure;
    if (packageName === undefined || STATELESS.test(packageName)) return;
    const source = textOf(code);
    const isHeeded = isResultUsed || actsOnItsCaller(code);
    const holder = /\bthis\b/.test(source) ? receiver : undefined;
    const visits = this.#visited.get(code) ?? new Map<unknown, boolean>();
    if (visits.get(holder) === true || visits.get(holder) === isHeeded) return;
    this.#visited.set(code, visits.set(holder, isHeeded));
    const site = { closure, receiver: holder, scopes: closure.scopes() };
    const { mentioned, changed, given, read } = usesIn(source);
    const at = (path: string): unknown => valueAt(site, site.scopes, path);
    const called = [...new Set(mentioned)]
      .flatMap((path) => functionsAt(at, path))
      .map((one) => unbound(one, this.#findHelpers));
    const wrapped = [...new Set(called.map(([one]) => one))].filter((one) => this.#findHelpers(one).isUsers);
    const memo = changed.length > 0 ? cachesOf(code, at, this.#findHelpers) : undefined;
    const { caches = [], hasPoorKey, isDoubtful } = memo ?? {};
    if (isDoubtful)
      for (const cache of new Set(caches)) this.#joinedKeys.push({ site, packageName, cache, isDoubtful });
    for (const cache of caches) this.#caches.add(cache);
    for (const path of changed) this.#changers.set(lastNameOf(path), packageName);
    if (isObject(holder) && changed.some((path) => path.startsWith('this.')))
      this.#instances.set(holder, packageName);
    for (const path of given) this.#given.add(`${packageName} ${lastNameOf(path)}`);
    // Another function may empty a cache that is full.
    const tended = [...caches, ...changed.map(at).filter((one) => isObject(one) && this.#caches.has(one))];
    const isMemoizing = MEMOIZING.test(packageName);
    for (const name of new Set(isHeeded && !isMemoizing ? read : [])) {
      if (!pathsTo(name).some((path) => tended.includes(at(path))))
        this.#watch(site, name, packageName, hasPoorKey);
    }
    const isOwnTest = (name: string): boolean =>
      EQUALITY_TEST.test(name) && wrapped.some((one) => one === at(name));
    if (isMemoizing && mentioned.some(isOwnTest))
      this.kept.push({ packageName, name: 'cache', hasPoorKey: true });
    for (const one of wrapped) this.#onUsersCode(one);
    for (const [one, owner] of called) if (!tended.includes(owner)) this.add(one, owner, isHeeded);
  }

  /** For a function that changes nothing itself. Finding whether it is a package's can wait until one is met. */
  addIfOthersAre(code: object, isResultUsed: boolean): void {
    this.#waiting.push([code, isResultUsed]);
  }

  /** A user's function may itself read what a package exports and changes. */
  addUsersReads(closure: Closure, scopes: readonly object[], paths: readonly string[]): void {
    for (const path of new Set(paths))
      this.#usersReads.push([{ closure, receiver: undefined, scopes }, path]);
  }

  /** For when some code has been taken in, before it runs. */
  settle(): void {
    for (const [code, isResultUsed] of this.#visited.size > 0 ? this.#waiting.splice(0) : [])
      this.add(code, undefined, isResultUsed);
    if (this.#changers.size === 0) return;
    this.#usersReads = this.#usersReads.filter(([site, path]) => {
      const packageName = pathsTo(path)
        .map(
          (one) => this.#changers.get(lastNameOf(one)) ?? this.#instances.get(variableAt(site.scopes, one)),
        )
        .find(Boolean);
      if (packageName !== undefined) this.#watch(site, path, packageName);
      return packageName === undefined;
    });
  }

  /** For after each reaction. It says whether it has found more. */
  glance(): boolean {
    if (this.#variables.length === 0) return false;
    const count = ++this.#glances;
    return (count <= FIRST_GLANCES || Number.isInteger(Math.log2(count))) && this.look();
  }

  look(): boolean {
    const fresh = new Map<Site, readonly object[]>();
    const known = this.kept.length;
    this.#variables = this.#variables.filter((variable) => {
      const { site, name, packageName, hasPoorKey } = variable;
      // Scopes are copies, and asking for them again is slow.
      if (name.split('.').some((one) => this.#changers.has(one)) && !fresh.has(site))
        fresh.set(site, site.closure.scopes());
      if (!this.#hasChanged(variable, valueAt(site, fresh.get(site) ?? site.scopes, name))) return true;
      if (!this.kept.some((one) => one.packageName === packageName))
        this.kept.push({
          packageName,
          hasPoorKey,
          name: name.replace(/^this\b/, site.receiver?.constructor?.name || 'this'),
        });
      return false;
    });
    this.#joinedKeys = this.#joinedKeys.filter(({ site, packageName, cache, isDoubtful }) => {
      const hasPoorKey = keysIn(cache, site.closure).some(isDoubtful);
      if (hasPoorKey) this.kept.push({ packageName, name: 'cache', hasPoorKey });
      return !hasPoorKey;
    });
    return this.kept.length > known;
  }

  #watch(site: Site, name: string, packageName: string, hasPoorKey?: boolean): void {
    const root = name.split('.')[0]!;
    const isOuter =
      root === 'this' ? site.receiver !== undefined : site.scopes.some((one) => Object.hasOwn(one, root));
    const value = isOuter ? valueAt(site, site.scopes, name) : undefined;
    if (isOuter)
      this.#variables.push({
        site,
        name,
        packageName,
        hasPoorKey,
        value,
        contents: contentsOf(value, site.closure),
      });
  }

  /** The packages that have something to keep state in, which only a search under Node can watch. */
  get watched(): string[] {
    const mayChange = ({ name, value }: Variable): boolean =>
      isObject(value) || this.#changers.has(lastNameOf(name));
    const all = [...this.#variables.filter(mayChange), ...this.#joinedKeys];
    return [...new Set(all.map(({ packageName }) => packageName))];
  }

  #hasChanged(variable: Variable, value: unknown): boolean {
    const { closure } = variable.site;
    const isGiven = this.#given.has(`${variable.packageName} ${lastNameOf(variable.name)}`);
    // A table that is built when it is first needed is no state, as long as it then stays.
    const isBuilt = (was: unknown, is: unknown): boolean =>
      !isGiven && (was ?? null) === null && Object(is) === is;
    if (!Object.is(value, variable.value)) {
      if (!isBuilt(variable.value, value)) return true;
      Object.assign(variable, { value, contents: contentsOf(value, closure) });
    }
    return [...variable.contents].some(([object, was]) => {
      if (object !== value && this.#caches.has(object)) return false;
      const is = fieldsOf(object, closure);
      // A compiler keeps the private fields of each new instance in a weak map.
      const isOwnInstance = (key: unknown): boolean =>
        this.#findHelpers((key as object).constructor ?? Object).packageName === variable.packageName;
      if (isWeak(object))
        return [...was.keys(), ...is.keys()].some((key) =>
          was.has(key) ? !is.has(key) || !Object.is(was.get(key), is.get(key)) : !isOwnInstance(key),
        );
      const isList = Symbol.iterator in object;
      return [...was.keys(), ...is.keys()].some(
        (key) => !Object.is(was.get(key), is.get(key)) && (isList || !isBuilt(was.get(key), is.get(key))),
      );
    });
  }
}
