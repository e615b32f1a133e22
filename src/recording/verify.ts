import { screenText, trimRows } from '../display/frame.ts';
import { digestOf, returnsOf } from '../display/seen.ts';
import type { World } from '../engine/world.ts';
import { difference } from '../text/difference.ts';
import type { Check } from './format.ts';

/** The screen that a check records, given the one recorded before it. */
export function recordedScreen(before: readonly string[], { screen, rows = {} }: Check): string[] {
  const result = [...(screen ?? before)];
  for (const [row, text] of Object.entries(rows)) result[Number(row)] = text;
  return trimRows(Array.from(result, (row) => row ?? ''));
}

/** How a world fails a check, if it does. */
export function checkFault(
  { seen }: World,
  check: Check,
  screen: readonly string[],
  checkedReturns: number,
): string | undefined {
  const shown = screenText(seen.frame);
  if (shown.length !== screen.length || shown.some((row, index) => row !== screen[index])) {
    return 'the screens differ';
  }
  const { row, col } = seen.frame.cursor;
  if (row !== check.cursor[0] || col !== check.cursor[1]) {
    return `the cursor is at ${row},${col}, and was recorded at ${check.cursor.join(',')}`;
  }
  if (seen.beeps !== check.beeps) return `there are ${seen.beeps} beeps, and ${check.beeps} were recorded`;
  // By subset, so that a later release may add fields to a return.
  const wrongReturn = difference(check.returns ?? [], returnsOf(seen, checkedReturns), 'returns');
  if (wrongReturn !== undefined) return wrongReturn;
  if (digestOf(seen) === check.digest) return undefined;
  return 'the text is the same now, but its colours, its timing or an earlier output differed';
}
