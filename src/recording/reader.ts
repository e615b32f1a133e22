import type { z } from 'zod';
import { join } from '../messages/phrase.ts';
import { InputError, rewording } from '../engine/errors.ts';
import { findSystem, type System } from '../engine/system.ts';
import { excessOfJson } from '../text/data-limits.ts';
import { explainIssue, pathText } from '../text/explain-issue.ts';
import { type Entry, entrySchemas, FORMAT, type Header, headerSchema, VERSION } from './format.ts';

/** A recording whose entries are read as they are asked for, so that its length costs no memory. */
export interface RecordingStream {
  readonly file: string;
  readonly header: Header;
  readonly system: System;
  readonly setup: unknown;
  readonly entries: Iterable<Entry>;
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

function parseJson(line: string, where: string): Record<string, unknown> | undefined {
  const excess = excessOfJson(line, MAX_VALUES_IN_A_LINE);
  if (excess !== undefined) throw new InputError(`${where}: ${excess}`);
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
  const { path, message } = explainIssue(schema, value, result.error);
  throw new InputError(`${where}: ${path.length > 0 ? `${pathText(path)}: ` : ''}${message}`);
}

/** Whether a file's text begins as a recording does. */
export function looksLikeRecording(text: string): boolean {
  return /^\s*\{\s*"format"\s*:\s*"keyloom"/.test(text);
}

function readHeader(line: string, file: string): Header {
  const value = line.trimStart().startsWith('{') ? parseJson(line, `${file}:1`) : undefined;
  if (value === undefined && looksLikeRecording(line)) {
    throw new InputError(`${file}:1: the first line is damaged or cut short, so there is nothing to boot`);
  }
  if (value?.format !== FORMAT) {
    const cause = line.trim() === '' ? 'it is empty' : `its first line lacks "format": "${FORMAT}"`;
    throw new InputError(`${file}:1: this is not a Keyloom recording: ${cause}`);
  }
  if (typeof value.version === 'number' && value.version > VERSION) {
    throw new InputError(
      `${file}:1: this recording has format version ${value.version}, newer than version ${VERSION}, ` +
        'which this Keyloom reads. Upgrade Keyloom to replay it.',
    );
  }
  return checked(headerSchema, value, `${file}:1`);
}

function* readEntries(lines: Iterator<string>, file: string): Generator<Entry> {
  let brokenLine: string | undefined;
  let previous: Entry | undefined;
  for (let number = 2, next = lines.next(); !next.done; number++, next = lines.next()) {
    if (next.value.trim() === '') continue;
    // Only the last line can have been cut short; a broken one before others is damage.
    if (brokenLine !== undefined)
      throw new InputError(`${brokenLine}: this line is damaged: it is not a JSON object`);
    const where = `${file}:${number}`;
    if (previous !== undefined && 'end' in previous)
      throw new InputError(`${where}: there is more after the end`);
    const value = parseJson(next.value, where);
    if (value === undefined) {
      brokenLine = where;
      continue;
    }
    const kind = Object.keys(entrySchemas).find((field) => field in value);
    const schema = entrySchemas[kind ?? ''];
    if (schema === undefined) {
      throw new InputError(`${where}: this line has none of ${Object.keys(entrySchemas).join(', ')}`);
    }
    const entry = checked(schema, value, where);
    if (entry.atUs < (previous?.atUs ?? 0))
      throw new InputError(`${where}: its time is before the previous line's`);
    previous = entry;
    yield entry;
  }
}

export function openRecording(
  lines: Iterable<string>,
  { systems, file = 'recording' }: ReadOptions,
): RecordingStream {
  const iterator = lines[Symbol.iterator]();
  const first = iterator.next();
  const header = readHeader(first.done ? '' : first.value.replace(/^\ufeff/, ''), file);
  const system = rewording(
    (text) => join([`${file}:1: `, text]),
    () => findSystem(systems, header.system),
  );
  const setup = checked(system.setup, header.setup, `${file}:1: setup`);
  return { file, header, system, setup, entries: readEntries(iterator, file) };
}

export function readRecording(text: string, options: ReadOptions): Recording {
  const stream = openRecording(text.split(/\r\n?|\n/), options);
  return { ...stream, entries: [...stream.entries] };
}
