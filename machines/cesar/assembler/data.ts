// DB, DW, DAB, DAW, and the line that holds only a number.

import { join, type Phrase } from '../../../src/messages/phrase.ts';
import { clip } from './diagnostic.ts';
import { part, STRING, type Token, upper } from './lexer.ts';
import { type Pass, wordBytes } from './pass.ts';
import { stringBytes } from './strings.ts';
import { BYTE, evaluate, fits, instructionWord, type Range, rangeHint, WORD, withoutHash } from './values.ts';
import { errors } from './errors.phrases.ts';
import { fixes } from './fixes.phrases.ts';
import { warnings } from './warnings.phrases.ts';

/** DB and DW */
export function oneValue(pass: Pass, directive: Token, operands: readonly Token[], range: Range): void {
  const [token, extra] = operands;
  if (extra !== undefined) {
    const name = upper(directive.text);
    const fix = fixes.useList({ directive: `DA${name.charAt(1)}` });
    pass.error(extra, errors.oneValue({ name }), fix);
  }
  const value = token === undefined || extra !== undefined ? 0 : item(pass, token, range, range === BYTE);
  pass.emit(directive, 'data', sized([value], range));
}

/** DAB and DAW */
export function valueList(pass: Pass, directive: Token, operands: readonly Token[], range: Range): void {
  const [first, second] = operands;
  if (first === undefined) {
    pass.error(directive, errors.noValues({ name: upper(directive.text) }), fixes.listOrReserve());
  } else if (/^\[.+\]$/s.test(first.text)) {
    reserve(pass, part(first, 1, first.text.length - 1), range === BYTE ? 1 : 2);
    if (second !== undefined) ignored(pass, second, warnings.afterReservation());
  } else {
    const values = operands.flatMap((token, index) => listItem(pass, token, operands[index - 1], range));
    pass.emit(directive, 'data', sized(values, range));
  }
}

export function loneNumber(pass: Pass, token: Token, operands: readonly Token[]): void {
  const value = evaluate(pass, withoutHash(token))?.number ?? 0;
  pass.emit(token, 'data', wordBytes(instructionWord(pass, token, value)));
  if (operands[0] !== undefined) ignored(pass, operands[0], warnings.afterNumber());
}

function ignored(pass: Pass, token: Token, message: Phrase): void {
  pass.warn(token, message, fixes.restOnNextLine());
}

function sized(values: number[], range: Range): number[] {
  return range === BYTE ? values : values.flatMap(wordBytes);
}

function listItem(pass: Pass, token: Token, previous: Token | undefined, range: Range): number[] {
  const bare = withoutHash(token);
  if (!STRING.test(bare.text)) return [item(pass, token, range, false)];
  if (previous !== undefined && previous.start + previous.text.length === token.start) {
    pass.warn({ text: "''", start: token.start - 1 }, warnings.twoQuotes(), fixes.apostropheItem());
  }
  return stringBytes(pass, bare);
}

function item(pass: Pass, token: Token, range: Range, warnOfSymbol: boolean): number {
  const value = evaluate(pass, withoutHash(token));
  if (value === undefined) return 0;
  if (!fits(value.number, range)) {
    const wider = fits(value.number, WORD) ? [fixes.wordsHoldMore()] : [];
    pass.error(
      token,
      errors.doesNotFit({ value: value.number, room: range === BYTE ? errors.byte() : errors.word() }),
      join([rangeHint(range), ...wider], ' '),
    );
  } else if (warnOfSymbol && (value.form === 'symbol' || value.form === 'expression')) {
    pass.warn(
      token,
      warnings.symbolInByte({ value: value.number & 0xff }),
      fixes.wordForAddress({ text: clip(token.text) }),
    );
  }
  return value.number;
}

function reserve(pass: Pass, token: Token, bytesEach: number): void {
  const count = evaluate(pass, withoutHash(token), {
    needsEarlier: '[n]',
    noCharacter: errors.size(),
  })?.number;
  if (count === undefined) return;
  if (count < 0) pass.error(token, errors.negativeSize({ count }), fixes.positiveSize());
  else if (count > 0) pass.reserve(token, count * bytesEach);
  else if (pass.address === 0) pass.error(token, errors.emptyAtZero(), fixes.deleteEmpty());
  else pass.warn(token, warnings.emptyReservation(), fixes.deleteOrSize());
}
