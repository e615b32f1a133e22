import type { z } from 'zod';
import english from 'zod/v4/locales/en.js';
import portuguese from 'zod/v4/locales/pt-BR.js';
import { join, type Phrase, type Text, word } from '../messages/phrase.ts';
import { say } from './phrases.ts';
import { suggestion } from './suggest.ts';
import { showValue } from './show-value.ts';

export type Path = readonly PropertyKey[];

export interface Explanation {
  readonly path: Path;
  readonly message: Text;
}

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Readonly<Record<string, Phrase>> = {
  string: say.text(),
  number: say.number(),
  int: say.wholeNumber(),
  boolean: say.boolean(),
  array: say.list(),
  tuple: say.list(),
  object: say.fields(),
  record: say.fields(),
};

/** Zod takes only a string as a message, so each phrase is kept by its English. */
const schemaPhrases = new Map<string, Phrase>();

/** A message for a schema's `error`, `regex` or `refine`, which `explainIssue` gives back as its phrase. */
export function schemaMessage(phrase: Phrase): string {
  const message = word(phrase);
  schemaPhrases.set(message, phrase);
  return message;
}

/** The phrase behind a message that `schemaMessage` made. Any other stays as it is. */
export function phraseOf(message: string): Text {
  return schemaPhrases.get(message) ?? message;
}

/** Fails a schema's `transform`. */
export function failWith(context: z.RefinementCtx, phrase: Phrase): never {
  context.addIssue({ code: 'custom', message: schemaMessage(phrase) });
  return undefined as never;
}

export function pathText(path: Path): string {
  return path
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : `${index > 0 ? '.' : ''}${String(key)}`))
    .join('');
}

export function valueAt(data: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key],
    data,
  );
}

/** A value, short enough for a message. */
export function brief(value: unknown, limit: number = 200): string {
  const text = value === undefined ? 'nothing' : showValue(value);
  return text.length > limit ? `${text.slice(0, limit)}...` : text;
}

/** The same for a value that may be missing. */
export function briefText(value: unknown): Text {
  return value === undefined ? say.nothing() : brief(value);
}

/** Replaces each union's issue by those of the branch that the value came closest to. */
export function leafIssues(issues: readonly Issue[]): Issue[] {
  return issues.flatMap((issue) => {
    // An issue from a user's zod 3 has no `errors`.
    if (issue.code !== 'invalid_union' || issue.errors === undefined) return [issue];
    const isWrongKind = (inner: Issue): boolean => inner.code === 'invalid_type' && inner.path.length === 0;
    const branch = issue.errors.find((errors) => !errors.some(isWrongKind)) ?? issue.errors[0];
    if (branch === undefined) return [issue];
    return leafIssues(branch).map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] }));
  });
}

interface SchemaParts {
  readonly shape?: Readonly<Record<string, z.core.$ZodType>>;
  readonly element?: z.core.$ZodType;
  readonly innerType?: z.core.$ZodType;
  readonly in?: z.core.$ZodType;
  readonly options?: readonly z.core.$ZodType[];
}

/** The fields that a schema allows at a path. */
function fieldsAt(schema: z.core.$ZodType | undefined, path: Path): string[] {
  if (schema === undefined) return [];
  const { shape, element, innerType, in: source, options } = schema._zod.def as SchemaParts;
  const [key, ...rest] = path;
  if (shape !== undefined) return key === undefined ? Object.keys(shape) : fieldsAt(shape[String(key)], rest);
  if (element !== undefined) return typeof key === 'number' ? fieldsAt(element, rest) : [];
  return (options ?? [innerType ?? source]).flatMap((inner) => fieldsAt(inner, path));
}

/** What zod says of an issue in a language when the schema has no message of its own. */
function stockMessage(locale: typeof english, issue: Issue, input: unknown): string {
  const message = locale().localeError({ ...issue, input } as z.core.$ZodRawIssue);
  return typeof message === 'string' ? message : (message?.message ?? issue.message);
}

function messageFor(issue: Issue, value: unknown): Text {
  const own = schemaPhrases.get(issue.message);
  const isNumber = 'origin' in issue && (issue.origin === 'number' || issue.origin === 'int');
  if (isNumber && (issue.code === 'too_big' || issue.code === 'too_small')) {
    const isStrict = issue.inclusive === false;
    const rule =
      issue.code === 'too_big'
        ? say[isStrict ? 'lessThan' : 'atMost']({ bound: String(issue.maximum) })
        : say[isStrict ? 'moreThan' : 'atLeast']({ bound: String(issue.minimum) });
    return own ?? say.outOfRange({ rule, found: brief(value) });
  }
  if (own !== undefined) return own;
  if (issue.message !== stockMessage(english, issue, value)) return issue.message;
  if (issue.code !== 'invalid_type')
    return say.fromZod({ en: issue.message, pt: stockMessage(portuguese, issue, value) });
  const wanted = TYPE_NAMES[issue.expected] ?? issue.expected;
  if (value === undefined) return say.missingField({ wanted });
  const fault = say.wrongType({ wanted, found: value === null ? say.nothing() : brief(value, 60) });
  return value === null && issue.expected === 'string' ? join([fault, say.quoteHashes()], '. ') : fault;
}

/** The first fault that zod found, in a user's words. A misspelt field goes first, as it explains the rest. */
export function explainIssue(schema: z.ZodType, data: unknown, error: z.ZodError): Explanation {
  const issues = leafIssues(error.issues);
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  if (issue === undefined) return { path: [], message: error.message };
  const { path } = issue;
  if (!('_zod' in schema)) return { path, message: issue.message };
  if (issue.code !== 'unrecognized_keys') return { path, message: messageFor(issue, valueAt(data, path)) };
  const [field = ''] = issue.keys;
  const advice = suggestion(field, fieldsAt(schema, path));
  return { path: [...path, field], message: say.unknownField({ field, advice }) };
}

/** `place: path: message`, without the path if it is empty. */
export function placed(place: Text, { path, message }: Explanation): Phrase {
  return join([place, ...(path.length > 0 ? [pathText(path)] : []), message], ': ');
}
