/**
 * Every event of a branch, in columns of numbers: about 21 bytes an event. The wording of an event is kept
 * once however often it recurs, and a branch shares its parent's full chunks.
 */
import type { Sending } from '../../chart/traffic.ts';
import { describeEvent, describeState, loggedWithKey } from '../../engine/describe.ts';
import { OUTSIDE, TICK } from '../../engine/envelope.ts';
import { type MilestoneKind, milestoneOf } from '../../engine/milestone.ts';
import type { System } from '../../engine/system.ts';
import { type Delivery, stateOf } from '../../engine/world.ts';
import { countUpTo } from './count-up-to.ts';

const CHUNK_SIZE = 4096;

/** The root of the events that no input caused. */
export const BOOT = 0;

type Vocabulary = Pick<System, 'keys' | 'milestone'>;

/** Past this many different wordings, a new one keeps only its event's type. */
const MAX_WORDINGS = 250_000;

export interface Wording {
  readonly from: string;
  readonly to: string;
  readonly text: string;
  /** The receiver's state, if the event changed it. */
  readonly entered: string | undefined;
  readonly isIgnored: boolean;
  /** All of the above in lower case, to search in. */
  readonly searchText: string;
  /** The receiver's whole state before and after, if the event changed it. */
  readonly change: { readonly was: string; readonly is: string } | undefined;
  readonly milestone: MilestoneKind | undefined;
}

export interface LogLine extends Wording {
  readonly id: number;
  readonly atUs: number;
  readonly cause: number | null;
}

interface Chunk {
  readonly atUs: Float64Array;
  /** 0 for none. */
  readonly cause: Uint32Array;
  /** The input at the start of its chain of causes. */
  readonly root: Uint32Array;
  readonly wording: Uint32Array;
  /** 1 for a recurring tick and for all that it leads to. */
  readonly routine: Uint8Array;
}

function newChunk(): Chunk {
  return {
    atUs: new Float64Array(CHUNK_SIZE),
    cause: new Uint32Array(CHUNK_SIZE),
    root: new Uint32Array(CHUNK_SIZE),
    wording: new Uint32Array(CHUNK_SIZE),
    routine: new Uint8Array(CHUNK_SIZE),
  };
}

class Wordings {
  readonly all: Wording[] = [];
  readonly traffic = new Map<string, Sending>();
  readonly #numbers = new Map<string, number>();
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  numberOf(delivery: Delivery, vocabulary: Vocabulary): number {
    const {
      from,
      to,
      event,
      key: pressed,
      entered,
      ignored = false,
    } = loggedWithKey(delivery, vocabulary.keys);
    const stateIn = (world: Delivery['before']): string => describeState(stateOf(world, to).value);
    const change =
      entered === undefined ? undefined : { was: stateIn(delivery.before), is: stateIn(delivery.after) };
    const milestone = milestoneOf(delivery, vocabulary);
    const keyOf = (text: string): string =>
      `${from} ${to} ${text} ${ignored} ${change?.was} ${change?.is} ${milestone}`;
    let text = describeEvent(event, pressed);
    if (this.all.length >= this.#limit && !this.#numbers.has(keyOf(text))) text = `${event.type} ...`;
    const key = keyOf(text);
    const known = this.#numbers.get(key);
    if (known !== undefined) return known;
    this.traffic.set(`${from} ${to} ${event.type}`, { from, to, type: event.type });
    this.#numbers.set(key, this.all.length);
    const searchText = `${from} -> ${to} ${text} ${entered ?? (ignored ? '(ignored)' : '')}`.toLowerCase();
    return this.all.push({ from, to, text, entered, isIgnored: ignored, searchText, change, milestone }) - 1;
  }
}

/** Events are numbered from 1. */
export class EventLog {
  #wordings: Wordings;
  #chunks: Chunk[] = [];
  #inputs: number[] = [];
  #length = 0;

  constructor(maxWordings: number = MAX_WORDINGS) {
    this.#wordings = new Wordings(maxWordings);
  }

  get length(): number {
    return this.#length;
  }

  get wordings(): readonly Wording[] {
    return this.#wordings.all;
  }

  /** Each type of event that has gone between each sender and receiver, here or in a related branch. */
  get traffic(): Sending[] {
    return [...this.#wordings.traffic.values()];
  }

  append(delivery: Delivery, vocabulary: Vocabulary = {}): void {
    const { from, cause, label, periodic } = delivery.envelope;
    const id = this.#length + 1;
    const chunk = (this.#chunks[Math.floor(id / CHUNK_SIZE)] ??= newChunk());
    const slot = id % CHUNK_SIZE;
    chunk.atUs[slot] = delivery.after.nowUs;
    chunk.cause[slot] = cause ?? 0;
    if (from === OUTSIDE) this.#inputs.push(id);
    chunk.root[slot] = from === OUTSIDE ? id : this.rootOf(cause ?? 0);
    chunk.wording[slot] = this.#wordings.numberOf(delivery, vocabulary);
    chunk.routine[slot] = Number(label === TICK ? periodic : periodic || this.isRoutine(cause ?? 0));
    this.#length = id;
  }

  /** A log of the first `length` events, to be added to separately. */
  fork(length: number): EventLog {
    const fork = new EventLog();
    const last = Math.floor(length / CHUNK_SIZE);
    fork.#chunks = this.#chunks
      .slice(0, last + 1)
      .map((chunk, index) => (index === last ? structuredClone(chunk) : chunk));
    fork.#wordings = this.#wordings;
    fork.#inputs = this.#inputs.slice(0, countUpTo(this.#inputs, length));
    fork.#length = length;
    return fork;
  }

  line(id: number): LogLine | undefined {
    const wording = id >= 1 && id <= this.#length ? this.wordings[this.wordingNumber(id)] : undefined;
    return (
      wording && { ...wording, id, atUs: this.#read('atUs', id), cause: this.#read('cause', id) || null }
    );
  }

  wordingNumber(id: number): number {
    return this.#read('wording', id);
  }

  /** The number of the latest input up to an event, or `BOOT`. */
  latestInput(id: number): number {
    return this.#inputs[countUpTo(this.#inputs, id) - 1] ?? BOOT;
  }

  /** The input at the start of an event's chain of causes, or `BOOT`. */
  rootOf(id: number): number {
    return this.#read('root', id);
  }

  isRoutine(id: number): boolean {
    return this.#read('routine', id) === 1;
  }

  /** An event and then its causes, back to an input or to booting, or until there are `limit` of them. */
  causes(id: number, limit: number): LogLine[] {
    const chain: LogLine[] = [];
    for (let line = this.line(id); line && chain.length < limit; line = this.line(line.cause ?? 0)) {
      chain.push(line);
    }
    return chain;
  }

  /** The latest event up to `id` that a component acted on, among the last `reach`. */
  lastHandledBy(component: string, id: number, reach: number = 200_000): number | undefined {
    const { wordings } = this;
    for (let at = id; at > Math.max(0, id - reach); at--) {
      const wording = wordings[this.wordingNumber(at)];
      if (wording?.to === component && !wording.isIgnored) return at;
    }
    return undefined;
  }

  #read(column: keyof Chunk, id: number): number {
    return this.#chunks[Math.floor(id / CHUNK_SIZE)]?.[column][id % CHUNK_SIZE] ?? 0;
  }
}
