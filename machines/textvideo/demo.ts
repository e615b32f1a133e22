/**
 * The demo: a console that reads a line and turns it into TextVideo calls, which it makes one at a time.
 * It knows the screen only through those calls, so Backspace starts by asking where the cursor is.
 */
import { castDraft } from 'immer';
import { assertEvent, setup } from 'xstate';
import type { ReturnedEvent } from '../../src/host/routines.ts';
import { described } from '../../src/components/chart/described.ts';
import { KEYBOARD, type KeyEvent } from '../../devices/keyboard.ts';
import { SPEAKER } from '../../devices/speaker.ts';
import { act, type Turn } from '../../src/components/chart/act.ts';
import { type Component, component, omitting } from '../../src/engine/component.ts';
import { DRIVER } from './driver.ts';
import type { Status, VideoResult } from './functions.ts';
import { type DemoProgram, reportOf, type Script, scriptFor, write } from './script.ts';
import { sayOfDemo as say } from './charts.phrases.ts';

interface DemoContext {
  readonly program: DemoProgram;
  readonly line: string;
  /** The calls still to return. The first is under way. */
  readonly script: Script;
}

type DemoEvent = KeyEvent | ReturnedEvent<VideoResult>;

const MAX_LINE_LENGTH = 250;
const ENTER_KEYS = [0x0a, 0x0d];
const ERASE_KEYS = [0x08, 0x7f];

function follow({ context }: Turn<DemoContext, DemoEvent>, script: Script): void {
  context.script = castDraft(Object.freeze(script));
}

function rubOut({ row, col }: Status): Script {
  // The system function clips, so column -1 is the last one, whatever the mode.
  const args = { row: col === 0 ? Math.max(0, row - 1) : row, col: col - 1 };
  const back = { request: { type: 'SetCursorPos', user: false, args } } as const;
  return [back, write(' '), back];
}

const NEXT_CALL = { guard: 'hasMoreCalls', actions: ['finishCall', 'makeCall'] } as const;

const demoMachine = setup({
  types: { context: {} as DemoContext, events: {} as DemoEvent, input: {} as DemoProgram },
  guards: {
    hasMoreCalls: ({ context: { script } }) => script.length > 1 || script[0]?.isReported === true,
    isEnter: ({ event }) => event.type === 'key' && ENTER_KEYS.includes(event.code),
    canErase: ({ context, event }) =>
      event.type === 'key' && ERASE_KEYS.includes(event.code) && context.line !== '',
    isControl: ({ event }) => event.type === 'key' && ((event.code & 0x7f) < 0x20 || event.code === 0x7f),
    isFull: ({ context }) => context.line.length >= MAX_LINE_LENGTH,
  },
  actions: {
    planBanner: act((turn) => follow(turn, turn.before.program.banner)),
    planPrompt: act((turn) => follow(turn, turn.before.program.prompt)),
    planCommand: act((turn) => {
      follow(turn, [write('\n'), ...scriptFor(turn.before.program, turn.before.line)]);
      turn.context.line = '';
    }),
    planEcho: act((turn) => {
      assertEvent(turn.event, 'key');
      const character = String.fromCharCode(turn.event.code);
      turn.context.line += character;
      follow(turn, [write(character)]);
    }),
    planRubOut: act((turn) => {
      assertEvent(turn.event, 'returned');
      const status = turn.event.result?.status;
      turn.context.line = turn.before.line.slice(0, -1);
      if (status !== undefined) follow(turn, rubOut(status));
    }),
    makeCall: act(({ before: { script }, send }) => {
      if (script[0] !== undefined) send(DRIVER, script[0].request);
    }),
    finishCall: act((turn) => {
      assertEvent(turn.event, 'returned');
      const { result } = turn.event;
      const [done, ...rest] = turn.before.script;
      follow(
        turn,
        done?.isReported && result ? [reportOf(turn.before.program, done.request, result), ...rest] : rest,
      );
    }),
    getStatus: act(({ send }) => send(DRIVER, { type: 'GetStatus', user: true, args: {} })),
    askForKey: act(({ send }) => send(KEYBOARD, { type: 'readKey' })),
    beep: act(({ send }) => send(SPEAKER, { type: 'beep', reason: 'full' })),
  },
}).createMachine({
  id: 'demo',
  ...described(say.demo(), {
    guards: {
      hasMoreCalls: say.hasMoreCalls(),
      isEnter: say.isEnter(),
      canErase: say.canErase(),
      isControl: say.isControl(),
      isFull: say.isFull(),
    },
    events: {
      returned: say.returned(),
      key: say.key(),
    },
  }),
  context: ({ input }) => ({ program: input, line: '', script: [] }),
  initial: 'greeting',
  states: {
    greeting: {
      ...described(say.greeting()),
      entry: ['planBanner', 'makeCall'],
      on: { returned: [NEXT_CALL, { target: 'prompting' }] },
    },
    prompting: {
      ...described(say.prompting()),
      entry: ['planPrompt', 'makeCall'],
      on: { returned: [NEXT_CALL, { target: 'awaitingKey' }] },
    },
    awaitingKey: {
      ...described(say.awaitingKey()),
      entry: 'askForKey',
      on: {
        key: [
          { guard: 'isEnter', target: 'runningCommand' },
          { guard: 'canErase', target: 'findingCursor' },
          { guard: 'isControl', actions: 'askForKey' },
          { guard: 'isFull', actions: ['beep', 'askForKey'] },
          { target: 'echoing' },
        ],
      },
    },
    echoing: {
      ...described(say.echoing()),
      entry: ['planEcho', 'makeCall'],
      on: { returned: 'awaitingKey' },
    },
    findingCursor: {
      ...described(say.findingCursor()),
      entry: 'getStatus',
      on: { returned: 'erasing' },
    },
    erasing: {
      ...described(say.erasing()),
      entry: ['planRubOut', 'makeCall'],
      on: { returned: [NEXT_CALL, { target: 'awaitingKey' }] },
    },
    runningCommand: {
      ...described(say.runningCommand()),
      entry: ['planCommand', 'makeCall'],
      on: { returned: [NEXT_CALL, { target: 'prompting' }] },
    },
  },
});

export function demo(program: DemoProgram): Component {
  return component(demoMachine, {
    input: Object.freeze(program),
    talksTo: [DRIVER, KEYBOARD, SPEAKER],
    fingerprint: omitting([], ({ line, script }) => [line, script]),
  });
}
