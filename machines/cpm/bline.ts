/**
 * SYSLIB's BLINE and BBLINE: one call of BDOS function 10, and then capitals if they were asked for.
 * BLINE's caller gives the size of the buffer; BBLINE has its own.
 */
import { assertEvent, setup } from 'xstate';
import { clamp } from '../../src/host/arguments.ts';
import { described } from '../../src/components/chart/described.ts';
import type { ReturnedEvent } from '../../src/host/routines.ts';
import { act } from '../../src/components/chart/act.ts';
import type { Address } from '../../src/engine/envelope.ts';
import { type Component, component } from '../../src/engine/component.ts';
import { NUL } from './ascii.ts';
import { BDOS, type LineResult } from './bdos.ts';
import { EVENTS } from './descriptions.phrases.ts';
import { sayOfBline as say } from './charts.phrases.ts';

export type BlineRequest =
  | { readonly type: 'BLINE'; readonly size: number; readonly capitalize: boolean }
  | { readonly type: 'BBLINE'; readonly capitalize: boolean };

interface BlineContext {
  readonly caller: Address<ReturnedEvent<LineResult>>;
  readonly capitalize: boolean;
  readonly line: string;
}

export const BLINE: Address<BlineRequest> = 'bline';

const BBLINE_SIZE = 200;
const LARGEST_SIZE = 255;

/** SYSLIB takes the text as ending at a zero byte, so capitals stop at a typed NUL. */
function capitalized(line: string): string {
  const [head = ''] = line.split(NUL, 1);
  return head.toUpperCase() + line.slice(head.length);
}

const blineMachine = setup({
  types: { context: {} as BlineContext, events: {} as BlineRequest | ReturnedEvent<LineResult> },
  guards: {
    isWarmBoot: ({ event }) => event.type === 'returned' && event.result?.outcome === 'warm-boot',
    wantsCapitals: ({ context }) => context.capitalize,
  },
  actions: {
    callFunction10: act(({ context, event, postmark, send }) => {
      assertEvent(event, ['BLINE', 'BBLINE']);
      context.caller = postmark.sender;
      context.capitalize = event.capitalize;
      const size = event.type === 'BLINE' ? clamp(event.size, 0, LARGEST_SIZE) : BBLINE_SIZE;
      send(BDOS, { type: 'readBuffer', size });
    }),
    keepLine: act(({ context, event }) => {
      assertEvent(event, 'returned');
      if (event.result?.outcome === 'returned') context.line = event.result.line;
    }),
    capitalize: act(({ context, before }) => {
      context.line = capitalized(before.line);
    }),
    returnLine: act(({ context, before: { caller, line }, send }) => {
      send(caller, { type: 'returned', result: { outcome: 'returned', line, count: line.length } });
      context.line = '';
    }),
    reportWarmBoot: act(({ before, send }) => {
      send(before.caller, { type: 'returned', result: { outcome: 'warm-boot' } });
    }),
  },
}).createMachine({
  id: 'bline',
  ...described(say.bline(), {
    guards: {
      isWarmBoot: say.isWarmBoot(),
      wantsCapitals: say.wantsCapitals(),
    },
    events: EVENTS,
  }),
  context: { caller: '', capitalize: false, line: '' },
  initial: 'idle',
  states: {
    idle: {
      ...described(say.idle()),
      on: { BLINE: 'inBdos.callersBuffer', BBLINE: 'inBdos.ownBuffer' },
    },
    inBdos: {
      ...described(say.inBdos()),
      entry: 'callFunction10',
      on: {
        returned: [
          { guard: 'isWarmBoot', target: 'idle', actions: 'reportWarmBoot' },
          { guard: 'wantsCapitals', target: 'idle', actions: ['keepLine', 'capitalize', 'returnLine'] },
          { target: 'idle', actions: ['keepLine', 'returnLine'] },
        ],
      },
      initial: 'callersBuffer',
      states: {
        callersBuffer: { ...described(say.callersBuffer()) },
        ownBuffer: { ...described(say.ownBuffer()) },
      },
    },
  },
});

export function bline(callers: readonly string[]): Component {
  return component(blineMachine, { talksTo: [BDOS, ...callers] });
}
