import { clip, quote } from './diagnostic.ts';
import { FLAG_LETTERS, type Form, type Operation } from './isa.ts';
import { REGISTER, type Token, upper } from './lexer.ts';
import { encodeOperand } from './operands.ts';
import type { Pass } from './pass.ts';
import { evaluate, fits, type Range, withoutHash } from './values.ts';

const OFFSET: Range = { name: 'an offset', min: -128, max: 127 };

const OPERANDS: Record<Exclude<Form, 'flags'>, readonly string[]> = {
  plain: [],
  branch: ['label'],
  jmp: ['target'],
  sob: ['Rn', 'label'],
  jsr: ['R7', 'target'],
  rts: ['R7'],
  single: ['operand'],
  double: ['source', 'destination'],
};
const COUNTS = ['no operands', 'one operand', 'two operands'];

/** The bytes of one instruction at the pass's address. */
export function encodeInstruction(
  pass: Pass,
  operation: Operation,
  mnemonic: Token,
  operands: readonly Token[],
): number[] {
  const { form, opcode, name } = operation;
  if (form === 'flags') return [opcode | flagBits(pass, operands)];
  if (!hasOperands(pass, mnemonic, operands, OPERANDS[form])) return [];
  const [first = mnemonic, second = mnemonic] = operands;
  switch (form) {
    case 'plain':
      return [opcode];
    case 'rts':
      return [opcode | linkRegister(pass, first, name)];
    case 'branch':
      return [opcode, offset(pass, first, operation)];
    case 'sob':
      return [opcode | counterRegister(pass, first), offset(pass, second, operation)];
    case 'jmp':
      return [opcode, ...jumpTarget(pass, first, name)];
    case 'jsr':
      return [opcode | linkRegister(pass, first, name), ...jumpTarget(pass, second, name)];
    case 'single':
      return [opcode, ...soleOperand(pass, first)];
    case 'double':
      return twoOperands(pass, opcode, first, second);
  }
}

function hasOperands(
  pass: Pass,
  mnemonic: Token,
  operands: readonly Token[],
  wanted: readonly string[],
): boolean {
  if (operands.length === wanted.length) return true;
  const name = upper(mnemonic.text);
  const usage = `Write "${`${name} ${wanted.join(',')}`.trim()}".`;
  const extra = operands[wanted.length];
  const why =
    wanted.length === 0
      ? 'A comment needs ";".'
      : 'A space inside an operand splits it, and a comment needs ";".';
  pass.error(
    extra ?? mnemonic,
    `${name} takes ${COUNTS[wanted.length]}, but has ${operands.length || 'none'}`,
    extra === undefined ? usage : `${usage} ${why}`,
  );
  return false;
}

function soleOperand(pass: Pass, token: Token): number[] {
  const { field, extension } = encodeOperand(pass, token, pass.address + 2);
  return [field, ...extension];
}

function twoOperands(pass: Pass, opcode: number, first: Token, second: Token): number[] {
  const source = encodeOperand(pass, first, pass.address + 2);
  const destination = encodeOperand(pass, second, pass.address + 2 + source.extension.length);
  const fields = (source.field << 6) | destination.field;
  return [opcode | (fields >> 8), fields & 0xff, ...source.extension, ...destination.extension];
}

function jumpTarget(pass: Pass, token: Token, name: string): number[] {
  if (REGISTER.test(token.text)) {
    pass.warn(
      token,
      `${name} to a register does nothing`,
      `Write (${token.text}) to go to the address that it holds.`,
    );
  }
  return soleOperand(pass, token);
}

function linkRegister(pass: Pass, token: Token, name: string): number {
  if (REGISTER.test(token.text)) return Number(token.text[1]);
  pass.error(
    token,
    `${name} needs a register here, not ${quote(token.text)}`,
    'An ordinary call and its return use R7.',
  );
  return 0;
}

function counterRegister(pass: Pass, token: Token): number {
  if (REGISTER.test(token.text)) return Number(token.text[1]);
  pass.warn(
    token,
    `${quote(token.text)} is not a register, so this SOB counts in R0`,
    'Write one of R0 to R7.',
  );
  return 0;
}

/** A symbol or an expression is the target; a number is the offset itself. */
function offset(pass: Pass, token: Token, { form, name }: Operation): number {
  const value = evaluate(pass, withoutHash(token), { noCharacter: 'a branch target' });
  if (value === undefined) return 0;
  const ahead = value.number - (pass.address + 2);
  const toTarget = form === 'sob' ? -ahead : ahead;
  const distance = value.form === 'number' ? value.number : toTarget;
  if (fits(distance, OFFSET)) return distance & 0xff;
  if (value.form === 'number') {
    pass.error(
      token,
      `a number after ${name} is the offset itself, and ${distance} is not from -128 to 127`,
      'Put a label on the target and name it here.',
    );
  } else {
    const reach = ahead > 0 === (form === 'sob') ? 128 : 127;
    pass.error(
      token,
      `${quote(token.text)} is ${Math.abs(ahead)} bytes ${ahead > 0 ? 'ahead' : 'back'}, and ${name} reaches ${reach}`,
      `${name === 'BR' ? 'Write' : 'Branch to a nearby'} JMP ${clip(token.text)}.`,
    );
  }
  return 0;
}

function flagBits(pass: Pass, operands: readonly Token[]): number {
  let bits = 0;
  for (const token of operands) {
    for (const letter of upper(token.text)) {
      const position = FLAG_LETTERS.indexOf(letter);
      if (position < 0 || bits & (8 >> position)) {
        const message = position < 0 ? `${quote(letter)} is not a flag` : `the flag ${letter} is named twice`;
        pass.error(token, message, 'Name each of N, Z, V and C at most once.');
        return 0;
      }
      bits |= 8 >> position;
    }
  }
  return bits;
}
