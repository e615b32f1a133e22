/**
 * Finds variables outside a machine that one of its functions changes and one reads. A search cannot rewind them,
 * and need not ever see them make a difference. So this reads the functions' own text.
 */
import type { Text } from '../../messages/phrase.ts';
import { hasBody, isMachine, kindOfLogic } from '../xstate/logic.ts';
import { usesIn } from './function-uses.ts';
import { unfollowed } from './phrases.ts';

/** The parts of XState's built-in actions and guards that are XState's own code. */
const BUILT_IN_PARTS = ['resolve', 'retryResolve', 'execute', 'check'];

/** A function of the runtime's that gives the time or a random number, kept under a name where no patch reaches it. */
export class AmbientFunction {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

const FORMATS_THE_PRESENT = /DateTimeFormat[^]*\.format(ToParts)?\(\s*\)/;

/** Gives the user's own functions, and any ambient ones, among the values that a function knows by these paths. */
export type HelperFinder = (closure: object, paths: readonly string[]) => unknown[];

const isWithin = (inner: string, outer: string): boolean => inner === outer || inner.startsWith(`${outer}.`);

export class OuterVariables {
  /** What has been found so far. */
  unfollowed: readonly Text[] = [];
  /** Things outside that the machine listens to from an action, and that may send to it at any time. */
  readonly #listenedTo = new Set<string>();
  #ambient = new Set<string>();
  readonly #findHelpers: HelperFinder | undefined;
  #visited = new WeakSet<object>();
  readonly #sources = new Set<string>();
  readonly #changed = new Set<string>();
  #read = new Set<string>();

  /** `readers` holds the user's conditions. What they change, to count or to collect, is their own affair. */
  constructor(readers: unknown, findHelpers: HelperFinder | undefined) {
    this.#findHelpers = findHelpers;
    this.#visit(readers);
    this.#visited = new WeakSet();
    this.#sources.clear();
    this.#changed.clear();
    this.#listenedTo.clear();
  }

  /** Takes in the functions of some logic. What the `writers` among them read can affect nothing. */
  add(value: unknown, writers: readonly object[] = []): void {
    const known = this.#sources.size;
    for (const writer of writers) this.#visited.add(writer);
    this.#visit(value);
    const [readBefore, ambientBefore] = [new Set(this.#read), new Set(this.#ambient)];
    for (const writer of writers) this.#readSource(writer);
    [this.#read, this.#ambient] = [readBefore, ambientBefore];
    if (this.#sources.size === known) return;
    const read = [...this.#read];
    const shared = [...this.#changed].filter((one) =>
      read.some((other) => isWithin(one, other) || isWithin(other, one)),
    );
    this.unfollowed = [
      ...shared.map((name) => unfollowed.outerVariable({ name })),
      ...Array.from(this.#listenedTo, (name) => unfollowed.listens({ name })),
      ...Array.from(this.#ambient, (name) => unfollowed.ambient({ name })),
    ];
  }

  #visit(value: unknown): void {
    if (Object(value) !== value || this.#visited.has(value as object)) return;
    if (value instanceof AmbientFunction) return void this.#ambient.add(value.name);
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
    if (isFunction && !isBuiltIn) return this.#readSource(parts);
    if (!isBuiltIn && !Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return;
    for (const [name, part] of Object.entries(parts))
      if (!isBuiltIn || !BUILT_IN_PARTS.includes(name)) this.#visit(part);
  }

  #readSource(closure: object): void {
    const source = Function.prototype.toString.call(closure);
    if (this.#sources.has(source)) return;
    this.#sources.add(source);
    if (FORMATS_THE_PRESENT.test(source)) this.#ambient.add('Intl.DateTimeFormat');
    const { mentioned, changed, read, listenedTo } = usesIn(source);
    for (const path of listenedTo) this.#listenedTo.add(path);
    for (const path of changed) this.#changed.add(path);
    for (const path of read) this.#read.add(path);
    if (mentioned.length > 0) this.#visit(this.#findHelpers?.(closure, [...new Set(mentioned)]));
  }
}
