export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface DecodedText {
  /** Without a byte-order mark or a trailing Ctrl-Z, and with every line end as `\n`. */
  readonly text: string;
  readonly encoding: TextEncoding;
}

/** Codes 80-9F. Node 20's TextDecoder reads them as Latin-1 controls, so the table is ours. */
const WINDOWS_1252_EXTRAS = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const FIRST_EXTRA = 0x80;
export const CTRL_Z = '\u001a';
const SNIFF_BYTES = 4096;

/** Decodes a user's text file, however their editor saved it. Never throws. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const wide = utf16Order(bytes);
  if (wide !== undefined) {
    // DOS tools append their Ctrl-Z as one byte, whatever the encoding.
    const whole = bytes.length % 2 === 1 && bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes;
    return { text: normaliseText(new TextDecoder(wide).decode(whole)), encoding: wide };
  }
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return { text: normaliseText(text), encoding: 'utf-8' };
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    const text = decodeWindows1252(marked ? bytes.subarray(3) : bytes);
    return { text: normaliseText(text), encoding: 'windows-1252' };
  }
}

/** What `decodeText` does after decoding, for text that arrives as a string. */
export function normaliseText(text: string): string {
  let body = text.startsWith('\ufeff') ? text.slice(1) : text;
  let end = body.trimEnd().length;
  if (body[end - 1] === CTRL_Z) {
    while (body[end - 1] === CTRL_Z) end--;
    body = body.slice(0, end);
  }
  // CR CR LF is what a second conversion to Windows line ends leaves.
  return body.replace(/\r\r\n|\r\n?/g, '\n');
}

/** The byte that Windows-1252 has for a character, if it has one. */
export function windows1252Code(character: string): number | undefined {
  const extra = WINDOWS_1252_EXTRAS.indexOf(character);
  if (extra >= 0) return FIRST_EXTRA + extra;
  const code = character.charCodeAt(0);
  return code < FIRST_EXTRA || (code >= 0xa0 && code <= 0xff) ? code : undefined;
}

export function decodeWindows1252(bytes: Uint8Array): string {
  const units = new DataView(new ArrayBuffer(bytes.length * 2));
  bytes.forEach((byte, index) => {
    const isExtra = byte >= FIRST_EXTRA && byte < 0xa0;
    units.setUint16(index * 2, isExtra ? WINDOWS_1252_EXTRAS.charCodeAt(byte - FIRST_EXTRA) : byte, true);
  });
  return new TextDecoder('utf-16le').decode(units);
}

/** Without a mark, UTF-16 shows itself by the zero high bytes of its ASCII characters. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length, SNIFF_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [bytes[pair * 2], bytes[pair * 2 + 1]];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (Math.max(little, big) * 4 <= pairs) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}
