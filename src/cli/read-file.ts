import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../engine/errors.ts';
import { decodeWindows1252 } from '../text/decode.ts';
import { onFile } from './file-errors.ts';
import { say } from './file.phrases.ts';

export const MEGABYTE = 1024 * 1024;
const MAX_FILE_BYTES = 16 * MEGABYTE;
const MAX_LINE_LENGTH = 16 * MEGABYTE;

function* chunksOf(path: string): Generator<Buffer> {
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
    if (size > maxBytes) throw new InputError(say.tooLarge({ path, megabytes: maxBytes / MEGABYTE }));
    chunks.push(chunk);
  }
  return new Uint8Array(Buffer.concat(chunks));
}

/** The start of a file, which is enough to tell what it is. */
export function readStart(path: string): Uint8Array {
  const [chunk = new Uint8Array()] = chunksOf(path);
  return chunk;
}

/** PowerShell's redirection saves text as UTF-16. */
function wideDecoderFor([first, second]: Uint8Array): TextDecoder | null {
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le');
  return (first === 0xfe && second === 0xff) || first === 0 ? new TextDecoder('utf-16be') : null;
}

/** Takes a line with a character for each byte. A stream cannot be read twice, so each line shows its own encoding. */
function decodeNarrow(line: string): string {
  if (!/[\x80-\xff]/.test(line)) return line;
  const bytes = Buffer.from(line, 'latin1');
  return isUtf8(bytes) ? bytes.toString('utf8') : decodeWindows1252(bytes);
}

/** The lines of a file of any length, in any encoding that `decodeText` takes and with any line ends. */
export function* readLines(path: string): Generator<string> {
  let wide: TextDecoder | null | undefined;
  let rest = '';
  let endedInReturn = false;
  for (const chunk of chunksOf(path)) {
    if (wide === undefined) wide = wideDecoderFor(chunk);
    const text = wide?.decode(chunk, { stream: true }) ?? chunk.toString('latin1');
    const lines = text.slice(endedInReturn && text.startsWith('\n') ? 1 : 0).split(/\r\n?|\n/);
    endedInReturn = text.endsWith('\r');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    if (rest.length > MAX_LINE_LENGTH)
      throw new InputError(say.lineTooLong({ path, megabytes: MAX_LINE_LENGTH / MEGABYTE }));
    yield* wide ? lines : lines.map(decodeNarrow);
  }
  if (rest !== '\x1a') yield wide ? rest : decodeNarrow(rest);
}
