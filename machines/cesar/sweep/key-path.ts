/** How far one key has got on its way from the keyboard to the program, as plain data. See key-follower.ts. */
import { type Access, addressOf } from './access.ts';

/** A byte of memory that holds something of the key. */
export interface Held {
  readonly address: number;
  /** A `copy` is made from its code. A `sign` only says that it came: TECST, or a flag that the handler set. */
  readonly role: 'copy' | 'sign' | 'stack';
}

/** An instruction that destroyed something of the key. */
export interface Harm {
  readonly at: number;
  readonly to: 'TECST' | 'INTS' | 'TECDT' | 'copy' | 'sign' | 'room';
  readonly address: number;
  readonly isByHandler: boolean;
}

/** Each is further than the one before. */
export const REACH = { unread: 0, read: 1, kept: 2, noticed: 3, taken: 4, compared: 5, shown: 6 } as const;

/** What became of a key. */
export interface KeyOutcome {
  readonly code: number;
  readonly reach: number;
  /** The instruction that first read TECDT. */
  readonly readAt: number | null;
  /** The instruction with which the program first copied it. */
  readonly takenAt: number | null;
  /** The program's reads of its copies and signs, in the order of the first of each. */
  readonly readers: readonly Access[];
  readonly harms: readonly Harm[];
  /** There was no room for it, in the keyboard or in the kernel's buffer. */
  readonly isRefused: boolean;
  /** How many keys were in the kernel's buffer: at most if that refused it, at least if it took it in. */
  readonly backlog: number | null;
  /** The handler dropped it as if for want of room, and nothing shows that the buffer was full. */
  readonly isDoubtful: boolean;
  /** The cells of the display that were written from it. */
  readonly cells: readonly number[];
  /** It reached the display before a key that was pressed earlier. */
  readonly isAhead: boolean;
  /** The keys that the program took in this run. It may rightly treat a key otherwise among other keys. */
  readonly company: string;
}

export interface KeyPath extends Omit<KeyOutcome, 'reach' | 'company' | 'isAhead'> {
  /** Whether anything more can happen to it that matters. */
  readonly isOpen: boolean;
  /** The program has tested it, or looked at a sign of it. */
  readonly isNoticed: boolean;
  /** The program has copied it, or worked on it. */
  readonly isTaken: boolean;
  /** The program has compared it with something. */
  readonly isCompared: boolean;
  /** The display has changed because of it. */
  readonly isShown: boolean;
  /** How many keys were shown before it. */
  readonly rank: number | null;
  readonly isInTecdt: boolean;
  readonly held: readonly Held[];
  /** The registers that hold something made from it, as bits. */
  readonly registers: number;
  /** The handler that may be dealing with it, until that returns. */
  readonly taker: Taker | null;
  /** Every address that its takers wrote because of it. */
  readonly stores: readonly number[];
  /** The variables that its takers read because of it, among them those that say whether there is room. */
  readonly looks: readonly number[];
  /** Those of them that have changed since, other than for a later key, and those that did once it was taken. */
  readonly disturbed: readonly number[];
  readonly freed: readonly number[];
  /** How far it would have got if no other key had come, and whether one then took its place. */
  readonly foreseenReach: number;
  readonly isDisplaced: boolean;
}

export interface Taker {
  readonly depth: number;
  /** What the handler would have done without the key, such as count a tick. */
  readonly routine: readonly Access[];
  /** It has looked at the devices since the key came, or was entered since. */
  readonly hasSeen: boolean;
  /** Its latest look at a variable, once it has looked at where earlier keys were put. */
  readonly lookForRoom: Access | null;
}

export function reachOf(path: KeyPath): number {
  const { isTaken, isCompared, isShown, isNoticed, held, readAt, isDisplaced, foreseenReach } = path;
  if (isShown) return REACH.shown;
  if (isTaken || isCompared) return Math.max(isCompared ? REACH.compared : REACH.taken, foreseenReach);
  const isKept = held.some(({ role }) => role === 'copy');
  const reach = isNoticed ? REACH.noticed : isKept ? REACH.kept : readAt === null ? REACH.unread : REACH.read;
  return isDisplaced ? Math.max(reach, foreseenReach) : reach;
}

export function outcomesOf(paths: readonly KeyPath[]): KeyOutcome[] {
  const company = paths
    .filter((path) => path.isTaken || path.isCompared || path.isShown)
    .map(({ code }) => code)
    .join();
  return paths.map((path, index) => {
    const { code, readAt, takenAt, readers, harms, isRefused, backlog, isDoubtful, cells, rank } = path;
    const isAhead = rank !== null && paths.slice(0, index).some((earlier) => (earlier.rank ?? -1) > rank);
    const reach = reachOf(path);
    return {
      code,
      reach,
      readAt,
      takenAt,
      readers,
      harms,
      isRefused,
      backlog,
      isDoubtful,
      cells,
      isAhead,
      company,
    };
  });
}

/** Nothing read it, and nothing is left to say that it came. */
export function isWiped({ reach, harms }: KeyOutcome): boolean {
  return reach === REACH.unread && harms.length > 0;
}

/** The harms to an address that `other` goes on to read, after the reads that the two have in common. */
export function harmsThatMatter({ readers, harms }: KeyOutcome, other: KeyOutcome): Harm[] {
  if (readers.some((access, index) => other.readers[index] !== access)) return [];
  const missed = other.readers.slice(readers.length).map(addressOf);
  return harms.filter(({ address }) => missed.includes(address));
}

/** Whether the program took the key in both, among the same keys, so that it should go the same way from there. */
function isTakenAlike(outcome: KeyOutcome, other: KeyOutcome): boolean {
  return Math.min(outcome.reach, other.reach) >= REACH.taken && outcome.company === other.company;
}

/** Whether a key got further in `other`: by a stage, or to a read of a copy that here was destroyed first. */
export function fallsShort(outcome: KeyOutcome, other: KeyOutcome): boolean {
  if (other.isRefused) return false;
  // A buffer that takes a key in behind as many others was not full.
  if (outcome.isRefused) return outcome.backlog !== null && (other.backlog ?? -1) >= outcome.backlog;
  const isShort =
    outcome.reach < other.reach && (outcome.reach < REACH.taken || isTakenAlike(outcome, other));
  return isShort || harmsThatMatter(outcome, other).some(({ to }) => to === 'copy');
}

/** Whether it fills twice the cells. A program that repeats a key by the clock may be just one cell further on. */
export function isDoubled(outcome: KeyOutcome, other: KeyOutcome): boolean {
  const { length } = other.cells;
  return isTakenAlike(outcome, other) && length > 0 && outcome.cells.length >= 2 * length;
}

export function isReordered(outcome: KeyOutcome, other: KeyOutcome): boolean {
  return isTakenAlike(outcome, other) && outcome.isAhead && !other.isAhead && other.cells.length > 0;
}
