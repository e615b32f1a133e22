/** An application as its author writes it: a chart of screens. `life.ts` makes an actor of it. */
import type { Text } from '../../../src/messages/phrase.ts';
import type { Draft } from 'immer';
import type { AnyStateNodeConfig } from 'xstate';
import type { Field } from '../field-editor/parameters.ts';
import type { Columns, Start } from '../protocol.ts';
import type { WaiterAnswer } from '../waiter/block.ts';
import type { Displays } from './displays.ts';
import type { OpdRoutines, OwnRoutines, RoutineMemory } from './routines.ts';

/** Whatever an application is told. Which fields it has depends on its type. */
export interface OpdEvent extends Partial<Omit<WaiterAnswer, 'type'>>, Partial<Field>, Omit<Start, 'type'> {
  readonly type: string;
  /** Of a `displayLine`. */
  readonly line?: number;
  /** Of a `description`. */
  readonly lines?: readonly string[];
}

export interface OpdTurn<Data, Routines = OpdRoutines> {
  /** An immer draft: change it in place. */
  readonly data: Draft<Data>;
  readonly event: OpdEvent;
  readonly opd: Routines;
}

export interface OpdApplication<Data = unknown, Routines = OpdRoutines> {
  /** The name of its actor: letters and digits. */
  readonly name: string;
  /** What the menus call it. */
  readonly title: string;
  /** Plain data. It lasts from one run of the application to the next. */
  readonly data: Data;
  readonly columns?: Columns;
  readonly displays?: Displays;
  /** The first screen. */
  readonly initial: string;
  /** XState states, with actions and guards by name. Entering a screen must draw all of it. */
  readonly screens: Readonly<Record<string, AnyStateNodeConfig>>;
  readonly actions: Readonly<Record<string, OpdAction<Data, Routines>>>;
  readonly guards?: Readonly<Record<string, OpdGuard<Data>>>;
  /** A line on each guard, for its chart to show. A screen has XState's own `description`. */
  readonly guardDescriptions?: Readonly<Record<string, Text>>;
  /** Stores a field that Field Editor gives back, however the call ended. It is also the action `keepField`. */
  keepField?(data: Draft<Data>, field: Field): void;
  /** Drops unfinished work. On terminate, all of `data` is kept. */
  abandon?(data: Draft<Data>): void;
  /** Plain lines for REVIEW to show. */
  review?(data: Data): readonly string[];
}

// Declared as methods, so that an application of any data is an `OpdApplication`.
type OpdAction<Data, Routines> = { run(turn: OpdTurn<Data, Routines>): void }['run'];
type OpdGuard<Data> = { holds(view: { readonly data: Data; readonly event: OpdEvent }): boolean }['holds'];

/** A menu or the review screen. It ends where an application would be suspended. */
export interface OwnProgram<Data = unknown> extends OpdApplication<Data, OwnRoutines> {
  start?(data: Draft<Data>, event: OpdEvent): void;
}

export interface ApplicationContext extends Readonly<RoutineMemory> {
  readonly data: unknown;
}

/** Checks the types of an application. Give it to `opdSystem`. */
export function opdApplication<Data>(application: OpdApplication<Data>): OpdApplication<Data> {
  return application;
}
