import { join } from '../../../src/messages/phrase.ts';
import { clip, quote } from './diagnostic.ts';
import { FLAG_LETTERS, type Form, type Operation } from './isa.ts';
import { REGISTER, type Token, upper } from './lexer.ts';
import { lint } from './lint.ts';
import { encodeOperand } from './operands.ts';
import type { Pass } from './pass.ts';
import { evaluate, fits, type Range, withoutHash } from './values.ts';
import { errors } from './errors.phrases.ts';
import { fixes } from './fixes.phrases.ts';
import { warnings } from './warnings.phrases.ts';

const OFFSET: Range = { min: -128, max: 127 };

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
      return oneOperand(pass, operation, first);
    case 'double':
      return twoOperands(pass, operation, first, second);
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
  const usage = fixes.usage({ name, operands: wanted });
  const extra = operands[wanted.length];
  const why = wanted.length === 0 ? fixes.commentNeeds() : fixes.spaceSplits();
  pass.error(
    extra ?? mnemonic,
    errors.operandCount({ name, wanted: wanted.length, given: operands.length }),
    extra === undefined ? usage : join([usage, why], ' '),
  );
  return false;
}

function oneOperand(pass: Pass, { name, opcode }: Operation, token: Token): number[] {
  const operand = encodeOperand(pass, token, pass.address + 2);
  lint(pass, name, operand);
  return [opcode, operand.field, ...operand.extension];
}

function twoOperands(pass: Pass, { name, opcode }: Operation, first: Token, second: Token): number[] {
  const source = encodeOperand(pass, first, pass.address + 2);
  const destination = encodeOperand(pass, second, pass.address + 2 + source.extension.length);
  lint(pass, name, destination, source);
  const fields = (source.field << 6) | destination.field;
  return [opcode | (fields >> 8), fields & 0xff, ...source.extension, ...destination.extension];
}

function jumpTarget(pass: Pass, token: Token, name: string): number[] {
  if (REGISTER.test(token.text)) {
    pass.warn(token, warnings.jumpToRegister({ name }), fixes.jumpIndirect({ register: token.text }));
  }
  const { field, extension } = encodeOperand(pass, token, pass.address + 2);
  return [field, ...extension];
}

function linkRegister(pass: Pass, token: Token, name: string): number {
  if (REGISTER.test(token.text)) return Number(token.text[1]);
  pass.error(token, errors.needsRegister({ name, text: quote(token.text) }), fixes.linkIsR7());
  return 0;
}

function counterRegister(pass: Pass, token: Token): number {
  if (REGISTER.test(token.text)) return Number(token.text[1]);
  pass.warn(token, warnings.sobCounter({ text: quote(token.text) }), fixes.anyRegister());
  return 0;
}

/** A symbol or an expression is the target; a number is the offset itself. */
function offset(pass: Pass, token: Token, { form, name }: Operation): number {
  const value = evaluate(pass, withoutHash(token), { noCharacter: errors.branchTarget() });
  if (value === undefined) return 0;
  const ahead = value.number - (pass.address + 2);
  const toTarget = form === 'sob' ? -ahead : ahead;
  const distance = value.form === 'number' ? value.number : toTarget;
  if (fits(distance, OFFSET)) return distance & 0xff;
  if (value.form === 'number') {
    pass.error(token, errors.offsetRange({ name, offset: distance }), fixes.labelTarget());
  } else {
    const reach = ahead > 0 === (form === 'sob') ? 128 : 127;
    pass.error(
      token,
      errors.outOfReach({ target: quote(token.text), ahead, name, reach }),
      name === 'BR'
        ? fixes.write({ text: `JMP ${clip(token.text)}` })
        : fixes.nearbyJump({ target: clip(token.text) }),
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
        const message =
          position < 0 ? errors.notAFlag({ letter: quote(letter) }) : errors.flagTwice({ letter });
        pass.error(token, message, fixes.flagsOnce());
        return 0;
      }
      bits |= 8 >> position;
    }
  }
  return bits;
}
