/** Plays a list of steps in the default order, and notes what the sweep judges. */
import { KEY_UNREAD } from '../../../devices/cpu/bus.ts';
import { isKeyWaiting } from '../../../devices/cpu/core.ts';
import { INTE, INTS, KEYBOARD_BIT } from '../../../devices/cpu/ports.ts';
import { cpuOf, hasRoomForKey, isHalted } from '../../../devices/cpu/processor.ts';
import type { Input } from '../../../src/engine/input.ts';
import { MAX_SPAN_US } from '../../../src/engine/limits.ts';
import { firstImmediate } from '../../../src/engine/scheduler.ts';
import type { Simulation } from '../../../src/engine/simulation.ts';
import type { Delivery } from '../../../src/engine/world.ts';
import type { World } from '../../../src/engine/world.ts';
import { missesOf } from '../../../src/scenario/expectation.ts';
import type { Plan } from '../../../src/scenario/plan.ts';
import { type Wait, waitForCall } from '../../../src/run/waits.ts';
import { isDisturbing } from '../checks/handler-state.ts';
import type { Step } from './script.ts';
import type { Shortcuts, Waypoint } from './shortcuts.ts';
import { starvationOf } from '../checks/starvation.ts';
import { word } from '../../../src/messages/phrase.ts';

/**
 * What became of a key. `refused`: it never went into TECDT. `wiped`: it was not read, and nothing is left
 * to say that it came. `waiting`: it was not read, but it still could be, or the run halted first.
 */
export type Fate = 'read' | 'refused' | 'wiped' | 'waiting';

/** Plain data, which is replaced and never changed. */
export interface Notes {
  readonly fates: readonly Fate[];
  /** The number of the key that is in TECDT. Its fate is not known yet. */
  readonly latched?: number;
  readonly isDisturbed?: boolean;
  /** Since when the program has not run. The ordering is not played further. */
  readonly starvedUs?: number;
  /** For each `expect` so far, whether it was missed. */
  readonly missed: readonly boolean[];
}

const NO_NOTES: Notes = { fates: [], missed: [] };

/** A handler is looked into once it has run this many instructions, and again each time that doubles. */
const SUSPICIOUS_INSTRUCTIONS = 128;
/** How long a key that is still on its way when the scenario ends is given. */
export const GRACE_US = 1_000_000;

function fateIn(world: World): Fate {
  const { core, model } = cpuOf(world);
  if ((core.signals & KEY_UNREAD) === 0) return 'read';
  const isEnabled = !model.compatibility && (core.memory.byte(INTE) & KEYBOARD_BIT) !== 0;
  const isUnannounced = isEnabled && (core.memory.byte(INTS) & KEYBOARD_BIT) === 0;
  if (isHalted(world)) return 'waiting';
  return !isKeyWaiting(core) || isUnannounced ? 'wiped' : 'waiting';
}

interface PlayerOptions {
  readonly shortcuts?: Shortcuts;
  /** Nothing is played after this time. */
  readonly endUs?: number;
}

export class Player {
  readonly simulation: Simulation;
  notes = NO_NOTES;
  readonly #plan: Plan;
  readonly #shortcuts: Shortcuts | undefined;
  readonly #endUs: number;
  #disturbances = 0;
  #program = { lastUs: 0, instructions: 0, patience: SUSPICIOUS_INSTRUCTIONS };
  /** One ordering that starves settles the verdict, so later suspects are left without a costly proof. */
  #hasStarved = false;

  constructor(plan: Plan, simulation: Simulation, { shortcuts, endUs = MAX_SPAN_US }: PlayerOptions = {}) {
    this.#endUs = endUs;
    this.#plan = plan;
    this.simulation = simulation;
    this.#shortcuts = shortcuts;
  }

  restore(world: World, notes: Notes): void {
    this.simulation.restore(world);
    this.notes = notes;
    this.#programRan(world);
  }

