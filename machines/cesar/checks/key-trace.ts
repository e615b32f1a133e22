/**
 * Follows each key of one run from TECDT through registers and memory, to see whether it reaches the
 * program or the display, and which instructions got in its way.
 */
import { SP } from '../../../devices/cpu/bus.ts';
import { slotEndUs } from '../../../devices/cpu/clock.ts';
import { CLR, CMP, MOV, TST } from '../../../devices/cpu/opcodes.ts';
import { INTS, IVET, KEYBOARD_BIT, TECDT, TECST, TOP_BIT, VISOR } from '../../../devices/cpu/ports.ts';
import { cpuOf, hasRoomForKey } from '../../../devices/cpu/processor.ts';
import { CPU, type CpuContext } from '../../../devices/cpu/protocol.ts';
import { retrace } from '../../../devices/cpu/retrace.ts';
import type { Delivery } from '../../../src/engine/world.ts';
import type { World } from '../../../src/engine/world.ts';

export interface Act {
  readonly atUs: number;
  readonly address: number;
}

export interface Harm extends Act {
  /** `copy` is where the key was stored, and `note` is another variable set by the handler that took it. */
  readonly to: 'TECST' | 'INTS' | 'TECDT' | 'copy' | 'note';
  readonly place: number;
}

/** The path of one key, until it is delivered or the next one comes. */
export class KeyPath {
  /** The world just before it went into TECDT. */
  readonly arrival: World;
  /** The instruction that first read it. */
  read: Act | undefined;
  /** It has reached the display, or the program has copied it or worked on it. A test alone is not enough. */
  isDelivered = false;
  readonly harms: Harm[] = [];
  /** It was harmed, unread, by the code that was running when it came, which so cannot have chosen to. */
  isWipedUnseen = false;
  /** The bytes of memory, and the registers as bits, that hold something made from the key. */
  readonly #bytes = new Set([TECDT]);
  #registers = 0;
  /** What the handler that read it wrote outside the stack, and how deep that handler is until it returns. */
  readonly #written = new Map<number, 'copy' | 'note'>();
  #takerDepth: number | undefined;

  constructor(arrival: World) {
    this.arrival = arrival;
  }

  follow(before: CpuContext, after: CpuContext): void {
    const [depth, harms] = [before.handlers.length, this.harms.length];
    let [begun, first, second, isTainted] = [0, 0, 0, false];
    let act: Act = { atUs: 0, address: 0 };
    let live: ArrayLike<number> | undefined;
    const finish = (): void => {
      const isTest = first >> 4 === CMP || first === TST;
      if (first < CLR || first >= 0xf0 || isTest) return;
      if (isTainted && depth === 0) this.isDelivered = true;
      if ((second & 0o70) !== 0) return;
      const bit = 1 << (second & 7);
      this.#registers = isTainted ? this.#registers | bit : this.#registers & ~bit;
    };
    const stopsAt = (address: number, registers: ArrayLike<number>): boolean => {
      finish();
      act = { atUs: slotEndUs(before.slot + ++begun, before.model.instructionsPerMs), address };
      [first, second] = [before.core.memory.byte(address), before.core.memory.byte(address + 1)];
      isTainted = (this.#registers & registersRead(first, second)) !== 0;
      live = registers;
      return this.isDelivered;
    };
    const watcher = (kind: 'read' | 'write', place: number, size: number, value = 0): void => {
      const low = place + size - 1;
      if (kind === 'read') {
        isTainted ||= this.#bytes.has(place) || this.#bytes.has(low);
        if (place === TECDT && this.read === undefined) this.#noteRead(act, depth);
        return;
      }
      const isData = first >= CLR && live !== undefined;
      if (isData && this.read === undefined) this.#noteDevice(act, low, value);
      if (isData && place !== live?.[SP] && low < IVET)
        this.#noteVariable(act, low, isTainted, !isWriteOnly(first));
      if (isData && isTainted && low >= VISOR) this.isDelivered = true;
      this.#bytes.delete(place);
      if (isData && isTainted) this.#bytes.add(low);
      else this.#bytes.delete(low);
    };
    retrace(before, after, { stopsAt, watcher });
    finish();
    const isSameCode = before.handlers.at(-1) === cpuOf(this.arrival).handlers.at(-1);
    if (isSameCode && this.harms.length > harms && this.read === undefined) this.isWipedUnseen = true;
    if (after.handlers.length < (this.#takerDepth ?? 0)) this.#takerDepth = undefined;
  }

  /** What was done to the devices before this has done no harm after all. */
  #noteRead(act: Act, depth: number): void {
    this.read = act;
    this.#takerDepth = depth;
    this.harms.length = 0;
    this.isWipedUnseen = false;
  }

  #harm(act: Act, to: Harm['to'], place: number): void {
    if (!this.harms.some((harm) => harm.to === to)) this.harms.push({ ...act, to, place });
  }

  #noteDevice(act: Act, place: number, value: number): void {
    if (place === TECST && (value & TOP_BIT) === 0) this.#harm(act, 'TECST', place);
    if (place === INTS && (value & KEYBOARD_BIT) === 0) this.#harm(act, 'INTS', place);
    if (place === TECDT) this.#harm(act, 'TECDT', place);
  }

  /** A change in place, such as a count of ticks, does not undo what the handler wrote. */
  #noteVariable(act: Act, place: number, isTainted: boolean, isInPlace: boolean): void {
    const earlier = this.#written.get(place);
    if (this.#takerDepth !== undefined) this.#written.set(place, isTainted ? 'copy' : 'note');
    else if (earlier !== undefined && !isTainted && !isInPlace) this.#harm(act, earlier, place - 1);
  }
}

function isWriteOnly(first: number): boolean {
  return first === CLR || first >> 4 === MOV;
}

/** The registers whose values go into an instruction's result, as bits. An index counts: it may be a look-up. */
function registersRead(first: number, second: number): number {
  if (first < CLR || first >= 0xf0) return 0;
  const target = isWriteOnly(first) || (second & 0o70) !== 0 ? 0 : 1 << (second & 7);
  return first >> 4 < MOV ? target : target | (1 << (((first << 2) | (second >> 6)) & 7));
}

export class KeyTrace {
  /** One for each key pressed. Undefined for one that the processor dropped or ignored. */
  readonly paths: (KeyPath | undefined)[] = [];
  #current: KeyPath | undefined;

  /** Whether the latest key has been read and is still on its way. */
  get isOpen(): boolean {
    return this.#current?.read !== undefined && !this.#current.isDelivered;
  }

  watch({ envelope, before, after }: Delivery): void {
    if (envelope.to !== CPU) return;
    if (envelope.event.type === 'key') {
      const isTaken = hasRoomForKey(before);
      if (isTaken) this.#current = new KeyPath(before);
      this.paths.push(isTaken ? this.#current : undefined);
    } else if (this.#current?.isDelivered === false) {
      this.#current.follow(cpuOf(before), cpuOf(after));
    }
  }
}
