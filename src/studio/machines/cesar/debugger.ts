/** Running to a breakpoint, stepping either way, and changing the paused machine. */
import {
  type Stop as CpuStop,
  type CpuView,
  cpuView,
  nextBoundaryUs,
  previousBoundaryUs,
  stopsAhead,
  type Traps,
} from '../../../../machines/cesar/debugger.ts';
import type { CesarSetup } from '../../../../machines/cesar/setup.ts';
import { disassembleInstruction } from '../../../../machines/cesar/assembler/disassemble.ts';
import { hexDigits } from '../../../text/hex.ts';
import { InputError } from '../../../engine/errors.ts';
import type { World } from '../../../engine/world.ts';
import type { Text } from '../../../messages/phrase.ts';
import type { Session, Stop, Watch } from '../../session/session.ts';
import type { Work } from '../../session/work.ts';
import type { Store } from '../../store.ts';
import { Breakpoints } from './breakpoints.ts';
import { say } from './phrases.ts';
import type { Sources } from './sources.ts';

/** A step that takes longer than either of these is finished by running, so that the user can type or pause. */
const STEP_REACH = { instructions: 100_000, deliveries: 1000 } as const;
const BACKWARD_STRIDE_US = 200_000;

/** The byte or the word at an address. */
export function valueAt({ memory }: CpuView, address: number, size: 1 | 2): number {
  return size === 1 ? memory.byte(address) : memory.word(address);
}

export class Debugger implements Watch {
  readonly points: Breakpoints;
  /** The memory to show: what a watchpoint last stopped at, or the user last asked for. */
  focus: { readonly address: number } | undefined;
  readonly #sources: Sources;
  #attached: Session | undefined;
  /** Where a step over a long call ends. */
  #returnAddress: number | undefined;

  constructor(sources: Sources, store: Store) {
    this.#sources = sources;
    this.points = new Breakpoints(sources, store);
  }

  get isArmed(): boolean {
    return (
      this.points.addresses.length + this.points.watchpoints.length > 0 || this.#returnAddress !== undefined
    );
  }

