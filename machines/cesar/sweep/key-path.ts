/** How far one key has got on its way from the keyboard to the program, as plain data. See key-follower.ts. */

/** A byte of memory that holds something of the key. */
export interface Held {
  readonly address: number;
  /** A `copy` is made from its code. A `sign` only says that it came: TECST, or a flag that the handler set. */
  readonly role: 'copy' | 'sign' | 'stack';
}

/** An instruction that destroyed something of the key. */
export interface Harm {
  readonly at: number;
  readonly to: 'TECST' | 'INTS' | 'TECDT' | 'copy' | 'sign';
  readonly address: number;
  readonly isByHandler: boolean;
}

/** An instruction's use of an address, as one number. */
export type Access = number;

export const accessOf = (at: number, address: number): Access => at * 0x10000 + address;

export const addressOf = (access: Access): number => access % 0x10000;

/** Each is further than the one before. */
export const REACH = { unread: 0, read: 1, kept: 2, noticed: 3, taken: 4 } as const;

/** What became of a key. */
export interface KeyOutcome {
  readonly code: number;
  readonly reach: number;
  /** The instruction that first read TECDT. */
  readonly readAt: number | null;
  /** The program's reads of its copies and signs, in the order of the first of each. */
  readonly readers: readonly Access[];
  readonly harms: readonly Harm[];
  /** There was no room for it, in the keyboard or in the kernel's buffer, which is nobody's fault. */
  readonly isRefused: boolean;
}

export interface KeyPath extends Omit<KeyOutcome, 'reach'> {
  /** Whether anything more can happen to it that matters. */
  readonly isOpen: boolean;
  /** The program has tested it, or looked at a sign of it. */
  readonly isNoticed: boolean;
  /** The program has copied it, or worked on it. */
  readonly isTaken: boolean;
  /** The display has changed because of it. */
  readonly isShown: boolean;
  readonly isInTecdt: boolean;
  readonly held: readonly Held[];
  /** The registers that hold something made from it, as bits. */
  readonly registers: number;
  /** The handler that may be dealing with it, until that returns. */
  readonly taker: Taker | null;
  /** Every address that its takers wrote because of it. */
  readonly stores: readonly number[];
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
  /** It has looked at where earlier keys were put. */
  readonly hasLookedForRoom: boolean;
}

export function reachOf({
  isTaken,
  isShown,
  isNoticed,
  held,
  readAt,
  isDisplaced,
  foreseenReach,
}: KeyPath): number {
  if (isTaken || isShown) return REACH.taken;
  const isKept = held.some(({ role }) => role === 'copy');
  const reach = isNoticed ? REACH.noticed : isKept ? REACH.kept : readAt === null ? REACH.unread : REACH.read;
  return isDisplaced ? Math.max(reach, foreseenReach) : reach;
}

export function outcomeOf(path: KeyPath): KeyOutcome {
  const { code, readAt, readers, harms, isRefused } = path;
  return { code, reach: reachOf(path), readAt, readers, harms, isRefused };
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

/** Whether a key got further in `other`: by a stage, or to a read of a copy that here was destroyed first. */
export function fallsShort(outcome: KeyOutcome, other: KeyOutcome): boolean {
  if (outcome.isRefused || other.isRefused) return false;
  return outcome.reach < other.reach || harmsThatMatter(outcome, other).some(({ to }) => to === 'copy');
}
