/** The orderings of one script: its open input at each instruction boundary of the span. */
import { slotEndUs, slotsBy } from '../../../devices/cpu/clock.ts';
import { periodMsOf, TIMDT } from '../../../devices/cpu/ports.ts';
import { cpuOf } from '../../../devices/cpu/processor.ts';
import { Simulation } from '../../../src/engine/simulation.ts';
import type { Delivery } from '../../../src/engine/world.ts';
import type { World } from '../../../src/engine/world.ts';
import type { Trial } from '../../../src/explore/sweep.ts';
import { endingOf } from '../../../src/explore/ending.ts';
import type { Plan } from '../../../src/scenario/plan.ts';
import type { CesarSetup } from '../setup.ts';
import { type Notes, Player } from './player.ts';
import type { Script, Step } from './script.ts';
import { Shortcuts } from './shortcuts.ts';

export type CesarPlan = Plan & { readonly setup: CesarSetup };

export interface Detail extends Notes {
  /** The system's own failures, such as a kernel that never starts the host. */
  readonly failures: readonly string[];
}

const LEAST_SPAN_MS = 10;
/** Two worlds with one hash can differ in these. */
const UNHASHED_FIELDS = ['digest', 'events', 'cpu'];

/** Two of the timer's periods, so that a key meets every phase of it, and a tick from both sides. */
function defaultSpanUs(world: World): number {
  const { core, periodMs } = cpuOf(world);
  const nextPeriodMs = periodMsOf(core.memory.byte(TIMDT));
  return (
    1000 * Math.max(LEAST_SPAN_MS, periodMs === null ? 0 : Math.max(periodMs, nextPeriodMs) + nextPeriodMs)
  );
}

interface Place {
  readonly world: World;
  readonly notes: Notes;
}

export class Lane {
  readonly plan: CesarPlan;
  readonly script: Script;
  readonly spanUs: number;
  readonly count: number;
  readonly #player: Player;
  readonly #start: Place;
  /** Where the latest ordering left the common prefix. */
  #fork: Place;

  constructor(plan: CesarPlan, script: Script) {
    const { instructionsPerMs } = plan.setup;
    const simulation = new Simulation(plan.system, { setup: plan.setup, actors: 'pure' });
    const seesThePath = script.after.some(
      (step) => step.kind === 'expect' && UNHASHED_FIELDS.some((field) => field in step.expectation),
    );
    const prefix = new Player(plan, simulation);
    prefix.play(script.before);
    const { world } = simulation;
    this.plan = plan;
    this.script = script;
    this.spanUs = script.race.withinUs ?? defaultSpanUs(world);
    this.#start = this.#fork = { world, notes: prefix.notes };
    const shortcuts = seesThePath ? undefined : new Shortcuts(simulation.wiring, instructionsPerMs);
    this.#player = new Player(plan, simulation, { shortcuts });
    const endUs = world.nowUs + Math.max(0, this.spanUs - script.spentUs);
    const boundaries = slotsBy(endUs, instructionsPerMs) - slotsBy(world.nowUs, instructionsPerMs);
    this.count = prefix.notes.starvedUs === undefined ? boundaries + 1 : 1;
  }

  timeOf(index: number): number {
    const { instructionsPerMs } = this.plan.setup;
    const startUs = this.#start.world.nowUs;
    return index === 0 ? startUs : slotEndUs(slotsBy(startUs, instructionsPerMs) + index, instructionsPerMs);
  }

  run(index: number): Trial<Detail> {
    const player = this.#player;
    const atUs = this.timeOf(index);
    const { world, notes } = this.#fork.world.nowUs <= atUs ? this.#fork : this.#start;
    player.restore(world, notes);
    player.advanceTo(atUs);
    this.#fork = { world: player.simulation.world, notes: player.notes };
    player.play(this.script.after);
    const end = player.finish();
    const failures = player.notes.starvedUs === undefined ? (this.plan.system.failures?.(end) ?? []) : [];
    return { ...endingOf(end), detail: { ...player.notes, failures } };
  }

  /** All the steps of one ordering, from boot. */
  stepsOf(index: number): Step[] {
    const delay: Step = { kind: 'wait', durationUs: this.timeOf(index) - this.timeOf(0) };
    return [...this.script.before, delay, ...this.script.after];
  }

  /** Plays steps from boot with no shortcut, for a watcher to follow. */
  watch(steps: readonly Step[], watcher?: (delivery: Delivery) => void): Player {
    const simulation = new Simulation(this.plan.system, { setup: this.plan.setup, actors: 'pure' });
    if (watcher !== undefined) simulation.deliveries.subscribe(watcher);
    const player = new Player(this.plan, simulation);
    player.play(steps);
    return player;
  }

  /** What a counterexample does to a fresh simulation: the steps, cut or drawn out to `endUs` if given. */
  replay(steps: readonly Step[], endUs?: number): (simulation: Simulation) => void {
    return (simulation) => {
      new Player(this.plan, simulation, { endUs }).play(steps);
      simulation.advanceTo(endUs ?? simulation.world.nowUs);
    };
  }
}