  attach(session: Session): void {
    this.#attached = session;
    this.#returnAddress = undefined;
    session.watch = this;
    this.points.resolve();
    const { next, instructions } = cpuView(session.world);
    if (instructions === 0 && session.mode === 'running' && this.points.addresses.includes(next))
      session.pause(say.breakpointAt({ place: this.#sources.placeOf(next) }));
  }

  setRegister(index: number, value: number): void {
    this.#call('setCpu', { registers: { [`r${index}`]: value } }, `R${index}`);
  }

  toggleFlag(flag: string): void {
    const { flags } = cpuView(this.#session.world);
    this.#call('setCpu', { flags: flags.includes(flag) ? flags.replace(flag, '') : flags + flag }, flag);
  }

  /** `value` is a word. A byte takes one from -128 to 255. */
  write(address: number, size: 1 | 2, value: number): void {
    if (size === 1 && value > 0xff && value < 0xff80) throw new InputError(say.notAByte({ value }));
    const bytes = [value >> 8, value & 0xff].slice(-size);
    this.#call('poke', { address, bytes }, this.#sources.nameOrAddress(address));
  }

  stopAhead(untilUs: number): Stop | undefined {
    const stop = this.#firstStop(this.#traps(), untilUs, Infinity);
    if (stop !== undefined) this.#returnAddress = undefined;
    return stop && { atUs: stop.atUs, arrive: () => this.#arriveAt(stop) };
  }

  stepInto(): void {
    const atUs = nextBoundaryUs(this.#session.world);
    this.#returnAddress = undefined;
    if (atUs !== undefined) this.#session.runTo(atUs);
    this.#pauseHere();
  }

  stepBack(): void {
    const atUs = previousBoundaryUs(this.#session.world);
    if (atUs !== undefined) this.#session.seekTime(atUs);
    this.#pauseHere();
  }

  /** Over the next instruction, with any subroutine or handler; or out of the present one. */
  step(step: 'over' | 'out'): void {
    const session = this.#session;
    const { next, memory, halted } = cpuView(session.world);
    const { instructionsPerMs } = session.branch.simulation.setup as CesarSetup;
    this.#returnAddress = undefined;
    if (halted) return this.#pauseHere();
    const untilUs = session.world.nowUs + Math.ceil((STEP_REACH.instructions * 1000) / instructionsPerMs);
    const stop = this.#firstStop({ ...this.#traps(), step }, untilUs, STEP_REACH.deliveries);
    if (stop !== undefined) {
      session.runTo(stop.atUs);
      return session.pause(this.#arriveAt(stop));
    }
    if (step === 'out') throw new InputError(say.noReturn());
    this.#returnAddress = (next + disassembleInstruction((at) => memory.byte(at), next).length) & 0xffff;
    session.runTo(session.world.nowUs + 1);
    session.play();
  }

  /** Goes back to the latest breakpoint or watchpoint before this moment. */
  *runBack(): Work<void> {
    const session = this.#session;
    const startUs = session.world.nowUs;
    session.pause();
    for (let endUs = startUs - 1; endUs > 0; endUs -= BACKWARD_STRIDE_US) {
      let latest: CpuStop | undefined;
      for (const found of stopsAhead(
        session.branch.lookout.future(Math.max(0, endUs - BACKWARD_STRIDE_US)),
        this.#traps(),
        endUs,
      )) {
        if (found.kind === 'searching') yield 1 - endUs / startUs;
        else if (found.kind !== 'halt') latest = found;
      }
      if (latest === undefined) continue;
      session.seekTime(latest.atUs);
      return session.pause(this.#arriveAt(latest));
    }
    session.pause(say.nonePassed());
  }

  get #session(): Session {
    if (this.#attached === undefined) throw new Error('the debugger has no session');
    return this.#attached;
  }

  /** A change goes in as a scenario's call would, so that it is recorded and replays. */
  #call(call: string, args: Readonly<Record<string, unknown>>, name: string): void {
    const session = this.#session;
    session.pause();
    session.sendNow({ call, with: args });
    session.runTo(session.world.nowUs);
    session.pause(say.changed({ name }));
  }

  #traps(): Traps {
    return {
      breakpoints: this.points.addresses.concat(this.#returnAddress ?? []),
      watchpoints: this.points.watchpoints,
    };
  }

  #firstStop(traps: Traps, untilUs: number, maxDeliveries: number): CpuStop | undefined {
    const { branch, world } = this.#session;
    const future = branch.lookout.future();
    // The rest of this instant, such as a key just typed, may turn the processor toward its handler.
    while (future.step(world.nowUs));
    const address = cpuView(future.simulation.world).next;
    if (address !== cpuView(world).next && this.points.addresses.includes(address)) {
      return { kind: 'breakpoint', atUs: world.nowUs, address };
    }
    let deliveries = 0;
    for (const found of stopsAhead(future, traps, untilUs)) {
      if (found.kind !== 'searching') return found;
      if (++deliveries > maxDeliveries) break;
    }
    return undefined;
  }

  /** Once the session is at the stop. */
  #arriveAt(stop: CpuStop): Text {
    const place = this.#sources.placeOf(stop.address);
    if ('watched' in stop) return this.#arriveAtAccess(stop.watched, stop.kind, place);
    if (stop.kind === 'halt') return say.haltedAt({ place });
    const isBreakpoint = stop.kind === 'breakpoint' && this.points.addresses.includes(stop.address);
    return isBreakpoint ? say.breakpointAt({ place }) : say.steppedTo({ place });
  }

  #arriveAtAccess(watched: number, kind: 'read' | 'write', place: string): Text {
    const { branch, world } = this.#session;
    const { address, length } = this.points.watchpointOver(watched) ?? {
      address: watched,
      length: 1 as const,
    };
    const valueIn = (one: World): string => hexDigits(valueAt(cpuView(one), address, length), 2 * length);
    const name = this.#sources.nameOrAddress(address);
    const was = valueIn(branch.lookout.worldAt(Math.max(0, world.nowUs - 1)));
    this.focus = { address };
    return kind === 'read'
      ? say.watchRead({ place, name, was })
      : say.watchWrote({ place, name, was, now: valueIn(world) });
  }

  #pauseHere(): void {
    const { next, halted } = cpuView(this.#session.world);
    this.#session.pause(halted ? say.hasHalted() : say.steppedTo({ place: this.#sources.placeOf(next) }));
  }
}
