/** What components say to each other, and when the scheduler may deliver it. */
export interface Message {
  readonly type: string;
}

/** For what a model written in JavaScript hands over as an event. */
export function isMessage(value: unknown): value is Message {
  return typeof (value as Partial<Message> | null | undefined)?.type === 'string';
}

export type LooseMessage = Message & { readonly [field: string]: unknown };

/** A component's name. The type parameter lets `send` check what that component accepts. */
export type Address<Accepted extends Message = LooseMessage> = string & { readonly accepts?: Accepted };

/** The sender of keys, signals and calls. */
export const OUTSIDE = 'outside';

/** The sender of a processor's own steps. */
export const CLOCK = 'clock';

/** The label of a timer's wake-up. Any other pending envelope counts as a transfer under way. */
export const TICK = 'tick';

/** The queue of a component's timers. The first due goes first, and of equals the first sent. */
export const TIMERS = 'timers';

/** The queue of an envelope that waits for no other. */
export const UNORDERED = 'unordered';

export interface SendOptions {
  /** The least time in flight. Default 0. */
  readonly delayUs?: number;
  /** The most time in flight; `Infinity` leaves it open. Default: `delayUs`. */
  readonly maxDelayUs?: number;
  /** The public name under which a recording says that this event came out of turn. */
  readonly label?: string;
  /** Lets the sender withdraw it. */
  readonly tag?: string;
  /** It recurs for ever, like a cursor's blink, so the system is quiet in spite of it. */
  readonly periodic?: boolean;
  /** The number of the event behind it, where that is not the event being handled. */
  readonly cause?: number | null;
  /** Part of a processor's burst. It is not counted, because bursts may be cut anywhere. */
  readonly burst?: boolean;
  /** For an event to itself: a queue of its own, so that it is not ordered against those in others. */
  readonly queue?: string;
  /** It may also never come, and then nothing waits for it. A run delivers it. */
  readonly optional?: boolean;
}

export interface Envelope {
  readonly from: string;
  readonly to: string;
  readonly event: Message;
  readonly earliestUs: number;
  readonly latestUs: number;
  /** Null for a message that is part of its sender's instant and races with nothing. */
  readonly label: string | null;
  /** The number of the event that led to this one. Null for outside inputs and for booting. */
  readonly cause: number | null;
  readonly tag: string | null;
  readonly periodic: boolean;
  /** It stands for a stretch of a processor's instructions. */
  readonly burst: boolean;
  readonly queue?: string;
  readonly optional?: boolean;
  /** Other events, any one of which may be delivered in place of `event`. */
  readonly alternatives?: readonly Message[];
  /** The network made it, as a copy of one that has been delivered. */
  readonly isDuplicate?: boolean;
}

/** An envelope that never waits in a queue: an outside input, or a processor's step. */
export function exactEnvelope(
  from: string,
  to: string,
  event: Message,
  atUs: number,
  { label, cause = null, burst = false }: SendOptions,
): Envelope {
  return {
    from,
    to,
    event,
    earliestUs: atUs,
    latestUs: atUs,
    label: label ?? null,
    cause,
    tag: null,
    periodic: false,
    burst,
    queue: undefined,
    optional: undefined,
    alternatives: undefined,
  };
}

/** The circumstances in which an event arrived. */
export interface Postmark {
  readonly sender: string;
  readonly nowUs: number;
  /** Its number in the event log, to pass as the `cause` of something sent later. */
  readonly eventId: number | null;
}

// A symbol keeps the postmark out of JSON and state hashes when an event is stored or forwarded.
const POSTMARK: unique symbol = Symbol.for('keyloom.postmark');
const BOOT_POSTMARK: Postmark = { sender: OUTSIDE, nowUs: 0, eventId: null };

export function withPostmark(event: Message, postmark: Postmark): Message {
  const marked: Message & { [POSTMARK]?: Postmark } = Object.assign({}, event);
  marked[POSTMARK] = postmark;
  return marked;
}

export function postmarkOf(event: Message & { readonly [POSTMARK]?: Postmark }): Postmark {
  const postmark = event[POSTMARK] ?? (event.type === 'xstate.init' ? BOOT_POSTMARK : undefined);
  if (postmark === undefined) throw new Error(`the raised event "${event.type}" has no postmark`);
  return postmark;
}
