/**
 * What Keyloom says to people. A phrase is a code and its values, as plain data, so it can be kept, compared
 * or handed to a worker. It gets its words at the edge, in the reader's language:
 *
 *   const say = phrases('loader', {
 *     empty: { en: ({ file }: { file: string }) => `${file} is empty`, pt: ({ file }) => `${file} está vazio` },
 *   });
 *   word(say.empty({ file: 'a.yaml' }), 'pt');
 *
 * A wording's second parameter words a phrase among the values. In `en` it needs its type, `Worder`.
 * A time among the values, under one of `TIME_NAMES`, gets the language's decimal mark.
 * A catalogue lives beside the code that speaks, in a file named `phrases.ts` or `*.phrases.ts`.
 */
export const LANGUAGES = ['en', 'pt'] as const;

export type Language = (typeof LANGUAGES)[number];

export interface Phrase {
  readonly code: string;
  readonly values: unknown;
}

/** A string is the same in every language: a user's own text, or what another program said. */
export type Text = Phrase | string;

/** Gives words to a phrase among another's values. */
export type Worder = (text: Text) => string;

interface Wordings<Values> {
  readonly en: string | ((values: Values, worder: Worder) => string);
  readonly pt: string | ((values: NoInfer<Values>, worder: Worder) => string);
}

type Catalogue<Values> = {
  readonly [Name in keyof Values]: unknown extends Values[Name]
    ? () => Phrase
    : (values: Values[Name]) => Phrase;
};

const wordings = new Map<string, Wordings<unknown>>();

/** Declares the phrases of one area. One that lacks a language does not compile. */
export function phrases<Values>(
  area: string,
  entries: { readonly [Name in keyof Values]: Wordings<Values[Name]> },
): Catalogue<Values> {
  const makers = Object.entries<Wordings<unknown>>(entries as Record<string, Wordings<unknown>>).map(
    ([name, entry]) => {
      const code = `${area}.${name}`;
      wordings.set(code, entry);
      return [name, (values?: unknown): Phrase => ({ code, values })];
    },
  );
  return Object.fromEntries(makers) as Catalogue<Values>;
}

/** A number that was written with a point, as the language writes it. */
export function withDecimalMark(number: string, language: Language = 'en'): string {
  return language === 'pt' ? number.replace('.', ',') : number;
}

const TIME_NAMES = ['time', 'duration', 'start', 'end', 'from', 'to'];
const FRACTIONAL_TIME = /^\d+\.\d+ ms$/;

/** Both the name and the form must be a time's, so that a user's own text stays as it is. */
function withLocalTimes(values: unknown, language: Language): unknown {
  let local = values as Readonly<Record<string, unknown>> | undefined;
  for (const name of TIME_NAMES) {
    const value = local?.[name];
    if (typeof value === 'string' && FRACTIONAL_TIME.test(value))
      local = { ...local, [name]: withDecimalMark(value, language) };
  }
  return local;
}

export function word(text: Text, language: Language = 'en'): string {
  if (typeof text === 'string') return text;
  const wording = wordings.get(text.code)?.[language];
  if (wording === undefined) throw new Error(`the catalogue of the phrase "${text.code}" is not loaded`);
  if (typeof wording === 'string') return wording;
  return wording(withLocalTimes(text.values, language), (inner) => word(inner, language));
}

const joined = (
  { parts, separator }: { parts: readonly Text[]; separator: string },
  worder: Worder,
): string => parts.map(worder).join(separator);

const common = phrases('common', { joined: { en: joined, pt: joined } });

/** Several texts as one, such as a place and what is wrong there. */
export function join(parts: readonly Text[], separator: string = ''): Phrase {
  return common.joined({ parts, separator });
}
