/** How a file's text was laid out in bytes, so that it is saved the way it came. */
import { diffArrays } from 'diff';
import { z } from 'zod';
import { CTRL_Z, decodeText, windows1252Code } from '../../../text/decode.ts';

export const textFormSchema = z.object({
  encoding: z.enum(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252']),
  /** The commonest one, in a file that mixes them. New and changed lines get it. */
  lineEnd: z.enum(['\n', '\r\n', '\r', '\r\r\n']),
  /** The text as it came, with its own line ends, if it mixed them. */
  mixed: z.string().optional(),
  hasByteOrderMark: z.boolean(),
  /** DOS editors end a file with Ctrl-Z. */
  hasEndMark: z.boolean(),
});

export type TextForm = z.infer<typeof textFormSchema>;

const LINE_ENDS = /\r\r\n|\r\n?|\n/g;
/** A text that differs in more lines than this has been written anew. */
const MAX_CHANGED_LINES = 2000;
const UTF8_MARK = [0xef, 0xbb, 0xbf];

export function plainForm(encoding: TextForm['encoding']): TextForm {
  return { encoding, lineEnd: '\n', hasByteOrderMark: false, hasEndMark: false };
}

export function formOf(bytes: Uint8Array): TextForm {
  const { encoding, text } = decodeText(bytes);
  // UTF-8 will do for Windows-1252 here, since only ASCII and the mark are looked for.
  const raw = new TextDecoder(encoding === 'windows-1252' ? 'utf-8' : encoding, { ignoreBOM: true }).decode(
    bytes,
  );
  const ends = raw.match(LINE_ENDS) ?? [];
  const countOf = (lineEnd: string): number => ends.filter((end) => end === lineEnd).length;
  const [lineEnd = '\n'] = textFormSchema.shape.lineEnd.options.toSorted(
    (one, other) => countOf(other) - countOf(one),
  );
  let next = 0;
  const isMixed = countOf(lineEnd) < ends.length;
  return {
    encoding,
    lineEnd,
    ...(isMixed && { mixed: text.replaceAll('\n', () => ends[next++] ?? lineEnd) }),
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

function withLineEnds(text: string, { lineEnd, mixed }: TextForm): string {
  if (mixed === undefined) return text.replaceAll('\n', lineEnd);
  const [lines, oldEnds] = [text.split('\n'), mixed.match(LINE_ENDS) ?? []];
  const parts = diffArrays(mixed.split(LINE_ENDS), lines, { maxEditLength: MAX_CHANGED_LINES }) ?? [];
  const ends = parts.flatMap(({ added, removed, count }) => {
    const own = added ? [] : oldEnds.splice(0, count);
    return removed ? [] : Array.from({ length: count }, (_, at) => own[at] ?? lineEnd);
  });
  const kept = lines
    .map((line, at) => (at < lines.length - 1 ? line + (ends[at] ?? lineEnd) : line))
    .join('');
  // A lone CR that has come to stand before an empty line's LF would be read with it, as one line end.
  return kept.split(LINE_ENDS).length === lines.length ? kept : lines.join(lineEnd);
}

export function encodeText(text: string, form: TextForm): Uint8Array {
  const { encoding, hasByteOrderMark, hasEndMark } = form;
  const body = withLineEnds(text, form) + (hasEndMark ? CTRL_Z : '');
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