  play(steps: readonly Step[]): void {
    for (const step of steps) {
      if (this.notes.starvedUs !== undefined || this.simulation.world.nowUs >= this.#endUs) return;
      if (step.kind === 'wait') this.advanceTo(this.simulation.world.nowUs + step.durationUs);
      else if (step.kind === 'await') this.#waitFor(waitForCall(step));
      else if (step.kind === 'input') this.#input(step.input);
      else this.#note({ missed: [...this.notes.missed, this.misses(step).length > 0] });
    }
  }

  misses({ expectation }: Extract<Step, { kind: 'expect' }>): string[] {
    const { name, system } = this.#plan;
    this.#walkTo(this.simulation.world.nowUs);
    return missesOf(expectation, this.simulation.world, { name, system, failures: [] }).map((miss) =>
      word(miss),
    );
  }

  /** Ends the scenario, and gives the world then. It may run on, to learn the fate of the last key. */
  finish(): World {
    this.#walkTo(this.simulation.world.nowUs);
    const { world } = this.simulation;
    if (this.notes.starvedUs === undefined && starvationOf(world) !== undefined) this.#starve();
    if (this.notes.latched !== undefined && fateIn(world) !== 'read') this.advanceTo(world.nowUs + GRACE_US);
    this.#closeKey();
    return world;
  }

  advanceTo(timeUs: number): void {
    const { simulation } = this;
    const [shortcuts, untilUs] = [this.#shortcuts, Math.min(timeUs, this.#endUs)];
    let at: Waypoint | undefined;
    while (shortcuts !== undefined && !isHalted(simulation.world) && this.notes.starvedUs === undefined) {
      const nextUs = shortcuts.afterUs(simulation.world.nowUs);
      if (nextUs > untilUs) break;
      at = at?.next === undefined ? this.#pave(shortcuts, at, nextUs) : this.#hop(at, untilUs);
    }
    this.#walkTo(untilUs);
  }

  /** Goes as far along the known way as the time allows. */
  #hop(from: Waypoint, untilUs: number): Waypoint {
    let at = from;
    for (; at.next !== undefined && at.next.world.nowUs <= untilUs; at = at.next) {
      if (at.isDisturbed && !this.notes.isDisturbed) this.#note({ isDisturbed: true });
    }
    this.restore(at.world, this.notes);
    return at;
  }

  #pave(shortcuts: Shortcuts, from: Waypoint | undefined, untilUs: number): Waypoint | undefined {
    const disturbances = this.#disturbances;
    this.#walkTo(untilUs);
    if (this.notes.starvedUs !== undefined) return undefined;
    const next = shortcuts.at(this.simulation.world);
    if (from !== undefined) [from.next, from.isDisturbed] = [next, this.#disturbances > disturbances];
    return next;
  }

  #walkTo(untilUs: number): void {
    while (this.#step(untilUs));
    if (this.notes.starvedUs === undefined) this.simulation.advanceTo(untilUs);
  }

  #waitFor({ isOver, limitUs }: Wait): void {
    const { simulation } = this;
    const untilUs = Math.min(simulation.world.nowUs + limitUs, this.#endUs);
    while (firstImmediate(simulation.world) !== undefined || !isOver(simulation.world)) {
      if (!this.#step(untilUs)) return this.#walkTo(untilUs);
    }
  }

  #step(untilUs: number): boolean {
    const delivery = this.notes.starvedUs === undefined ? this.simulation.step(untilUs) : undefined;
    if (delivery !== undefined) this.#watch(delivery);
    return delivery !== undefined;
  }

  #watch(delivery: Delivery): void {
    if (isDisturbing(delivery)) {
      this.#disturbances++;
      this.#note({ isDisturbed: true });
    }
    if (delivery.envelope.event.type !== 'run' && delivery.envelope.event.type !== 'return') return;
    const { before, after } = delivery;
    if (cpuOf(before).handlers.length === 0) return this.#programRan(after);
    if (cpuOf(after).core.instructions - this.#program.instructions < this.#program.patience) return;
    this.#program.patience *= 2;
    if (this.#hasStarved || starvationOf(after) !== undefined) this.#starve();
  }

  #programRan(world: World): void {
    const { instructions } = cpuOf(world).core;
    this.#program = { lastUs: world.nowUs, instructions, patience: SUSPICIOUS_INSTRUCTIONS };
  }

  #starve(): void {
    this.#hasStarved = true;
    this.#note({ starvedUs: this.#program.lastUs });
  }

  #input(input: Input): void {
    const { simulation } = this;
    this.#walkTo(simulation.world.nowUs);
    const { world } = simulation;
    if (simulation.input(input) === undefined || !('key' in input)) return;
    simulation.drain();
    const isTaken = hasRoomForKey(world);
    if (isTaken) this.#closeKey(world);
    const { fates, latched } = this.notes;
    this.#note({ fates: [...fates, 'refused'], latched: isTaken ? fates.length : latched });
  }

  #closeKey(world: World = this.simulation.world): void {
    const { fates, latched, starvedUs } = this.notes;
    if (latched === undefined || starvedUs !== undefined) return;
    this.#note({ fates: fates.with(latched, fateIn(world)), latched: undefined });
  }

  #note(change: Partial<Notes>): void {
    this.notes = { ...this.notes, ...change };
  }
}
