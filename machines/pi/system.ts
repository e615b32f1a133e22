/** The terminal of Alex Chadwick's Baking Pi course, lesson Input02. */
import { z } from 'zod';
import { byteString, wholeNumber } from '../../src/host/arguments.ts';
import { HOST } from '../../src/host/host.ts';
import { routineHost, hostedCalls, type Routines, routine } from '../../src/host/routines.ts';
import {
  type ProgramSetup,
  programData,
  programNames,
  programSchema,
  programSetup,
} from '../../src/host/programs.ts';
import { keyboard } from '../../devices/keyboard.ts';
import { led } from '../../devices/led.ts';
import { screen } from '../../devices/screen/screen.ts';
import { speaker } from '../../devices/speaker.ts';
import { timer } from '../../devices/timer.ts';
import { InputError } from '../../src/engine/errors.ts';
import type { System } from '../../src/engine/system.ts';
import type { Wiring } from '../../src/engine/wiring.ts';
import type { CommandTable } from './commands.ts';
import { formatString } from './format-string.ts';
import { KEYS, keyTable } from './key-table.ts';
import { PROGRAMS } from './programs.ts';
import { READ_LINE, readLine } from './read-line.ts';
import { BLANK_STYLE, COLUMNS, ROWS } from './ring.ts';
import { shell } from './shell.ts';
import { TERMINAL, terminal } from './terminal.ts';
import { FLAG } from '../../src/engine/shape.ts';

interface PiSetup extends ProgramSetup {
  /** How long the cursor is lit, and then dark. */
  readonly blinkUs: number;
  /** The names of the commands that a user added. */
  readonly commands: readonly string[];
}

const LED_LABEL = 'OK';
const BLINK_US = 500_000;
const MAX_COMMANDS = 1000;
const MAX_FORMAT_BYTES = 65_536;
const MAX_FORMAT_ARGUMENTS = 256;
const COMMAND_NAME = /^[!-~]{1,127}$/;

const ROUTINES: Routines = {
  print: routine({
    args: z.strictObject({ text: byteString() }),
    start: ({ text }, send) => {
      send(TERMINAL, { type: 'Print', text });
      send(TERMINAL, { type: 'TerminalDisplay' });
    },
  }),
  clear: routine({
    args: z.strictObject({}),
    start: (_, send) => {
      send(TERMINAL, { type: 'TerminalClear' });
      send(TERMINAL, { type: 'TerminalDisplay' });
    },
  }),
  readLine: routine({
    args: z.strictObject({ max: wholeNumber.default(128) }),
    readsKeys: true,
    start: ({ max }, send) => send(READ_LINE, { type: 'ReadLine', max }),
  }),
  formatString: routine({
    args: z.strictObject({
      format: byteString(MAX_FORMAT_BYTES),
      args: z
        .array(z.union([wholeNumber, byteString(MAX_FORMAT_BYTES)]))
        .max(MAX_FORMAT_ARGUMENTS)
        .default([]),
    }),
    start: ({ format, args }) => ({ text: formatString(format, args) }),
  }),
};

function wire(setup: PiSetup, added: CommandTable): Wiring {
  const program = programData(PROGRAMS, setup);
  // Only those in the set-up, so that a recording made before a command was added still replays.
  const own = Object.entries(added).filter(([name]) => setup.commands.includes(name));
  const callers = program === undefined ? [HOST] : ['shell', HOST];
  return {
    messages: 'atomic',
    components: {
      ...(program && {
        shell: shell({ ...program, commands: { ...program.commands, ...Object.fromEntries(own) } }),
      }),
      host: routineHost(ROUTINES, [TERMINAL, READ_LINE]),
      readLine: readLine(setup.blinkUs, callers),
      terminal: terminal(callers),
      keyTable: keyTable(),
      keyboard: keyboard({ reader: READ_LINE, ...setup.keyboard }),
      screen: screen({ rows: ROWS, columns: COLUMNS, style: BLANK_STYLE }, []),
      timer: timer([READ_LINE]),
      speaker: speaker(),
      led: led(LED_LABEL),
    },
  };
}

function checkCommands(commands: CommandTable): void {
  const entries = Object.entries(commands);
  if (entries.length > MAX_COMMANDS) throw new InputError(`at most ${MAX_COMMANDS} commands can be added`);
  for (const [name, command] of entries) {
    if (!COMMAND_NAME.test(name)) {
      throw new InputError(`the command name "${name}" must be 1 to 127 ASCII characters, with no space`);
    }
    if (typeof command !== 'function') throw new InputError(`the command "${name}" must be a function`);
  }
}

/** The system `pi` with more commands in its shell's table. Give it as `systems`, or export it for `--module`. */
export function piWithCommands(commands: CommandTable): System {
  checkCommands(commands);
  const added = { ...commands };
  const addedName = z.string().refine((name) => Object.hasOwn(added, name), {
    error: ({ input }) =>
      `it was made with the added command ${JSON.stringify(input)}; give the system that has it, with --module or \`systems\``,
  });
  const system: System<PiSetup> = {
    name: 'pi',
    title: 'Baking Pi terminal',
    isBuiltIn: true,
    usersCode: Object.keys(added).length > 0 ? added : undefined,
    programs: programNames(PROGRAMS),
    prepare: (request) => ({
      ...programSetup(PROGRAMS, request),
      blinkUs: BLINK_US,
      commands: Object.keys(added),
    }),
    setup: programSchema(PROGRAMS, {
      blinkUs: z.int().min(10_000).max(10_000_000),
      commands: z.array(addedName).max(MAX_COMMANDS),
    }),
    wire: (setup) => wire(setup, added),
    keys: KEYS,
    ...hostedCalls(ROUTINES, { line: 'text', text: 'text' }),
    results: { led: { read: ({ seen }) => seen.lamps[LED_LABEL] === true, shape: FLAG } },
  };
  return system;
}

export const pi: System = piWithCommands({});
