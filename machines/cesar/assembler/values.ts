// Numbers, characters, symbols and the one-operator expressions that Daedalus allows.

import { clip, quote } from './diagnostic.ts';
import { undefinedHint, valueHint } from './hints.ts';
import { hexWord } from '../../../src/text/hex.ts';
import { NAME, NUMBER, part, STRING, type Token, upper } from './lexer.ts';
import type { Pass } from './pass.ts';
import { characterCode } from './strings.ts';

export interface Value {
  readonly number: number;
  /** How it was written. Branches, indexes and DB each treat the forms differently. */
  readonly form: 'number' | 'character' | 'symbol' | 'expression';
}

export interface Place {
  /** The directive, if it needs the value in the first pass and so cannot look ahead. */
  readonly needsEarlier?: 'EQU' | 'ORG' | '[n]';
  /** Set where a quoted character is not allowed by itself: what the place is called. */
  readonly noCharacter?: string;
  /** A bare address is the one place where a label such as HAD wins over the number HAD. */
  readonly labelFirst?: boolean;
}

export interface Range {
  readonly name: string;
  readonly min: number;
  readonly max: number;
}

export const BYTE: Range = { name: 'a byte', min: -128, max: 255 };
export const WORD: Range = { name: 'a word', min: -32768, max: 65535 };

