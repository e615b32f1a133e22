/**
 * The shell: a welcome, then for ever a prompt, a line and the command that begins it. A name matches at
 * column 0, in its own letter case, when a space or the end of the line follows.
 */
import { assertEvent, setup } from 'xstate';
import { LED } from '../../devices/led.ts';
import { act } from '../../src/components/chart/act.ts';
import { type Component, component } from '../../src/engine/component.ts';
import { commandName, type PiCommand, requestsOf } from './commands.ts';
import { formatString } from './format-string.ts';
import type { ShellProgram } from './programs.ts';
import { type LineReturned, READ_LINE } from './read-line.ts';
import { ESCAPE } from './ring.ts';
import { TERMINAL } from './terminal.ts';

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
  description: 'Reads a line, and runs the command that begins it.',
  meta: {
    guards: {
      isEmpty: 'Nothing was typed.',
      isInTable: 'The first word names a command.',
      isReset: 'The first word is reset.',
    },
    events: {
      returned: 'The routine that was called has ended.',
    },
  },
  context: ({ input }) => ({ program: input, line: '' }),
  initial: 'welcoming',
  states: {
    welcoming: {
      description: 'It clears the terminal, and prints its welcome.',
      entry: ['clear', 'printWelcome', 'display'],
      on: { returned: 'readingLine' },
    },
    readingLine: {
      description: 'It has printed the prompt, and ReadLine is at work.',
      entry: ['forgetLine', 'printPrompt', 'readLine'],
      on: { returned: { target: 'lookingUp', actions: 'keepLine' } },
    },
    lookingUp: {
      description: "It looks the line's first word up.",
      always: [
        { guard: 'isEmpty', target: 'readingLine' },
        { guard: 'isInTable', target: 'runningCommand' },
        { guard: 'isReset', target: 'welcoming' },
        { target: 'complaining' },
      ],
    },
    runningCommand: {
      description: 'A command has run, and its output is being shown.',
      entry: ['runCommand', 'display'],
      on: { returned: 'readingLine' },
    },
    complaining: {
      description: 'It says that there is no such command.',
      entry: ['printComplaint', 'display'],
      on: { returned: 'readingLine' },
    },
  },
});

export function shell(program: ShellProgram): Component {
  return component(shellMachine, {
    input: Object.freeze(program),
    talksTo: [TERMINAL, READ_LINE, LED],
    fingerprint: ({ line }) => line,
  });
}
