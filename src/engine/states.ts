/**
 * Makes changed copies of a world's table of states. V8 copies an object at a stroke only if it has often copied one
 * of that very shape, and a copy of a copy has a new shape. So every copy is made from one draft, kept up to date.
 */
import type { AnyMachineSnapshot } from 'xstate';

export type States = Readonly<Record<string, AnyMachineSnapshot>>;

export interface NamedState {
  readonly name: string;
  readonly state: AnyMachineSnapshot;
}

let draft: Record<string, AnyMachineSnapshot> = {};
let names: readonly string[] = [];
/** What the draft holds, in the order of `names`. */
let held: AnyMachineSnapshot[] = [];
/** The table that the draft is known to equal. */
let latest: States = draft;

function put(index: number, state: AnyMachineSnapshot): void {
  if (held[index] !== state) draft[names[index]!] = held[index] = state;
}

function hasNamesOf(states: States): boolean {
  let index = 0;
  for (const name in states) if (names[index++] !== name) return false;
  return index === names.length;
}

function load(states: States): void {
  if (!hasNamesOf(states)) return startFrom(states);
  let index = 0;
  for (const name in states) put(index++, states[name]!);
}

function startFrom(states: States): void {
  draft = Object.fromEntries(Object.entries(states));
  names = Object.keys(states);
  held = Object.values(states);
}

export function withState(states: States, name: string, state: AnyMachineSnapshot): States {
  if (states !== latest) load(states);
  put(names.indexOf(name), state);
  return (latest = { ...draft });
}

/** With several changed at once. */
export function withStates(states: States, changed: readonly NamedState[]): States {
  if (states !== latest) load(states);
  for (const { name, state } of changed) put(names.indexOf(name), state);
  return (latest = { ...draft });
}

/** With the names of `states`, and in their order the states given. */
export function withAllStates(states: States, all: readonly AnyMachineSnapshot[]): States {
  if (!hasNamesOf(states)) startFrom(states);
  for (let index = 0; index < all.length; index++) put(index, all[index]!);
  return (latest = { ...draft });
}
