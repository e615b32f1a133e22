/** What a tree shows: the state of each running machine. Reports group endings by it, and recordings check it. */
import type { AnyMachineSnapshot } from 'xstate';
import { makeRow, NO_SCREEN, type Row } from '../../display/frame.ts';
import { PLAIN_STYLE } from '../../display/style.ts';
import type { Effect } from '../../engine/component.ts';
import { describeState } from '../../engine/describe.ts';
import { visible } from '../../text/visible.ts';
import type { Member } from './family.ts';
import { remembering } from './remembering.ts';

export function screenOf(running: readonly Member[]): string {
  let screen = '';
  for (const { kind, actor, path, parent } of running) {
    if (kind !== 'machine') continue;
    const { value = {}, status } = actor.getSnapshot() as Partial<AnyMachineSnapshot>;
    const state = status === 'error' ? 'crashed' : describeState(value) || status;
    screen += parent === undefined ? state : `\n${path} in ${state}`;
  }
  return screen;
}

const LEAST_COLUMNS = 40;

/** Most turns change one line, and the same lines and screens come back again and again. */
const rowOf = remembering((line): Row => {
  const glyphs = visible(line).padEnd(LEAST_COLUMNS);
  return makeRow(glyphs, String.fromCharCode(PLAIN_STYLE).repeat(glyphs.length));
});

export const showingOf: (screen: string) => Effect = remembering((screen): Effect => {
  const lines = screen.split('\n');
  const columns = Math.max(...lines.map((line) => rowOf(line).glyphs.length));
  const widened = (line: string): Row =>
    rowOf(columns === LEAST_COLUMNS ? line : visible(line).padEnd(columns));
  return { kind: 'frame', frame: { columns, rows: lines.map(widened), cursor: NO_SCREEN.cursor } };
});
