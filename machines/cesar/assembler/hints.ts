// Likely fixes, mostly for habits brought from other assemblers and from word processors.

import { PORT_NAMES } from '../../../devices/cpu/ports.ts';
import type { Phrase } from '../../../src/messages/phrase.ts';
import { hexWord } from '../../../src/text/hex.ts';
import { closest } from '../../../src/text/suggest.ts';
import { clip, codePointName } from './diagnostic.ts';
import { isKeyword, KEYWORDS } from './keywords.ts';
import { upper } from './lexer.ts';
import { MAX_SYMBOLS, type SymbolTable } from './symbols.ts';
import { fixes } from './fixes.phrases.ts';
import { hints } from './hints.phrases.ts';

/** A pattern and its advice, which is given what the pattern's group caught. */
type Habit = readonly [RegExp, (values: { caught: string }) => Phrase];

const VALUE_HABITS: readonly Habit[] = [
  [/^(?:0x|\$)([\dA-F]+)$/i, hints.hexPrefix],
  [/^(\d[\dA-F]*)H$/i, hints.hexSuffix],
  [/^-H[\dA-F]+$/i, hints.signedHex],
  [/^(?:0b|%)[01]+$|^[01]+b$/i, hints.binary],
  [/^\d*\.\d+$/, hints.fraction],
  [/^["“”‘’`´].*$/, hints.wrongQuotes],
  [/^''$/, hints.emptyString],
  [/^(?:@|\[)(R[0-7])\]?$/i, hints.indirection],
  [/^\(\((R[0-7])\)\)$/i, hints.doubleIndirection],
  [/^\((?!R\d+\)|SP\)|PC\))(\w+)\)$/i, hints.indirectSymbol],
  [/^([-\w]+\(R[0-7]\))$/i, hints.indexedValue],
  [/^.*\(SP\).*$/i, hints.stackPointer],
  [/^.*\(PC\).*$/i, hints.programCounter],
  [/^.*\(R\d+\).*$/i, hints.modes],
  [/^-([A-Z_]\w*)$/i, hints.negatedSymbol],
  [/^[$*.]$/, hints.currentAddress],
  [/^\[.*$/, hints.reservation],
  [/^.*:$/, hints.colonInUse],
  [/^.*[()].*$/, hints.parentheses],
  [/^#?$/, hints.loneHash],
];

const NAME_HABITS: readonly Habit[] = [
  [/^SP$/i, hints.stackPointer],
  [/^PC$/i, hints.programCounter],
  [/^R[0-7]$/i, hints.registerAsValue],
  [/^R\d+$/i, hints.registers],
  [/^([A-F][\dA-F]*)H$/i, hints.maybeHex],
];

const OPERATION_HABITS: readonly Habit[] = [
  [/^(?:\/\/|\/\*|--|#(?!\d)).*$/, hints.comment],
  [/^\.?END$/i, hints.end],
  [/^BLO$/i, hints.lower],
  [/^BHS$|^BHIS$/i, hints.higherOrSame],
  [/^HALT$/i, () => fixes.write({ text: 'HLT' })],
  [/^RET$/i, () => fixes.write({ text: 'RTS R7' })],
  [/^CALL$/i, hints.call],
  [/^PUSH$/i, () => fixes.write({ text: 'MOV Rn,-(R6)' })],
  [/^POP$/i, () => fixes.write({ text: 'MOV (R6)+,Rn' })],
  [/^(XOR|MUL|DIV|MOVB)$/i, hints.missingInstruction],
  [/^(LDA|STA|LDR|STR)$/i, hints.otherMachine],
  [/^\.?(?:BYTE|WORD|ASCIZ?|ASCII)$/i, hints.dataDirectives],
];

/** The assembler predefines none of these. */
const HARDWARE_NAMES: ReadonlyMap<string, string> = new Map(
  Array.from(PORT_NAMES, ([address, name]) => [name, hexWord(address)]),
);

function advice(habits: readonly Habit[], text: string): Phrase | undefined {
  const short = clip(text);
  for (const [pattern, phrase] of habits) {
    const match = pattern.exec(short);
    if (match !== null) return phrase({ caught: match[1] ?? '' });
  }
  const stray = /[^\t -~]/u.exec(text)?.[0];
  if (stray === undefined) return undefined;
  return hints.strayCharacter({ name: codePointName(stray) });
}

export function valueHint(text: string): Phrase {
  return advice(VALUE_HABITS, text) ?? hints.anyValue();
}

export function labelHint(text: string): Phrase {
  return advice([], text) ?? hints.labelForm();
}

export function undefinedHint(name: string, symbols: SymbolTable): Phrase {
  const loss = symbols.lossOf(name);
  if (loss === 'faulty') return hints.faultyDefinition();
  if (loss === 'not last on its line') return hints.twoLabels();
  if (loss === 'table full') return hints.tableFull({ limit: MAX_SYMBOLS });
  const address = HARDWARE_NAMES.get(upper(name));
  if (address !== undefined) return hints.hardwareName({ name, address });
  const guess = symbols.closestTo(name);
  const otherwise = guess === undefined ? hints.defineIt({ name: clip(name) }) : hints.symbolGuess({ guess });
  return advice(NAME_HABITS, name) ?? otherwise;
}

export function operationHint(text: string): Phrase {
  const leading = /^[A-Z]+(?=[#(['-]|R[0-7]$)/i.exec(text)?.[0] ?? '';
  if (isKeyword(leading)) return hints.spaceAfter({ name: leading });
  const guess = closest(text, KEYWORDS);
  const otherwise = guess === undefined ? hints.labelOrComment() : hints.operationGuess({ guess });
  return advice(OPERATION_HABITS, text) ?? otherwise;
}
