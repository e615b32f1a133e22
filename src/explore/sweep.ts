/**
 * A system's own search. The system numbers the orderings of a plan, runs any one of them, and judges them
 * together. The explorer shares them out among shards and jobs, keeps the budgets, groups the outcomes, and
 * confirms, tells and records each counterexample.
 */
import type { Returned } from '../display/seen.ts';
import type { Simulation } from '../engine/simulation.ts';
import type { World } from '../engine/world.ts';
import type { Language } from '../messages/phrase.ts';
import type { Plan } from '../scenario/plan.ts';
import type { StopReason, StoryLine } from './exploration.ts';
import type { Mark } from '../recording/format.ts';

/** How one ordering ended, as plain data: it may cross from a worker. */
export interface Trial<Detail = unknown> {
  /** Orderings are grouped by these three. */
  readonly screen: readonly string[];
  readonly beeps?: number;
  readonly returns?: readonly Returned[];
  /** Whatever `judge` needs. */
  readonly detail: Detail;
}

export interface NumberedTrial<Detail = unknown> extends Trial<Detail> {
  readonly index: number;
}

export interface Counterexample {
  readonly property: string;
  readonly message: string;
  readonly focusUs: number;
  readonly windows?: Mark['windows'];
  /** Drives a freshly booted simulation through the failing ordering. That run becomes the recording. */
  play(simulation: Simulation): void;
  /** Whether the fault shows once `play` has run on live actors. Default: pure actors end in the same state. */
  isShown?(world: World): boolean;
  /** Lines for the story, which already has the inputs and the events next to them. */
  readonly story?: readonly StoryLine[];
}

export interface Judgement {
  readonly counterexamples: readonly Counterexample[];
  /** Paragraphs for the report. */
  readonly notes?: readonly string[];
  /** Why the result is not complete, such as `untested`. */
  readonly stoppedBy?: readonly StopReason[];
}

export interface Sweep<Detail = unknown> {
  /** How many orderings there are. With none, `judge` is still called, for what it adds to the `search`. */
  readonly count: number;
  /** Runs one. Indexes come in rising order, with gaps, so a common prefix need be run only once. */
  run(index: number): Trial<Detail>;
  /**
   * Called once, with the trials of all jobs in order. After a shard or a budget some are missing, and with
   * jobs this object has run none itself. It may run whatever more it needs to judge or to lay blame.
   * An exhaustive search of `search` has been made by then, on this thread.
   */
  judge(trials: readonly NumberedTrial<Detail>[], language?: Language): Judgement;
  /** Drives a freshly booted simulation through one ordering, so that its way of ending can be told and saved. */
  play?(index: number, simulation: Simulation): void;
  /** A plan for the ordinary search to explore as well: `expect` steps, say, that the sweep does not judge. */
  readonly search?: Plan;
  /** The names of what `judge` itself can find. */
  readonly checks?: readonly string[];
  /** It asks all of the system's properties itself, so one that a user adds needs no other search. */
  readonly asksProperties?: boolean;
  /** The orderings are only some of the plan's, so the result is never complete. */
  readonly isSample?: boolean;
}

declare module '../engine/system.ts' {
  interface System<Setup = unknown> {
    /** Takes the place of the ordinary search, for the plans for which it gives a sweep. */
    sweep?(plan: Plan & { readonly setup: Setup }): Sweep | undefined;
  }
}
