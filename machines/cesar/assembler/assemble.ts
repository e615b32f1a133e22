// A two-pass assembler for the language of Daedalus, the CESAR's own assembler at UFRGS.
// Work is graded with Daedalus, so this gives its bytes and its rejections, defects included,
// and warns wherever those bytes are not what the source seems to say.

import type { Phrase } from '../../../src/messages/phrase.ts';
import { type DecodedText, decodeText, normaliseText } from '../../../src/text/decode.ts';
import type { Diagnostic } from './diagnostic.ts';
import { looksLikeImage } from './image.ts';
import { MEMORY_SIZE } from './isa.ts';
import { Layout, type SourceMapEntry } from './layout.ts';
import { LISTING_HEADING } from './listing.ts';
import { MAX_DIAGNOSTICS, Pass } from './pass.ts';
import { assembleLine } from './statement.ts';
import { type AssemblySymbol, SymbolTable } from './symbols.ts';
import { errors } from './errors.phrases.ts';
import { fixes } from './fixes.phrases.ts';

export { type Diagnostic, formatDiagnostic } from './diagnostic.ts';
export type { AssemblySymbol, SourceMapEntry };

export interface AssembleOptions {
  /** The name that diagnostics give. */
  readonly file?: string;
}

export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

export interface Assembly {
  /** False if there is any error. The bytes are then incomplete. */
  readonly ok: boolean;
  /** All 65,536 bytes; 0 where nothing was assembled. */
  readonly memory: Uint8Array;
  /** The runs of assembled bytes, zeros included, by address. Space reserved with `[n]` is not in them. */
  readonly segments: readonly Segment[];
  /** In order of definition. */
  readonly symbols: readonly AssemblySymbol[];
  /** An entry for each line that assembled bytes, in source order. Where two overlap, the later one holds. */
  readonly sourceMap: readonly SourceMapEntry[];
  /** An entry for each line that reserves space with `[n]`. */
  readonly reserved?: readonly SourceMapEntry[];
  /** The source as decoded, with `\n` line ends. */
  readonly text: string;
  /** Errors and warnings, in source order. */
  readonly diagnostics: readonly Diagnostic[];
}

export const SOURCE_LIMITS = { bytes: 16 * 1024 * 1024, lines: 1_000_000, lineLength: 500_000 } as const;

/** Assembles a file's bytes, or text (as if saved in UTF-8). Never throws: faults are in `diagnostics`. */
export function assemble(source: string | Uint8Array, options: AssembleOptions = {}): Assembly {
  const file = options.file ?? 'source';
  const unfit = unfitSource(source);
  const { text, encoding } = decode(unfit === undefined ? source : '');
  const lines = text.split('\n', SOURCE_LIMITS.lines + 2);
  const symbols = new SymbolTable();
  const shared = { file, encoding, symbols, layout: new Layout() };
  // A listing only guesses which bytes are code, so its odd instructions are nobody's slips.
  const pass = new Pass({ ...shared, lints: !text.startsWith(LISTING_HEADING), final: true });
  const refusal = unfit ?? unfitLines(lines);
  if (refusal === undefined) {
    run(new Pass({ ...shared, lints: false, final: false }), lines);
    run(pass, lines);
  } else {
    pass.line = refusal.line;
    pass.error({ text: '', start: 0 }, refusal.message, refusal.fix);
  }
  return {
    ok: pass.counts.error === 0,
    memory: pass.memory,
    segments: segmentsOf(pass),
    symbols: symbols.list(),
    sourceMap: pass.sourceMap,
    reserved: pass.reserved,
    text,
    diagnostics: pass.diagnostics,
  };
}

interface Refusal {
  readonly line: number;
  readonly message: Phrase;
  readonly fix: Phrase;
}

const WRONG_FILE = fixes.wrongFile();

function unfitSource(source: string | Uint8Array): Refusal | undefined {
  if (source.length > SOURCE_LIMITS.bytes) {
    return {
      line: 1,
      message: errors.sourceTooLarge({ mebibytes: SOURCE_LIMITS.bytes / 2 ** 20 }),
      fix: WRONG_FILE,
    };
  }
  if (typeof source === 'string' || !looksLikeImage(source)) return undefined;
  return {
    line: 1,
    message: errors.isImage(),
    fix: fixes.giveSource(),
  };
}

function unfitLines(lines: readonly string[]): Refusal | undefined {
  const { lines: maxLines, lineLength } = SOURCE_LIMITS;
  if (lines.length > maxLines + (lines.at(-1) === '' ? 1 : 0)) {
    return { line: maxLines + 1, message: errors.tooManyLines({ limit: maxLines }), fix: WRONG_FILE };
  }
  const binary = lines.findIndex((line) => line.includes('\0'));
  if (binary >= 0) return { line: binary + 1, message: errors.notText(), fix: WRONG_FILE };
  const long = lines.findIndex((line) => line.length > lineLength);
  if (long < 0) return undefined;
  return { line: long + 1, message: errors.lineTooLong({ limit: lineLength }), fix: WRONG_FILE };
}

function decode(source: string | Uint8Array): DecodedText {
  return typeof source === 'string' ? { text: normaliseText(source), encoding: 'utf-8' } : decodeText(source);
}

function run(pass: Pass, lines: readonly string[]): void {
  for (const lineText of lines) {
    pass.line++;
    pass.lineText = lineText;
    assembleLine(pass);
    if (pass.counts.error > MAX_DIAGNOSTICS) return;
  }
}

function segmentsOf({ assembled, memory }: Pass): Segment[] {
  const segments: Segment[] = [];
  let address = assembled.indexOf(1);
  while (address >= 0) {
    const gap = assembled.indexOf(0, address);
    const end = gap < 0 ? MEMORY_SIZE : gap;
    segments.push({ address, bytes: memory.slice(address, end) });
    address = assembled.indexOf(1, end);
  }
  return segments;
}
