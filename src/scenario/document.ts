import { isAlias, isMap, isNode, isScalar, isSeq } from 'yaml';
import type { z } from 'zod';
import { word } from '../messages/phrase.ts';
import { InputError, rewording } from '../engine/errors.ts';
import { excessOf, excessOfJson } from '../text/data-limits.ts';
import { explainIssue, leafIssues, type Path, pathText, valueAt } from '../text/explain-issue.ts';
import { parseYaml, type YamlSyntax } from './yaml-syntax.ts';

function parseJson(text: string, file: string): unknown {
  if (!/^\s*[[{]/.test(text)) return undefined;
  const excess = excessOfJson(text);
  if (excess !== undefined) throw new InputError(`${file}: ${excess}`);
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A scenario file's data, with the means to say where in the file a value stands. */
export class ScenarioDocument {
  readonly file: string;
  readonly data: unknown;
  readonly #text: string | undefined;
  /** Null where there is no text, or too much of it. */
  #syntax: YamlSyntax | null | undefined;

  constructor(file: string, source: { readonly text: string } | { readonly data: unknown }) {
    this.file = file;
    this.#text = 'text' in source ? source.text : undefined;
    // JSON is YAML too, but its own parser is far quicker. The syntax tree is then built only for a message.
    this.data =
      'text' in source ? (parseJson(source.text, file) ?? this.#readYaml(source.text)) : source.data;
    const excess = excessOf(this.data);
    if (excess !== undefined) throw new InputError(`${file}: ${excess}`);
  }

  /** `file:line:column`, as near to the path as the file goes. */
  place(path: Path): string {
    const offset = this.#find(path).offset;
    const position = offset === undefined ? undefined : this.#syntax?.lines.linePos(offset);
    return position === undefined ? this.file : `${this.file}:${position.line}:${position.col}`;
  }

  error(path: Path, message: string): InputError {
    return new InputError(this.#placed(path, message));
  }

  #placed(path: Path, message: string): string {
    return `${this.place(path)}: ${path.length > 0 ? `${pathText(path)}: ` : ''}${message}`;
  }

  /** Runs `work`, and puts the place of `path` on any complaint that it makes. */
  at<Value>(path: Path, work: () => Value): Value {
    return rewording((text) => this.#placed(path, word(text)), work);
  }

  /** Validates the value at `path`. Where text is wanted, `007`, `no` and `1.50` are taken as they were written. */
  read<Value>(path: Path, schema: z.ZodType<Value>, fallback?: unknown): Value {
    const value = valueAt(this.data, path) ?? fallback;
    for (;;) {
      const result = schema.safeParse(value);
      if (result.success) return result.data;
      const mended = leafIssues(result.error.issues).filter(
        (issue) =>
          issue.code === 'invalid_type' &&
          issue.expected === 'string' &&
          this.#keepAsText([...path, ...issue.path]),
      );
      if (mended.length > 0) continue;
      const fault = explainIssue(schema, value, result.error);
      throw this.error([...path, ...fault.path], fault.message);
    }
  }

  /** How a plain value was spelt in the file, if there is one. */
  spelling(path: Path): string | undefined {
    const { node } = this.#find(path);
    return isScalar(node) ? node.source : undefined;
  }

  #keepAsText(path: Path): boolean {
    const spelling = this.spelling(path);
    const parent = valueAt(this.data, path.slice(0, -1)) as Record<PropertyKey, unknown>;
    const key = path.at(-1);
    if (key === undefined || !spelling || parent[key] === spelling) return false;
    parent[key] = spelling;
    return true;
  }

  #find(path: Path): { node?: unknown; offset?: number } {
    const tree = this.#syntaxIfAny()?.tree;
    if (tree === undefined) return {};
    let node: unknown = tree.contents;
    let offset = tree.contents?.range?.[0];
    for (const key of path) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === String(key))
        : undefined;
      const item: unknown = isSeq(node) && typeof key === 'number' ? node.items[key] : pair?.value;
      const marker = pair?.key ?? item;
      if (!isNode(marker)) return { offset };
      offset = marker.range?.[0] ?? offset;
      node = isAlias(item) ? item.resolve(tree) : item;
    }
    return { node, offset };
  }

  #readYaml(text: string): unknown {
    this.#syntax = parseYaml(text, this.file);
    return this.#syntax.data;
  }

  #syntaxIfAny(): YamlSyntax | null {
    if (this.#syntax !== undefined) return this.#syntax;
    try {
      this.#syntax = this.#text === undefined ? null : parseYaml(this.#text, this.file);
    } catch {
      // Valid JSON that is past YAML's limits: its messages give the path, without a line.
      this.#syntax = null;
    }
    return this.#syntax;
  }
}
