/** The running programs' names: values that are written with them, and the variables that they stand for. */
import { PORT_NAMES } from '../../../../devices/cpu/ports.ts';
import { assemble, type AssemblySymbol } from '../../../../machines/cesar/assembler/assemble.ts';
import { splitLine } from '../../../../machines/cesar/assembler/lexer.ts';
import type { Source } from '../../../../machines/cesar/setup.ts';
import { InputError } from '../../../engine/errors.ts';
import { onceEach } from '../../once-each.ts';
import { say } from './phrases.ts';

export interface Variable {
  readonly name: string;
  readonly address: number;
  /** The bytes in each element. */
  readonly unit: 1 | 2;
  readonly count: number;
}

const UNITS: Readonly<Record<string, 1 | 2>> = { DB: 1, DAB: 1, DW: 2, DAW: 2 };

/** Constants too, which a set-up leaves out. A label's address is the set-up's, which is what was loaded. */
const symbolsOf = onceEach((source: Source): readonly AssemblySymbol[] => {
  const labels = new Map(source.labels);
  return assemble(source.text)
    .symbols.filter(({ kind, name }) => kind === 'constant' || labels.has(name))
    .map((symbol) => ({ ...symbol, value: labels.get(symbol.name) ?? symbol.value }));
});

function assembled(text: string, sources: readonly Source[]): number | undefined {
  const known = new Map([
    ...Array.from(PORT_NAMES, ([address, name]) => [name, address] as const),
    ...sources.flatMap(symbolsOf).map(({ name, value }) => [name.toUpperCase(), value] as const),
  ]);
  const used = [...new Set(text.toUpperCase().match(/\w+/g))].filter((name) => known.has(name));
  const lines = [...used.map((name) => `${name}: EQU ${known.get(name)}`), `  DW ${text}`];
  const { diagnostics, segments } = assemble(lines.join('\n'));
  const [high, low, ...more] = segments[0]?.bytes ?? [];
  const isWord = diagnostics.length === 0 && high !== undefined && low !== undefined && more.length === 0;
  return isWord ? (high << 8) | low : undefined;
}

/**
 * A word, as the assembler reads it: `65500`, `HFFDC`, `cursor+1` or `'A'`. Of what it would refuse, `0xFFDC`
 * and `FFDC` are taken as hexadecimal. Undefined for anything else.
 */
export function valueOf(written: string, sources: readonly Source[]): number | undefined {
  const text = written.trim().replace(/\s*([+-])\s*(?!')/g, '$1');
  const [, digits] = /^(?:0x)?([\da-f]{1,4})$/i.exec(text) ?? [];
  const isOneValue = /^(?:'.'|[\w+-])+$/.test(text);
  return (
    (isOneValue ? assembled(text, sources) : undefined) ??
    (digits === undefined ? undefined : Number.parseInt(digits, 16))
  );
}

export function requireValue(written: string, sources: readonly Source[]): number {
  const value = valueOf(written, sources);
  if (value === undefined) throw new InputError(say.notAValue({ written: written.trim() }));
  return value;
}

/** The labels of data, each with what the first line from it on declares. */
export const variablesOf: (source: Source) => readonly Variable[] = onceEach((source) => {
  const lines = source.text.split('\n');
  const { sourceMap, reserved = [] } = assemble(source.text);
  const entries = [...sourceMap, ...reserved].toSorted((one, other) => one.line - other.line);
  return symbolsOf(source).flatMap(({ kind, name, value: address, line }): Variable[] => {
    const entry = kind === 'label' ? entries.find((one) => one.line >= line) : undefined;
    const operations = entry
      ? lines.slice(line - 1, entry.line).flatMap((text) => splitLine(text).operation ?? [])
      : [];
    const unit = UNITS[operations[0]?.text.toUpperCase() ?? ''];
    if (entry === undefined || unit === undefined) return [];
    return [{ name, address, unit, count: Math.ceil(entry.length / unit) }];
  });
});
