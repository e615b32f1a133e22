/** Keeps the path of every key of a run, as a property's monitor, and says how each ends. */
import { stepAlone } from '../../../devices/cpu/alone.ts';
import { isKeyWaiting, withKey } from '../../../devices/cpu/core.ts';
import { TECST } from '../../../devices/cpu/ports.ts';
import { cpuOf, isHalted } from '../../../devices/cpu/processor.ts';
import { CPU, type CpuState } from '../../../devices/cpu/protocol.ts';
import type { KeyEvent } from '../../../devices/keyboard.ts';
import type { Monitor } from '../../../src/check/property.ts';
import type { Delivery, World } from '../../../src/engine/world.ts';
import { Hasher } from '../../../src/hash/hasher.ts';
import { feed } from '../../../src/hash/value-hash.ts';
import { closed, follow, UNRANKED } from './key-follower.ts';
import { type KeyOutcome, type KeyPath, outcomesOf, REACH, reachOf } from './key-path.ts';
import { routineOf } from './key-taker.ts';

/** One for each key pressed, in order. */
export type KeyPaths = readonly KeyPath[];

/** How long a key that is still on its way is given, and how long one of which only TECDT is left. */
export const GRACE_MS = { held: 1000, gone: 10 };
const MAX_REMEMBERED = 20_000;
const REMEMBERED_TICKS = 100;
/** Short, so that a run stops soon after its key is taken. */
const BURST = 1000;
/** A key that has been taken is followed until this many more have come, since each costs as much again. */
const KEYS_FOLLOWED = 4;

const UNSEEN: Omit<KeyPath, 'code'> = {
  readAt: null,
  takenAt: null,
  readers: [],
  harms: [],
  isRefused: false,
  backlog: null,
  isDoubtful: false,
  cells: [],
  isOpen: true,
  isNoticed: false,
  isTaken: false,
  isCompared: false,
  isShown: false,
  rank: null,
  isInTecdt: true,
  held: [{ address: TECST, role: 'sign' }],
  registers: 0,
  taker: null,
  stores: [],
  looks: [],
  disturbed: [],
  freed: [],
  foreseenReach: REACH.unread,
  isDisplaced: false,
};

function isOnItsWay(path: KeyPath, goal: number): boolean {
  return path.isOpen && reachOf(path) < goal;
}

function isGone({ held, registers, taker }: KeyPath): boolean {
  return held.length === 0 && registers === 0 && taker === null;
}

/** The paths after one step of the processor. */
export function followed(paths: KeyPaths, before: CpuState, after: CpuState): KeyPaths {
  let next = paths;
  let isLaterInHand = false;
  for (let index = paths.length - 1; index >= 0; index--) {
    const path = paths[index]!;
    if (!path.isOpen) continue;
    const moved = follow(path, before, after, { earlier: paths.slice(0, index), isLaterInHand });
    if (moved !== path) next = next.with(index, moved);
    isLaterInHand ||= moved.readAt !== path.readAt || moved.stores !== path.stores;
    isLaterInHand ||= [path, moved].some(
      ({ taker }) => taker?.hasSeen && taker.depth === before.handlers.length,
    );
  }
  return next === paths ? paths : ranked(next);
}

/** Puts the keys that one step has shown in order. Their times are left out, or no two runs would be one. */
function ranked(paths: KeyPaths): KeyPaths {
  if (paths.every(({ rank }) => (rank ?? 0) < UNRANKED)) return paths;
  const rankOf = (own: number): number => paths.filter(({ rank }) => rank !== null && rank < own).length;
  return paths.map((path) => (path.rank === null ? path : { ...path, rank: rankOf(path.rank) }));
}

interface Settled {
  readonly paths: KeyPaths;
  /** Undefined if it has halted. */
  readonly cpu: CpuState | undefined;
}

function hashOf(paths: KeyPaths, { core, handlers }: CpuState, goal: number): number {
  const open = handlers.map(({ registers }) => registers);
  return feed(new Hasher(), [core.registers, core.flags, core.memory.hash, open, paths, goal]).value;
}

/** Whether the last key has been read and TECST is never cleared, so that the keyboard takes no other. */
function isJammed(paths: KeyPaths, start: CpuState): boolean {
  if (paths.findLast(({ isRefused }) => !isRefused)?.readAt === null) return false;
  const endSlot = start.slot + GRACE_MS.held * start.model.instructionsPerMs;
  let cpu: CpuState | undefined = start;
  while (cpu !== undefined && cpu.slot < endSlot && isKeyWaiting(cpu.core)) cpu = stepAlone(cpu, BURST);
  return cpu !== undefined && isKeyWaiting(cpu.core);
}

