/** Says where a key is lost, and by which instruction. */
import { stepAlone, withoutTicks } from '../../../devices/cpu/alone.ts';
import { PC } from '../../../devices/cpu/bus.ts';
import { slotEndUs } from '../../../devices/cpu/clock.ts';
import type { Memory } from '../../../devices/cpu/memory.ts';
import { cpuOf } from '../../../devices/cpu/processor.ts';
import { CPU, type CpuState } from '../../../devices/cpu/protocol.ts';
import { formatTime } from '../../../src/engine/time.ts';
import type { World } from '../../../src/engine/world.ts';
import type { Counterexample } from '../../../src/explore/sweep.ts';
import { join, type Language, type Text, word } from '../../../src/messages/phrase.ts';
import { hexDigits } from '../../../src/text/hex.ts';
import { DOUBLED_KEY, LOST_KEY, REORDERED_KEY } from '../checks/checks.ts';
import { type Program, programOf } from '../checks/program.ts';
import { followed, GRACE_MS, KeyMonitor, type KeyPaths } from './key-monitor.ts';
import { type Harm, harmsThatMatter, type KeyOutcome, type KeyPath, REACH } from './key-path.ts';
import { boot, type Lane } from './lane.ts';
import { say } from './phrases.ts';

/** How many different ways of losing a key are told. All are counted. */
const MAX_WAYS_TOLD = 6;

const VERBS = { [LOST_KEY]: say.isLost, [DOUBLED_KEY]: say.isDoubled, [REORDERED_KEY]: say.isReordered };

export interface Loss {
  /** Counting all the keys of the scenario from 0. */
  readonly key: number;
  /** By the index of each ordering that has the fault. */
  readonly lost: ReadonlyMap<number, LostKey>;
}

export interface LostKey {
  readonly kind: keyof typeof VERBS;
  readonly outcome: KeyOutcome;
  /** What becomes of the same key in orderings where it gets further. */
  readonly further: readonly KeyOutcome[];
}

/** Something that happened to a key, and how to tell that it has. */
interface Happening {
  readonly text: Text;
  readonly isOver: (path: KeyPath) => boolean;
}

function guiltyIn({ outcome, further }: LostKey): readonly Harm[] {
  const refusal = outcome.harms.filter(({ to }) => to === 'room');
  if (refusal.length > 0) return refusal;
  if (outcome.readAt === null) return outcome.harms;
  const mattering = new Set(further.flatMap((other) => harmsThatMatter(outcome, other)));
  const harms = outcome.harms.filter((harm) => mattering.size === 0 || mattering.has(harm));
  return harms.some(({ to }) => to === 'copy') ? harms.filter(({ to }) => to === 'copy') : harms;
}

function happeningsOf(lost: LostKey, program: Program, memory: Memory): Happening[] {
  const { readAt, reach, cells } = lost.outcome;
  const isHarmed = lost.further.some((other) => harmsThatMatter(lost.outcome, other).length > 0);
  if (readAt !== null && (lost.kind !== LOST_KEY || (reach >= REACH.taken && !isHarmed))) {
    const reads = {
      text: say.reads({ by: program.cite(readAt, memory) }),
      isOver: (path: KeyPath) => path.readAt !== null,
    };
    const by = program.cite(lost.outcome.takenAt ?? readAt, memory);
    if (lost.kind === LOST_KEY)
      return [reads, { text: say.copiesInVain({ by }), isOver: (path) => path.isTaken }];
    const text =
      lost.kind === DOUBLED_KEY
        ? say.fills({ count: cells.length, usual: lost.further[0]!.cells.length })
        : say.overtakes();
    return [reads, { text, isOver: (path) => path.cells.length === cells.length }];
  }
  const harms = guiltyIn(lost).map(({ at, to, address }) => ({
    text: say[to]({ by: program.cite(at, memory), variable: program.nameOf(address - 1) }),
    isOver: (path: KeyPath) => path.harms.some((harm) => harm.address === address),
  }));
  if (readAt === null) return harms.length > 0 ? harms : [{ text: say.neverRead(), isOver: () => true }];
  const telling = harms.length > 0 ? say.reads : reach === REACH.noticed ? say.readsUntaken : say.readsInVain;
  return [
    { text: telling({ by: program.cite(readAt, memory) }), isOver: (path) => path.readAt !== null },
    ...harms,
  ];
}

const damageOf = (happenings: readonly Happening[]): Text =>
  say.damage({ steps: happenings.map(({ text }) => text) });

const NAMED_KEYS: Readonly<Record<number, string>> = { 0x08: '<BS>', 0x0d: '<Enter>' };

/** As a scenario would write it. */
export function nameOfKey(code: number): string {
  if (code >= 0x20 && code < 0x7f) return String.fromCharCode(code);
  return NAMED_KEYS[code] ?? `<0x${hexDigits(code, 2).toLowerCase()}>`;
}

/** For one ordering, of which the story says when the key came. */
export function describeLoss(lost: LostKey, program: Program, memory: Memory): Text {
  const name = nameOfKey(lost.outcome.code);
  return join(
    [
      say.lostOnce({ key: say.key({ name }), verb: VERBS[lost.kind]() }),
      damageOf(happeningsOf(lost, program, memory)),
    ],
    '\n',
  );
}

