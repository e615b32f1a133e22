/**
 * The only source of order. Envelopes wait in queues, one for each sender and receiver unless they name their
 * own. The head of a queue may go once its earliest time has come, and must go by its latest. All here is pure.
 */
import { type Envelope, TICK, TIMERS, UNORDERED } from './envelope.ts';

export interface Queues {
  readonly nowUs: number;
  readonly pending: readonly Envelope[];
}

export function dueUs({ nowUs }: Queues, envelope: Envelope): number {
  return envelope.earliestUs > nowUs ? envelope.earliestUs : nowUs;
}

export function isSameQueue(one: Envelope, other: Envelope): boolean {
  if (one.queue === UNORDERED) return one === other;
  return one.from === other.from && one.to === other.to && one.queue === other.queue;
}

/** How many envelopes of its queue were sent before it. */
export function placeInQueue(pending: readonly Envelope[], envelope: Envelope): number {
  let place = 0;
  for (const other of pending) {
    if (other === envelope) break;
    if (isSameQueue(other, envelope)) place++;
  }
  return place;
}

function isHead(pending: readonly Envelope[], envelope: Envelope): boolean {
  let head: Envelope | undefined;
  for (const other of pending) {
    if (!isSameQueue(other, envelope)) continue;
    if (envelope.queue !== TIMERS) return other === envelope;
    if (head === undefined || other.earliestUs < head.earliestUs) head = other;
  }
  return head === envelope;
}

/** The next unlabelled message. These finish the current instant's work before anything else is chosen. */
export function firstImmediate({ pending }: Queues): Envelope | undefined {
  for (const envelope of pending) if (envelope.label === null && isHead(pending, envelope)) return envelope;
  return undefined;
}

/** What playing takes: the earliest head, then the first sent. */
export function defaultHead({ pending }: Queues): Envelope | undefined {
  let best: Envelope | undefined;
  for (const envelope of pending) {
    const isEarlier = best === undefined || envelope.earliestUs < best.earliestUs;
    if (isEarlier && isHead(pending, envelope)) best = envelope;
  }
  return best;
}

export function heads({ pending }: Queues): readonly Envelope[] {
  for (const envelope of pending) if (!isHead(pending, envelope)) return headsAmong(pending);
  return pending;
}

function headsAmong(pending: readonly Envelope[]): Envelope[] {
  return pending.filter((envelope) => isHead(pending, envelope));
}

/** The time by which some pending envelope must be delivered. */
export function deadlineUs(queues: Queues): number {
  let soonestUs = Infinity;
  for (const { latestUs } of heads(queues)) soonestUs = Math.min(soonestUs, latestUs);
  return Math.max(queues.nowUs, soonestUs);
}

/** Every envelope that may go next, with the default first. */
export function enabledHeads(queues: Queues): Envelope[] {
  const immediate = firstImmediate(queues);
  if (immediate !== undefined) return [immediate];
  const limitUs = deadlineUs(queues);
  return heads(queues)
    .filter(({ earliestUs }) => earliestUs <= limitUs)
    .sort((one, other) => one.earliestUs - other.earliestUs);
}

export function isTransfer({ label, periodic }: Envelope): boolean {
  return label !== TICK && !periodic;
}

/** Whether anything but a timer is pending. */
export function hasTransfers({ pending }: Queues): boolean {
  return pending.some(isTransfer);
}

/** Whether nothing is pending but what recurs for ever. */
export function isQuiet({ pending }: Queues): boolean {
  return pending.every(({ periodic }) => periodic);
}
