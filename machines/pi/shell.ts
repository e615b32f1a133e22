/**
 * The shell: a welcome, then for ever a prompt, a line and the command that begins it. A name matches at
 * column 0, in its own letter case, when a space or the end of the line follows.
 */
import { assertEvent, setup } from 'xstate';
import { LED } from '../../devices/led.ts';
import { act } from '../../src/components/chart/act.ts';
import { described } from '../../src/components/chart/described.ts';
import { type Component, component, omitting } from '../../src/engine/component.ts';
import { commandName, type PiCommand, requestsOf } from './commands.ts';
import { formatString } from './format-string.ts';
import type { ShellProgram } from './programs.ts';
import { type LineReturned, READ_LINE } from './read-line.ts';
import { ESCAPE } from './ring.ts';
import { TERMINAL } from './terminal.ts';
import { sayOfShell as say } from './charts.phrases.ts';

interface ShellContext {
  readonly program: ShellProgram;
  readonly line: string;
}

const WHITE_INK = `${ESCAPE}f`;

function commandFor({ program: { commands }, line }: ShellContext): PiCommand | undefined {
  const name = commandName(line);
  return Object.hasOwn(commands, name) ? commands[name] : undefined;
}

const shellMachine = setup({
  types: { context: {} as ShellContext, events: {} as LineReturned, input: {} as ShellProgram },
  guards: {
    isEmpty: ({ context }) => context.line === '',
    isInTable: ({ context }) => commandFor(context) !== undefined,
    isReset: ({ context }) => commandName(context.line) === 'reset',
  },
  actions: {
    clear: act(({ send }) => send(TERMINAL, { type: 'TerminalClear' })),
    printWelcome: act(({ before, send }) => {
      send(TERMINAL, { type: 'Print', text: WHITE_INK + before.program.welcome });
    }),
    printPrompt: act(({ before, send }) => send(TERMINAL, { type: 'Print', text: before.program.prompt })),
    readLine: act(({ before, send }) => send(READ_LINE, { type: 'ReadLine', max: before.program.lineBytes })),
    keepLine: act(({ context, event }) => {
      assertEvent(event, 'returned');
      context.line = event.result?.line ?? '';
    }),
    forgetLine: act(({ context }) => {
      context.line = '';
    }),
    runCommand: act(({ before, send }) => {
      const command = commandFor(before);
      for (const request of command === undefined ? [] : requestsOf(command, before.line)) {
        if (request.type === 'setLed') send(LED, request);
        else send(TERMINAL, request);
      }
    }),
    printComplaint: act(({ before, send }) => {
      send(TERMINAL, { type: 'Print', text: formatString(before.program.unknown, [before.line]) });
    }),
    display: act(({ send }) => send(TERMINAL, { type: 'TerminalDisplay' })),
  },
}).createMachine({
  id: 'shell',
  ...described(say.shell(), {
    guards: {
      isEmpty: say.isEmpty(),
      isInTable: say.isInTable(),
      isReset: say.isReset(),
    },
    events: {
      returned: say.returned(),
    },
  }),
  context: ({ input }) => ({ program: input, line: '' }),
  initial: 'welcoming',
  states: {
    welcoming: {
      ...described(say.welcoming()),
      entry: ['clear', 'printWelcome', 'display'],
      on: { returned: 'readingLine' },
    },
    readingLine: {
      ...described(say.readingLine()),
      entry: ['forgetLine', 'printPrompt', 'readLine'],
      on: { returned: { target: 'lookingUp', actions: 'keepLine' } },
    },
    lookingUp: {
      ...described(say.lookingUp()),
      always: [
        { guard: 'isEmpty', target: 'readingLine' },
        { guard: 'isInTable', target: 'runningCommand' },
        { guard: 'isReset', target: 'welcoming' },
        { target: 'complaining' },
      ],
    },
    runningCommand: {
      ...described(say.runningCommand()),
      entry: ['runCommand', 'display'],
      on: { returned: 'readingLine' },
    },
    complaining: {
      ...described(say.complaining()),
      entry: ['printComplaint', 'display'],
      on: { returned: 'readingLine' },
    },
  },
});

export function shell(program: ShellProgram): Component {
  return component(shellMachine, {
    input: Object.freeze(program),
    talksTo: [TERMINAL, READ_LINE, LED],
    fingerprint: omitting([], ({ line }) => line),
  });
}
