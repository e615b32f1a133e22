/** The language in which the command speaks: that of `--lang`, or else the system's. */
import { InputError, withShortLines } from '../engine/errors.ts';
import { LANGUAGES, type Language, phrases, type Text, word } from '../messages/phrase.ts';

const say = phrases('language', {
  unknown: {
    en: ({ name }: { name: string }) => `--lang ${name}: choose from: ${LANGUAGES.join(', ')}`,
    pt: ({ name }) => `--lang ${name}: escolha entre: ${LANGUAGES.join(', ')}`,
  },
});

let asked: Language | undefined;
let ofSystem: Language | undefined;

/** A locale is written like `pt`, `pt-BR` or `pt_BR.UTF-8`. */
function languageOfLocale(locale: string): Language | undefined {
  const [tag] = locale.toLowerCase().split(/[-_.@]/);
  return LANGUAGES.find((language) => language === tag);
}

/** Windows sets none of POSIX's variables, and there `Intl` knows. */
function systemLanguage(): Language {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  const locale = LC_ALL || LC_MESSAGES || LANG || new Intl.Collator().resolvedOptions().locale;
  return languageOfLocale(locale) ?? 'en';
}

export function askForLanguage(name: string): void {
  asked = languageOfLocale(name);
  if (asked === undefined) throw new InputError(say.unknown({ name }));
}

/**
 * The language for text or, given a command's options with `json` set, for JSON.
 * Programs read JSON, so it does not follow the system.
 */
export function outputLanguage({ json }: { readonly json?: boolean } = {}): Language {
  return asked ?? (json ? 'en' : (ofSystem ??= systemLanguage()));
}

/** A message in the reader's language. A string, such as a listing, is left as it is. */
export function worded(text: Text): string {
  return typeof text === 'string' ? text : withShortLines(word(text, outputLanguage()));
}
