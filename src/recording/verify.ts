import { screenText, trimRows } from '../display/frame.ts';
import { digestOf, returnsOf } from '../display/seen.ts';
import type { World } from '../engine/world.ts';
import type { Phrase } from '../messages/phrase.ts';
import { windows1252Code } from '../text/decode.ts';
import { difference } from '../text/difference.ts';
import { toJson } from '../text/show-value.ts';
import type { Check } from './format.ts';
import { say } from './phrases.ts';

/** The screen that a check records, given the one recorded before it. */
export function recordedScreen(before: readonly string[], { screen, rows = {} }: Check): string[] {
  const result = [...(screen ?? before)];
  for (const [row, text] of Object.entries(rows)) result[Number(row)] = text;
  return trimRows(Array.from(result, (row) => row ?? ''));
}

/** Saving a recording as Windows-1252 replaces the characters that it lacks. The digest still covers them. */
function isRecordedAs(shown: string, recorded: string): boolean {
  if (shown === recorded || shown === recorded.normalize()) return true;
  const isLacking = (text: string, col: number): boolean => windows1252Code(text.charAt(col)) === undefined;
  return (
    shown.length === recorded.length &&
    shown
      .split('')
      .every((glyph, col) => glyph === recorded[col] || (isLacking(shown, col) && !isLacking(recorded, col)))
  );
}

/** How a world fails a check, if it does. */
export function checkFault(
  { seen }: World,
  check: Check,
  screen: readonly string[],
  checkedReturns: number,
): Phrase | undefined {
  const shown = screenText(seen.frame);
  if (shown.length !== screen.length || shown.some((row, index) => !isRecordedAs(row, screen[index] ?? ''))) {
    return say.screensDiffer();
  }
  const { row, col } = seen.frame.cursor;
  if (row !== check.cursor[0] || col !== check.cursor[1]) {
    return say.cursorDiffers({ now: `${row},${col}`, recorded: check.cursor.join(',') });
  }
  if (seen.beeps !== check.beeps) return say.beepsDiffer({ now: seen.beeps, recorded: check.beeps });
  // By subset, so that a later release may add fields to a return.
  const wrongReturn = difference(
    check.returns ?? [],
    JSON.parse(toJson(returnsOf(seen, checkedReturns))),
    'returns',
  );
  if (wrongReturn !== undefined) return wrongReturn;
  if (digestOf(seen) === check.digest) return undefined;
  return say.digestDiffers();
}
