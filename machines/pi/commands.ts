/** The shell's command table, and what a command can do. */
import { toLatin1 } from '../../src/host/arguments.ts';
import type { LedRequest } from '../../devices/led.ts';
import { type FormatArgument, formatString } from './format-string.ts';
import { ESCAPE } from './ring.ts';
import type { TerminalRequest } from './terminal.ts';

/** What a command of the Pi's shell is given. */
export interface PiCommandContext {
  /** The whole line, as typed. */
  readonly line: string;
  /** What follows the command's name and one space. */
  readonly argument: string;
  readonly print: (text: string) => void;
  readonly clear: () => void;
  readonly setLed: (lit: boolean) => void;
  readonly formatString: (format: string, ...args: FormatArgument[]) => string;
}

/** It must do the same whenever it is given the same line, since replaying and exploring run it again. */
export type PiCommand = (context: PiCommandContext) => void;

export type CommandTable = Readonly<Record<string, PiCommand>>;

/** `reset` is not here: it restarts the shell, so it is a transition of the chart. */
export const LESSON_COMMANDS: CommandTable = {
  echo: ({ argument, print }) => print(argument),
  ok: ({ argument, setLed }) => {
    if (argument === 'on' || argument === 'off') setLed(argument === 'on');
  },
  cls: ({ clear }) => clear(),
};

export function commandName(line: string): string {
  return line.split(' ', 1)[0] ?? '';
}

/** Runs a command, and lists what it asked for. */
export function requestsOf(command: PiCommand, line: string): (TerminalRequest | LedRequest)[] {
  const name = commandName(line);
  const requests: (TerminalRequest | LedRequest)[] = [];
  // Prints are joined, so that a command may make any number. A final escape must not take the next one's byte.
  let canJoin = false;
  const print = (given: string): void => {
    const text = toLatin1(String(given));
    const last = requests.at(-1);
    if (text === '') return;
    if (canJoin && last?.type === 'Print')
      requests[requests.length - 1] = { ...last, text: last.text + text };
    else requests.push({ type: 'Print', text });
    canJoin = (text.charCodeAt(text.length - 1) & 0x7f) !== ESCAPE.charCodeAt(0);
  };
  const outcome: unknown = command({
    line,
    argument: line.slice(name.length + 1),
    print,
    clear: () => void requests.push({ type: 'TerminalClear' }),
    setLed: (lit) => void requests.push({ type: 'setLed', lit: Boolean(lit) }),
    formatString: (format, ...args) => formatString(format, args),
  });
  if (outcome instanceof Promise) throw new Error(`the command "${name}" is async; it must finish at once`);
  return requests;
}
