import { isAlias, isMap, isNode, isScalar, isSeq } from 'yaml';
import type { z } from 'zod';
import { InputError, rewording } from '../engine/errors.ts';
import { join, type Text } from '../messages/phrase.ts';
import { excessOf } from '../text/data-limits.ts';
import { explainIssue, leafIssues, type Path, placed, valueAt } from '../text/explain-issue.ts';
import { parseJson } from './json-syntax.ts';
import { parseYaml, type YamlSyntax } from './yaml-syntax.ts';

/** What to call the field at a path, if not by its file and path. */
export type FieldNamer = (path: Path) => string | undefined;

type Source = { readonly text: string } | { readonly data: unknown; readonly nameField?: FieldNamer };

function copyOf(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(copyOf);
  if (typeof data !== 'object' || data === null || Object.getPrototypeOf(data) !== Object.prototype)
    return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, copyOf(value)]));
}

/** A scenario file's data, with the means to say where in the file a value stands. */
export class ScenarioDocument {
  readonly file: string;
  readonly data: unknown;
  readonly #text: string | undefined;
  readonly #nameField: FieldNamer | undefined;
  /** Null where there is no text, or too much of it. */
  #syntax: YamlSyntax | null | undefined;

  constructor(file: string, source: Source) {
    this.file = file;
    this.#text = 'text' in source ? source.text : undefined;
    this.#nameField = 'text' in source ? undefined : source.nameField;
    // JSON is YAML too, but its own parser is far quicker. The syntax tree is then built only for a message.
    const data =
      'text' in source ? (parseJson(source.text, file) ?? this.#readYaml(source.text)) : source.data;
    const excess = excessOf(data);
    if (excess !== undefined) throw new InputError(join([file, excess], ': '));
    // Reading turns numbers into text in place, which a caller's own data must not see.
    this.data = 'text' in source ? data : copyOf(data);
  }

  /** `file:line:column`, as near to the path as the file goes. */
  place(path: Path): string {
    const offset = this.#find(path).offset;
    const position = offset === undefined ? undefined : this.#syntax?.lines.linePos(offset);
    return position === undefined ? this.file : `${this.file}:${position.line}:${position.col}`;
  }

  error(path: Path, message: Text): InputError {
    return new InputError(this.#placed(path, message));
  }

  #placed(path: Path, message: Text): Text {
    const name = this.#nameField?.(path);
    return name === undefined ? placed(this.place(path), { path, message }) : join([name, message], ': ');
  }

  /** Runs `work`, and puts the place of `path` on any complaint that it makes. */
  at<Value>(path: Path, work: () => Value): Value {
    return rewording((text) => this.#placed(path, text), work);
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
    const value = valueAt(this.data, path);
    const isBare = typeof value === 'number' || typeof value === 'boolean';
    // Data has no spelling, and neither has a field that comes through a merge.
    const spelling = this.spelling(path) ?? (isBare ? String(value) : undefined);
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
