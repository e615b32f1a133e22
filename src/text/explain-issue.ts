import type { z } from 'zod';
import { suggest } from './suggest.ts';

export type Path = readonly PropertyKey[];

export interface Explanation {
  readonly path: Path;
  readonly message: string;
}

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a set of fields',
  record: 'a set of fields',
};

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
  const text = JSON.stringify(value) ?? 'nothing';
  return text.length > limit ? `${text.slice(0, limit)}...` : text;
}

/** Replaces each union's issue by those of the branch that the value came closest to. */
export function leafIssues(issues: readonly Issue[]): Issue[] {
  return issues.flatMap((issue) => {
    if (issue.code !== 'invalid_union') return [issue];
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

/** The first fault that zod found, in a user's words. A misspelt field goes first, as it explains the rest. */
export function explainIssue(schema: z.ZodType, data: unknown, error: z.ZodError): Explanation {
  const issues = leafIssues(error.issues);
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  if (issue === undefined) return { path: [], message: error.message };
  const { path } = issue;
  const value = valueAt(data, path);
  switch (issue.code) {
    case 'unrecognized_keys': {
      const [field = ''] = issue.keys;
      return {
        path: [...path, field],
        message: `unknown field "${field}". ${suggest(field, fieldsAt(schema, path))}`,
      };
    }
    case 'invalid_type': {
      if (!issue.message.startsWith('Invalid input')) return { path, message: issue.message };
      const wanted = TYPE_NAMES[issue.expected] ?? issue.expected;
      if (value === undefined) return { path, message: `this field is missing; it takes ${wanted}` };
      const hint =
        value === null && issue.expected === 'string' ? '. Put text that starts with # in quotes' : '';
      return {
        path,
        message: `expected ${wanted}, found ${value === null ? 'nothing' : brief(value, 60)}${hint}`,
      };
    }
    case 'too_big':
    case 'too_small': {
      if (issue.origin !== 'number' && issue.origin !== 'int') return { path, message: issue.message };
      const [side, bound] = issue.code === 'too_big' ? ['most', issue.maximum] : ['least', issue.minimum];
      const rule = issue.inclusive === false ? `${side === 'most' ? 'less' : 'more'} than` : `at ${side}`;
      return { path, message: `it must be ${rule} ${bound}, not ${brief(value)}` };
    }
    default:
      return { path, message: issue.message };
  }
}
