/** `function-race`: tries the tick and the key at every instruction of each call that a scenario makes. */
import { PC } from '../../../devices/cpu/bus.ts';
import { slotEndUs } from '../../../devices/cpu/clock.ts';
import { dueRequests } from '../../../devices/cpu/core.ts';
import { INTS, TIMER_BIT } from '../../../devices/cpu/ports.ts';
import { cpuOf, isHalted } from '../../../devices/cpu/processor.ts';
import { findCall, type Input } from '../../../src/engine/input.ts';
import type { Simulation } from '../../../src/engine/simulation.ts';
import type { World } from '../../../src/engine/world.ts';
import type { Counterexample, Judgement } from '../../../src/explore/sweep.ts';
import type { HostCall } from '../../../src/host/host.ts';
import { type Language, word } from '../../../src/messages/phrase.ts';
import type { Move } from '../../../src/run/moves.ts';
import { withoutRaces } from '../../../src/run/position.ts';
import { Stepper } from '../../../src/run/stepper.ts';
import { FUNCTION_RACE } from '../checks/checks.ts';
import { programOf } from '../checks/program.ts';
import { cesarHostOf, type KernelRequest, type RoutineCall } from '../host.ts';
import { type Clash, clashesIn } from './call-clash.ts';
import { CallRehearsal, isAtCall } from './call-rehearsal.ts';
import { describeClash, say } from './clash-report.ts';
import { boot, type CesarPlan } from './lane.ts';
import { nameOfKey } from './loss-report.ts';

/** Each costs a live run. The verdict does not depend on the rest. */
const MAX_REPORTED = 10;
/** How far a counterexample is run, past the instructions that are known. */
const SPARE_SLOTS = 2000;
/** The idle host may take this many instructions more or fewer to start a call that is made later. */
const START_JITTER = [0, -1, 1, -2, 2, -3, 3];

/** A call in the default order, as the idle host has just been handed it, or as it has just been woken. */
interface PostedCall {
  readonly name: string;
  readonly routine: RoutineCall;
  readonly world: World;
  /** How many moves led here, and the last of them. */
  readonly moves: number;
  readonly move: Move;
  readonly call: CallRehearsal;
  readonly isResumed?: boolean;
  /** A tick has just woken it, and it ends before the next can come. */
  readonly isPastTick?: boolean;
}

const callUnderWay = (world: World): HostCall<KernelRequest> | undefined => {
  const host = cesarHostOf(world);
  return host?.isUnderWay ? host.calls[0] : undefined;
};

/** Plays the default order, and gives each move with the world after it. */
function* defaultOrder(plan: CesarPlan, simulation: Simulation): Generator<{ move: Move; world: World }> {
  const stepper = new Stepper({ ...plan, operations: withoutRaces(plan.operations) }, simulation);
  for (let { state, stop } = stepper.start(); stop === undefined; ) {
    const move = stepper.firstMove(state);
    ({ state, stop } = stepper.apply(state, move));
    yield { move, world: state.world };
  }
}

const placesOf = ({ states }: CallRehearsal): number[] => states.map(({ core }) => core.registers[PC]!);

/** A call that waits comes again each time that a handler, or a key that it polls for, sends it on to instructions that are new. */
function* callsIn(plan: CesarPlan, isWanted: (name: string) => boolean): Generator<PostedCall> {
  let [moves, last]: [number, HostCall<KernelRequest> | undefined] = [0, undefined];
  let waiting: { readonly posted: PostedCall; readonly tried: Set<number> } | undefined;
  let [wasInHandler, hasKeyCome] = [false, false];
  for (const { move, world } of defaultOrder(plan, boot(plan))) {
    const [hostCall, cpu] = [callUnderWay(world), cpuOf(world)];
    const isInHandler = cpu.handlers.length > 0 || dueRequests(cpu.core, cpu.model) !== 0;
    moves++;
    const isKey = move.kind === 'input' && 'key' in move.input;
    hasKeyCome ||= isKey;
    if (hostCall !== last) {
      [waiting, hasKeyCome] = [undefined, false];
      if (hostCall?.args.type === 'routine' && !isHalted(world) && isWanted(hostCall.name)) {
        const call = CallRehearsal.of(cpu, plan.setup.host!);
        const posted = call && { name: hostCall.name, routine: hostCall.args, world, moves, move, call };
        if (posted) yield posted;
        if (posted?.call.ending === 'waits') waiting = { posted, tried: new Set(placesOf(posted.call)) };
      }
    } else if (waiting && (wasInHandler || isKey) && !isInHandler && !isHalted(world)) {
      const { posted, tried } = waiting;
      const [call, known] = [posted.call.resumedAt(cpu), tried.size];
      for (const place of placesOf(call)) tried.add(place);
      const meetsTick = cpu.slot + call.last >= (cpu.nextTickSlot ?? Infinity);
      const isPastTick = !hasKeyCome && !meetsTick;
      if (tried.size > known) yield { ...posted, world, moves, move, call, isResumed: true, isPastTick };
      hasKeyCome = false;
      if (call.ending !== 'waits') waiting = undefined;
    }
    [last, wasInHandler] = [hostCall, isInHandler];
  }
}

/** Makes a clash happen in a whole run. */
class Reenactment {
  readonly #plan: CesarPlan;
  readonly #posted: PostedCall;
  readonly #clash: Clash;
  /** How much later the call is made, so that the timer's own tick comes at the right instruction. */
  readonly #delaySlots: number | undefined;