export class KeyMonitor {
  readonly monitor: Monitor<KeyPaths> = {
    initial: [],
    next: (paths, delivery) => this.#next(paths, delivery),
  };
  /** Most runs come together again, so what follows each state at a tick is remembered. */
  readonly #settled = new Map<number, Settled>();

  readonly #isPatient: boolean;

  /** A patient one also gives time to a key that has been taken, which may yet be shown, or shown again. */
  constructor({ isPatient = false } = {}) {
    this.#isPatient = isPatient;
  }

  #next(paths: KeyPaths, { envelope, before, after }: Delivery): KeyPaths {
    if (envelope.to !== CPU) return paths;
    const { event } = envelope;
    if (event.type !== 'key') return followed(paths, cpuOf(before), cpuOf(after));
    const { code } = event as KeyEvent;
    return isHalted(before)
      ? [...paths, closed({ ...UNSEEN, code, isRefused: true })]
      : this.#pressed(paths, cpuOf(before), code);
  }

  /** How each key ends, once those still on their way have been given time. */
  outcomes(paths: KeyPaths, world: World): KeyOutcome[] {
    const goal = this.#isPatient ? Infinity : REACH.taken;
    return outcomesOf(isHalted(world) ? paths : this.#settle(paths, cpuOf(world), goal).paths);
  }

  /** What would become of one more key, pressed when the others have been given time. */
  outcomeOfAnother(paths: KeyPaths, world: World, code: number): KeyOutcome | undefined {
    const { paths: settled, cpu } = isHalted(world)
      ? { paths, cpu: undefined }
      : this.#settle(paths, cpuOf(world));
    if (cpu === undefined || isKeyWaiting(cpu.core)) return undefined;
    const pressed = { ...cpu, core: withKey(cpu.core, cpu.model, code) };
    return outcomesOf(this.#settle(this.#pressed(settled, cpu, code), pressed).paths).at(-1);
  }

  /** Runs on alone, for as long as a key is on its way. */
  #settle(
    start: KeyPaths,
    from: CpuState,
    goal: number = this.#isPatient ? REACH.shown : REACH.taken,
  ): Settled {
    const isAwaited = (path: KeyPath): boolean => isOnItsWay(path, goal);
    const isHeld = start.some((path) => isAwaited(path) && !isGone(path));
    const endSlot = from.slot + GRACE_MS[isHeld ? 'held' : 'gone'] * from.model.instructionsPerMs;
    const passed: number[] = [];
    let [paths, cpu]: [KeyPaths, CpuState | undefined] = [start, from];
    while (cpu !== undefined && cpu.slot < endSlot && paths.some(isAwaited)) {
      if (cpu.slot === cpu.nextTickSlot && isHeld && passed.length < REMEMBERED_TICKS) {
        const hash = hashOf(paths, cpu, goal);
        const known = this.#settled.get(hash);
        if (known !== undefined) return this.#remember(passed, known);
        if (passed.includes(hash)) break;
        passed.push(hash);
      }
      const next: CpuState | undefined = stepAlone(cpu, Math.min(BURST, endSlot - cpu.slot));
      if (next !== undefined) paths = followed(paths, cpu, next);
      cpu = next;
    }
    return this.#remember(passed, { paths, cpu });
  }

  #remember(hashes: readonly number[], settled: Settled): Settled {
    if (this.#settled.size > MAX_REMEMBERED) this.#settled.clear();
    for (const hash of hashes) this.#settled.set(hash, settled);
    return settled;
  }

  #pressed(paths: KeyPaths, cpu: CpuState, code: number): KeyPaths {
    if (isKeyWaiting(cpu.core))
      return [...paths, closed({ ...UNSEEN, code, isRefused: !isJammed(paths, cpu) })];
    const foreseen = this.#settle(paths, cpu);
    const earlier = paths.map((path, index) => {
      const isAwaited = isOnItsWay(path, REACH.taken);
      if (!path.isOpen || (isAwaited && isGone(path))) return closed(path);
      const foreseenReach = Math.max(path.foreseenReach, reachOf(foreseen.paths[index]!));
      const next = { ...path, isInTecdt: false, foreseenReach };
      // One that the handler has put in a line still takes room there.
      const isOld = !isAwaited && path.taker === null && index < paths.length - KEYS_FOLLOWED;
      return isOld && (path.freed.length > 0 || path.looks.length === 0) ? closed(next) : next;
    });
    const depth = cpu.handlers.length;
    const taker =
      depth === 0 ? null : { depth, routine: routineOf(cpu, depth), hasSeen: false, lookForRoom: null };
    return [...earlier, { ...UNSEEN, code, taker }];
  }
}
