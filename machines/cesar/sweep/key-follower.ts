/**
 * Follows one key through one step of the processor, from TECDT through registers and memory, by running the
 * step again instruction by instruction. Whatever is made from the key is "tainted", as in a data-flow tracker.
 */
import { AT, bytes, cells, SP } from '../../../devices/cpu/bus.ts';
import { stackGrowth } from '../../../devices/cpu/core.ts';
import { CMP, MOV } from '../../../devices/cpu/opcodes.ts';
import {
  isPushing,
  isRegister,
  isTest,
  isWriteOnly,
  registersNamed,
  sourceOf,
  worksOnData,
} from '../../../devices/cpu/operands.ts';
import { INTE, INTS, IVET, KEYBOARD_BIT, TECDT, TECST, TOP_BIT, VISOR } from '../../../devices/cpu/ports.ts';
import type { CpuState } from '../../../devices/cpu/protocol.ts';
import { isEntry, retrace } from '../../../devices/cpu/retrace.ts';
import { accessOf, addressOf, instructionOf, isVariableOrDevice } from './access.ts';
import { IdleLoop } from './idle-loop.ts';
import { type Harm, type Held, type KeyPath, REACH, reachOf } from './key-path.ts';
import { roomAfter } from './key-room.ts';
import { takerEntered } from './key-taker.ts';

/** A key that has spread further than this has long been taken. */
const MAX_PLACES = 64;
/** The rank of a key first shown in this step is this much, and its instruction's place in the step. */
export const UNRANKED = 2 ** 24;

/** What the other keys of a run mean for this one. */
export interface Neighbours {
  readonly earlier: readonly KeyPath[];
  /** The handler that is running is dealing with a later key. */
  readonly isLaterInHand: boolean;
}

/** The registers whose values go into an instruction's result, as bits. An index counts: it may be a look-up. */
function registersRead(first: number, second: number): number {
  if (!worksOnData(first)) return 0;
  const [source, target] = [sourceOf(first, second), second & 0o77];
  return (
    (source === undefined ? 0 : 1 << (source & 7)) |
    (isWriteOnly(first) || !isRegister(target) ? 0 : 1 << target)
  );
}

/** How many handlers are open. One that has given back its stack has returned, though not by RTI. */
function depthOf({ handlers }: CpuState, registers: ArrayLike<number>): number {
  return handlers.findLastIndex((handler) => stackGrowth(handler.registers, registers) > 0) + 1;
}

/** Whether a step can matter to a key. It is several times quicker to ask than to follow. */
function touches(path: KeyPath, before: CpuState, after: CpuState): boolean {
  if (path.taker !== null) return true;
  if (isEntry(before, after)) return path.readAt === null && path.isInTecdt;
  const isProgram = depthOf(before, before.core.registers) === 0;
  const addresses = path.held.map(({ address }) => address);
  const changes = unchanged(path);
  const all = [...addresses, ...changes];
  const [lowest, highest] = [Math.min(...all) - 1, Math.max(...all.filter((one) => one < IVET))];
  const loop = new IdleLoop();
  let isTouched = false;
  const watcher = (kind: string, place: number, size: number): void => {
    if (kind === 'write') loop.noteChange();
    if (place >= INTS) {
      isTouched ||=
        path.isInTecdt &&
        (place === TECDT || addresses.includes(place) || (place < TECDT && path.readAt === null));
    } else if (place >= lowest && place <= highest && !isTouched) {
      const low = place + size - 1;
      const held = path.held.find(({ address }) => address === place || address === low);
      isTouched =
        (held !== undefined && !(kind === 'read' && isRepeat(path, held, isProgram))) ||
        (kind === 'write' && changes.includes(low));
    }
  };
  const stopsAt = (at: number): boolean =>
    (isTouched ||= (path.registers & registersNamed(bytes[at]!, bytes[(at + 1) & 0xffff]!)) !== 0) ||
    loop.hasComeRound();
  retrace(before, after, path.registers === 0 ? { watcher } : { watcher, stopsAt });
  return isTouched;
}

