/** Commander in the reader's language. It has no catalogue, so this takes over each place where it speaks. */
import { Command, type Option } from 'commander';
import { InputError } from '../engine/errors.ts';
import type { Phrase } from '../messages/phrase.ts';
import { closest } from '../text/suggest.ts';
import { help } from './help.phrases.ts';
import { worded } from './language.ts';
import { say } from './usage.phrases.ts';

const TITLES: Readonly<Record<string, Phrase>> = {
  'Usage:': say.usageTitle(),
  'Options:': say.optionsTitle(),
  'Commands:': say.commandsTitle(),
};

/** Words the placeholders in a usage, such as `<file>` and `[options]`. */
function wordedUsage(usage: string): string {
  return usage.replace(/(?<=[<[])[a-z=]+/g, (name) => worded(say.placeholder({ name })));
}

export class WordedCommand extends Command {
  constructor(name?: string) {
    super(name);
    const plain = this.createHelp();
    this.exitOverride()
      .helpOption('-h, --help', worded(help.help()))
      .configureHelp({
        styleTitle: (title) => worded(TITLES[title] ?? title),
        commandUsage: (command) => wordedUsage(plain.commandUsage(command)),
        subcommandTerm: (command) => wordedUsage(plain.subcommandTerm(command)),
        optionTerm: (option) => wordedUsage(option.flags),
      });
  }

  override createCommand(name?: string): Command {
    return new WordedCommand(name);
  }

  // Commander calls the methods below, which its types leave out, when it meets a mistake.

  missingArgument(name: string): never {
    throw new InputError(say.missingArgument({ name: say.placeholder({ name }) }));
  }

  optionMissingArgument({ flags }: Option): never {
    throw new InputError(say.missingValue({ flag: wordedUsage(flags) }));
  }

  unknownOption(flag: string): never {
    const known = [this, this.parent ?? this].flatMap((command) =>
      command.createHelp().visibleOptions(command),
    );
    const names = known.flatMap(({ long }) => long?.slice(2) ?? []);
    const guess = flag.startsWith('--') ? closest(flag.slice(2).replace(/=.*/s, ''), names) : undefined;
    throw new InputError(say.unknownOption({ flag, guess: guess && `--${guess}` }));
  }

  unknownCommand(): never {
    const [name = ''] = this.args;
    const names = this.createHelp()
      .visibleCommands(this)
      .map((command) => command.name());
    throw new InputError(say.unknownCommand({ name, guess: closest(name, names) }));
  }

  _excessArguments(given: readonly string[]): never {
    const expected = this.registeredArguments.length;
    throw new InputError(say.excessArguments({ command: this.name(), expected, given: given.length }));
  }
}
