/** The Pi's built-in programs. Recordings name a version, so a change of what one shows is a new version. */
import type { Programs } from '../../src/host/programs.ts';
import { type CommandTable, LESSON_COMMANDS } from './commands.ts';
import { ESCAPE } from './ring.ts';

export interface ShellProgram {
  readonly welcome: string;
  readonly prompt: string;
  /** For FormatString, with the line as its argument. */
  readonly unknown: string;
  /** ReadLine's `max`. */
  readonly lineBytes: number;
  readonly commands: CommandTable;
}

const LESSON_1: ShellProgram = {
  welcome: "Welcome to Alex's OS - Everyone's favourite OS",
  prompt: '\n> ',
  unknown: "Command `%s' was not recognised.\n",
  lineBytes: 128,
  commands: LESSON_COMMANDS,
};

function inked(colour: number, text: string): string {
  return `${ESCAPE}${colour.toString(16)}${text}${ESCAPE}f`;
}

const TOUR_HELP_1 = [
  ['echo TEXT', 'prints the text'],
  ['ok on', 'lights the OK LED, and "ok off" puts it out'],
  ['cls', 'clears the terminal, and "reset" starts again'],
  ['colours', 'shows the 16 colours and their escapes'],
  ['format 42', "shows a number in each of FormatString's conversions"],
  ['count 200', 'prints that many lines; PageUp and PageDown go through the last 128'],
  ['help', 'shows this list'],
]
  .map(([command = '', effect]) => `  ${inked(14, command.padEnd(12))}${effect}\n`)
  .join('');

const COLOUR_NAMES = [
  'black',
  'blue',
  'green',
  'cyan',
  'red',
  'magenta',
  'brown',
  'light grey',
  'grey',
].concat(['light blue', 'light green', 'light cyan', 'light red', 'light magenta', 'yellow', 'white']);

const MAX_COUNT = 10_000;

const TOUR_1: ShellProgram = {
  ...LESSON_1,
  welcome: `${inked(11, 'The Baking Pi terminal')}, with four commands added to its table. Try:\n\n${TOUR_HELP_1}`,
  prompt: `\n${inked(10, '>')} `,
  unknown: `${inked(12, "Command `%s' was not recognised.")} Try "help".\n`,
  commands: {
    ...LESSON_COMMANDS,
    help: ({ print }) => print(TOUR_HELP_1),
    colours: ({ print }) =>
      COLOUR_NAMES.forEach((name, colour) => {
        print(`  ESC ${colour.toString(16)}  ${inked(colour, '\x7f'.repeat(8))}  ${name}\n`);
      }),
    format: ({ argument, print, formatString }) => {
      for (const conversion of 'duxob') {
        print(formatString(`  %%${conversion}  %${conversion}\n`, Number(argument || 42)));
      }
    },
    count: ({ argument, print, formatString }) => {
      const last = Math.min(Number(argument || 200), MAX_COUNT);
      for (let line = 1; line <= last; line++) print(formatString('line %d\n', line));
    },
  },
};

export const PROGRAMS: Programs<ShellProgram> = { demo: [LESSON_1], tour: [TOUR_1] };
