/** What a tree shows: the state of each running machine. Reports group endings by it, and recordings check it. */
import type { AnyMachineSnapshot } from 'xstate';
import { type Frame, makeRow, NO_SCREEN } from '../../display/frame.ts';
import { PLAIN_STYLE } from '../../display/style.ts';
import { describeState } from '../../engine/describe.ts';
import { visible } from '../../text/visible.ts';
import type { Member } from './family.ts';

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

export function frameOf(screen: string): Frame {
  const lines = screen.split('\n').map(visible);
  const columns = Math.max(LEAST_COLUMNS, ...lines.map(({ length }) => length));
  const rows = lines.map((line) =>
    makeRow(line.padEnd(columns), String.fromCharCode(PLAIN_STYLE).repeat(columns)),
  );
  return { columns, rows, cursor: NO_SCREEN.cursor };
}
