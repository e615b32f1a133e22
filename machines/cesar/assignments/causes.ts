/**
 * Says which misses probably follow from an earlier one, so that one bug does not read as eight. Each run has
 * traits: what it called, with which small arguments, which special keys it typed, and what the checks saw. A
 * trait that misses have and passes almost never do is a suspect. A miss follows from an earlier one that has the
 * same cause, or with which it shares a suspect and whose functions it all calls.
 */
import type { Attempt } from './attempt.ts';
import type { Action } from './steps.ts';

/** A suspect is in at least this many misses for each pass that it is in. */
const MISSES_PER_PASS = 3;
/** Smaller arguments select something, such as an area or a control. Larger ones are mere data. */
const FIRST_VISIBLE = 0x20;

const isAboutMemory = (call: string): boolean => call === 'peek' || call === 'poke';

function selectorsOf(args: Readonly<Record<string, unknown>>): string[] {
  return Object.entries(args).flatMap(([name, value]) => {
    if (typeof value === 'number') return value < FIRST_VISIBLE ? `${name}=${value}` : name;
    if (typeof value !== 'string') return `${name}=${JSON.stringify(value)}`;
    const controls = Array.from(value, (character) => character.charCodeAt(0)).filter(
      (code) => code < FIRST_VISIBLE,
    );
    return [name, ...controls.map((code) => `${name}=${code}`)];
  });
}

function traitsOfActions(actions: readonly Action[]): string[] {
  let latestCall = '';
  return actions.flatMap((action) => {
    if (action.kind === 'wait') return [];
    if (action.kind === 'keys') {
      const special = action.keys.filter((key) => !/^[a-z\d ]$/i.test(key));
      return ['keys', `keys after ${latestCall}`, ...special.map((key) => `${key} after ${latestCall}`)];
    }
    if (isAboutMemory(action.name)) return [`${action.name} after ${latestCall}`];
    latestCall = action.name;
    const selectors = selectorsOf(action.args);
    const pairs = selectors.flatMap((one, index) =>
      selectors.slice(index + 1).map((other) => `${one} ${other}`),
    );
    return [action.name, ...[...selectors, ...pairs].map((trait) => `${action.name} ${trait}`)];
  });
}

const functionsOf = ({ actions }: Attempt): string[] =>
  actions.flatMap((action) => (action.kind === 'call' && !isAboutMemory(action.name) ? action.name : []));

const findingsOf = ({ findings }: Attempt): string[] => findings.map(({ key }) => key);

export class Causes {
  readonly #misses = new Map<number, Attempt>();
  readonly #counts = new Map<string, { misses: number; passes: number }>();

  /** `attempts` are by their requirements' numbers, in order. */
  constructor(attempts: ReadonlyMap<number, Attempt>) {
    for (const [index, attempt] of attempts) {
      const { actions, failure } = attempt;
      if (failure !== undefined) this.#misses.set(index, attempt);
      for (const trait of new Set([...traitsOfActions(actions), ...findingsOf(attempt)])) {
        const count = this.#counts.get(trait) ?? { misses: 0, passes: 0 };
        count[failure === undefined || failure.isFromSearch ? 'passes' : 'misses']++;
        this.#counts.set(trait, count);
      }
    }
  }

  isSuspect(trait: string): boolean {
    const { misses = 0, passes = 0 } = this.#counts.get(trait) ?? {};
    return misses > 0 && misses >= MISSES_PER_PASS * passes;
  }

  /** For each miss that follows from another, the first of their kind. */
  roots(): Map<number, number> {
    const roots = new Map<number, number>();
    const earlier: [number, Attempt][] = [];
    for (const [index, miss] of this.#misses) {
      const [leader] =
        earlier.find(
          ([other, one]) => haveOneCause(miss, one) || (!roots.has(other) && this.#follows(miss, one)),
        ) ?? [];
      if (leader !== undefined) roots.set(index, roots.get(leader) ?? leader);
      earlier.push([index, miss]);
    }
    return roots;
  }

  #follows(miss: Attempt, root: Attempt): boolean {
    if (miss.failure?.isFromSearch || root.failure?.isFromSearch) return false;
    const shareSuspect = (own: readonly string[], others: readonly string[]): boolean =>
      own.some((trait) => this.isSuspect(trait) && others.includes(trait));
    if (shareSuspect(findingsOf(miss), findingsOf(root))) return true;
    const called = functionsOf(miss);
    return (
      functionsOf(root).every((name) => called.includes(name)) &&
      shareSuspect(traitsOfActions(miss.actions), traitsOfActions(root.actions))
    );
  }
}

function haveOneCause({ failure: one }: Attempt, { failure: other }: Attempt): boolean {
  return one?.cause !== undefined && one.cause === other?.cause;
}
