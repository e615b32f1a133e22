// DB, DW, DAB, DAW, and the line that holds only a number.

import { clip } from './diagnostic.ts';
import { part, STRING, type Token, upper } from './lexer.ts';
import { type Pass, wordBytes } from './pass.ts';
import { stringBytes } from './strings.ts';
import { BYTE, evaluate, fits, instructionWord, type Range, rangeHint, WORD, withoutHash } from './values.ts';

/** DB and DW */
export function oneValue(pass: Pass, directive: Token, operands: readonly Token[], range: Range): void {
  const [token, extra] = operands;
  if (extra !== undefined) {
    const name = upper(directive.text);
    const fix = `Use DA${name.charAt(1)} for a list. An expression has no spaces inside, and a comment needs ";".`;
    pass.error(extra, `${name} takes one value`, fix);
  }
  const value = token === undefined || extra !== undefined ? 0 : item(pass, token, range, range === BYTE);
  pass.emit(directive, 'data', sized([value], range));
}

/** DAB and DAW */
export function valueList(pass: Pass, directive: Token, operands: readonly Token[], range: Range): void {
  const [first, second] = operands;
  if (first === undefined) {
    pass.error(directive, `${upper(directive.text)} has no values`, 'List them, or reserve space with [n].');
  } else if (/^\[.+\]$/s.test(first.text)) {
    reserve(pass, part(first, 1, first.text.length - 1), range === BYTE ? 1 : 2);
    if (second !== undefined) ignored(pass, second, 'a reservation');
  } else {
    const values = operands.flatMap((token, index) => listItem(pass, token, operands[index - 1], range));
    pass.emit(directive, 'data', sized(values, range));
  }
}

export function loneNumber(pass: Pass, token: Token, operands: readonly Token[]): void {
  const value = evaluate(pass, withoutHash(token))?.number ?? 0;
  pass.emit(token, 'data', wordBytes(instructionWord(pass, token, value)));
  if (operands[0] !== undefined) ignored(pass, operands[0], 'a number that starts a line');
}

function ignored(pass: Pass, token: Token, after: string): void {
  pass.warn(
    token,
    `nothing after ${after} is assembled`,
    'Put the rest in a DAB or DAW on the next line, or behind ";".',
  );
}

function sized(values: number[], range: Range): number[] {
  return range === BYTE ? values : values.flatMap(wordBytes);
}

function listItem(pass: Pass, token: Token, previous: Token | undefined, range: Range): number[] {
  const bare = withoutHash(token);
  if (!STRING.test(bare.text)) return [item(pass, token, range, false)];
  if (previous !== undefined && previous.start + previous.text.length === token.start) {
    pass.warn(
      { text: "''", start: token.start - 1 },
      "'' ends one string and starts the next: no apostrophe is assembled",
      "Write the apostrophe as an item of its own: 'it',''','s'.",
    );
  }
  return stringBytes(pass, bare);
}

function item(pass: Pass, token: Token, range: Range, warnOfSymbol: boolean): number {
  const value = evaluate(pass, withoutHash(token));
  if (value === undefined) return 0;
  if (!fits(value.number, range)) {
    const wider = fits(value.number, WORD) ? ' DW and DAW hold words.' : '';
    pass.error(token, `${value.number} does not fit in ${range.name}`, rangeHint(range) + wider);
  } else if (warnOfSymbol && (value.form === 'symbol' || value.form === 'expression')) {
    pass.warn(
      token,
      `DB keeps a symbol in one byte (${value.number & 0xff}), which is too small for most addresses`,
      `Write DW for an address, or DAB ${clip(token.text)} if one byte is meant.`,
    );
  }
  return value.number;
}

function reserve(pass: Pass, token: Token, bytesEach: number): void {
  const count = evaluate(pass, withoutHash(token), { needsEarlier: '[n]', noCharacter: 'a size' })?.number;
  if (count === undefined) return;
  if (count < 0) pass.error(token, `cannot reserve ${count} items`, 'Use a size of 1 or more.');
  else if (count > 0) pass.reserve(token, count * bytesEach);
  else if (pass.address === 0)
    pass.error(token, 'Daedalus rejects [0] at address 0', 'Delete it: it reserves nothing.');
  else
    pass.warn(
      token,
      '[0] reserves nothing, and at address 0 Daedalus rejects it',
      'Delete it, or give a size.',
    );
}
