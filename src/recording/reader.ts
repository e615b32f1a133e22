import type { z } from 'zod';
import { join, type Text } from '../messages/phrase.ts';
import { InputError, rewording } from '../engine/errors.ts';
import { findSystem, type System } from '../engine/system.ts';
import { excessOfJson } from '../text/data-limits.ts';
import { explainIssue, placed } from '../text/explain-issue.ts';
import { type Entry, entrySchemas, FORMAT, type Header, headerSchema, VERSION } from './format.ts';
import { say } from './phrases.ts';

/** A recording whose entries are read as they are asked for, so that its length costs no memory. */
export interface RecordingStream {
  readonly file: string;
  readonly header: Header;
  readonly system: System;
  readonly setup: unknown;
  readonly entries: Iterable<Entry>;
  /** For each blank line read so far, how many entries came before it. */
  readonly blankLines?: readonly number[];
}

export interface Recording extends RecordingStream {
  readonly entries: readonly Entry[];
}

export interface ReadOptions {
  readonly systems: readonly System[];
  /** For messages. */
  readonly file?: string;
}

const MAX_VALUES_IN_A_LINE = 500_000;

/** `file:line` of an entry, by its number from 0. */
export function placeOfEntry({ file, blankLines = [] }: RecordingStream, index: number): string {
  return `${file}:${index + 2 + blankLines.filter((entriesBefore) => entriesBefore <= index).length}`;
}

function faultAt(where: string, text: Text): InputError {
  return new InputError(join([where, text], ': '));
}

function parseJson(line: string, where: string): Record<string, unknown> | undefined {
  const excess = excessOfJson(line, MAX_VALUES_IN_A_LINE);
  if (excess !== undefined) throw faultAt(where, excess);
  try {
    const value: unknown = JSON.parse(line);
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

function checked<Value>(schema: z.ZodType<Value>, value: unknown, where: string): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new InputError(placed(where, explainIssue(schema, value, result.error)));
}

/** Whether a file's text begins as a recording does. */
export function looksLikeRecording(text: string): boolean {
  return /^\s*\{\s*"format"\s*:\s*"keyloom"/.test(text);
}

function readHeader(line: string, where: string): Header {
  const value = line.trimStart().startsWith('{') ? parseJson(line, where) : undefined;
  if (value === undefined && looksLikeRecording(line)) throw faultAt(where, say.damagedHeader());
  if (value?.format !== FORMAT) throw faultAt(where, say.noFormat());
  if (typeof value.version === 'number' && value.version > VERSION)
    throw faultAt(where, say.tooNew({ version: value.version, known: VERSION }));
  return checked(headerSchema, value, where);
}

interface Line {
  readonly text: string;
  readonly where: string;
}

function* filledLines(lines: Iterable<string>, file: string, blankLines: number[]): Generator<Line> {
  let filled = 0;
  for (const text of lines) {
    if (text.trim() === '') blankLines.push(Math.max(0, filled - 1));
    else yield { text, where: `${file}:${++filled + blankLines.length}` };
  }
}

function* readEntries(lines: Iterable<Line>): Generator<Entry> {
  let brokenLine: string | undefined;
  let previous: Entry | undefined;
  for (const { text, where } of lines) {
    // Only the last line can have been cut short; a broken one before others is damage.
    if (brokenLine !== undefined) throw faultAt(brokenLine, say.damagedLine());
    if (previous !== undefined && 'end' in previous) throw faultAt(where, say.afterEnd());
    const value = parseJson(text, where);
    if (value === undefined) {
      brokenLine = where;
      continue;
    }
    const kind = Object.keys(entrySchemas).find((field) => field in value);
    const schema = entrySchemas[kind ?? ''];
    if (schema === undefined)
      throw faultAt(where, say.unknownEntry({ fields: Object.keys(entrySchemas).join(', ') }));
    const entry = checked(schema, value, where);
    if (entry.atUs < (previous?.atUs ?? 0)) throw faultAt(where, say.backInTime());
    previous = entry;
    yield entry;
  }
}

export function openRecording(
  lines: Iterable<string>,
  { systems, file = 'recording' }: ReadOptions,
): RecordingStream {
  const blankLines: number[] = [];
  const filled = filledLines(lines, file, blankLines);
  const first = filled.next();
  if (first.done) throw faultAt(`${file}:1`, say.empty());
  const { text, where } = first.value;
  const header = readHeader(text.replace(/^\ufeff/, ''), where);
  const system = rewording(
    (cause) => join([where, cause], ': '),
    () => findSystem(systems, header.system),
  );
  const setup = checked(system.setup, header.setup, `${where}: setup`);
  return { file, header, system, setup, entries: readEntries(filled), blankLines };
}

export function readRecording(text: string, options: ReadOptions): Recording {
  const stream = openRecording(text.split(/\r\n?|\n/), options);
  return { ...stream, entries: [...stream.entries] };
}
