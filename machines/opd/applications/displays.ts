/** An application's fixed displays, packed into Text Expander's two libraries. */
import { buildTextLibraries, type LibraryMessage, type VariantText } from '../text/builder.ts';
import type { TextLibraries } from '../text/expander.ts';
import { toBytes } from '../text/notation.ts';

/** Each display is a list of lines of screen text. A line may have variants. */
export type Displays = Readonly<Record<string, readonly LibraryMessage[]>>;

export interface PackedDisplays {
  readonly libraries: TextLibraries;
  readonly ranges: ReadonlyMap<string, { readonly firstLine: number; readonly lineCount: number }>;
}

function encoded(screenText: string): string {
  return toBytes(screenText)
    .map((byte) => String.fromCharCode(byte))
    .join('');
}

function encodedPart(part: string | VariantText): string | VariantText {
  return typeof part === 'string' ? encoded(part) : { ...part, text: encoded(part.text) };
}

const packed = new WeakMap<Displays, PackedDisplays>();

export function pack(displays: Displays): PackedDisplays {
  const known = packed.get(displays);
  if (known !== undefined) return known;
  const messages: LibraryMessage[] = [];
  const ranges = Object.entries(displays).map(([name, lines]) => {
    const range = { firstLine: messages.length, lineCount: lines.length };
    messages.push(...lines.map((line) => [line].flat().map(encodedPart)));
    return [name, range] as const;
  });
  const result = { libraries: buildTextLibraries(messages), ranges: new Map(ranges) };
  packed.set(displays, result);
  return result;
}
