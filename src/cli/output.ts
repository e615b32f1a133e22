/** Prints the commands' results and messages, so that no text from a file or a program can drive the terminal. */
import { writeSync } from 'node:fs';
import { InputError } from '../engine/errors.ts';
import type { Text } from '../messages/phrase.ts';
import { withSeverity } from '../messages/severity.ts';
import { jsonLine, visibleLines } from '../text/visible.ts';
import { codeOf, explainFileError } from './file-errors.ts';
import { say } from './file.phrases.ts';
import { worded } from './language.ts';

export const STATUS = { held: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

const STDOUT = 1;
const STDERR = 2;
const pause = new Int32Array(new SharedArrayBuffer(4));
const closedPipes = new Set<number>();

/** Writes synchronously, so that a slow reader holds the command back instead of filling its memory. */
export function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(pause, 0, 0, 2);
    }
  }
}

function writeText(descriptor: typeof STDOUT | typeof STDERR, text: string): void {
  if (closedPipes.has(descriptor)) return;
  const stream = descriptor === STDOUT ? process.stdout : process.stderr;
  try {
    // A Windows console takes Unicode only through the stream.
    if (stream.isTTY) stream.write(text);
    else writeAll(descriptor, text);
  } catch (error) {
    closedPipes.add(descriptor);
    // A reader that has had enough, such as `head`, is no fault; the work goes on, so files are finished.
    if (descriptor === STDERR || codeOf(error) === 'EPIPE' || codeOf(error) === 'EOF') return;
    throw new InputError(say.cannotPrint({ cause: explainFileError(error) }));
  }
}

/** Such a terminal, as in an editor's shell, obeys no escape sequence. */
export function isDumbTerminal(): boolean {
  return process.env.TERM === 'dumb';
}

export function isOutputClosed(): boolean {
  return closedPipes.has(STDOUT);
}

export function print(text: Text): void {
  writeText(STDOUT, `${visibleLines(worded(text))}\n`);
}

export function printJson(value: unknown): void {
  writeText(STDOUT, `${jsonLine(value)}\n`);
}

/** For standard error: progress, notes and messages that carry their own prefix. */
export function printNote(text: Text): void {
  writeText(STDERR, `${visibleLines(worded(text))}\n`);
}

const warned = new Set<string>();

/** Prints each warning once, however many scenarios raise it. `key` tells it from others, if not its words. */
export function printWarning(text: Text, key?: string): void {
  const line = worded(withSeverity('warning', text));
  if (!warned.has(key ?? line)) printNote(line);
  warned.add(key ?? line);
}

export function printError(text: Text): void {
  printNote(withSeverity('error', text));
}

export function indented(text: string, spaces: number): string {
  return text.replace(/^/gm, ' '.repeat(spaces));
}
