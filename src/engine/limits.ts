/** The longest run: 30 days. */
export const MAX_SPAN_US: number = 30 * 24 * 60 * 60 * 1_000_000;

/** More events than this without time or an input moving things on is a livelock. */
export const MAX_EVENTS_IN_AN_INSTANT = 100_000;

export const MAX_PENDING_ENVELOPES = 20_000;

/** A result keeps every return, so the lists in them, such as `peek`'s bytes, need a bound. */
export const MAX_RETURNED_ITEMS = 8_000_000;
