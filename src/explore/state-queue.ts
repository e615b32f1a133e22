/**
 * The states that a search has yet to expand, first in and first out. Each is taken apart while it waits, and put
 * together again unchanged. Its parts are shared with other states, so the collector has little new to move.
 */
import type { AnyMachineSnapshot } from 'xstate';
import type { Envelope } from '../engine/envelope.ts';
import { withAllStates } from '../engine/states.ts';
import type { World } from '../engine/world.ts';
import type { Hashed } from './move-memo.ts';
import type { SearchState } from './space.ts';

export interface Queued extends Hashed {
  readonly node: number;
}

const BLOCK_LENGTH = 4096;
const EMPTY_BLOCK: readonly unknown[] = Array.from({ length: BLOCK_LENGTH });

/** A queue of any values, in blocks that it uses again. */
class Tape {
  readonly #waiting: unknown[][] = [];
  readonly #spare: unknown[][] = [];
  #last: unknown[] = [];
  #written = BLOCK_LENGTH;
  #first: unknown[] | undefined;
  #read = BLOCK_LENGTH;

  write(value: unknown): void {
    if (this.#written === BLOCK_LENGTH) this.#addBlock();
    this.#last[this.#written++] = value;
  }

  read(): unknown {
    if (this.#read === BLOCK_LENGTH) this.#dropBlock();
    return this.#first![this.#read++];
  }

  writeList(values: readonly unknown[]): void {
    this.write(values.length);
    for (const value of values) this.write(value);
  }

  readList(): unknown[] {
    const length = this.read() as number;
    if (this.#read + length <= BLOCK_LENGTH) return this.#first!.slice(this.#read, (this.#read += length));
    return Array.from({ length }, () => this.read());
  }

  #addBlock(): void {
    this.#waiting.push((this.#last = this.#spare.pop() ?? EMPTY_BLOCK.slice()));
    this.#written = 0;
  }

  #dropBlock(): void {
    if (this.#first !== undefined) this.#spare.push(this.#first.fill(undefined));
    this.#first = this.#waiting.shift();
    this.#read = 0;
  }
}

export class StateQueue {
  length = 0;
  #tape = new Tape();
  /** Of any world, for their names. */
  readonly #states: World['states'];
  readonly #snapshots: AnyMachineSnapshot[];

  constructor({ states }: World) {
    this.#states = states;
    this.#snapshots = Object.values(states);
  }

  push(node: number, { hash, terms, state }: Hashed): void {
    const tape = this.#tape;
    tape.write(node);
    tape.write(hash);
    tape.writeList(terms);
    this.#writeWorld(state.world);
    tape.write(state.position);
    tape.write(state.watches);
    tape.write(state.timing);
    tape.write(state.excusedUs);
    tape.write(state.movesPastEnd);
    this.length++;
  }

  shift(): Queued {
    const tape = this.#tape;
    this.length--;
    return {
      node: tape.read() as number,
      hash: tape.read() as number,
      terms: tape.readList() as Hashed['terms'],
      state: {
        world: this.#readWorld(),
        position: tape.read() as SearchState['position'],
        watches: tape.read() as SearchState['watches'],
        timing: tape.read() as SearchState['timing'],
        excusedUs: tape.read() as number,
        movesPastEnd: tape.read() as number,
      },
    };
  }

  clear(): void {
    this.#tape = new Tape();
    this.length = 0;
  }

  #writeWorld(world: World): void {
    const [tape, { states }] = [this.#tape, world];
    tape.write(world.nowUs);
    for (const name in states) tape.write(states[name]);
    tape.writeList(world.pending);
    tape.write(world.seen);
    tape.write(world.events);
    tape.write(world.instantChoices);
    tape.write(world.instantEvents);
    tape.write(world.mishaps);
  }

  /** The type makes this fail to compile if a world gains a field. */
  #readWorld(): World & Record<keyof World, unknown> {
    const tape = this.#tape;
    return {
      nowUs: tape.read() as number,
      states: this.#readStates(),
      pending: tape.readList() as Envelope[],
      seen: tape.read() as World['seen'],
      events: tape.read() as number,
      instantChoices: tape.read() as number,
      instantEvents: tape.read() as number,
      mishaps: tape.read() as World['mishaps'],
    };
  }

  #readStates(): World['states'] {
    const snapshots = this.#snapshots;
    for (let index = 0; index < snapshots.length; index++)
      snapshots[index] = this.#tape.read() as AnyMachineSnapshot;
    return withAllStates(this.#states, snapshots);
  }
}
