/** Reads the command line with commander, and runs the command that it names. */
import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
import type { CommandDefinition } from './command.ts';
import { help } from './help.phrases.ts';
import { askForLanguage, worded } from './language.ts';
import { print, printNote } from './output.ts';
import { say } from './usage.phrases.ts';
import { WordedCommand } from './worded-command.ts';

const LANGUAGE_FLAG = '--lang <language>';

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function addCommand(program: Command, definition: CommandDefinition): void {
  const command = program.command(definition.usage).description(worded(definition.description));
  for (const [spelling, description, kind] of definition.flags) {
    if (kind === 'repeatable') command.option(spelling, worded(say.repeatable({ description })), collect);
    else command.option(spelling, worded(description));
  }
  command.option(LANGUAGE_FLAG, worded(help.lang())).action(async (...args: unknown[]) => {
    const module = await definition.load();
    // V8 often mistakes an event's short-lived objects for lasting ones, and then spends a fifth of a long
    // run collecting them. This comes after loading, as a changed flag voids Node's cache of its own code.
    setFlagsFromString('--no-allocation-site-pretenuring');
    const status = await module.main(...(args as never[]));
    process.exitCode ??= status;
  });
}

/** The end of the general help. The systems take a while to load, so nothing else here imports them. */
async function printSystems(isError: boolean): Promise<void> {
  const { systems } = await import('../../machines/index.ts');
  const names = systems.map(({ name }) => name);
  const suites = systems.flatMap((system) => Object.keys(system.suites ?? {}));
  (isError ? printNote : print)(say.systems({ names, suites }));
}

export async function runProgram(definitions: readonly CommandDefinition[], args: string[]): Promise<void> {
  // Help is worded as it is declared, so the language is read first.
  const early = new WordedCommand().option(LANGUAGE_FLAG).on('option:lang', askForLanguage);
  early.parseOptions(args);

  let listing: Promise<void> | undefined;
  const program = new WordedCommand('keyloom')
    .description(worded(help.keyloom()))
    .version(packageJson.version, '-V, --version', worded(help.version()))
    .option(LANGUAGE_FLAG, worded(help.lang()))
    .helpCommand('help [command]', worded(help.help()))
    .on('afterHelp', ({ error }: { error: boolean }) => {
      listing = printSystems(error);
    });
  for (const definition of definitions) addCommand(program, definition);
  try {
    await program.parseAsync(args, { from: 'user' });
  } finally {
    await listing;
  }
}
