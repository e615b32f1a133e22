// Likely fixes, mostly for habits brought from other assemblers and from word processors.

import { closest } from '../../../src/text/suggest.ts';
import { clip, codePointName } from './diagnostic.ts';
import { DIRECTIVES, OPERATIONS } from './isa.ts';
import { upper } from './lexer.ts';
import { MAX_SYMBOLS, type SymbolTable } from './symbols.ts';

/** A pattern and its advice, in which `$1` is what the pattern caught. */
type Habit = readonly [RegExp, string];

const VALUE_HABITS: readonly Habit[] = [
  [/^(?:0x|\$)([\dA-F]+)$/i, 'Hexadecimal starts with H: write H$1.'],
  [/^(\d[\dA-F]*)H$/i, 'The H goes first: write H$1.'],
  [/^-H[\dA-F]+$/i, 'Only decimal numbers take a sign: write it in decimal.'],
  [
    /^(?:0b|%)[01]+$|^[01]+b$/i,
    'There are no binary numbers: write it in decimal, or in hexadecimal after H.',
  ],
  [/^\d*\.\d+$/, 'Numbers are whole, and have no separators.'],
  [/^["“”‘’`´].*$/, "Characters and strings go between plain apostrophes: 'a'."],
  [/^''$/, "A string cannot be empty. An apostrophe is ''' and a space is ' '."],
  [/^(?:@|\[)(R[0-7])\]?$/i, 'Indirection is written with parentheses: ($1).'],
  [/^\(\((R[0-7])\)\)$/i, 'There is no such mode: write (0($1)).'],
  [/^\((?!R\d+\)|SP\)|PC\))(\w+)\)$/i, 'Only a register can be indirect: MOV $1,R0 and then use (R0).'],
  [/^([-\w]+\(R[0-7]\))$/i, 'An indexed operand has no #, and is only for instructions: $1.'],
  [/^.*\(SP\).*$/i, 'The stack pointer is R6.'],
  [/^.*\(PC\).*$/i, 'The program counter is R7.'],
  [
    /^.*\(R\d+\).*$/i,
    'The modes are Rn, (Rn)+, -(Rn), X(Rn), (Rn), ((Rn)+), (-(Rn)) and (X(Rn)), with R0 to R7.',
  ],
  [/^-([A-Z_]\w*)$/i, 'A symbol cannot be negated. Define "minus: EQU 0-$1" and use that.'],
  [/^[$*.]$/, 'There is no symbol for the current address: put a label on the line.'],
  [
    /^\[.*$/,
    'To reserve space write DAB [n] or DAW [n], with no spaces inside and nothing else in the list.',
  ],
  [/^.*:$/, 'A label goes at the start of its line, and has no colon where it is used.'],
  [/^.*[()].*$/, 'Parentheses only go round a register, with no spaces inside the operand.'],
  [/^#?$/, 'The value must touch the #, as in #5.'],
];

const NAME_HABITS: readonly Habit[] = [
  [/^SP$/i, 'The stack pointer is R6.'],
  [/^PC$/i, 'The program counter is R7.'],
  [/^R[0-7]$/i, 'A register cannot stand here: give a number or a label.'],
  [/^R\d+$/i, 'The registers are R0 to R7.'],
  [/^([A-F][\dA-F]*)H$/i, 'If this is hexadecimal, the H goes first: H$1.'],
];

const OPERATION_HABITS: readonly Habit[] = [
  [/^(?:\/\/|\/\*|--|#(?!\d)).*$/, 'A comment starts with ";".'],
  [/^\.?END$/i, 'There is no END: delete the line.'],
  [/^BLO$/i, 'Write BCS, which branches on unsigned "lower".'],
  [/^BHS$|^BHIS$/i, 'Write BCC, which branches on unsigned "higher or same".'],
  [/^HALT$/i, 'Write HLT.'],
  [/^RET$/i, 'Write RTS R7.'],
  [/^CALL$/i, 'Write JSR R7,target.'],
  [/^PUSH$/i, 'Write MOV Rn,-(R6).'],
  [/^POP$/i, 'Write MOV (R6)+,Rn.'],
  [/^(XOR|MUL|DIV|MOVB)$/i, 'The CESAR has no $1: build it from other instructions.'],
  [/^(LDA|STA|LDR|STR)$/i, '$1 belongs to Neander, Ahmes or Ramses. The CESAR has MOV.'],
  [/^\.?(?:BYTE|WORD|ASCIZ?|ASCII)$/i, 'Data is declared with DB, DW, DAB or DAW.'],
];

/** The assembler predefines none of these. */
const HARDWARE_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    IVET: 'HFFBE',
    TIMDT: 'HFFD7',
    INTS: 'HFFD8',
    INTE: 'HFFD9',
    TECST: 'HFFDA',
    TECDT: 'HFFDB',
    VISOR: 'HFFDC',
  }),
);

const KEYWORDS = [...OPERATIONS.keys(), ...DIRECTIVES];

function advice(habits: readonly Habit[], text: string): string | undefined {
  const short = clip(text);
  const habit = habits.find(([pattern]) => pattern.test(short));
  if (habit !== undefined) return short.replace(...habit);
  const stray = /[^\t -~]/u.exec(text)?.[0];
  if (stray === undefined) return undefined;
  return `Remove the character ${codePointName(stray)}: outside comments and strings, only ASCII is allowed.`;
}

export function valueHint(text: string): string {
  return (
    advice(VALUE_HABITS, text) ?? "Write a number (10 or H0A), a character ('a'), a symbol, or symbol+number."
  );
}

export function labelHint(text: string): string {
  return advice([], text) ?? 'A label has only letters, digits and "_", and does not start with a digit.';
}

export function undefinedHint(name: string, symbols: SymbolTable): string {
  const loss = symbols.lossOf(name);
  if (loss === 'faulty') return 'EQU can use only what is defined, without error, on an earlier line.';
  if (loss === 'not last on its line')
    return 'Of two labels on a line only the last counts: give each its own line.';
  if (loss === 'table full') return `Daedalus keeps only the first ${MAX_SYMBOLS} symbols: use fewer.`;
  const address = HARDWARE_NAMES.get(upper(name));
  if (address !== undefined) return `No name is predefined. Add "${name}: EQU ${address}".`;
  const guess = symbols.closestTo(name);
  const otherwise =
    guess === undefined
      ? `Define it as a label, or with "${clip(name)}: EQU value".`
      : `Did you mean "${guess}"?`;
  return advice(NAME_HABITS, name) ?? otherwise;
}

export function operationHint(text: string): string {
  const leading = /^[A-Z]+(?=[#(['-]|R[0-7]$)/i.exec(text)?.[0] ?? '';
  if (isKeyword(leading)) return `Put a space after ${leading}.`;
  const guess = closest(text, KEYWORDS);
  const otherwise =
    guess === undefined
      ? 'A label needs a colon after it, and a comment needs ";" before it.'
      : `Did you mean ${guess}? If it is a label, it needs a colon.`;
  return advice(OPERATION_HABITS, text) ?? otherwise;
}

export function isKeyword(text: string): boolean {
  return KEYWORDS.includes(upper(text));
}
