/** Breakpoints, watchpoints and stepping for the CESAR. They outlive a restart, and follow their lines through edits. */
import {
  type Stop as CpuStop,
  cpuView,
  nextBoundaryUs,
  ProgramMap,
  previousBoundaryUs,
  stopsAhead,
  type Traps,
  type Watchpoint,
} from '../../../../machines/cesar/debugger.ts';
import type { CesarSetup } from '../../../../machines/cesar/setup.ts';
import { disassembleInstruction } from '../../../../machines/cesar/assembler/disassemble.ts';
import { hexDigits } from '../../../text/hex.ts';
import { InputError } from '../../../engine/errors.ts';
import type { Session, Stop, Watch } from '../../session/session.ts';
import type { Work } from '../../session/work.ts';
import { DEVICE_REGISTERS, type Page, pagesOf } from './pages.ts';
import type { Workspace } from './workspace.ts';

/** A step that takes longer than either of these is finished by running, so that the user can type or pause. */
const STEP_REACH = { instructions: 100_000, deliveries: 1000 } as const;
const BACKWARD_STRIDE_US = 200_000;

export interface Breakpoint {
  /** Undefined while its line is in a text that has not been loaded. */
  readonly address: number | undefined;
  readonly place?: { readonly page: string; readonly line: number };
}

/** The list without those that are the same as `wanted`; or, if it has none, with `wanted` added. */
function toggled<Item>(list: readonly Item[], wanted: Item, isSame: (other: Item) => boolean): Item[] {
  return list.some(isSame) ? list.filter((other) => !isSame(other)) : [...list, wanted];
}

