/** A command as data, so that a computer can bring its own and all help has both languages. */
import type { Input } from '../engine/input.ts';
import type { Phrase, Text } from '../messages/phrase.ts';
import { help } from './help.phrases.ts';
import type { Plan } from '../scenario/plan.ts';
import type { Tested, TestOptions } from './tested.ts';

/** An option as commander spells it, such as `-o, --output <file>`, and its line of help. */
export type Flag = readonly [spelling: string, description: Phrase, kind?: 'repeatable'];

export interface CommandModule {
  /** Takes the arguments and then the options, and gives the exit status. */
  main(...args: never[]): number | Promise<number>;
}

export interface CommandDefinition {
  /** Such as `chart <system> [component]`. */
  readonly usage: string;
  readonly description: Phrase;
  readonly flags: readonly Flag[];
  /** Called only when the command is used, which keeps start-up short. */
  load(): Promise<CommandModule>;
}

/** Ctrl and a letter in `play`, for a key or an event that a PC's keyboard lacks. */
export interface Shortcut {
  readonly letter: string;
  readonly input: Input;
  readonly label: Text;
  /** It applies on every system that has this input, a user's own too. Default: `input`. */
  readonly needs?: Input;
}

export interface AssignmentTester {
  /** Checks and prints the requirements of one assignment that `only` picks. */
  testAssignment(plans: readonly Plan[], options: TestOptions): Tested[];
}

/** What a computer adds to the command line. */
export interface MachineCommands {
  readonly commands?: readonly CommandDefinition[];
  /** For `test`, by the name of the system whose assignments each checks. */
  readonly testers?: Readonly<Record<string, () => Promise<AssignmentTester>>>;
  readonly shortcuts?: readonly Shortcut[];
  /** What to tell someone who names one of its programs where a scenario belongs. */
  adviceFor?(file: string): Phrase | undefined;
}

/** For a command that works on systems, which may be the user's own. */
export const SYSTEM_FLAGS: readonly Flag[] = [['--module <file>', help.module(), 'repeatable']];

/** For a command whose target is a scenario file, or a system that these flags make a scenario of. */
export const TARGET_FLAGS: readonly Flag[] = [
  ...SYSTEM_FLAGS,
  ['--load <file>', help.load(), 'repeatable'],
  ['--program <name>', help.program()],
  ['--option <name=value>', help.option(), 'repeatable'],
];
