/** A handler that takes a key may also count a tick. Running it once without the key tells the two apart. */
import { serveAlone, withoutTicks } from '../../../devices/cpu/alone.ts';
import { AT, cells } from '../../../devices/cpu/bus.ts';
import { withBytes } from '../../../devices/cpu/core.ts';
import { INTS, KEYBOARD_BIT, TOP_BIT } from '../../../devices/cpu/ports.ts';
import type { CpuState } from '../../../devices/cpu/protocol.ts';
import { type Access, accessOf } from './access.ts';
import type { Taker } from './key-path.ts';

const MAX_ROUTINE_INSTRUCTIONS = 10_000;

/** What the open handler, or the one that is due, does until it returns. */
export function routineOf(cpu: CpuState, depth: number): Access[] {
  const accesses = new Set<Access>();
  const watcher = (_kind: string, place: number, size: number): void =>
    void accesses.add(accessOf(cells[AT]!, place + size - 1));
  serveAlone(withoutTicks(cpu), depth - 1, MAX_ROUTINE_INSTRUCTIONS, { watcher });
  return [...accesses];
}

/** The handler that is being entered is the key's taker, if the devices still say that a key has come. */
export function takerEntered(before: CpuState, depth: number): Taker | undefined {
  const { core, model } = before;
  const [ints, inte, tecst] = core.memory.bytes(INTS, 3) as [number, number, number];
  if ((ints & KEYBOARD_BIT) === 0 && (tecst & TOP_BIT) === 0) return undefined;
  const keyless = withBytes(core, model, INTS, [ints & ~KEYBOARD_BIT, inte, tecst & ~TOP_BIT]).core;
  const routine = routineOf({ ...before, core: keyless }, before.handlers.length + 1);
  return { depth, routine, hasSeen: true, lookForRoom: null };
}