/** The slot of the instruction, in one step of the processor, after which something is true of a key. */
function slotWhen(
  isOver: (paths: KeyPaths) => boolean,
  paths: KeyPaths,
  before: CpuState,
  after: CpuState,
): number {
  let [low, high] = [0, after.slot - before.slot];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (isOver(followed(paths, before, stepAlone(withoutTicks(before), middle)!))) high = middle;
    else low = middle;
  }
  return before.slot + high;
}

/** Plays an ordering again, to learn the world in which a key came, and the time of each happening. */
function timesIn(
  lane: Lane,
  index: number,
  key: number,
  happenings: readonly Happening[] = [],
): { arrival: World; timesUs: number[] } {
  const [simulation, { monitor }] = [boot(lane.plan), new KeyMonitor()];
  const timesUs: number[] = [];
  let [paths, arrival] = [monitor.initial, simulation.world];
  simulation.deliveries.subscribe((delivery) => {
    if (delivery.envelope.to !== CPU) return;
    const [earlier, before, after] = [paths, cpuOf(delivery.before), cpuOf(delivery.after)];
    paths = monitor.next(paths, delivery);
    if (earlier.length === key && paths.length > key) arrival = delivery.before;
    happenings.forEach(({ isOver }, number) => {
      const isTrue = (some: KeyPaths): boolean => some[key] !== undefined && isOver(some[key]);
      if (isTrue(earlier) || !isTrue(paths)) return;
      timesUs[number] = Math.max(
        arrival.nowUs,
        slotEndUs(slotWhen(isTrue, earlier, before, after), after.model.instructionsPerMs),
      );
    });
  });
  lane.play({ atUs: lane.instants.timeOf(index) }, simulation);
  const endUs = simulation.world.nowUs + 1000 * GRACE_MS.held;
  while (happenings.some((_, number) => timesUs[number] === undefined) && simulation.step(endUs));
  return { arrival, timesUs };
}

export function keyName({ keySteps }: Lane, key: number): Text {
  const names = keySteps.map(({ input }) => input.key);
  const name = names[key] ?? '';
  return names.length > 1 ? say.keyAmong({ name, number: key + 1, count: names.length }) : say.key({ name });
}

interface Window {
  readonly first: number;
  last: number;
  readonly happenings: readonly Happening[];
}

/** For each way of losing the key, the first run of orderings with none between them that went otherwise. */
function windowsOf(lost: ReadonlyMap<number, LostKey>, tried: readonly number[], lane: Lane): Window[] {
  const windows = new Map<string, Window>();
  let open: Window | undefined;
  for (const index of tried) {
    const one = lost.get(index);
    const happenings = one && happeningsOf(one, programOf(lane.plan.setup), lane.cpu.core.memory);
    const way = happenings ? word(damageOf(happenings)) : '';
    if (open !== undefined && windows.get(way) === open) open.last = index;
    else if (happenings && !windows.has(way))
      windows.set(way, (open = { first: index, last: index, happenings }));
    else open = undefined;
  }
  return [...windows.values()].slice(0, MAX_WAYS_TOLD);
}

/** A paragraph for each way of losing it. The recording is of the earliest instant. */
export function reportLoss(
  lane: Lane,
  key: number,
  lost: ReadonlyMap<number, LostKey>,
  tried: readonly number[],
  language: Language,
): Counterexample {
  const program = programOf(lane.plan.setup);
  const placeOf = (index: number): Text => {
    const { arrival } = timesIn(lane, index, key);
    const { core, handlers } = cpuOf(arrival);
    const before = program.cite(core.registers[PC]!, core.memory);
    return say.place({ time: formatTime(arrival.nowUs), before, isInHandler: handlers.length > 0 });
  };
  const windows = windowsOf(lost, tried, lane);
  const paragraphs = windows.flatMap(({ first, last, happenings }) => [
    first === last
      ? say.instant({ at: placeOf(first) })
      : say.window({ from: placeOf(first), to: placeOf(last) }),
    damageOf(happenings),
  ]);
  const [{ first, happenings }] = windows as [Window];
  const { arrival, timesUs } = timesIn(lane, first, key, happenings);
  const { kind } = lost.get(first)!;
  const heading = say.lost({
    key: keyName(lane, key),
    verb: VERBS[kind](),
    count: lost.size,
    all: tried.length,
  });
  return {
    property: kind,
    message: word(join([heading, ...paragraphs], '\n'), language),
    focusUs: arrival.nowUs,
    windows:
      windows.length > 1
        ? windows.map((one) => ({
            inputUs: lane.instants.timeOf(one.first),
            focusUs: timesIn(lane, one.first, key).arrival.nowUs,
          }))
        : undefined,
    play: (simulation) => void lane.play({ atUs: lane.instants.timeOf(first) }, simulation),
    story: happenings.map(({ text }, number) => ({
      atUs: timesUs[number] ?? arrival.nowUs,
      text: word(text, language),
    })),
  };
}
