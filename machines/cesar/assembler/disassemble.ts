import { IVET } from '../../../devices/cpu/ports.ts';
import { ABSOLUTE, FLAG_LETTERS, IMMEDIATE, MODE_SPELLINGS, type Operation, operationOf } from './isa.ts';
import { hexByte, hexWord } from '../../../src/text/hex.ts';

export interface Instruction {
  /** Such as `MOV #1,HFFDC`. A branch shows the address it goes to. */
  readonly text: string;
  /** In bytes. */
  readonly length: number;
}

export interface DecodedInstruction extends Instruction {
  readonly operation: Operation | undefined;
  /** Where a branch, SOB, JMP or JSR goes, if the instruction itself says so. */
  readonly target: number | undefined;
  /** False if no source gives these bytes without a warning: unused bits are set, or it jumps to a register. */
  readonly regular: boolean;
}

export type ByteReader = (address: number) => number;
/** The name to show for an address, if it has one. */
export type AddressNamer = (address: number) => string | undefined;

/** The instruction at an address, as the CPU would take it. */
export function disassembleInstruction(
  read: ByteReader,
  address: number,
  nameOf?: AddressNamer,
): Instruction {
  const { text, length } = decodeInstruction(read, address, nameOf);
  return { text, length };
}

export function decodeInstruction(
  read: ByteReader,
  address: number,
  nameOf?: AddressNamer,
): DecodedInstruction {
  const decoder = new Decoder(read, address, nameOf);
  const first = decoder.byte();
  const operation = operationOf(first);
  const text =
    operation === undefined
      ? decoder.nameless(first)
      : `${operation.name} ${decoder.operands(operation, first - operation.opcode)}`.trimEnd();
  const { length, target, regular } = decoder;
  return { text, length, operation, target, regular };
}

/** The first word of `MOV #value,address`. */
const STORE_CONSTANT = 0x93ef;

/** The handler that the instruction at an address installs, if it is `MOV #handler,IVET`. */
export function handlerSetAt(read: ByteReader, address: number): number | undefined {
  const wordAt = (offset: number): number => (read(address + offset) << 8) | read(address + offset + 1);
  return wordAt(0) === STORE_CONSTANT && wordAt(4) === IVET ? wordAt(2) : undefined;
}

export function signedByte(byte: number): number {
  return (byte << 24) >> 24;
}

/** Small values read best in decimal, addresses and masks in hexadecimal. */
function numeral(word: number): string {
  return word < 10 ? String(word) : hexWord(word);
}

/** Reads one instruction's bytes in order, noting what it finds. */
class Decoder {
  length = 0;
  target: number | undefined;
  regular = true;
  readonly #read: ByteReader;
  readonly #address: number;
  readonly #nameOf: AddressNamer | undefined;

  constructor(read: ByteReader, address: number, nameOf: AddressNamer | undefined) {
    this.#read = read;
    this.#address = address;
    this.#nameOf = nameOf;
  }

  byte(): number {
    return this.#read((this.#address + this.length++) & 0xffff);
  }

  /** `low` is what the first byte holds beyond the opcode. */
  operands({ form }: Operation, low: number): string {
    const register = `R${low & 7}`;
    switch (form) {
      case 'plain':
        this.#unused(low);
        return '';
      case 'flags':
        return [...FLAG_LETTERS].filter((_, position) => low & (8 >> position)).join('');
      case 'rts':
        return register;
      case 'branch':
        return this.#relative(1);
      case 'sob':
        this.#unused(low & 8);
        return `${register},${this.#relative(-1)}`;
      case 'jmp':
        this.#unused(low);
        return this.#soleOperand(true);
      case 'jsr':
        this.#unused(low & 8);
        return `${register},${this.#soleOperand(true)}`;
      case 'single':
        return this.#soleOperand(false);
      case 'double': {
        const fields = (low << 8) | this.byte();
        return `${this.#operand(fields >> 6)},${this.#operand(fields & 0o77)}`;
      }
    }
  }

  /** 3F runs as a branch that is never taken, and 8C-8F as one-operand instructions. */
  nameless(first: number): string {
    this.regular = false;
    if (first === 0x3f) this.byte();
    else this.#soleOperand(false);
    const bytes = Array.from({ length: this.length }, (_, index) =>
      this.#read((this.#address + index) & 0xffff),
    );
    return `DAB ${bytes.map(hexByte).join(',')}`;
  }

  #unused(bits: number): void {
    if (bits !== 0) this.regular = false;
  }

  #word(): number {
    return (this.byte() << 8) | this.byte();
  }

  #name(address: number): string {
    return this.#nameOf?.(address) ?? hexWord(address);
  }

  #relative(direction: number): string {
    this.target = (this.#address + 2 + direction * signedByte(this.byte())) & 0xffff;
    return this.#name(this.target);
  }

  #soleOperand(isJump: boolean): string {
    const byte = this.byte();
    const field = byte & 0o77;
    this.#unused(byte - field);
    if (isJump && field < 8) this.regular = false;
    if (!isJump || field !== ABSOLUTE) return this.#operand(field);
    this.target = this.#word();
    return this.#name(this.target);
  }

  #operand(field: number): string {
    if (field === IMMEDIATE) return `#${numeral(this.#word())}`;
    if (field === ABSOLUTE) return this.#name(this.#word());
    const spelling = (MODE_SPELLINGS[field >> 3] ?? '').replace('n', String(field & 7));
    if (!spelling.includes('X')) return spelling;
    const index = this.#word();
    return spelling.replace('X', index > 0xffff - 9 ? String(index - 0x10000) : numeral(index));
  }
}
