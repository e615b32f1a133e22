import {
  CST,
  type Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  Lexer,
  LineCounter,
  parseDocument,
  type YAMLError,
} from 'yaml';
import { InputError, messageOf } from '../engine/errors.ts';
import { join, type Phrase, type Text } from '../messages/phrase.ts';
import { MAX_VALUES, TOO_DEEP, TOO_MANY_ALIASED } from '../text/data-limits.ts';
import { say } from './phrases.ts';

// These bound the parser's memory, to about 400 MB. They allow some 130,000 steps.
const MAX_LENGTH = 8 * 1024 * 1024;
const MAX_TOKENS = 550_000;
const MAX_BLANKS = 1_000_000;
const MAX_ALIASES = 10_000;

const TOO_LONG = say.yamlTooLong({ limit: MAX_TOKENS });

export interface YamlSyntax {
  readonly tree: Document;
  readonly lines: LineCounter;
  readonly data: unknown;
}

/** Why the text is too much to parse, if it is. */
function excessOfTokens(text: string): Phrase | undefined {
  if (text.length > MAX_LENGTH) return TOO_LONG;
  let [tokens, blanks, aliases, depth] = [0, 0, 0, 0];
  let previous = '';
  for (const token of new Lexer().lex(text)) {
    const isOver = token.charCodeAt(0) <= 0x20 ? ++blanks > MAX_BLANKS : ++tokens > MAX_TOKENS;
    if (isOver) return TOO_LONG;
    const isText = previous === CST.SCALAR;
    previous = token;
    if (isText) continue;
    if (token.startsWith('*') && ++aliases > MAX_ALIASES) return say.tooManyAliases({ limit: MAX_ALIASES });
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (depth > 100) return TOO_DEEP;
  }
  return undefined;
}

/** What copying from a web page or a PDF leaves behind. */
function pasteHint(text: string, offset: number): Phrase[] {
  const [line = ''] = text.slice(text.lastIndexOf('\n', offset) + 1).split('\n', 1);
  if (line.includes('\u00a0')) return [say.nonBreakingSpace()];
  return line.startsWith('```') ? [say.backticks()] : [];
}

function causeOf({ code, message, pos }: YAMLError, text: string): Phrase {
  if (code === 'RESOURCE_EXHAUSTION') return TOO_DEEP;
  if (code === 'MULTIPLE_DOCS') return say.severalDocuments();
  return join([say.notYaml({ cause: message, code }), ...pasteHint(text, pos[0])], '. ');
}

type FaultAt = (offset: number, cause: Text) => InputError;

/**
 * Refuses a repeated key and an alias with no anchor, and counts the values that the aliases expand to.
 * The parser's own checks take quadratic time, and refuse files that are within our limits.
 */
function checkedSize(tree: Document, faultAt: FaultAt): number {
  const anchorSizes = new Map<string, number | 'open'>();
  const sizeOf = (node: unknown): number => {
    if (isPair(node)) return sizeOf(node.key) - 1 + sizeOf(node.value);
    if (!isNode(node)) return 1;
    if (isAlias(node)) {
      const size = anchorSizes.get(node.source);
      if (size === undefined) throw faultAt(node.range?.[0] ?? 0, say.unknownAlias({ name: node.source }));
      // An alias inside its own anchor never ends.
      if (size === 'open') throw faultAt(node.range?.[0] ?? 0, TOO_DEEP);
      return size;
    }
    const keys = new Set<string>();
    for (const { key } of isMap(node) ? node.items : []) {
      if (!isScalar(key) || typeof key.value === 'symbol') continue;
      if (keys.has(String(key.value)))
        throw faultAt(key.range?.[0] ?? 0, say.givenTwice({ key: key.source ?? '' }));
      keys.add(String(key.value));
    }
    if (node.anchor !== undefined) anchorSizes.set(node.anchor, 'open');
    const items: readonly unknown[] = isCollection(node) ? node.items : [];
    const size = items.reduce<number>((sum, item) => sum + sizeOf(item), 1);
    if (node.anchor !== undefined) anchorSizes.set(node.anchor, size);
    return size;
  };
  return sizeOf(tree.contents);
}

/** Parses YAML within the limits, or throws an `InputError` with the place of the first fault. */
export function parseYaml(text: string, file: string): YamlSyntax {
  const excess = excessOfTokens(text);
  if (excess !== undefined) throw new InputError(join([file, excess], ': '));
  const lines = new LineCounter();
  const faultAt: FaultAt = (offset, cause) => {
    const { line, col } = lines.linePos(offset);
    return new InputError(join([`${file}:${line}:${col}`, cause], ': '));
  };
  // The parser makes an Error for every fault, and their stacks would be most of a bad file's cost.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const options = { lineCounter: lines, prettyErrors: false, merge: true, uniqueKeys: false };
    const tree = parseDocument(text, { ...options, logLevel: 'error' });
    const [fault] = tree.errors;
    if (fault !== undefined) throw faultAt(fault.pos[0], causeOf(fault, text));
    const size = checkedSize(tree, faultAt);
    if (size > MAX_VALUES) throw new InputError(join([file, TOO_MANY_ALIASED], ': '));
    return { tree, lines, data: tree.toJS({ maxAliasCount: -1 }) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(join([file, error instanceof RangeError ? TOO_DEEP : messageOf(error)], ': '));
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
