/**
 * A function is safe from an interrupt if, wherever that comes, the call ends as if it had come just before the
 * call or just after. This finds a place where it does not, and the two instructions that clash there.
 */
import { PC } from '../../../devices/cpu/bus.ts';
import { INTS, IVET, TECDT, TECST } from '../../../devices/cpu/ports.ts';
import type { CallRehearsal, Ending, Stimulus, Touch } from './call-rehearsal.ts';

/** The handler may treat any key in a way of its own. A letter comes first, as the plainest to report. */
const KEYS = [...new Set([0x61, 0x0d, 0x08, ...Array.from({ length: 0x7f }, (_, index) => index + 1)])];
/** Before a call is said to hang, it is given this long. */
const LONG_WAIT_INSTRUCTIONS = 200_000;

export interface Clash {
  readonly stimulus: Stimulus;
  /** How many instructions had run, from the JSR on, and the one that was next. */
  readonly position: number;
  readonly next: number;
  readonly endings: Readonly<Record<'before' | 'after' | 'during', Ending | undefined>>;
  /** The bytes that end other than with the stimulus before the call, and those other than with it after. */
  readonly differences: readonly [number[], number[]];
  /** The function's use of an address, and the handler's. Undefined where the clash is with the device itself. */
  readonly own: Touch | undefined;
  readonly other: Touch | undefined;
}

/** The stack, and each variable that whoever uses it first writes and then reads back: nothing of these lasts. */
function scratchIn(runs: readonly (readonly Touch[])[]): Set<number> {
  const [scratch, lasting] = [new Set<number>(), new Set<number>()];
  const stack = runs.flat().filter(({ isOnStack, isWrite }) => isOnStack && isWrite);
  for (const touches of runs.flatMap((run) =>
    [true, false].map((side) => run.filter(({ isByHandler }) => isByHandler === side)),
  )) {
    const [written, readBack] = [new Set<number>(), new Set<number>()];
    for (const { address, isWrite } of touches) {
      if (isWrite) written.add(address);
      else (written.has(address) ? readBack : lasting).add(address);
    }
    for (const address of written) (readBack.has(address) && address < IVET ? scratch : lasting).add(address);
  }
  return new Set([
    ...[...scratch].filter((address) => !lasting.has(address)),
    ...stack.map(({ address }) => address),
  ]);
}

const devicesOf = (stimulus: Stimulus): number[] => (stimulus === 'tick' ? [INTS] : [INTS, TECST, TECDT]);

/** For each of the function's touches, one of the handler's with which its order matters. */
function conflictFinder(touches: readonly Touch[]): (own: Touch) => Touch | undefined {
  const [reads, writes] = [new Map<number, Touch>(), new Map<number, Touch>()];
  for (const touch of touches) {
    const known = touch.isWrite ? writes : reads;
    if (touch.isByHandler && !known.has(touch.address)) known.set(touch.address, touch);
  }
  return ({ address, isWrite, isOnStack, isByHandler }) =>
    isByHandler || isOnStack
      ? undefined
      : (writes.get(address) ?? (isWrite ? reads.get(address) : undefined));
}

class ClashFinder {
  readonly #call: CallRehearsal;
  readonly #stimulus: Stimulus;
  readonly #results: readonly number[];
  readonly #runs: readonly [Touch[], Touch[]] = [[], []];
  readonly #references: [Ending | undefined, Ending | undefined];
  /** What changes while the call waits. It ends as the phase of the loop has it. */
  readonly #restless: ReadonlySet<number>;

  constructor(call: CallRehearsal, stimulus: Stimulus, results: readonly number[]) {
    this.#call = call;
    this.#stimulus = stimulus;
    this.#results = results;
    this.#references = [call.run(stimulus, 0, this.#runs[0]), call.run(stimulus, call.last, this.#runs[1])];
    const waiting = this.#references.flatMap((ending) => (ending?.hasReturned === false ? ending.cpu : []));
    if (call.ending === 'waits') waiting.push(call.states[call.last]!);
    this.#restless = new Set(waiting.flatMap((cpu) => call.restlessFrom(cpu)));
  }

