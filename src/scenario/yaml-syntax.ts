import { type Document, isScalar, Lexer, LineCounter, parseDocument, visit, type YAMLError } from 'yaml';
import { InputError, messageOf } from '../engine/errors.ts';
import { TOO_DEEP } from '../text/data-limits.ts';

// These bound the parser's memory, to about 400 MB. They allow some 130,000 steps.
const MAX_LENGTH = 8 * 1024 * 1024;
const MAX_TOKENS = 550_000;
const MAX_BLANKS = 1_000_000;
const MAX_ALIASES = 10_000;

const TOO_LONG = `YAML is limited to 8 MB and ${MAX_TOKENS} tokens; split the file, or write it as JSON`;

export interface YamlSyntax {
  readonly tree: Document;
  readonly lines: LineCounter;
  readonly data: unknown;
}

/** Why the text is too much to parse, if it is. */
function excessOfTokens(text: string): string | undefined {
  if (text.length > MAX_LENGTH) return TOO_LONG;
  let [tokens, blanks, aliases, depth] = [0, 0, 0, 0];
  for (const token of new Lexer().lex(text)) {
    const isOver = token.charCodeAt(0) <= 0x20 ? ++blanks > MAX_BLANKS : ++tokens > MAX_TOKENS;
    if (isOver) return TOO_LONG;
    if (token.startsWith('*') && ++aliases > MAX_ALIASES) return `it has more than ${MAX_ALIASES} aliases`;
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (depth > 100) return TOO_DEEP;
  }
  return undefined;
}

/** What copying from a web page or a PDF leaves behind. */
function pasteHint(text: string, offset: number): string {
  const [line = ''] = text.slice(text.lastIndexOf('\n', offset) + 1).split('\n', 1);
  if (line.includes('\u00a0')) return '. This line has a non-breaking space; type a plain one';
  return line.startsWith('```') ? '. Remove the lines of backticks' : '';
}

function causeOf({ code, message, pos }: YAMLError, text: string): string {
  if (code === 'RESOURCE_EXHAUSTION') return TOO_DEEP;
  if (code === 'MULTIPLE_DOCS') return 'write several scenarios as a list, not with ---';
  return `this is not valid YAML or JSON: ${message}${pasteHint(text, pos[0])}`;
}

/** Parses YAML within the limits, or throws an `InputError` with the place of the first fault. */
export function parseYaml(text: string, file: string): YamlSyntax {
  const excess = excessOfTokens(text);
  if (excess !== undefined) throw new InputError(`${file}: ${excess}`);
  const lines = new LineCounter();
  const faultAt = (offset: number, cause: string): InputError => {
    const { line, col } = lines.linePos(offset);
    return new InputError(`${file}:${line}:${col}: ${cause}`);
  };
  // The parser makes an Error for every fault, and their stacks would be most of a bad file's cost.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    // The parser's own check for repeated keys takes quadratic time.
    const options = { lineCounter: lines, prettyErrors: false, merge: true, uniqueKeys: false };
    const tree = parseDocument(text, { ...options, logLevel: 'error' });
    const [fault] = tree.errors;
    if (fault !== undefined) throw faultAt(fault.pos[0], causeOf(fault, text));
    visit(tree, {
      Map(_, { items }) {
        const names = new Set<unknown>();
        for (const { key } of items) {
          if (!isScalar(key)) continue;
          if (names.has(key.value)) throw faultAt(key.range?.[0] ?? 0, `"${key.source}" is given twice`);
          names.add(key.value);
        }
      },
    });
    return { tree, lines, data: tree.toJS({ maxAliasCount: MAX_ALIASES }) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${file}: ${error instanceof RangeError ? TOO_DEEP : messageOf(error)}`);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