  constructor(plan: CesarPlan, posted: PostedCall, clash: Clash) {
    this.#plan = plan;
    this.#posted = posted;
    this.#clash = clash;
    const { nextTickSlot, periodMs, model } = cpuOf(posted.world);
    if (clash.stimulus !== 'tick' || posted.isResumed || nextTickSlot === null) return;
    const periodSlots = (periodMs ?? 0) * model.instructionsPerMs;
    const slots = nextTickSlot - posted.call.states[clash.position]!.slot;
    const delays = [slots, slots + periodSlots].flatMap((delay) =>
      START_JITTER.map((jitter) => delay + jitter),
    );
    this.#delaySlots = delays.find((delay) => delay >= 0 && this.#reach(boot(plan), delay));
  }

  /** Gives the time of the stimulus. Where the timer cannot be met, a poke of its request stands in for the tick. */
  play(simulation: Simulation): number {
    const { stimulus } = this.#clash;
    this.#reach(simulation, this.#delaySlots);
    const { world } = simulation;
    const request = cpuOf(world).core.memory.byte(INTS) | TIMER_BIT;
    if (stimulus !== 'tick') simulation.input({ key: nameOfKey(stimulus) });
    else if (this.#delaySlots === undefined)
      simulation.input({ call: 'poke', with: { address: INTS, bytes: [request] } });
    simulation.drain();
    const { during } = this.#clash.endings;
    const knownSlots = during?.hasReturned ? during.cpu.slot - cpuOf(this.#posted.world).slot : 0;
    const endSlot = cpuOf(world).slot + knownSlots + SPARE_SLOTS;
    const call = callUnderWay(world);
    while (
      callUnderWay(simulation.world) === call &&
      cpuOf(simulation.world).slot < endSlot &&
      this.#oneSlot(simulation)
    );
    return world.nowUs;
  }

  /** Runs as far as the place of the clash, and says whether the timer has ticked just there. */
  #reach(simulation: Simulation, delaySlots: number | undefined): boolean {
    const { moves, move } = this.#posted;
    const isDelayed = delaySlots !== undefined && move.kind === 'input';
    const order = defaultOrder(this.#plan, simulation);
    for (let made = isDelayed ? 1 : 0; made < moves; made++) order.next();
    if (isDelayed) {
      simulation.advanceTo(move.atUs + slotEndUs(delaySlots, this.#plan.setup.instructionsPerMs));
      simulation.input(this.#prompt(move.input));
      simulation.drain();
    }
    const endSlot = cpuOf(simulation.world).slot + this.#clash.position + SPARE_SLOTS;
    let [position, hasTicked] = [0, false];
    while (position < this.#clash.position && cpuOf(simulation.world).slot < endSlot) {
      const before = cpuOf(simulation.world);
      if (!this.#oneSlot(simulation)) return false;
      const after = cpuOf(simulation.world);
      const isOwn = after.programRanAt !== before.programRanAt;
      const hasBegun = position > 0 || this.#posted.isResumed;
      if (isOwn && (hasBegun || isAtCall(before, this.#plan.setup.host!))) position++;
      hasTicked = after.nextTickSlot !== before.nextTickSlot;
    }
    return hasTicked;
  }

  /** The call as a race makes it, which the idle host starts at any instruction. */
  #prompt(input: Input): Input {
    const { system, setup } = this.#plan;
    if (!('call' in input)) return input;
    return { ...input, with: { ...input.with, ...findCall(system, setup, input.call).whenRaced } };
  }

  #oneSlot(simulation: Simulation): boolean {
    if (isHalted(simulation.world)) return false;
    const { slot, model } = cpuOf(simulation.world);
    simulation.advanceTo(slotEndUs(slot + 1, model.instructionsPerMs));
    return true;
  }
}

export function functionRaces(plan: CesarPlan, language: Language): Required<Judgement> {
  const [program, layout] = [programOf(plan.setup), plan.setup.host];
  const [counterexamples, unfinished] = [new Map<string, Counterexample>(), new Set<string>()];
  const isWanted = (name: string): boolean => !program.allows(FUNCTION_RACE, [name]);
  for (const posted of layout === undefined || program.allows(FUNCTION_RACE) ? [] : callsIn(plan, isWanted)) {
    const { name, routine, call, isPastTick } = posted;
    if (call.ending === 'unfinished') unfinished.add(name);
    for (const clash of clashesIn(call, Object.values(routine.results), isPastTick)) {
      const key = `${clash.own?.at} ${clash.other?.at}`;
      if (counterexamples.has(key) || counterexamples.size === MAX_REPORTED) continue;
      const reenactment = new Reenactment(plan, posted, clash);
      const focusUs = reenactment.play(boot(plan));
      const { message, happening } = describeClash(name, routine.results, clash, program);
      counterexamples.set(key, {
        property: FUNCTION_RACE,
        message: word(message, language),
        focusUs,
        story: [{ atUs: focusUs, text: word(happening, language) }],
        play: (simulation) => void reenactment.play(simulation),
      });
    }
  }
  return {
    counterexamples: [...counterexamples.values()],
    notes: [...unfinished].map((name) => word(say.unfinished({ name }), language)),
    stoppedBy: unfinished.size > 0 ? ['undecided'] : [],
  };
}
