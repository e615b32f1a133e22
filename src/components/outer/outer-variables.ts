/**
 * Finds variables outside a machine that one of its functions changes and one reads. A search cannot rewind them,
 * and need not ever see them make a difference. So this reads the functions' own text.
 */
import type { AnyStateMachine } from 'xstate';
import type { Text } from '../../messages/phrase.ts';
import { PRIVATE_STATE } from '../xstate/actor.ts';
import { BUILT_IN_PARTS, hasBody, isMachine, kindOfLogic } from '../xstate/logic.ts';
import {
  type Callee,
  type Closure,
  functionsAt,
  type HelperFinder,
  textOf,
  unbound,
  variableAt,
} from './closure.ts';
import { type Uses, usesIn } from './function-uses.ts';
import { PackageState } from './package-state.ts';
import { unfollowed } from './phrases.ts';
import { functionIn } from './syntax.ts';

const ACTION_FIELDS = ['actions', 'entry', 'exit'];

/** A function of the runtime's that gives the time or a random number, kept under a name where no patch reaches it. */
const AMBIENT_NAME = /^(bound )?(now|hrtime\w*|uptime|random\w*|getRandomValues)$/;

/** A factory's closures share their text, and each has variables of its own. A search may make any number. */
const CLOSURES_READ_OF_A_TEXT = 32;

/** How many helpers deep an outer object is followed. */
const DEEPEST_PASSING = 4;

const FORMATS_THE_PRESENT = /DateTimeFormat[^]*\.format(ToParts)?\(\s*\)/;

export type { HelperFinder };

const isWithin = (inner: string, outer: string): boolean => inner === outer || inner.startsWith(`${outer}.`);

/** A helper beside its caller that changes nothing outside itself may be read as the user's, whoever wrote it. */
function isPlainlyHarmless(helper: object, { script }: Closure, caller: Closure): boolean {
  if (script === undefined || script !== caller.script) return false;
  const { changed, passed, mentioned } = usesIn(textOf(helper));
  return changed.length + passed.length === 0 && !mentioned.some((path) => isWithin(path, 'this'));
}

export class OuterVariables {
  /** What has been found so far. */
  unfollowed: readonly Text[] = [];
  /** Whether some function names one of the fields in which an actor keeps its state. */
  readsActorsPrivately = false;
  /** Things outside that the machine listens to from an action, and that may send to it at any time. */
  readonly #listenedTo = new Set<string>();
  #ambient = new Set<string>();
  readonly findHelpers: HelperFinder | undefined;
  readonly #packages: PackageState | undefined;
  #visited = new WeakSet<object>();
  /** How many closures have been read, of each text and in all. */
  readonly #sources = new Map<string, number>();
  #closures = 0;
  readonly #machines: AnyStateMachine[] = [];
  readonly #changed = new Set<string>();
  #read = new Set<string>();

  /** `readers` holds the user's conditions. What they change, to count or to collect, is their own affair. */
  constructor(readers: unknown, findHelpers: HelperFinder | undefined) {
    this.findHelpers = findHelpers;
    this.#packages = findHelpers && new PackageState(findHelpers, (code) => this.#visit(code));
    this.#visit(readers);
    this.#visited = new WeakSet();
    this.#sources.clear();
    this.#changed.clear();
    this.#listenedTo.clear();
  }

