import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type { z } from 'zod';
import { InputError, messageOf } from '../engine/errors.ts';
import { excessOf, TOO_DEEP } from '../text/data-limits.ts';
import { explainIssue, leafIssues, type Path, pathText, valueAt } from '../text/explain-issue.ts';

const MEGABYTE = 1024 * 1024;
export const MAX_JSON_BYTES: number = 16 * MEGABYTE;
const MAX_YAML_BYTES = 4 * MEGABYTE;
const MAX_ALIAS_USES = 10_000;

interface Syntax {
  readonly tree: Document;
  readonly lines: LineCounter;
}

function parseJson(text: string): unknown {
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
  #syntax: Syntax | undefined;

  constructor(file: string, source: { readonly text: string } | { readonly data: unknown }) {
    this.file = file;
    this.#text = 'text' in source ? source.text : undefined;
    // JSON is YAML too, but its own parser is far quicker. The syntax tree is then built only for a message.
    this.data = 'text' in source ? (parseJson(source.text) ?? this.#parseYaml(source.text)) : source.data;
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
    return new InputError(`${this.place(path)}: ${path.length > 0 ? `${pathText(path)}: ` : ''}${message}`);
  }

  /** Runs `work`, and puts the place of `path` on any complaint that it makes. */
  at<Value>(path: Path, work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      throw error instanceof InputError ? this.error(path, error.message) : error;
    }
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

  #keepAsText(path: Path): boolean {
    const { node } = this.#find(path);
    const parent = valueAt(this.data, path.slice(0, -1)) as Record<PropertyKey, unknown>;
    const key = path.at(-1);
    if (key === undefined || !isScalar(node) || !node.source || parent[key] === node.source) return false;
    parent[key] = node.source;
    return true;
  }

  #find(path: Path): { node?: unknown; offset?: number } {
    if (this.#text === undefined || this.#text.length > MAX_YAML_BYTES) return {};
    const { tree } = this.#parse(this.#text);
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

  #parse(text: string): Syntax {
    if (this.#syntax === undefined) {
      const lines = new LineCounter();
      const tree = parseDocument(text, {
        lineCounter: lines,
        prettyErrors: false,
        merge: true,
        logLevel: 'error',
      });
      this.#syntax = { tree, lines };
    }
    return this.#syntax;
  }

  #parseYaml(text: string): unknown {
    if (text.length > MAX_YAML_BYTES) {
      throw new InputError(
        `${this.file}: it is not JSON, and a YAML scenario file may be at most 4 MB; split it`,
      );
    }
    if (/[[{][\s[{]{200}/.test(text.replace(/\s+/g, ''))) throw new InputError(`${this.file}: ${TOO_DEEP}`);
    try {
      const { tree, lines } = this.#parse(text);
      const [fault] = tree.errors;
      if (fault === undefined) return tree.toJS({ maxAliasCount: MAX_ALIAS_USES });
      const { line, col } = lines.linePos(fault.pos[0]);
      const cause =
        fault.code === 'MULTIPLE_DOCS' ? 'write several scenarios as a list, not with ---' : fault.message;
      throw new InputError(`${this.file}:${line}:${col}: this is not valid YAML or JSON: ${cause}`);
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(`${this.file}: ${error instanceof RangeError ? TOO_DEEP : messageOf(error)}`);
    }
  }
}