/** The variables that its handler looked at, of which a change would be news. */
function unchanged({ looks, disturbed, freed, isTaken, isShown }: KeyPath): number[] {
  const known = isTaken || isShown ? freed : disturbed;
  return looks.filter((address) => !known.includes(address));
}

/** Whether the read that is under way can tell nothing new, as in a loop that polls. */
function isRepeat({ readers }: KeyPath, { address, role }: Held, isProgram: boolean): boolean {
  if (!isProgram) return role === 'sign';
  const at = cells[AT]!;
  return (role === 'sign' || isTest(bytes[at]!)) && readers.includes(accessOf(at, address));
}

/** Whether an address can say that an earlier key is in the way: it is still waiting, or the program looks there. */
function occupies(earlier: KeyPath, address: number): boolean {
  const isWatched = earlier.readers.some((access) => addressOf(access) === address);
  return earlier.stores.includes(address) && (isWatched || reachOf(earlier) < REACH.taken);
}

class Follower {
  readonly #path: { -readonly [Field in keyof KeyPath]: KeyPath[Field] };
  readonly #neighbours: Neighbours;
  #depth = 0;
  /** The instruction under way. An interrupt's pushes have none, and are like a NOP's. */
  #at = 0;
  #first = 0;
  #second = 0;
  #isTainted = false;
  /** How many instructions of the step have begun. */
  #count = 0;

  constructor(path: KeyPath, neighbours: Neighbours) {
    this.#path = { ...path };
    this.#neighbours = neighbours;
  }

  follow(before: CpuState, after: CpuState): KeyPath {
    const path = this.#path;
    retrace(before, after, {
      stopsAt: (at, registers) => this.#begin(at, depthOf(before, registers)),
      watcher: (kind, place, size, value = 0) =>
        kind === 'read' ? this.#read(place, size) : this.#write(place, size, value),
    });
    this.#finish();
    if (isEntry(before, after)) {
      if (path.readAt === null && path.isInTecdt)
        path.taker = takerEntered(before, after.handlers.length) ?? path.taker;
    } else if (after.handlers.length < (path.taker?.depth ?? 0)) {
      this.#endTaker();
    }
    const isHeld =
      path.taker !== null || path.registers !== 0 || path.held.some(({ role }) => role !== 'sign');
    const isSafe = reachOf(path) >= REACH.taken && !isHeld && unchanged(path).length === 0;
    return path.isOpen && !isSafe ? path : closed(path);
  }

