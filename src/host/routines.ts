/** The host's convention on the small systems: a routine gives its result at once, or answers with `returned`. */
import type { z } from 'zod';
import type { Outbox } from '../components/chart/act.ts';
import type { Component } from '../engine/component.ts';
import { FLAG, type Shape } from '../engine/shape.ts';
import type { Call, System } from '../engine/system.ts';
import { type Fields, HOST, host, hostOf } from './host.ts';
import { IDLE, type ProgramSetup } from './programs.ts';
import { sayOfHost } from './chart.phrases.ts';

/** How a routine answers its caller, be that the host or a program. */
export interface ReturnedEvent<Result = Fields> {
  readonly type: 'returned';
  readonly result?: Result;
}

export interface Routine<Args = unknown> {
  readonly args: z.ZodType<Args>;
  /** It would fight a running program for the keys, so it needs `program: none`. */
  readonly readsKeys?: boolean;
  /** Gives the result, or nothing if `returned` will bring it. */
  start(this: void, args: Args, send: Outbox['send']): Fields | void;
}

export type Routines = Readonly<Record<string, Routine>>;

export const MAX_WAITING_CALLS = 1000;

/** Gives `start` the type of what `args` checked. */
export function routine<Args>(definition: Routine<Args>): Routine {
  return definition;
}

/** Wire it in as `host`. */
export function routineHost(routines: Routines, talksTo: readonly string[]): Component {
  return host<unknown, null, ReturnedEvent>({
    state: null,
    talksTo,
    hears: { returned: sayOfHost.returned() },
    mostCalls: MAX_WAITING_CALLS + 1,
    refuse: () => ({ refused: true }),
    start({ name, args }, { send }) {
      const result = routines[name]?.start(args, send);
      if (result !== undefined) send<ReturnedEvent>(HOST, { type: 'returned', result });
    },
    hear: ({ result = {} }) => result,
  });
}

/** What a system with a host says of its calls. */
export function hostedCalls(
  routines: Routines,
  returnFields: Readonly<Record<string, Shape>>,
): Pick<System<ProgramSetup>, 'calls' | 'returnFields' | 'failures'> {
  const calls = Object.entries(routines).map(([name, { args, readsKeys }]): [string, Call<ProgramSetup>] => [
    name,
    {
      to: HOST,
      args,
      event: (checked) => ({ type: 'call', name, args: checked }),
      refusal: ({ program }) =>
        readsKeys && program !== IDLE
          ? `"${name}" reads the keyboard, and so does the program "${program}"; add "program: ${IDLE}"`
          : undefined,
    },
  ]);
  return {
    calls: Object.fromEntries(calls),
    returnFields: () => ({ ...returnFields, refused: FLAG }),
    failures: (world) =>
      hostOf(world)?.hasRefused
        ? [`more than ${MAX_WAITING_CALLS} calls waited behind one that was blocked; the rest were refused`]
        : [],
  };
}
