import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../engine/errors.ts';
import { onFile } from './file-errors.ts';

const MEGABYTE = 1024 * 1024;
const MAX_FILE_BYTES = 16 * MEGABYTE;
const MAX_LINE_LENGTH = 16 * MEGABYTE;

function* chunksOf(path: string): Generator<Uint8Array> {
  const descriptor = onFile('read', path, () => openSync(path, 'r'));
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(64 * 1024);
      const length = onFile('read', path, () => readSync(descriptor, chunk));
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Counts as it reads, because a pipe or a device has no size to ask for. */
export function readBytes(path: string, maxBytes: number = MAX_FILE_BYTES): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (const chunk of chunksOf(path)) {
    size += chunk.length;
    if (size > maxBytes)
      throw new InputError(`${path}: the file is larger than the limit of ${maxBytes / MEGABYTE} MB`);
    chunks.push(chunk);
  }
  return new Uint8Array(Buffer.concat(chunks));
}

/** PowerShell's redirection saves text as UTF-16. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** The lines of a file of any length, with any line ends. */
export function* readLines(path: string): Generator<string> {
  let decoder: TextDecoder | undefined;
  let rest = '';
  let endedInReturn = false;
  for (const chunk of chunksOf(path)) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    const text = decoder.decode(chunk, { stream: true });
    const lines = text.slice(endedInReturn && text.startsWith('\n') ? 1 : 0).split(/\r\n?|\n/);
    endedInReturn = text.endsWith('\r');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    if (rest.length > MAX_LINE_LENGTH) {
      throw new InputError(`${path}: a line is longer than the limit of ${MAX_LINE_LENGTH / MEGABYTE} MB`);
    }
    yield* lines;
  }
  if (rest !== '\x1a') yield rest;
}
