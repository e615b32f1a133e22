import { type Frame, hashFrame, NO_SCREEN } from './frame.ts';
import { Hasher } from '../hash/hasher.ts';
import { MAX_RETURNED_ITEMS } from '../engine/limits.ts';

/** What a routine gave back to a `call` step. */
export interface Returned {
  readonly call: string;
  readonly [field: string]: unknown;
}

/** What a component shows to the world outside. */
export type Output =
  /** `atUs` dates a write made earlier in a processor's burst. */
  | { readonly kind: 'frame'; readonly frame: Frame; readonly atUs?: number }
  | { readonly kind: 'beep' }
  | { readonly kind: 'lamp'; readonly name: string; readonly lit: boolean }
  | { readonly kind: 'bytes'; readonly stream: string; readonly text: string }
  | { readonly kind: 'return'; readonly value: Returned };

/** Newest first, so that adding one copies nothing. */
interface ReturnList {
  readonly value: Returned;
  readonly earlier: ReturnList | null;
  readonly length: number;
  /** List items in this return and all the earlier ones. */
  readonly items: number;
}

interface Stream {
  readonly text: string;
  readonly hash: number;
}

/**
 * All that a person could have seen and heard so far. The digest covers how each instant ended, not
 * the steps within it, so it does not depend on how a system is divided into components.
 */
export interface Seen {
  readonly frame: Frame;
  readonly beeps: number;
  readonly lamps: Readonly<Record<string, boolean>>;
  readonly streams: Readonly<Record<string, Stream>>;
  readonly returns: ReturnList | null;
  /** How many calls of each name have not returned. */
  readonly openCalls: Readonly<Record<string, number>>;
  /** The instant of the latest output, which the hashes below do not cover yet. */
  readonly changedAtUs: number;
  readonly pastHash: number;
  readonly pastAppearance: number;
}

function appearanceOf({ frame, beeps, lamps, streams }: Seen): number {
  const hasher = hashFrame(new Hasher(), frame).word(beeps);
  for (const name of Object.keys(lamps).sort()) if (lamps[name]) hasher.text(name);
  for (const name of Object.keys(streams).sort()) hasher.text(name).integer(streams[name]?.hash ?? 0);
  return hasher.value;
}

export const NOTHING_SEEN: Seen = {
  frame: NO_SCREEN,
  beeps: 0,
  lamps: {},
  streams: {},
  returns: null,
  openCalls: {},
  changedAtUs: 0,
  pastHash: 0,
  pastAppearance: 0,
};

/** Closes the instant of the latest output, and opens the one at `atUs`. */
function movedTo(seen: Seen, atUs: number): Seen {
  const appearance = appearanceOf(seen);
  if (appearance === seen.pastAppearance) return { ...seen, changedAtUs: atUs };
  const pastHash = new Hasher().integer(seen.pastHash).integer(seen.changedAtUs).integer(appearance).value;
  return { ...seen, changedAtUs: atUs, pastHash, pastAppearance: appearance };
}

export function digestOf(seen: Seen): string {
  return movedTo(seen, seen.changedAtUs).pastHash.toString(16).padStart(14, '0');
}

function extended(stream: Stream | undefined, text: string): Stream {
  let hash = stream?.hash ?? 0;
  // A byte at a time, so that it does not matter how the bytes were grouped.
  for (let index = 0; index < text.length; index++) {
    hash = new Hasher().integer(hash).word(text.charCodeAt(index)).value;
  }
  return { text: (stream?.text ?? '') + text, hash };
}

export function withCallCount(seen: Seen, call: string, change: 1 | -1): Seen {
  const { [call]: before = 0, ...others } = seen.openCalls;
  const count = before + change;
  return { ...seen, openCalls: count > 0 ? { ...others, [call]: count } : others };
}

function withReturn(seen: Seen, value: Returned): ReturnList {
  let items = seen.returns?.items ?? 0;
  for (const field of Object.values(value)) if (Array.isArray(field)) items += field.length;
  if (items > MAX_RETURNED_ITEMS)
    throw new Error(`calls have returned more than ${MAX_RETURNED_ITEMS} bytes`);
  return { value, earlier: seen.returns, length: returnCount(seen) + 1, items };
}

export function withOutput(before: Seen, output: Output, nowUs: number): Seen {
  if (output.kind === 'return') {
    return { ...withCallCount(before, output.value.call, -1), returns: withReturn(before, output.value) };
  }
  const atUs = (output.kind === 'frame' ? output.atUs : undefined) ?? nowUs;
  const seen = atUs > before.changedAtUs ? movedTo(before, atUs) : before;
  switch (output.kind) {
    case 'frame':
      return { ...seen, frame: output.frame };
    case 'beep':
      return { ...seen, beeps: seen.beeps + 1 };
    case 'lamp':
      return { ...seen, lamps: { ...seen.lamps, [output.name]: output.lit } };
    case 'bytes': {
      if (output.text === '') return seen;
      const stream = extended(seen.streams[output.stream], output.text);
      return { ...seen, streams: { ...seen.streams, [output.stream]: stream } };
    }
  }
}

export function returnCount(seen: Seen): number {
  return seen.returns?.length ?? 0;
}

/** The returns in order, without the first `skipped`. */
export function returnsOf(seen: Seen, skipped: number = 0): Returned[] {
  const values: Returned[] = [];
  for (let node = seen.returns; node !== null && node.length > skipped; node = node.earlier) {
    values.push(node.value);
  }
  return values.reverse();
}
