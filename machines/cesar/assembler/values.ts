// Numbers, characters, symbols and the one-operator expressions that Daedalus allows.

import type { Phrase } from '../../../src/messages/phrase.ts';
import { clip, quote } from './diagnostic.ts';
import { undefinedHint, valueHint } from './hints.ts';
import { hexWord } from '../../../src/text/hex.ts';
import { NAME, NUMBER, part, STRING, type Token, upper } from './lexer.ts';
import type { Pass } from './pass.ts';
import { characterCode } from './strings.ts';
import { errors } from './errors.phrases.ts';
import { fixes } from './fixes.phrases.ts';
import { warnings } from './warnings.phrases.ts';

export interface Value {
  readonly number: number;
  /** How it was written. Branches, indexes and DB each treat the forms differently. */
  readonly form: 'number' | 'character' | 'symbol' | 'expression';
}

export interface Place {
  /** The directive, if it needs the value in the first pass and so cannot look ahead. */
  readonly needsEarlier?: 'EQU' | 'ORG' | '[n]';
  /** Set where a quoted character is not allowed by itself: what the place is called. */
  readonly noCharacter?: Phrase;
  /** A bare address is the one place where a label such as HAD wins over the number HAD. */
  readonly labelFirst?: boolean;
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

export const BYTE: Range = { min: -128, max: 255 };
export const WORD: Range = { min: -32768, max: 65535 };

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
    return pass.error(token, errors.characterAs({ role: place.noCharacter }), fixes.numberOrSymbol());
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
    return pass.error(token, errors.equSigned(), fixes.write({ text: `EQU 0${clip(text)}` }));
  }
  if (/^'[-+*/]'$/.test(text)) {
    const fix = fixes.write({ text: `EQU ${text.charCodeAt(1)}` });
    if (/[-+]/.test(text)) return pass.error(token, errors.equSignCharacter({ text }), fix);
    pass.warn(token, warnings.equSignCharacter({ text }), fix);
  }
  const place = { needsEarlier: 'EQU' } as const;
  return isAtom(text) ? atom(pass, token, place) : expression(pass, token, place);
}

/** A word inside an instruction, where a value out of range is not an error. */
export function instructionWord(pass: Pass, token: Token, value: number): number {
  if (fits(value, WORD)) return value;
  pass.warn(token, warnings.wordOverflow({ value }), rangeHint(WORD));
  return 0;
}

export function rangeHint({ min, max }: Range): Phrase {
  return fixes.range({ min, max });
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
    return pass.error(token, errors.hugeNumber({ text: clip(text) }), rangeHint(WORD));
  }
  const label = isHex ? pass.setup.symbols.get(text) : undefined;
  if (label !== undefined) {
    pass.warn(
      token,
      warnings.symbolLooksHex({ text: quote(text), value, line: label.line }),
      fixes.renameFromHex({ name: `${clip(text)}_` }),
    );
  }
  return value | 0;
}

function symbol(pass: Pass, token: Token, { needsEarlier }: Place): number | undefined {
  const { symbols } = pass.setup;
  const { text } = token;
  if (upper(text) === 'H') {
    return pass.error(token, errors.loneH(), fixes.digitsAfterH());
  }
  const found = symbols.get(text);
  if (found === undefined) {
    // Its definition has its own error, unless this is that definition: EQUs can go round in a circle.
    const blamed = needsEarlier !== 'EQU' || pass.counts.error > 0;
    if (symbols.lossOf(text) === 'faulty' && blamed) return undefined;
    return pass.error(token, errors.undefinedSymbol({ name: quote(text) }), () =>
      undefinedHint(text, symbols),
    );
  }
  if (needsEarlier !== undefined && found.line > pass.line) {
    return pass.error(
      token,
      errors.definedLater({ name: quote(text), line: found.line, directive: needsEarlier }),
      fixes.defineAbove(),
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
    warnings.upperCased({ text: token.text, capital, code: capital.charCodeAt(1) }),
    fixes.lowerCaseCode({ code }),
  );
  return capital.charCodeAt(1);
}

function expression(pass: Pass, token: Token, place: Place): number | undefined {
  const [, leftText, operator, rightText] = EXPRESSION.exec(token.text) ?? [];
  const unreadable = (): undefined =>
    pass.error(token, errors.unreadable({ text: quote(token.text) }), () => valueHint(token.text));
  if (leftText === undefined || operator === undefined || rightText === undefined) return unreadable();
  if (!isAtom(leftText)) return unreadable();
  // EQU splits at every sign, so only elsewhere can the right side be a negative number.
  const isSigned = /^-\d+$/.test(rightText) && NAME.test(leftText) && place.needsEarlier !== 'EQU';
  if (rightText !== '' && !isAtom(rightText) && !isSigned) {
    if (!/^\w*[-+*/][\w+*/-]+$/.test(rightText)) return unreadable();
    return pass.error(token, errors.twoOperators(), fixes.inSteps());
  }
  const [leftToken, rightToken] = [part(token, 0, leftText.length), part(token, leftText.length + 1)];
  const left = leftSide(pass, leftToken, place, `${operator}${rightText}`);
  const right = rightText === '' ? -1 : atom(pass, rightToken, place);
  if (left === undefined || right === undefined) return undefined;
  if (operator === '/' && right === 0) {
    return pass.error(token, errors.divisionByZero(), fixes.otherDivisor());
  }
  const result = calculate(left, operator, right);
  if (isSigned)
    pass.warn(
      token,
      warnings.signedOperand({ text: quote(token.text), result: hexWord(result) }),
      fixes.oneSign(),
    );
  if (rightText === '') {
    pass.warn(token, warnings.unfinished({ operator, result: hexWord(result) }), fixes.finishExpression());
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
    errors.startsWithNumber(),
    /^[+*][A-Z_]\w*$/i.test(rest) && !NUMBER.test(rest.slice(1))
      ? fixes.write({ text: clip(rest.slice(1) + rest.charAt(0) + text) })
      : fixes.nameExpression({ text: clip(text + rest) }),
  );
}

/** In 32 bits, like Daedalus. */
function calculate(left: number, operator: string, right: number): number {
  if (operator === '+') return (left + right) | 0;
  if (operator === '-') return (left - right) | 0;
  return operator === '*' ? Math.imul(left, right) : (left / right) | 0;
}
