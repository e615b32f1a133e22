// The CESAR16i's instruction set as the assembler and the disassembler both read it.

export const MEMORY_SIZE = 0x10000;
export const PC = 7;
/** Operand fields (`mmm rrr`) of `#value` and of a bare address. */
export const IMMEDIATE = 0o17;
export const ABSOLUTE = 0o57;
/** Of the instructions that are written into memory, or looked for there. */
export const FIRST_BYTE = { BR: 0x30, JMP: 0x40, JSR_R7: 0x67, RTS_R7: 0x77, HLT: 0xf0 } as const;
/** In the order of their bits in CCC and SCC, highest first. */
export const FLAG_LETTERS = 'NZVC';

/** How each addressing mode is written, by its number. */
export const MODE_SPELLINGS = ['Rn', '(Rn)+', '-(Rn)', 'X(Rn)', '(Rn)', '((Rn)+)', '(-(Rn))', '(X(Rn))'];

export type Form = 'plain' | 'flags' | 'branch' | 'jmp' | 'sob' | 'jsr' | 'rts' | 'single' | 'double';

export interface Operation {
  readonly name: string;
  readonly form: Form;
  /** The first byte, with every operand bit 0. */
  readonly opcode: number;
}

function family(form: Form, first: number, step: number, names: string): Operation[] {
  return names.split(' ').map((name, index) => ({ name, form, opcode: first + index * step }));
}

const IN_OPCODE_ORDER: readonly Operation[] = [
  { name: 'NOP', form: 'plain', opcode: 0x00 },
  ...family('flags', 0x10, 0x10, 'CCC SCC'),
  ...family('branch', 0x30, 1, 'BR BNE BEQ BPL BMI BVC BVS BCC BCS BGE BLT BGT BLE BHI BLS'),
  { name: 'JMP', form: 'jmp', opcode: 0x40 },
  { name: 'SOB', form: 'sob', opcode: 0x50 },
  { name: 'JSR', form: 'jsr', opcode: 0x60 },
  { name: 'RTS', form: 'rts', opcode: 0x70 },
  { name: 'RTI', form: 'plain', opcode: 0x78 },
  ...family('single', 0x80, 1, 'CLR NOT INC DEC NEG TST ROR ROL ASR ASL ADC SBC'),
  ...family('double', 0x90, 0x10, 'MOV ADD SUB CMP AND OR'),
  { name: 'HLT', form: 'plain', opcode: 0xf0 },
];

export const OPERATIONS: ReadonlyMap<string, Operation> = new Map(
  IN_OPCODE_ORDER.map((operation) => [operation.name, operation]),
);

export const DIRECTIVES: readonly string[] = ['ORG', 'EQU', 'DB', 'DW', 'DAB', 'DAW'];

/** What the CPU takes a first byte for. 3F and 8C-8F have no mnemonic. */
export function operationOf(firstByte: number): Operation | undefined {
  if (firstByte === 0x3f || (firstByte >= 0x8c && firstByte <= 0x8f)) return undefined;
  return IN_OPCODE_ORDER.findLast(({ opcode }) => opcode <= firstByte);
}
