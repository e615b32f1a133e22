/**
 * Says which misses probably follow from an earlier one, so that one bug does not read as eight. Each run has
 * traits: what it called, with which small arguments, which special keys it typed, and what the checks saw. A
 * trait that misses have and passes almost never do is a suspect, and misses that share a suspect are one bug.
 */
import { type Attempt, causeOf } from './attempt.ts';
import type { Action } from './steps.ts';

/** A suspect is in at least this many misses for each pass that it is in. */
const MISSES_PER_PASS = 3;
/** Smaller arguments select something, such as an area or a control. Larger ones are mere data. */
const FIRST_VISIBLE = 0x20;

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
    if (action.name === 'peek' || action.name === 'poke') return [`${action.name} after ${latestCall}`];
    latestCall = action.name;
    const selectors = selectorsOf(action.args);
    const pairs = selectors.flatMap((one, index) =>
      selectors.slice(index + 1).map((other) => `${one} ${other}`),
    );
    return [action.name, ...[...selectors, ...pairs].map((trait) => `${action.name} ${trait}`)];
  });
}

export class Causes {
  readonly #attempts: ReadonlyMap<number, Attempt>;
  readonly #traits = new Map<number, ReadonlySet<string>>();
  readonly #counts = new Map<string, { misses: number; passes: number }>();

  /** `attempts` are by their requirements' numbers, in order. */
  constructor(attempts: ReadonlyMap<number, Attempt>) {
    this.#attempts = attempts;
    for (const [index, { actions, result, failure }] of attempts) {
      const traits = new Set([...traitsOfActions(actions), ...(result.findings ?? []).map(causeOf)]);
      this.#traits.set(index, traits);
      for (const trait of traits) {
        const count = this.#counts.get(trait) ?? { misses: 0, passes: 0 };
        count[failure === undefined ? 'passes' : 'misses']++;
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
    const firstWith = new Map<string, number>();
    for (const [index, { failure }] of this.#attempts) {
      if (failure === undefined) continue;
      const suspects = [...this.#traits.get(index)!].filter((trait) => this.isSuspect(trait));
      const marks = failure.cause === undefined ? suspects : [failure.cause, ...suspects];
      const root = Math.min(...marks.map((mark) => firstWith.get(mark) ?? index), index);
      if (root !== index) roots.set(index, root);
      // What a follower alone does says nothing of its root, so it draws no others in.
      const own = root === index ? marks : marks.slice(0, failure.cause === undefined ? 0 : 1);
      for (const mark of own) if (!firstWith.has(mark)) firstWith.set(mark, root);
    }
    return roots;
  }
}
