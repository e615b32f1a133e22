import { DIRECTIVES, OPERATIONS } from './isa.ts';
import { NAME, NUMBER, REGISTER, splitLine, type Token, upper } from './lexer.ts';

export type SpanKind =
  | 'label'
  | 'mnemonic'
  | 'directive'
  | 'register'
  | 'number'
  | 'string'
  | 'symbol'
  | 'punctuation'
  | 'comment'
  | 'invalid';

export interface Span {
  readonly kind: SpanKind;
  /** Offsets in the line; `to` is one past the end. */
  readonly from: number;
  readonly to: number;
}

const PIECES = /'''|'[^']*'?|\w+|[^\w']/g;

/** The parts of one line for an editor to colour, in order. Separators lie between the spans. */
export function highlightLine(text: string): Span[] {
  const { labels, operation, operands, comment } = splitLine(text);
  return [
    ...labels.map((label) => span(NAME.test(label.text) ? 'label' : 'invalid', label, 1)),
    ...(operation === undefined ? [] : [span(operationKind(upper(operation.text)), operation)]),
    ...operands.flatMap((operand) =>
      [...operand.text.matchAll(PIECES)].map(({ 0: piece, index }) =>
        span(pieceKind(piece), { text: piece, start: operand.start + index }),
      ),
    ),
    ...(comment === undefined ? [] : [span('comment', comment)]),
  ];
}

function span(kind: SpanKind, { text, start }: Token, extra = 0): Span {
  return { kind, from: start, to: start + text.length + extra };
}

function operationKind(name: string): SpanKind {
  if (OPERATIONS.has(name)) return 'mnemonic';
  if (DIRECTIVES.includes(name)) return 'directive';
  return NUMBER.test(name.replace(/^#/, '')) ? 'number' : 'invalid';
}

function pieceKind(piece: string): SpanKind {
  if (piece.startsWith("'")) return 'string';
  if (REGISTER.test(piece)) return 'register';
  if (NUMBER.test(piece)) return 'number';
  if (NAME.test(piece)) return 'symbol';
  return '#()[]+-*/'.includes(piece) ? 'punctuation' : 'invalid';
}
