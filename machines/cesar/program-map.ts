import { hexDigits } from '../../src/text/hex.ts';
import { disassembleInstruction } from './assembler/disassemble.ts';
import type { Memory } from '../../devices/cpu/memory.ts';
import { PORT_NAMES } from '../../devices/cpu/ports.ts';
import type { CesarSetup, Source } from './setup.ts';

export interface SourceLine {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  readonly text: string;
  /** Of the instruction on that line. */
  readonly address: number;
}

/** Links addresses to source lines and labels, from a set-up alone. An image has neither. */
export class ProgramMap {
  readonly sources: readonly Source[];
  readonly #lines = new Map<number, SourceLine>();
  readonly #labels = new Map<number, string>();

  constructor({ sources }: Pick<CesarSetup, 'sources'>) {
    this.sources = sources;
    for (const { file, text, code, labels } of sources) {
      const texts = text.split('\n');
      for (const [address, length, line] of code) {
        const place = { file, line, text: texts[line - 1] ?? '', address };
        for (let offset = 0; offset < length; offset++) this.#lines.set(address + offset, place);
      }
      for (const [name, address] of labels) this.#labels.set(address, name);
    }
  }

  /** The line of the instruction that covers an address. */
  lineAt(address: number): SourceLine | undefined {
    return this.#lines.get(address);
  }

  /** The first instruction on or after a line: where a breakpoint set there belongs. */
  instructionFrom(file: string, line: number): SourceLine | undefined {
    const [first] = this.sources
      .flatMap((source) => (source.file === file ? source.code : []))
      .filter((entry) => entry[2] >= line)
      .sort((one, other) => one[2] - other[2]);
    return first && this.lineAt(first[0]);
  }

  labelAt(address: number): string | undefined {
    return this.#labels.get(address);
  }

  /** In any letter case, as in the language. */
  addressOfLabel(label: string): number | undefined {
    const labels = this.sources.flatMap((source) => source.labels);
    return labels.findLast(([name]) => name.toUpperCase() === label.toUpperCase())?.[1];
  }

  /** `kernel.ced:12`, or `02F4` where there is no source. */
  place(address: number): string {
    const found = this.lineAt(address);
    return found?.address === address ? `${found.file}:${found.line}` : hexDigits(address, 4);
  }

  /** The instruction as its author wrote it, or else as memory has it. */
  instruction(address: number, memory: Memory): string {
    const found = this.lineAt(address);
    const written = found?.address === address ? /^(?:'.'|[^;])*/.exec(found.text)?.[0] : undefined;
    const bare = written
      ?.replace(/^\s*\w+:/, '')
      .trim()
      .replace(/\s+/g, ' ');
    return (
      bare ||
      disassembleInstruction(
        (at) => memory.byte(at),
        address,
        (at) => this.labelAt(at) ?? PORT_NAMES.get(at),
      ).text
    );
  }
}
