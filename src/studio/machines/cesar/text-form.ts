/** How a file's text was laid out in bytes, so that it is saved the way it came. */
import { z } from 'zod';
import { decodeText, windows1252Code } from '../../../text/decode.ts';

export const textFormSchema = z.object({
  encoding: z.enum(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252']),
  /** The commonest one, in a file that mixes them. */
  lineEnd: z.enum(['\n', '\r\n', '\r', '\r\r\n']),
  hasByteOrderMark: z.boolean(),
  /** DOS editors end a file with Ctrl-Z. */
  hasEndMark: z.boolean(),
});

export type TextForm = z.infer<typeof textFormSchema>;

const CTRL_Z = '\u001a';
const UTF8_MARK = [0xef, 0xbb, 0xbf];

export function plainForm(encoding: TextForm['encoding']): TextForm {
  return { encoding, lineEnd: '\n', hasByteOrderMark: false, hasEndMark: false };
}

export function formOf(bytes: Uint8Array): TextForm {
  const { encoding } = decodeText(bytes);
  // UTF-8 will do for Windows-1252 here, since only ASCII and the mark are looked for.
  const raw = new TextDecoder(encoding === 'windows-1252' ? 'utf-8' : encoding, { ignoreBOM: true }).decode(
    bytes,
  );
  const ends = raw.match(/\r\r\n|\r\n?|\n/g) ?? [];
  const countOf = (lineEnd: string): number => ends.filter((end) => end === lineEnd).length;
  const [lineEnd = '\n'] = textFormSchema.shape.lineEnd.options.toSorted(
    (one, other) => countOf(other) - countOf(one),
  );
  return {
    encoding,
    lineEnd,
    hasByteOrderMark: raw.startsWith('\ufeff'),
    hasEndMark: raw.trimEnd().endsWith(CTRL_Z),
  };
}

/** The first character of a text that its form's encoding cannot hold. Such a text is written as UTF-8. */
export function unencodable(text: string, { encoding }: TextForm): string | undefined {
  return encoding === 'windows-1252'
    ? [...text].find((one) => windows1252Code(one) === undefined)
    : undefined;
}

export function encodeText(text: string, form: TextForm): Uint8Array {
  const { encoding, lineEnd, hasByteOrderMark, hasEndMark } = form;
  const body = text.replaceAll('\n', lineEnd) + (hasEndMark ? CTRL_Z : '');
  if (encoding === 'windows-1252' && unencodable(text, form) === undefined)
    return Uint8Array.from([
      ...(hasByteOrderMark ? UTF8_MARK : []),
      ...Array.from(body, (one) => windows1252Code(one) ?? 0),
    ]);
  const marked = (hasByteOrderMark ? '\ufeff' : '') + body;
  if (encoding === 'utf-8' || encoding === 'windows-1252') return new TextEncoder().encode(marked);
  const units = new DataView(new ArrayBuffer(2 * marked.length));
  for (let at = 0; at < marked.length; at++)
    units.setUint16(2 * at, marked.charCodeAt(at), encoding === 'utf-16le');
  return new Uint8Array(units.buffer);
}