  /** Takes in the functions of some logic. What the `writers` among them read can affect nothing. */
  add(value: unknown, writers: readonly object[] = []): void {
    const known = this.#closures;
    for (const writer of writers) this.#visited.add(writer);
    this.#visit(value);
    if (this.#closures === known && writers.length === 0) return;
    const [readBefore, ambientBefore] = [new Set(this.#read), new Set(this.#ambient)];
    for (const writer of writers) this.#readSource(writer);
    this.#packages?.settle();
    [this.#read, this.#ambient] = [readBefore, ambientBefore];
    if (this.#closures !== known) this.#report();
  }

  /** For after each new reaction: a package's state shows only by changing. */
  glance(): void {
    if (this.#packages?.glance()) this.#report();
  }

  /** For when a search is over. */
  look(): void {
    if (this.#packages?.look()) this.#report();
  }

  /** What a search of the same code could not vouch for, if it had no way to look into closures. */
  get unseenInAPage(): Text[] {
    const watched = this.#packages?.watched ?? [];
    return [...this.unfollowed, ...watched.map((packageName) => unfollowed.onlyUnderNode({ packageName }))];
  }

  #report(): void {
    const read = [...this.#read];
    const shared = [...this.#changed].filter((one) =>
      read.some((other) => isWithin(one, other) || isWithin(other, one)),
    );
    this.unfollowed = [
      ...shared.map((name) => unfollowed.outerVariable({ name })),
      ...Array.from(this.#listenedTo, (name) => unfollowed.listens({ name })),
      ...Array.from(this.#ambient, (name) => unfollowed.ambient({ name })),
      ...(this.#packages?.kept ?? []).map((state) =>
        unfollowed[state.hasPoorKey ? 'poorKey' : 'packageState'](state),
      ),
    ];
  }

  /** The machines that the code taken in since the last call reaches through its closures. */
  takeMachines(): AnyStateMachine[] {
    return this.#machines.splice(0);
  }

  #visit(value: unknown, isAction = false): void {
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
    if (isFunction && !isBuiltIn)
      return this.#readSource(unbound([value as Callee[0], undefined], this.findHelpers)[0], isAction);
    if (!isBuiltIn && !Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return;
    for (const [name, part] of Object.entries(parts))
      if (!isBuiltIn || !BUILT_IN_PARTS.includes(name))
        this.#visit(part, !isBuiltIn && (ACTION_FIELDS.includes(name) || (isAction && name !== 'params')));
  }

  #readSource(closure: object, isAction = true): void {
    const source = textOf(closure);
    const count = this.#sources.get(source) ?? 0;
    if (count === CLOSURES_READ_OF_A_TEXT) return;
    this.#sources.set(source, count + 1);
    this.#closures++;
    this.readsActorsPrivately ||= PRIVATE_STATE.test(source);
    if (FORMATS_THE_PRESENT.test(source)) this.#ambient.add('Intl.DateTimeFormat');
    const uses = usesIn(source, !isAction);
    for (const path of uses.listenedTo) this.#listenedTo.add(path);
    const scopes = (uses.mentioned.length > 0 && this.findHelpers?.(closure).scopes()) || [];
    this.#note(uses, scopes, (path) => typeof variableAt(scopes, path) === 'object');
    this.#follow(closure, uses, scopes);
  }

  /** What a user's helper does with an outer object that it is passed, it does to that object. */
  #note(uses: Uses, scopes: readonly object[], isObject: (path: string) => boolean, depth = 0): void {
    const read = [...uses.read];
    for (const argument of depth < DEEPEST_PASSING ? uses.passed : []) {
      const { callee, index, path } = argument;
      const helper = isObject(path) ? variableAt(scopes, callee) : undefined;
      const closure = typeof helper === 'function' ? this.findHelpers?.(helper) : undefined;
      if (!closure?.isUsers) continue;
      const inner = usesIn(textOf(helper as object), true, argument);
      const isOfIt = (one: string): boolean => isWithin(one, path);
      const own = { ...inner, changed: inner.changed.filter(isOfIt), read: inner.read.filter(isOfIt) };
      this.#note(own, closure.scopes(), isOfIt, depth + 1);
      const isFollowed =
        functionIn(helper as object)?.params[index]?.type === 'Identifier' && inner.mentioned.some(isOfIt);
      if (isFollowed && read.includes(path)) read.splice(read.indexOf(path), 1);
    }
    for (const path of uses.changed) this.#changed.add(path);
    for (const path of read) this.#read.add(path);
  }

  /** Takes in the functions and the machines that a function knows by variables that are not its own. */
  #follow(code: object, { mentioned, read, heeded }: Uses, scopes: readonly object[]): void {
    const { findHelpers } = this;
    if (findHelpers === undefined) return;
    const closure = findHelpers(code);
    this.#packages?.addUsersReads(
      closure,
      scopes,
      read.filter((path) => heeded.includes(path)),
    );
    for (const path of new Set(mentioned)) {
      const value = variableAt(scopes, path);
      if (isMachine(value)) this.#machines.push(value);
      for (const callee of functionsAt((one) => variableAt(scopes, one), path)) {
        const [helper, holder] = unbound(callee, findHelpers);
        // Such as `child.provide`.
        if (isMachine(holder)) this.#machines.push(holder);
        // An iterator keeps its place.
        if (path.endsWith('.next') && Symbol.iterator in Object(holder))
          this.#changed.add(path.slice(0, -'.next'.length));
        const isHarmless = isPlainlyHarmless(helper, findHelpers(helper), closure);
        if (isHarmless) this.#packages?.addIfOthersAre(helper, heeded.includes(path));
        if (isHarmless || findHelpers(helper).isUsers) this.#visit(helper);
        else if (callee[0] === value && AMBIENT_NAME.test(callee[0].name)) this.#ambient.add(callee[0].name);
        else this.#packages?.add(helper, holder, heeded.includes(path));
      }
    }
  }
}
