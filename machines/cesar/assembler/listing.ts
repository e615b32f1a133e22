// A whole image as source that assembles back to the same bytes.
//
// Code is found by following the flow from where the machine and the course start running.
// What is left is data where it looks like text, and otherwise code if it can be.

import { IVET } from '../../../devices/cpu/ports.ts';
import { type DecodedInstruction, decodeInstruction, handlerSetAt, signedByte } from './disassemble.ts';
import { MEMORY_SIZE } from './isa.ts';
import { hexByte, hexDigits, hexDump, hexWord } from '../../../src/text/hex.ts';
import { MAX_SYMBOLS } from './symbols.ts';

export const LISTING_HEADING = '; Disassembled by Keyloom. Memory that is not listed holds 0.';

const VECTOR_TABLE = { from: 0x0100, to: 0x0200 };
const APPLICATION = 0x8000;
const DEVICES = 0xff80;
/** This many zeros in a row are empty memory rather than NOPs. */
const EMPTY_RUN = 4;
const MIN_TEXT = 6;
const MAX_TEXT = 32;
const BYTES_PER_LINE = 8;
const INDENT = ' '.repeat(8);
const STATEMENT_COLUMNS = 39;

interface Item {
  readonly kind: 'code' | 'vector' | 'text' | 'bytes';
  readonly address: number;
  readonly length: number;
  readonly target?: number | undefined;
}

/** The listing of 65,536 bytes of memory. Each line ends with its address and bytes as a comment. */
export function disassemble(memory: Uint8Array): string {
  const items = new Survey(memory).items();
  const labels = labelsFor(items);
  const lines: string[] = [];
  let next = -1;
  for (const item of items) {
    const { address, length } = item;
    if (address !== next) lines.push('', `${INDENT}ORG     ${hexWord(address)}`);
    const label = labels.get(address);
    const bytes = item.kind === 'code' ? [...memory.subarray(address, address + length)] : [];
    const note = `${hexDigits(address, 4)} ${hexDump(bytes)}`.trimEnd();
    const { text, remark = '' } = statement(memory, item, labels);
    const columns = text.replace(/^(\w+) /, (_, name: string) => name.padEnd(INDENT.length));
    const start = (label === undefined ? '' : `${label}:`).padEnd(INDENT.length);
    lines.push(`${(start + columns).padEnd(STATEMENT_COLUMNS)} ; ${note}  ${remark}`.trimEnd());
    next = address + length;
  }
  return [LISTING_HEADING, ...lines, ''].join('\n');
}

function labelsFor(items: readonly Item[]): Map<number, string> {
  const targets = new Set(items.map(({ target }) => target));
  const named = items.filter(({ address }) => targets.has(address)).slice(0, MAX_SYMBOLS);
  return new Map(named.map(({ address }) => [address, `L${hexDigits(address, 4)}`]));
}

function statement(
  memory: Uint8Array,
  item: Item,
  labels: ReadonlyMap<number, string>,
): { text: string; remark?: string } {
  const { kind, address, length, target = 0 } = item;
  const bytes = [...memory.subarray(address, address + length)];
  const asData = `DAB ${bytes.map(hexByte).join(',')}`;
  if (kind === 'bytes') return { text: asData };
  if (kind === 'text') return { text: `DAB '${String.fromCharCode(...bytes)}'` };
  if (kind === 'vector') return { text: `DW ${labels.get(target) ?? hexWord(target)}` };
  const { text, regular, operation } = decodeInstruction(
    (at) => memory[at] ?? 0,
    address,
    (at) => labels.get(at),
  );
  if (!regular) return { text: asData, remark: operation === undefined ? 'no mnemonic' : `runs as ${text}` };
  const isRelative = operation?.form === 'branch' || operation?.form === 'sob';
  // With no label, or round the end of memory, only the offset itself gives these bytes.
  if (!isRelative || (labels.has(target) && Math.abs(target - address) < MEMORY_SIZE / 2)) return { text };
  return { text: text.replace(/\w+$/, String(signedByte(bytes[1] ?? 0))), remark: `to ${hexWord(target)}` };
}

/** Divides an image's contents into items that do not overlap. */
class Survey {
  readonly #memory: Uint8Array;
  readonly #claimed = new Uint8Array(MEMORY_SIZE);
  readonly #items: Item[] = [];

  constructor(memory: Uint8Array) {
    this.#memory = memory;
  }

  items(): Item[] {
    for (const entry of [0, APPLICATION, this.#word(IVET)]) this.#follow(entry);
    this.#vectors();
    for (let address = 0; address < MEMORY_SIZE; address++) {
      if (this.#memory[address] !== 0 && this.#claimed[address] === 0) this.#claim(this.#guess(address));
    }
    return this.#items.sort((a, b) => a.address - b.address);
  }

  #word(address: number): number {
    return ((this.#memory[address] ?? 0) << 8) | (this.#memory[address + 1] ?? 0);
  }

  #claim(item: Item): void {
    this.#claimed.fill(1, item.address, item.address + item.length);
    this.#items.push(item);
  }

  /** How many unclaimed bytes from `address` pass the test, up to `limit`. */
  #run(address: number, limit: number, test: (byte: number) => boolean = () => true): number {
    let length = 0;
    while (
      length < limit &&
      this.#claimed[address + length] === 0 &&
      test(this.#memory[address + length] ?? 0)
    )
      length++;
    return length;
  }

  #instructionAt(address: number): DecodedInstruction | undefined {
    if (address >= DEVICES || this.#run(address, EMPTY_RUN, (byte) => byte === 0) === EMPTY_RUN)
      return undefined;
    const instruction = decodeInstruction((at) => this.#memory[at] ?? 0, address);
    return this.#run(address, instruction.length) === instruction.length ? instruction : undefined;
  }

  #follow(entry: number): void {
    const pending = [entry];
    for (let address = pending.pop(); address !== undefined; address = pending.pop()) {
      const instruction = this.#instructionAt(address);
      if (instruction === undefined) continue;
      const { length, operation } = instruction;
      const target = handlerSetAt((at) => this.#memory[at] ?? 0, address) ?? instruction.target;
      this.#claim({ kind: 'code', address, length, target });
      if (target !== undefined) pending.push(target);
      if (!['BR', 'JMP', 'RTS', 'RTI', 'HLT'].includes(operation?.name ?? '')) pending.push(address + length);
    }
  }

  /** A kernel's table of functions: words that point to code between the table and the application. */
  #vectors(): void {
    for (let address = VECTOR_TABLE.from; address < VECTOR_TABLE.to; address += 2) {
      const target = this.#word(address);
      const plausible = target > address && target < APPLICATION && this.#memory[target] !== 0;
      if (!plausible || this.#run(address, 2) < 2) return;
      this.#claim({ kind: 'vector', address, length: 2, target });
      this.#follow(target);
    }
  }

  #guess(address: number): Item {
    const text = this.#run(address, MAX_TEXT, (byte) => byte >= 0x20 && byte < 0x7f && byte !== 0x27);
    if (text >= MIN_TEXT) return { kind: 'text', address, length: text };
    const instruction = this.#instructionAt(address);
    // A small number is far more often a variable than a NOP or a flag instruction.
    const isCode = instruction?.regular === true && (this.#memory[address] ?? 0) >= 0x30;
    if (isCode) return { kind: 'code', address, length: instruction.length, target: instruction.target };
    const length = this.#run(
      address,
      BYTES_PER_LINE,
      (byte) => byte !== 0 && (address >= DEVICES || byte < 0x20),
    );
    return { kind: 'bytes', address, length: Math.max(1, length) };
  }
}
