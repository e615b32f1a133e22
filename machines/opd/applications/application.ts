/**
 * An application is a chart of screens. This puts it inside the life that every application has: it starts
 * with WINIT, answers suspend foreground with WSUSP, enters its screen afresh when the foreground comes
 * back, and ends on terminate, on abandon, and on reaching a final state.
 */
import type { Draft } from 'immer';
import { type AnyStateMachine, type AnyStateNodeConfig, enqueueActions, setup } from 'xstate';
import { act, type Turn } from '../../../src/components/chart/act.ts';
import { accepts } from '../../../src/engine/describe.ts';
import { InputError } from '../../../src/engine/errors.ts';
import { EVENT_DESCRIPTIONS } from '../descriptions.ts';
import { byUrgency, isUserEvent, onUserEvent, typeOfEvent } from '../events.ts';
import type { Field } from '../field-editor/parameters.ts';
import { type Columns, DIRECTOR, KERNEL, routineOf, type Start } from '../protocol.ts';
import type { WaiterAnswer, WaiterCall } from '../waiter/block.ts';
import type { Displays } from './displays.ts';
import { awaitedWithin, withHeldEvents } from './held-events.ts';
import {
  FRESH_MEMORY,
  type OpdRoutines,
  type OwnRoutines,
  type RoutineMemory,
  routinesFor,
} from './routines.ts';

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
  readonly guardDescriptions?: Readonly<Record<string, string>>;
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

type ApplicationTurn = Turn<ApplicationContext, OpdEvent>;

/** Drawing again may get past these. Any other error would only come back. */
const PASSING_ERRORS: readonly unknown[] = ['ERR.DE', 'ERR.TX'];

const GUARD_DESCRIPTIONS = {
  isFromFieldEditor: 'Field Editor was interrupted, and has left its event pending.',
  mayPass: 'Drawing again may get past the error.',
  keyIs: 'The routine returned this key.',
  codeIs: 'The routine returned one of these codes.',
};

/** `awaited` lists keys of a state's `on`. */
type Recipe = (turn: ApplicationTurn, awaited: readonly string[]) => void;

/** Names with `opd.` in front can never be an application's own. */
function lifeActions(program: OwnProgram): Record<string, Recipe> {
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
    'opd.hold': ({ context, before, event }) => {
      const names: readonly string[] = event.events ?? [event.type];
      context.held = byUrgency([...before.held, ...names.filter(isUserEvent)]);
    },
    'opd.keepHeld': ({ context, before }, awaited) => {
      context.held = before.held.filter((event) => accepts(awaited, event));
    },
    'opd.releaseHeld': ({ context, before, send }, awaited) => {
      context.held = before.held.filter((event) => !accepts(awaited, event));
      for (const event of before.held) {
        if (accepts(awaited, event)) send(KERNEL, { type: 'notify', activity: program.name, event });
      }
    },
    'opd.putBack': ({ event: { events = [] }, send }) => {
      for (const event of events) send(KERNEL, { type: 'notify', activity: program.name, event });
    },
    'opd.finishLine': ({ context, before, send }) => {
      context.lineCode = 0;
      send<WaiterCall>(waiter, { type: 'lineDone', code: before.lineCode });
    },
    dropWork: ({ context }) => program.abandon?.(context.data),
    describe: ({ before, postmark, send }) => {
      send(postmark.sender, { type: 'description', lines: program.review?.(before.data) ?? [] });
    },
    endProgram: ({ context, send }) => {
      Object.assign(context, FRESH_MEMORY);
      send<WaiterCall>(waiter, { type: 'discardBlock' });
      send(DIRECTOR, { type: 'endProgram' });
    },
  };
}

function actionsOf(program: OwnProgram): Record<string, Recipe> {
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

function lifeOf(
  { name, title, initial, screens, guardDescriptions }: OwnProgram,
  isTransient: boolean,
): AnyStateNodeConfig {
  const end = { target: `#${name}.dormant`, actions: 'endProgram' };
  const ending = { terminate: end, abandon: { ...end, actions: ['dropWork', 'endProgram'] } };
  const comeBack = ['noteForeground', { type: 'opd.keepHeld', params: awaitedWithin(screens) }];
  const suspension = {
    suspending: {
      description: 'It gives up the foreground, through WSUSP.',
      entry: 'giveUpForeground',
      on: { returned: 'suspended', eventsLeft: { actions: 'opd.hold' } },
    },
    suspended: {
      description: 'It waits for the foreground, and holds any user event until then.',
      on: {
        foregroundAllocated: { target: 'running.lastScreen', actions: comeBack },
        ...onUserEvent({ actions: 'opd.hold' }),
        ...ending,
      },
    },
  };
  const running = {
    description: 'It shows one of its screens.',
    initial,
    states: {
      ...withHeldEvents(screens),
      lastScreen: { description: 'The screen that was showing, entered afresh.', type: 'history' },
    },
    onDone: end,
    on: {
      // Field Editor leaves its event pending, and Kernel will tell of it. Waiter has taken its own.
      interrupted: [{ guard: 'isFromFieldEditor', actions: 'keepField' }, { actions: 'raiseEvent' }],
      eventsLeft: { actions: 'opd.putBack' },
      failed: [{ guard: 'mayPass', target: 'redrawing', actions: 'keepField' }, { actions: 'crash' }],
      ...onUserEvent('redrawing'),
      foregroundAllocated: { actions: 'noteForeground' },
      suspendForeground: isTransient ? end : 'suspending',
      ...ending,
    },
  };
  return {
    id: name,
    description: `${title}, within the life that every program has.`,
    meta: { events: EVENT_DESCRIPTIONS, guards: { ...GUARD_DESCRIPTIONS, ...guardDescriptions } },
    on: { describe: { actions: 'describe' }, finishLine: { actions: 'opd.finishLine' } },
    initial: 'dormant',
    states: {
      dormant: { description: 'It is not running. Its data is kept.', on: { start: 'starting' } },
      starting: {
        description: 'It asks for the foreground, through WINIT.',
        entry: 'initialise',
        on: { returned: 'running' },
      },
      running,
      redrawing: { description: 'It leaves its screen, to draw it again.', always: 'running.lastScreen' },
      ...(!isTransient && suspension),
    },
  } as AnyStateNodeConfig;
}

function actionOf(recipe: Recipe): unknown {
  return act<ApplicationContext, OpdEvent, readonly string[], OpdEvent>(recipe);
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
      context: { data: program.data, ...FRESH_MEMORY },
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
          const [mostUrgent = 'timeout', ...events] = (event as OpdEvent).events ?? [];
          enqueue.raise({ type: typeOfEvent(mostUrgent) });
          if (events.length > 0) enqueue.raise({ type: 'eventsLeft', events } as OpdEvent);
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
