/** A sweep finds a lost key by comparing orderings. If the key gets nowhere in any, it has tested nothing. */
import { stepAlone } from '../../../devices/cpu/alone.ts';
import { AT, cells } from '../../../devices/cpu/bus.ts';
import type { CpuState } from '../../../devices/cpu/protocol.ts';
import type { Text } from '../../../src/messages/phrase.ts';
import { withoutRaces } from '../../../src/run/position.ts';
import { programOf } from '../checks/program.ts';
import { isVariableOrDevice } from './access.ts';
import { type KeyOutcome, REACH } from './key-path.ts';
import { type CesarPlan, defaultSpanUs, type Lane } from './lane.ts';
import { keyName } from './loss-report.ts';
import type { Ordering } from './lost-key.ts';
import { isKeyStep, type Opening } from './openings.ts';
import { say } from './phrases.ts';

/** Whether the program reads any variable or device. One that reads none cannot be waiting for a key. */
function isListening(lane: Lane): boolean {
  const endSlot = lane.cpu.slot + (defaultSpanUs(lane.cpu) * lane.cpu.model.instructionsPerMs) / 1000;
  let isReading = false;
  const watcher = (kind: string, place: number): void => {
    isReading ||= kind === 'read' && isVariableOrDevice(cells[AT]!, place);
  };
  for (let cpu: CpuState | undefined = lane.cpu; cpu !== undefined && cpu.slot < endSlot && !isReading; )
    cpu = stepAlone(cpu, endSlot - cpu.slot, cpu.handlers.length === 0 ? { watcher } : undefined);
  return isReading;
}

/** A scenario may mean its key to be ignored, and then its expectation is the test. */
export function hasExpectation({ operations, index }: Opening): boolean {
  return operations.slice(index).some(({ kind }) => kind === 'expect');
}

/** The instruction after which the handler dropped a key as if its buffer were full. */
export function lookForRoomIn({ harms }: KeyOutcome, { setup }: CesarPlan): Text {
  return programOf(setup).cite(harms.findLast(({ to }) => to === 'room')!.at);
}

export interface Coverage {
  readonly isUntested: boolean;
  /** A key is dropped, and it cannot be told whether rightly. */
  readonly isUndecided?: boolean;
  readonly notes: readonly Text[];
}

/** What the orderings of a lane say of the keys that it races. Undefined if it races none. */
export function coverageOf(lane: Lane, orderings: readonly Ordering[]): Coverage | undefined {
  const inRace = new Set(withoutRaces([lane.opening.race]).filter(isKeyStep));
  if (inRace.size === 0 || orderings.length === 0) return undefined;
  const raced = lane.keySteps.flatMap((step, key) => (inRace.has(step) ? key : []));
  const unread = raced.filter((key) => orderings.every(({ keys }) => keys[key]?.readAt === null));
  if (unread.length === raced.length) return { isUntested: true, notes: [say.noneRead()] };
  const reaches = (reach: number): boolean =>
    orderings.some(({ keys }) => raced.some((key) => keys[key]!.reach >= reach));
  const isExpected = hasExpectation(lane.opening);
  for (const key of raced) {
    const doubts = orderings.flatMap(({ keys }) => (keys[key]!.isDoubtful ? keys[key]! : []));
    if (doubts[0] === undefined || (isExpected && doubts.length === orderings.length)) continue;
    const when = say.atInstants({ count: doubts.length, all: orderings.length });
    const note = say.doubtful({ when, key: keyName(lane, key), look: lookForRoomIn(doubts[0], lane.plan) });
    return { isUntested: false, isUndecided: true, notes: [note] };
  }
  if (reaches(REACH.noticed))
    return {
      isUntested: false,
      notes: unread.slice(0, 1).map((key) => say.oneUnread({ key: keyName(lane, key) })),
    };
  const isUntested = !isExpected && (!reaches(REACH.kept) || isListening(lane));
  return { isUntested, notes: [say.noneTaken()] };
}
