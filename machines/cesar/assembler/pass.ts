import type { Phrase } from '../../../src/messages/phrase.ts';
import type { TextEncoding } from '../../../src/text/decode.ts';
import { type Diagnostic, diagnosticOf } from './diagnostic.ts';
import { MEMORY_SIZE } from './isa.ts';
import type { Layout, SourceMapEntry } from './layout.ts';
import type { Token } from './lexer.ts';
import type { SymbolTable } from './symbols.ts';
import { errors } from './errors.phrases.ts';
import { fixes } from './fixes.phrases.ts';
import { warnings } from './warnings.phrases.ts';

export interface PassSetup {
  readonly file: string;
  readonly encoding: TextEncoding;
  readonly symbols: SymbolTable;
  readonly layout: Layout;
  /** Whether to warn of likely slips. */
  readonly lints: boolean;
  /** The first pass only collects symbols and the layout: what it emits and reports is thrown away. */
  readonly final: boolean;
}

/** A fix that is costly to work out is given as a function. */
export type Fix = Phrase | (() => Phrase);

/** Of each severity. */
export const MAX_DIAGNOSTICS = 1000;

/**
 * One reading of the source. Both passes run the same code, and a statement's size never depends on a
 * symbol defined after it, so they agree on every address.
 */
export class Pass {
  readonly memory = new Uint8Array(MEMORY_SIZE);
  /** 1 where a byte was assembled. */
  readonly assembled = new Uint8Array(MEMORY_SIZE);
  readonly sourceMap: SourceMapEntry[] = [];
  readonly reserved: SourceMapEntry[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly counts = { error: 0, warning: 0 };
  readonly setup: PassSetup;
  address = 0;
  line = 0;
  lineText = '';
  /** Whether a label has already been dropped for want of room. */
  overflowedSymbols = false;

  constructor(setup: PassSetup) {
    this.setup = setup;
  }

  /** Returns undefined, which callers pass on as "no value, already reported". */
  error(at: Token, message: Phrase, fix: Fix): undefined {
    this.#report('error', at, message, fix);
  }

  warn(at: Token, message: Phrase, fix: Fix): void {
    this.#report('warning', at, message, fix);
  }

  emit(at: Token, kind: SourceMapEntry['kind'], bytes: readonly number[]): void {
    const { address, line } = this;
    if (!this.#skip(at, bytes.length) || bytes.length === 0) return;
    const entry = { address, length: bytes.length, line, kind };
    if (!this.setup.final) return this.setup.layout.add(entry);
    this.memory.set(bytes, address);
    this.assembled.fill(1, address, this.address);
    this.sourceMap.push(entry);
  }

  reserve(at: Token, length: number): void {
    const { address, line } = this;
    if (!this.#skip(at, length)) return;
    const entry = { address, length, line, kind: 'data' } as const;
    if (this.setup.final) this.reserved.push(entry);
    else this.setup.layout.add(entry);
  }

  /** Moves the address on, and says whether it stayed in memory. Only the line that crosses the end is blamed. */
  #skip(at: Token, length: number): boolean {
    const wasInside = this.address <= MEMORY_SIZE;
    this.address += length;
    const excess = this.address - MEMORY_SIZE;
    if (excess > 0 && wasInside) {
      this.error(at, errors.pastMemory({ bytes: excess }), fixes.lowerOrigin());
    }
    return excess <= 0;
  }

  #report(severity: Diagnostic['severity'], at: Token, message: Phrase, fix: Fix): void {
    if (!this.setup.final) return;
    const count = ++this.counts[severity];
    if (count > MAX_DIAGNOSTICS + 1) return;
    const words =
      count > MAX_DIAGNOSTICS
        ? {
            message: (severity === 'error' ? errors.tooManyErrors : warnings.tooManyWarnings)({
              limit: MAX_DIAGNOSTICS,
            }),
            fix: fixes.startWithFirst(),
          }
        : { message, fix: typeof fix === 'function' ? fix() : fix };
    const { line, lineText } = this;
    const place = { file: this.setup.file, line, column: at.start + 1, length: at.text.length, lineText };
    this.diagnostics.push(diagnosticOf({ severity, ...place }, words));
  }
}

export function wordBytes(value: number): [number, number] {
  return [(value >> 8) & 0xff, value & 0xff];
}
