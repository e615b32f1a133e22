/**
 * The life that every application has, round its screens: it starts with WINIT, answers suspend foreground
 * with WSUSP, enters its screen afresh when the foreground comes back, and ends on terminate, on abandon,
 * and on reaching a final state.
 */
import { type AnyStateMachine, type AnyStateNodeConfig, enqueueActions, setup } from 'xstate';
import { act, type Turn } from '../../../src/components/chart/act.ts';
import { described } from '../../../src/components/chart/described.ts';
import { accepts } from '../../../src/engine/describe.ts';
import { InputError } from '../../../src/engine/errors.ts';
import { EVENT_DESCRIPTIONS } from '../descriptions.phrases.ts';
import { onUserEvent, typeOfEvent } from '../events.ts';
import { DIRECTOR, KERNEL, routineOf } from '../protocol.ts';
import type { WaiterCall } from '../waiter/block.ts';
import type { ApplicationContext, OpdEvent, OwnProgram } from './application.ts';
import { awaitedWithin, heldEventActions, type Recipe, withHeldEvents } from './held-events.ts';
import { FRESH_MEMORY, routinesFor } from './routines.ts';
import { sayOfLife as say } from './charts.phrases.ts';

type ApplicationTurn = Turn<ApplicationContext, OpdEvent>;

/** Drawing again may get past these. Any other error would only come back. */
const PASSING_ERRORS: readonly unknown[] = ['ERR.DE', 'ERR.TX'];

const GUARD_DESCRIPTIONS = {
  isFromFieldEditor: say.isFromFieldEditor(),
  mayPass: say.mayPass(),
  'opd.isAwaitedAhead': say.isAwaitedAhead(),
  keyIs: say.keyIs(),
  codeIs: say.codeIs(),
};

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
    ...heldEventActions(program.name),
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
        opd: routinesFor(name, displays, turn, () => turn.context),
      });
    return [key, recipe] as const;
  });
  return { ...Object.fromEntries(own), ...lifeActions(program) };
}

/** The life's own action, guard or state of the same name would take the place of the application's. */
function refuseTakenNames(program: OwnProgram): void {
  const kinds = [
    ['action', program.actions, [...Object.keys(lifeActions(program)), 'raiseEvent', 'crash']],
    ['guard', program.guards ?? {}, Object.keys(GUARD_DESCRIPTIONS)],
    ['screen', program.screens, ['lastScreen']],
  ] as const;
  for (const [kind, own, taken] of kinds) {
    const clash = taken.find((key) => Object.hasOwn(own, key));
    if (clash !== undefined)
      throw new InputError(`application "${program.name}": the ${kind} name "${clash}" is taken`);
  }
}

function lifeOf(
  { name, title, initial, screens, guardDescriptions }: OwnProgram,
  isTransient: boolean,
): AnyStateNodeConfig {
  const end = { target: `#${name}.dormant`, actions: 'endProgram' };
  const ending = { terminate: end, abandon: { ...end, actions: ['dropWork', 'endProgram'] } };
  const awaited = awaitedWithin(screens);
  const comeBack = ['noteForeground', { type: 'opd.keepHeld', params: awaited }];
  const holdForLater = { guard: 'opd.isAwaitedAhead', target: 'redrawing', actions: 'opd.hold' };
  const suspension = {
    suspending: {
      ...described(say.suspending()),
      entry: 'giveUpForeground',
      on: { returned: 'suspended', eventsLeft: { actions: 'opd.hold' } },
    },
    suspended: {
      ...described(say.suspended()),
      on: {
        foregroundAllocated: { target: 'running.lastScreen', actions: comeBack },
        ...onUserEvent({ actions: 'opd.hold' }),
        ...ending,
      },
    },
  };
  const running = {
    ...described(say.running()),
    initial,
    states: {
      ...withHeldEvents(screens),
      lastScreen: { ...described(say.lastScreen()), type: 'history' },
    },
    onDone: end,
    on: {
      // Field Editor leaves its event pending, and Kernel will tell of it. Waiter has taken its own.
      interrupted: [{ guard: 'isFromFieldEditor', actions: 'keepField' }, { actions: 'raiseEvent' }],
      eventsLeft: { actions: 'opd.putBack' },
      failed: [{ guard: 'mayPass', target: 'redrawing', actions: 'keepField' }, { actions: 'crash' }],
      ...onUserEvent(awaited.length === 0 ? 'redrawing' : [holdForLater, 'redrawing']),
      foregroundAllocated: { actions: 'noteForeground' },
      suspendForeground: isTransient ? end : 'suspending',
      ...ending,
    },
  };
  return {
    id: name,
    ...described(say.life({ title }), {
      events: EVENT_DESCRIPTIONS,
      guards: { ...GUARD_DESCRIPTIONS, ...guardDescriptions },
    }),
    on: { describe: { actions: 'describe' }, finishLine: { actions: 'opd.finishLine' } },
    initial: 'dormant',
    states: {
      dormant: { ...described(say.dormant()), on: { start: 'starting' } },
      starting: {
        ...described(say.starting()),
        entry: 'initialise',
        on: { returned: 'running' },
      },
      running,
      redrawing: { ...described(say.redrawing()), always: 'running.lastScreen' },
      ...(!isTransient && suspension),
    },
  } as AnyStateNodeConfig;
}

function actionOf(recipe: Recipe): unknown {
  return act<ApplicationContext, OpdEvent, readonly string[], OpdEvent>(recipe);
}

const machines = new WeakMap<OwnProgram, AnyStateMachine>();

function createMachine(program: OwnProgram, isTransient: boolean): AnyStateMachine {
  refuseTakenNames(program);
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
        'opd.isAwaitedAhead': ({ context, event }: Args) => accepts(context.awaitedAhead, event.type),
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
