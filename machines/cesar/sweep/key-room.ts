/** Whether a kernel's buffer is full when its handler drops a key, told from what became of the keys before. */
import { type KeyPath, REACH, reachOf } from './key-path.ts';

export interface Room {
  /** How many earlier keys are in the buffer, at least and at most: the program takes one in several steps. */
  readonly least: number;
  readonly most: number;
  /** What the handler looks at has changed since the last key went in, so it may be seeing half a change. */
  readonly isDisturbed: boolean;
}

/** `looks` are the variables that the handler has read for this key. */
export function roomAfter(earlier: readonly KeyPath[], looks: readonly number[]): Room {
  const isSeen = (addresses: readonly number[]): boolean => addresses.some((one) => looks.includes(one));
  const stored = earlier.filter(({ isRefused, stores }) => !isRefused && stores.length > 0);
  const open = stored.filter(({ isOpen }) => isOpen);
  const waiting = open.filter(
    (path) => !path.isTaken && !path.isShown && path.held.some(({ role }) => role !== 'stack'),
  );
  const leaving = open.filter((path) => !waiting.includes(path) && reachOf(path) >= REACH.noticed);
  return {
    least: waiting.length - (isSeen(waiting[0]?.disturbed ?? []) ? 1 : 0),
    most: waiting.length + leaving.filter(({ freed }) => !isSeen(freed)).length,
    isDisturbed: isSeen(stored.at(-1)?.disturbed ?? []),
  };
}
