/**
 * An application is a chart of screens. This puts it inside the life that every application has: it starts
 * with WINIT, answers suspend foreground with WSUSP, enters its screen afresh when the foreground comes
 * back, and ends on terminate, on abandon, and on reaching a final state.
 */
import type { Draft } from 'immer';
import { type AnyStateMachine, type AnyStateNodeConfig, enqueueActions, setup } from 'xstate';
import { act, type Turn } from '../../../src/components/chart/act.ts';
import { InputError } from '../../../src/engine/errors.ts';
import type { Field } from '../field-editor/parameters.ts';
import { type Answer, DIRECTOR, KERNEL, routineOf, type Start, UNEXPECTED } from '../protocol.ts';
import type { WaiterCall } from '../waiter/block.ts';
import type { Displays } from './displays.ts';
import { type OpdRoutines, type OwnRoutines, routinesFor, type WaiterMemory } from './routines.ts';

/** Whatever an application is told. Which fields it has depends on its type. */
export interface OpdEvent extends Partial<Omit<Answer, 'type'>>, Partial<Field>, Omit<Start, 'type'> {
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
  readonly columns?: 40 | 80;
  readonly displays?: Displays;
  /** The first screen. */
  readonly initial: string;
  /** XState states, with actions and guards by name. Entering a screen must draw all of it. */
  readonly screens: Readonly<Record<string, AnyStateNodeConfig>>;
  readonly actions: Readonly<Record<string, OpdAction<Data, Routines>>>;
  readonly guards?: Readonly<Record<string, OpdGuard<Data>>>;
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

export interface ApplicationContext extends Readonly<WaiterMemory> {
  readonly data: unknown;
}

type ApplicationTurn = Turn<ApplicationContext, OpdEvent>;

/** Drawing again may get past these. Any other error would only come back. */
const PASSING_ERRORS: readonly unknown[] = ['ERR.DE', 'ERR.TX'];

function lifeActions(program: OwnProgram): Record<string, (turn: ApplicationTurn) => void> {
  const waiter = routineOf(program.name, 'waiter');
  return {
    initialise: ({ context, event, send }) => {
      program.start?.(context.data, event);
      send(KERNEL, { type: 'requestEvents', events: ['timeout'] });
      send<WaiterCall>(waiter, { type: 'WINIT', columns: program.columns });
    },
    giveUpForeground: ({ send }) => send<WaiterCall>(waiter, { type: 'WSUSP' }),
    noteForeground: ({ context }) => {
      context.isResuming = true;
    },
    keepField: ({ context, event: { routine, text = '', existing = 0, cursor = 0 } }) => {
      if (routine === 'fieldEditor') program.keepField?.(context.data, { text, existing, cursor });
    },
    dropWork: ({ context }) => program.abandon?.(context.data),
    describe: ({ before, postmark, send }) => {
      send(postmark.sender, { type: 'description', lines: program.review?.(before.data) ?? [] });
    },
    endProgram: ({ context, send }) => {
      Object.assign(context, { lastCall: null, isResuming: false });
      send<WaiterCall>(waiter, { type: 'discardBlock' });
      send(DIRECTOR, { type: 'endProgram' });
    },
  };
}

function actionsOf(program: OwnProgram): Record<string, (turn: ApplicationTurn) => void> {
  const { name, displays = {} } = program;
  const own = Object.entries(program.actions).map(([key, run]) => {
    const recipe = (turn: ApplicationTurn): void =>
      run({
        data: turn.context.data,
        event: turn.event,
        opd: routinesFor(name, displays, turn.send, () => turn.context),
      });
    return [key, recipe] as const;
  });
  const life = lifeActions(program);
  const clash = [...Object.keys(life), 'raiseEvent', 'crash'].find((key) =>
    Object.hasOwn(program.actions, key),
  );
  if (clash !== undefined) throw new InputError(`application "${name}": the action name "${clash}" is taken`);
  return { ...Object.fromEntries(own), ...life };
}

function lifeOf({ name, initial, screens }: OwnProgram, isTransient: boolean): AnyStateNodeConfig {
  const end = { target: `#${name}.dormant`, actions: 'endProgram' };
  const ending = { terminate: end, abandon: { ...end, actions: ['dropWork', 'endProgram'] } };
  const suspension = {
    suspending: { entry: 'giveUpForeground', on: { returned: 'suspended' } },
    suspended: {
      on: { foregroundAllocated: { target: 'running.lastScreen', actions: 'noteForeground' }, ...ending },
    },
  };
  const running = {
    initial,
    states: { ...screens, lastScreen: { type: 'history' } },
    onDone: end,
    on: {
      // Field Editor leaves its event pending, and Kernel will tell of it. Waiter has taken its own.
      interrupted: [{ guard: 'isFromFieldEditor', actions: 'keepField' }, { actions: 'raiseEvent' }],
      failed: [{ guard: 'mayPass', target: 'redrawing', actions: 'keepField' }, { actions: 'crash' }],
      timeout: 'redrawing',
      foregroundAllocated: { actions: 'noteForeground' },
      suspendForeground: isTransient ? end : 'suspending',
      ...ending,
    },
  };
  return {
    id: name,
    on: { describe: { actions: 'describe' } },
    initial: 'dormant',
    states: {
      dormant: { on: { start: 'starting' } },
      starting: { entry: 'initialise', on: { returned: 'running' } },
      running,
      redrawing: { always: 'running.lastScreen' },
      ...(!isTransient && suspension),
    },
  } as AnyStateNodeConfig;
}

function actionOf(recipe: (turn: ApplicationTurn) => void): unknown {
  return act<ApplicationContext, OpdEvent, undefined, OpdEvent>(recipe);
}

const machines = new WeakMap<OwnProgram, AnyStateMachine>();

function createMachine(program: OwnProgram, isTransient: boolean): AnyStateMachine {
  type Args = { readonly context: ApplicationContext; readonly event: OpdEvent };
  const guards = Object.entries(program.guards ?? {}).map(
    ([key, holds]) => [key, ({ context, event }: Args) => holds({ data: context.data, event })] as const,
  );
  const actions = Object.entries(actionsOf(program)).map(([key, recipe]) => [key, actionOf(recipe)] as const);
  return setup({ types: { context: {} as ApplicationContext, events: {} as OpdEvent } })
    .createMachine({
      ...(lifeOf(program, isTransient) as object),
      context: { data: program.data, lastCall: null, isResuming: false },
    })
    .provide({
      guards: {
        ...Object.fromEntries(guards),
        isFromFieldEditor: ({ event }: Args) => event.routine === 'fieldEditor',
        mayPass: ({ event }: Args) => PASSING_ERRORS.includes(event.code),
        keyIs: ({ event }: Args, key: number) => event.key === key,
        codeIs: ({ event }: Args, codes: number | number[]) =>
          [codes].flat().some((code) => code === event.code),
      },
      actions: {
        ...Object.fromEntries(actions),
        raiseEvent: enqueueActions(({ event, enqueue }) => {
          const [mostUrgent = 'timeout'] = (event as OpdEvent).events ?? [];
          enqueue.raise({ type: UNEXPECTED[mostUrgent] });
        }),
        crash: actionOf(({ event }) => {
          throw new Error(`its call of ${event.routine} gave ${event.code}`);
        }),
      },
    } as never);
}

export function machineOf(program: OwnProgram, isTransient: boolean): AnyStateMachine {
  const machine = machines.get(program) ?? createMachine(program, isTransient);
  machines.set(program, machine);
  return machine;
}

/** Checks the types of an application. Give it to `opdSystem`. */
export function opdApplication<Data>(application: OpdApplication<Data>): OpdApplication<Data> {
  return application;
}

/** A transition for when Waiter returns that key. */
export function onKey(key: number, target: string, actions: string[] = []): object {
  return { guard: { type: 'keyIs', params: key }, target, actions };
}