const MAX_LITERAL = 0x7fffffff;
const EXPRESSION = /^(\w+|'(?:'|[^']+)')([-+*/])(.*)$/s;

export function fits(value: number, { min, max }: Range): boolean {
  return value >= min && value <= max;
}

export function withoutHash(token: Token): Token {
  return token.text.length > 1 && token.text.startsWith('#') ? part(token, 1) : token;
}

/** The value of a token, or undefined once the fault has been reported. */
export function evaluate(pass: Pass, token: Token, place: Place = {}): Value | undefined {
  const { text } = token;
  if (STRING.test(text)) {
    if (place.noCharacter === undefined) return valueOf('character', characterCode(pass, token));
    return pass.error(token, `a character cannot be ${place.noCharacter}`, 'Write a number or a symbol.');
  }
  const isLabel = place.labelFirst === true && pass.setup.symbols.get(text) !== undefined;
  if (NUMBER.test(text) && !isLabel) return valueOf('number', literal(pass, token));
  if (NAME.test(text)) return valueOf('symbol', symbol(pass, token, place));
  return valueOf('expression', expression(pass, token, place));
}

/** EQU reads its operand in a way of its own: upper-cased, and split at any operator character. */
export function evaluateConstant(pass: Pass, token: Token): number | undefined {
  const { text } = token;
  if (/^[+-]\d+$/.test(text)) {
    return pass.error(token, 'EQU does not take a signed number', `Write EQU 0${clip(text)}.`);
  }
  if (/^'[-+*/]'$/.test(text)) {
    const fix = `Write EQU ${text.charCodeAt(1)}.`;
    if (/[-+]/.test(text)) return pass.error(token, `EQU takes the sign in ${text} for an operator`, fix);
    pass.warn(token, `Daedalus may take the sign in ${text} for an operator, as it does '+' and '-'`, fix);
  }
  const place = { needsEarlier: 'EQU' } as const;
  return isAtom(text) ? atom(pass, token, place) : expression(pass, token, place);
}

/** A word inside an instruction, where a value out of range is not an error. */
export function instructionWord(pass: Pass, token: Token, value: number): number {
  if (fits(value, WORD)) return value;
  pass.warn(token, `${value} does not fit in a word, and assembles as 0`, rangeHint(WORD));
  return 0;
}

export function rangeHint({ min, max }: Range): string {
  return `Use a value from ${min} to ${max}.`;
}

function valueOf(form: Value['form'], number: number | undefined): Value | undefined {
  return number === undefined ? undefined : { form, number };
}

function isAtom(text: string): boolean {
  return STRING.test(text) || NAME.test(text) || /^\d+$/.test(text);
}

function literal(pass: Pass, token: Token): number | undefined {
  const { text } = token;
  const isHex = /^H/i.test(text);
  const value = isHex ? Number.parseInt(text.slice(1), 16) : Number(text);
  if (Math.abs(value) > MAX_LITERAL) {
    return pass.error(token, `${clip(text)} is too large: it would crash Daedalus`, rangeHint(WORD));
  }
  const label = isHex ? pass.setup.symbols.get(text) : undefined;
  if (label !== undefined) {
    pass.warn(
      token,
      `${quote(text)} is read as the hexadecimal number ${value} here, not as the symbol of line ${label.line}`,
      `Rename the symbol so that it does not look like a number: ${clip(text)}_, for example.`,
    );
  }
  return value | 0;
}

function symbol(pass: Pass, token: Token, { needsEarlier }: Place): number | undefined {
  const { symbols } = pass.setup;
  const { text } = token;
  if (upper(text) === 'H') {
    return pass.error(
      token,
      'a lone H would crash Daedalus',
      'Put hexadecimal digits after it, or rename the symbol.',
    );
  }
  const found = symbols.get(text);
  if (found === undefined) {
    // Its definition has its own error, unless this is that definition: EQUs can go round in a circle.
    const blamed = needsEarlier !== 'EQU' || pass.counts.error > 0;
    if (symbols.lossOf(text) === 'faulty' && blamed) return undefined;
    return pass.error(token, `${quote(text)} is not defined`, () => undefinedHint(text, symbols));
  }
  if (needsEarlier !== undefined && found.line > pass.line) {
    return pass.error(
      token,
      `${quote(text)} is not defined until line ${found.line}, and ${needsEarlier} cannot look ahead`,
      'Move its definition above this line.',
    );
  }
  return found.value;
}

/** One side of an expression, or all of an EQU's operand. */
function atom(pass: Pass, token: Token, place: Place): number | undefined {
  if (!STRING.test(token.text)) return evaluate(pass, token, place)?.number;
  const code = characterCode(pass, token);
  if (code === undefined || !/[a-z]/.test(token.text)) return code;
  const capital = upper(token.text);
  pass.warn(
    token,
    `${token.text} assembles as ${capital} (${capital.charCodeAt(1)}): Daedalus upper-cases expressions and EQU operands`,
    `Write ${code} for the lower-case letter.`,
  );
  return capital.charCodeAt(1);
}

function expression(pass: Pass, token: Token, place: Place): number | undefined {
  const [, leftText, operator, rightText] = EXPRESSION.exec(token.text) ?? [];
  const unreadable = (): undefined =>
    pass.error(token, `cannot read ${quote(token.text)}`, () => valueHint(token.text));
  if (leftText === undefined || operator === undefined || rightText === undefined) return unreadable();
  if (!isAtom(leftText)) return unreadable();
  if (rightText !== '' && !isAtom(rightText)) {
    if (!/^\w*[-+*/][\w+*/-]+$/.test(rightText)) return unreadable();
    return pass.error(
      token,
      'an expression can have only one operator',
      'Work it out in steps, with an EQU for each.',
    );
  }
  const [leftToken, rightToken] = [part(token, 0, leftText.length), part(token, leftText.length + 1)];
  const left = leftSide(pass, leftToken, place, `${operator}${rightText}`);
  const right = rightText === '' ? -1 : atom(pass, rightToken, place);
  if (left === undefined || right === undefined) return undefined;
  if (operator === '/' && right === 0) {
    return pass.error(token, 'division by zero would crash Daedalus', 'Divide by something else.');
  }
  const result = calculate(left, operator, right);
  if (rightText === '') {
    pass.warn(
      token,
      `nothing follows "${operator}", so Daedalus uses -1 and this assembles as ${hexWord(result)}`,
      'Finish the expression, with no space inside it.',
    );
  }
  return result;
}

function leftSide(pass: Pass, token: Token, place: Place, rest: string): number | undefined {
  if (place.needsEarlier === 'EQU') return atom(pass, token, place);
  const { text } = token;
  const isNumber = NUMBER.test(text) && pass.setup.symbols.get(text) === undefined;
  if (NAME.test(text) && !isNumber) return symbol(pass, token, place);
  return pass.error(
    token,
    'an expression must start with a symbol',
    /^[+*][A-Z_]\w*$/i.test(rest) && !NUMBER.test(rest.slice(1))
      ? `Write ${clip(rest.slice(1) + rest.charAt(0) + text)}.`
      : `Only EQU can start with a number or a character: define "name: EQU ${clip(text + rest)}" and use the name.`,
  );
}

/** In 32 bits, like Daedalus. */
function calculate(left: number, operator: string, right: number): number {
  if (operator === '+') return (left + right) | 0;
  if (operator === '-') return (left - right) | 0;
  return operator === '*' ? Math.imul(left, right) : (left / right) | 0;
}
