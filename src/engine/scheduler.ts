/**
 * The only source of order. There is one FIFO for each sender and receiver, and the head of a queue is
 * enabled if its earliest time is no later than every other head's latest. All here is pure.
 */
import { type Envelope, TICK } from './envelope.ts';

export interface Queues {
  readonly nowUs: number;
  readonly pending: readonly Envelope[];
}

export function dueUs({ nowUs }: Queues, envelope: Envelope): number {
  return envelope.earliestUs > nowUs ? envelope.earliestUs : nowUs;
}

function isHead(pending: readonly Envelope[], envelope: Envelope): boolean {
  return pending.find(({ from, to }) => from === envelope.from && to === envelope.to) === envelope;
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

function heads({ pending }: Queues): Envelope[] {
  return pending.filter((envelope) => isHead(pending, envelope));
}

/** The time by which some pending envelope must be delivered. */
export function deadlineUs(queues: Queues): number {
  const latestUs = heads(queues).reduce((soonest, { latestUs }) => Math.min(soonest, latestUs), Infinity);
  return Math.max(queues.nowUs, latestUs);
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

/** Whether anything but a timer is pending. */
export function hasTransfers({ pending }: Queues): boolean {
  return pending.some(({ label, periodic }) => label !== TICK && !periodic);
}

/** Whether nothing is pending but what recurs for ever. */
export function isQuiet({ pending }: Queues): boolean {
  return pending.every(({ periodic }) => periodic);
}