  #holds(role: Held['role']): boolean {
    return this.#path.held.some((held) => held.role === role && held.address < IVET);
  }

  #begin(at: number, depth: number): boolean {
    this.#finish();
    this.#count++;
    this.#depth = depth;
    if (depth < (this.#path.taker?.depth ?? 0)) this.#endTaker();
    [this.#at, this.#first, this.#second] = [at, bytes[at]!, bytes[(at + 1) & 0xffff]!];
    this.#isTainted = (this.#path.registers & registersRead(this.#first, this.#second)) !== 0;
    return !this.#path.isOpen;
  }

  #finish(): void {
    const [path, first, target] = [this.#path, this.#first, this.#second & 0o77];
    this.#first = 0;
    if (first >> 4 === CMP && this.#isTainted && this.#depth === 0 && path.isTaken) path.isCompared = true;
    if (!worksOnData(first) || isTest(first)) return;
    if (this.#isTainted && this.#depth === 0) [path.isTaken, path.takenAt] = [true, path.takenAt ?? this.#at];
    if (!isRegister(target) || target >= SP) return;
    path.registers = this.#isTainted ? path.registers | (1 << target) : path.registers & ~(1 << target);
  }

  /** Whether the key's own handler does this, and would not have without the key. */
  #isForKey(address: number): boolean {
    const { taker } = this.#path;
    return (
      taker?.depth === this.#depth && taker.hasSeen && !taker.routine.includes(accessOf(this.#at, address))
    );
  }

  #read(place: number, size: number): void {
    const [path, low, isProgram] = [this.#path, place + size - 1, this.#depth === 0];
    if (path.isInTecdt && (place === INTS || place === TECST || place === TECDT)) this.#readDevice(place);
    if (this.#isForKey(low)) this.#look(low);
    for (const held of path.held) {
      if (held.address !== place && held.address !== low) continue;
      // A word that is popped is gone, and a sign that its own handler reads back was only scratch.
      const isPopped = held.role === 'stack' && place === ((cells[SP]! - 2) & 0xffff);
      const isScratch =
        held.role === 'sign' && held.address < IVET && this.#isRestore() && this.#isForKey(low);
      if (isPopped || isScratch) this.#drop(held.address);
      if (isRepeat(path, held, isProgram)) continue;
      // A key in the high half of a word is most likely only the neighbour of what is wanted.
      if (held.address !== low && path.isTaken) continue;
      this.#isTainted ||= held.role !== 'sign' && held.address === low;
      if (isProgram && held.role !== 'stack') this.#notice(held.address);
    }
  }

  #look(address: number): void {
    const path = this.#path;
    const isVariable = address < IVET && isVariableOrDevice(this.#at, address);
    const hasLooked = isVariable && path.taker!.lookForRoom !== null;
    if (hasLooked || this.#neighbours.earlier.some((other) => occupies(other, address)))
      path.taker = { ...path.taker!, lookForRoom: accessOf(this.#at, address) };
    if (isVariable && !path.looks.includes(address) && path.looks.length < MAX_PLACES)
      path.looks = [...path.looks, address];
  }

  #disturb(address: number): void {
    const path = this.#path;
    if (this.#isForKey(address) || this.#neighbours.isLaterInHand || !path.looks.includes(address)) return;
    if (!path.disturbed.includes(address)) path.disturbed = [...path.disturbed, address];
    if (reachOf(path) >= REACH.taken && !path.freed.includes(address)) path.freed = [...path.freed, address];
  }

  #show(cell: number): void {
    const path = this.#path;
    path.rank ??= UNRANKED + this.#count;
    if (!path.cells.includes(cell)) path.cells = [...path.cells, cell];
  }

  #isRestore(): boolean {
    return this.#first >> 4 === MOV && isRegister(this.#second & 0o77);
  }

  #readDevice(place: number): void {
    const path = this.#path;
    const isLooking = isTest(this.#first) || this.#first >> 4 === MOV || isRegister(this.#second & 0o77);
    if (isLooking && path.taker?.depth === this.#depth && !path.taker.hasSeen)
      path.taker = { ...path.taker, hasSeen: true };
    if (place !== TECDT) return;
    this.#isTainted = true;
    if (this.#depth === 0) this.#notice(place);
    if (path.readAt !== null) return;
    // What was done to the devices before this has done no harm after all.
    [path.readAt, path.harms] = [this.#at, []];
    if (this.#depth > 0) path.taker ??= { depth: this.#depth, routine: [], hasSeen: true, lookForRoom: null };
  }

  #notice(address: number): void {
    const [path, access] = [this.#path, accessOf(this.#at, address)];
    path.isNoticed = true;
    if (!path.readers.includes(access) && path.readers.length < MAX_PLACES)
      path.readers = [...path.readers, access];
  }

  #write(place: number, size: number, value: number): void {
    const [path, low, first] = [this.#path, place + size - 1, this.#first];
    const isTainted = worksOnData(first) && this.#isTainted && (value !== 0 || isWriteOnly(first));
    if (low >= VISOR) {
      path.isShown ||= isTainted || this.#isForKey(low);
      if (isTainted) this.#show(low - VISOR);
    } else if (low >= IVET) {
      this.#writeDevice(low, value);
    } else if (!worksOnData(first) || isPushing(first, this.#second) || place === cells[SP]) {
      this.#drop(place);
      this.#drop(low);
      if (isTainted) this.#hold(low, 'stack');
    } else {
      if (bytes[low] !== (value & 0xff) || (size === 2 && bytes[place] !== value >> 8)) this.#disturb(low);
      // To store one byte, a program writes its neighbour back as it was.
      if (bytes[place] !== value >> 8 && !isTainted) this.#overwrite(place, true);
      if (isTainted) this.#hold(low, 'copy');
      else if (this.#isForKey(low)) this.#hold(low, 'sign');
      else this.#overwrite(low, bytes[low] !== (value & 0xff));
    }
  }

  #writeDevice(address: number, value: number): void {
    const path = this.#path;
    if (!path.isInTecdt) return;
    const wipesRequest = address === INTS && (bytes[INTS]! & ~value & bytes[INTE]! & KEYBOARD_BIT) !== 0;
    const wipesStatus = address === TECST && (value & TOP_BIT) === 0;
    if (wipesStatus) this.#drop(TECST);
    if (address === TECDT) path.isInTecdt = false;
    if (path.readAt === null && (wipesRequest || wipesStatus || address === TECDT))
      this.#harm(wipesRequest ? 'INTS' : wipesStatus ? 'TECST' : 'TECDT', address);
  }

  /** A change in place, such as a count of ticks, does not undo a sign, and nor does the next key's. */
  #overwrite(address: number, isChanged: boolean): void {
    const path = this.#path;
    const { isLaterInHand } = this.#neighbours;
    const role = path.held.find((held) => held.address === address)?.role;
    if (role === undefined || (role === 'sign' && (!isChanged || isLaterInHand || !isWriteOnly(this.#first))))
      return;
    this.#drop(address);
    if (role === 'stack' || (path.isTaken && this.#depth === 0)) return;
    if (isLaterInHand) path.isDisplaced = true;
    else this.#harm(role, address);
  }

  #harm(to: Harm['to'], address: number): void {
    const path = this.#path;
    if (path.harms.length >= MAX_PLACES || path.harms.some((harm) => harm.address === address)) return;
    path.harms = [...path.harms, { at: this.#at, to, address, isByHandler: this.#depth > 0 }];
  }

  #hold(address: number, role: Held['role']): void {
    const path = this.#path;
    this.#drop(address);
    if (path.held.length < MAX_PLACES) path.held = [...path.held, { address, role }];
    const isNew = role !== 'stack' && this.#depth > 0 && !path.stores.includes(address);
    if (isNew && path.stores.length < MAX_PLACES) path.stores = [...path.stores, address];
  }

  #drop(address: number): void {
    const { held } = this.#path;
    if (held.some((one) => one.address === address))
      this.#path.held = held.filter((one) => one.address !== address);
  }

  /** A handler that looks for room, and then leaves no sign of the key, takes its buffer to be full. */
  #endTaker(): void {
    const path = this.#path;
    const { earlier } = this.#neighbours;
    const { least, most, isDisturbed } = roomAfter(earlier, path.looks);
    const look = path.taker?.lookForRoom ?? null;
    // A ring may copy the key to its spare slot before it finds itself full, and then only moves no index.
    const isCut = earlier.some(({ stores }) => stores.length > path.stores.length);
    const isCrowded =
      earlier.some((other) => other.isOpen && reachOf(other) === REACH.kept) || (most > 0 && isCut);
    const isLeftOut = !this.#holds('sign') && !path.isShown && (isCrowded || !this.#holds('copy'));
    const isDealtWith = path.readAt !== null || path.harms.length > 0;
    if (look !== null && isLeftOut && isDealtWith) {
      const [at, address] = [instructionOf(look), addressOf(look)];
      path.harms = [...path.harms, { at, to: 'room', address, isByHandler: true }];
      path.isDoubtful = most === 0 || isDisturbed;
      if (most > 0) [path.isRefused, path.isOpen, path.backlog] = [true, false, most];
    } else if (this.#holds('copy') && this.#holds('sign')) {
      path.backlog ??= least;
    }
    path.taker = null;
  }
}

/** Without what only following it needs, so that runs which differ in nothing else are one. */
export function closed(path: KeyPath): KeyPath {
  return { ...path, isOpen: false, held: [], registers: 0, taker: null, isInTecdt: false, looks: [] };
}

export function follow(path: KeyPath, before: CpuState, after: CpuState, neighbours: Neighbours): KeyPath {
  if (!path.isOpen || !touches(path, before, after)) return path;
  return new Follower(path, neighbours).follow(before, after);
}