export class Debugger implements Watch {
  breakpoints: readonly Breakpoint[] = [];
  watchpoints: readonly Watchpoint[] = [];
  readonly #workspace: Workspace;
  #attached: { readonly session: Session; readonly map: ProgramMap } | undefined;
  /** Where a step over a long call ends. */
  #returnAddress: number | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  get map(): ProgramMap {
    return this.#attached?.map ?? new ProgramMap({ sources: [] });
  }

  get pages(): Page[] {
    return pagesOf(this.#session.origin.isOpened ? undefined : this.#workspace.files, this.map.sources);
  }

  get isArmed(): boolean {
    return this.breakpoints.length + this.watchpoints.length > 0 || this.#returnAddress !== undefined;
  }

  attach(session: Session): void {
    if (this.#attached?.session === session) return;
    this.#attached = { session, map: new ProgramMap(session.branch.simulation.setup as CesarSetup) };
    this.#returnAddress = undefined;
    session.watch = this;
    this.breakpoints = this.breakpoints.map((one) =>
      one.place ? this.#onLine(one.place.page, one.place.line) : one,
    );
    const { next, instructions } = cpuView(session.world);
    if (instructions === 0 && this.#addresses().includes(next))
      session.pause(`Breakpoint at ${this.placeOf(next)}`);
  }

  /** `kernel.ced:12`, by the name that the workbench shows; or the bare address. */
  placeOf(address: number): string {
    const place = this.lineOf(address);
    return place === undefined ? hexDigits(address, 4) : `${place.page}:${place.line}`;
  }

  /** An address's label, or else the name of the device register there. */
  nameOf(address: number): string | undefined {
    return this.map.labelAt(address) ?? [...DEVICE_REGISTERS].find(([, at]) => at === address)?.[0];
  }

  /** Undefined where there is no source, or it has been edited since it was loaded. */
  lineOf(address: number): Breakpoint['place'] {
    const found = this.map.lineAt(address);
    const page = this.pages.find(({ loaded }) => loaded !== undefined && loaded.file === found?.file);
    return page && found?.address === address ? { page: page.name, line: found.line } : undefined;
  }

  toggleLine(page: string, line: number): void {
    const wanted = this.#onLine(page, line);
    this.breakpoints = toggled(
      this.breakpoints,
      wanted,
      ({ place }) => place?.page === page && [line, wanted.place?.line].includes(place.line),
    );
  }

  toggleAddress(address: number): void {
    this.breakpoints = toggled(
      this.breakpoints,
      { address, place: this.lineOf(address) },
      (other) => other.address === address,
    );
  }

  toggleWatchpoint(wanted: Watchpoint): void {
    this.watchpoints = toggled(
      this.watchpoints,
      wanted,
      ({ address, on }) => address === wanted.address && on === wanted.on,
    );
  }

  moveLines(page: string, moved: (line: number) => number): void {
    this.breakpoints = this.breakpoints.map(({ address, place }) => ({
      address,
      place: place?.page === page ? { page, line: moved(place.line) } : place,
    }));
  }

  stopAhead(untilUs: number): Stop | undefined {
    const stop = this.#firstStop(this.#traps(), untilUs, Infinity);
    if (stop !== undefined) this.#returnAddress = undefined;
    return stop && { atUs: stop.atUs, reason: this.#reasonFor(stop) };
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
      return session.pause(this.#reasonFor(stop));
    }
    if (step === 'out')
      throw new InputError('this code does not return soon; set a breakpoint where it should, and run');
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
        session.branch.future(Math.max(0, endUs - BACKWARD_STRIDE_US)),
        this.#traps(),
        endUs,
      )) {
        if (found.kind === 'searching') yield 1 - endUs / startUs;
        else if (found.kind !== 'halt') latest = found;
      }
      if (latest === undefined) continue;
      session.seekTime(latest.atUs);
      return session.pause(this.#reasonFor(latest));
    }
    session.pause('No breakpoint or watchpoint was passed before this moment');
  }

  get #session(): Session {
    if (this.#attached === undefined) throw new InputError('the workbench needs a CESAR');
    return this.#attached.session;
  }

  #addresses(): number[] {
    return this.breakpoints.flatMap(({ address }) => address ?? []);
  }

  #traps(): Traps {
    return {
      breakpoints: this.#addresses().concat(this.#returnAddress ?? []),
      watchpoints: this.watchpoints,
    };
  }

  #firstStop(traps: Traps, untilUs: number, maxDeliveries: number): CpuStop | undefined {
    const { branch, world } = this.#session;
    const future = branch.future();
    // The rest of this instant, such as a key just typed, may turn the processor toward its handler.
    while (future.step(world.nowUs));
    const address = cpuView(future.simulation.world).next;
    if (address !== cpuView(world).next && this.#addresses().includes(address)) {
      return { kind: 'breakpoint', atUs: world.nowUs, address };
    }
    let deliveries = 0;
    for (const found of stopsAhead(future, traps, untilUs)) {
      if (found.kind !== 'searching') return found;
      if (++deliveries > maxDeliveries) break;
    }
    return undefined;
  }

  #reasonFor(stop: CpuStop): string {
    const place = this.placeOf(stop.address);
    if ('watched' in stop) {
      const name = this.nameOf(stop.watched) ?? hexDigits(stop.watched, 4);
      return `Watchpoint: ${place} ${stop.kind === 'read' ? 'read' : 'wrote'} ${name}`;
    }
    if (stop.kind === 'halt') return `Halted at ${place}`;
    const isBreakpoint = stop.kind === 'breakpoint' && this.#addresses().includes(stop.address);
    return `${isBreakpoint ? 'Breakpoint at' : 'Stepped to'} ${place}`;
  }

  #pauseHere(): void {
    const { next, halted } = cpuView(this.#session.world);
    this.#session.pause(halted ? 'The processor has halted' : `Stepped to ${this.placeOf(next)}`);
  }

  /** A breakpoint on a line with no instruction goes to the next that has one. */
  #onLine(page: string, line: number): Breakpoint {
    const loaded = this.pages.find(({ name }) => name === page)?.loaded;
    const found = loaded && this.map.instructionFrom(loaded.file, line);
    return { address: found?.address, place: { page, line: found?.line ?? line } };
  }
}