  find(): Clash | undefined {
    const [call, stimulus] = [this.#call, this.#stimulus];
    const ignored = scratchIn(this.#runs);
    this.#chooseAfter(ignored);
    for (let position = 1; position < call.last; position++) {
      if (this.#isExplained(call.run(stimulus, position), ignored)) continue;
      const touches: Touch[] = [];
      const hurried = call.run(stimulus, position, touches);
      const during = hurried?.hasReturned
        ? hurried
        : call.run(stimulus, position, undefined, LONG_WAIT_INSTRUCTIONS);
      for (const { address, isOnStack } of touches) if (isOnStack) ignored.add(address);
      const scratch = scratchIn([...this.#runs, touches]);
      if (!this.#isExplained(during, scratch)) return this.#clash(position, during, touches, scratch);
    }
    return undefined;
  }

  /** A call that waits has no "after", and the end of its loop may be just where it goes wrong. */
  #chooseAfter(ignored: ReadonlySet<number>): void {
    const call = this.#call;
    for (let position = call.loopStart ?? call.last; position < call.last; position++) {
      const ending = call.run(this.#stimulus, position);
      if (!this.#isAlike(ending, this.#references[0], ignored)) continue;
      this.#references[1] = ending;
      return;
    }
  }

  /** A call that is too long to try whole has got further in one run than in another, so only its result is compared. */
  #differences(one: Ending | undefined, other: Ending | undefined, ignored: ReadonlySet<number>): number[] {
    if (one === undefined || one.hasReturned !== other?.hasReturned || this.#call.ending === 'unfinished')
      return [];
    return one.cpu.core.memory
      .differences(other.cpu.core.memory)
      .filter((address) => !ignored.has(address) && !this.#restless.has(address));
  }

  #isExplained(during: Ending | undefined, ignored: ReadonlySet<number>): boolean {
    return this.#references.some((reference) => this.#isAlike(during, reference, ignored));
  }

  #isAlike(one: Ending | undefined, other: Ending | undefined, ignored: ReadonlySet<number>): boolean {
    if (one === undefined || other === undefined) return one === other;
    if (one.hasReturned !== other.hasReturned) return false;
    const isSameResult = this.#results.every(
      (index) => one.cpu.core.registers[index] === other.cpu.core.registers[index],
    );
    return (isSameResult || !one.hasReturned) && this.#differences(one, other, ignored).length === 0;
  }

  /** The first use, after the stimulus, of what the handler used. Failing that, the last before it. */
  #clash(
    position: number,
    during: Ending | undefined,
    touches: readonly Touch[],
    scratch: ReadonlySet<number>,
  ): Clash {
    const [before, after] = this.#references;
    const [conflictWith, devices] = [conflictFinder(touches), devicesOf(this.#stimulus)];
    const entry = this.#call.touchesBefore(position).length;
    const nearestFirst = [...touches.slice(entry), ...touches.slice(0, entry).reverse()];
    const own =
      nearestFirst.find((touch) => conflictWith(touch) && touch.address < IVET) ??
      nearestFirst.find(
        (touch) => conflictWith(touch) || (!touch.isByHandler && devices.includes(touch.address)),
      );
    return {
      stimulus: this.#stimulus,
      position,
      next: this.#call.states[position]!.core.registers[PC]!,
      endings: { before, after, during },
      differences: [this.#differences(during, before, scratch), this.#differences(during, after, scratch)],
      own,
      other: own && conflictWith(own),
    };
  }
}

/** The tick, and one key for each way in which the handler, or the function after it, treats keys. */
function stimuliFor(call: CallRehearsal): Stimulus[] {
  const { model } = call.states[0]!;
  const byWay = new Map<string, Stimulus>(model.compatibility ? [] : [['', 'tick']]);
  for (const code of KEYS) {
    const touches: Touch[] = [];
    for (const position of [0, call.last]) call.serve(code, position, touches);
    const way = `key ${touches.map(({ at }) => at).join()} ${call.run(code, 0)?.cpu.slot}`;
    if (!byWay.has(way)) byWay.set(way, code);
  }
  return [...byWay.values()];
}

/** `results` are the registers that the call returns. Only keys are tried in a call that `isPastTick`. */
export function clashesIn(call: CallRehearsal, results: readonly number[], isPastTick = false): Clash[] {
  if (call.ending === 'fails') return [];
  return stimuliFor(call)
    .filter((stimulus) => stimulus !== 'tick' || !isPastTick)
    .flatMap((stimulus) => new ClashFinder(call, stimulus, results).find() ?? []);
}
