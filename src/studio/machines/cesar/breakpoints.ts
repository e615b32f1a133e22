/** Breakpoints and watchpoints. They outlive a restart and a reload, and follow their lines and labels through edits. */
import { z } from 'zod';
import { Setting, type Store } from '../../store.ts';
import type { Place, Sources } from './sources.ts';
import { valueOf } from './symbols.ts';

const address = z.int().min(0).max(0xffff);
const breakpointSchema = z.object({
  /** Undefined while its line is in a text that has not been loaded. */
  address: address.optional(),
  place: z.object({ page: z.string(), line: z.int().min(1) }).optional(),
});
const watchpointSchema = z.object({
  address,
  length: z.literal([1, 2]),
  on: z.enum(['read', 'write', 'access']),
  /** The address as it was written, such as `cursor+1`, which the next assembly may move. */
  written: z.string().optional(),
});

export type Breakpoint = z.infer<typeof breakpointSchema>;
export type Watchpoint = z.infer<typeof watchpointSchema>;

/** The list without those that are the same as `wanted`; or, if it has none, with `wanted` added. */
function toggled<Item>(list: readonly Item[], wanted: Item, isSame: (other: Item) => boolean): Item[] {
  return list.some(isSame) ? list.filter((other) => !isSame(other)) : [...list, wanted];
}

export class Breakpoints {
  readonly #sources: Sources;
  readonly #breakpoints: Setting<readonly Breakpoint[]>;
  readonly #watchpoints: Setting<readonly Watchpoint[]>;

  constructor(sources: Sources, store: Store) {
    this.#sources = sources;
    this.#breakpoints = new Setting<readonly Breakpoint[]>(
      store,
      'cesar.breakpoints',
      z.array(breakpointSchema),
      [],
    );
    this.#watchpoints = new Setting<readonly Watchpoint[]>(
      store,
      'cesar.watchpoints',
      z.array(watchpointSchema),
      [],
    );
  }

  get breakpoints(): readonly Breakpoint[] {
    return this.#breakpoints.value;
  }

  get watchpoints(): readonly Watchpoint[] {
    return this.#watchpoints.value;
  }

  /** Of the breakpoints that are in force. */
  get addresses(): number[] {
    return this.breakpoints.flatMap((one) => one.address ?? []);
  }

  watchpointOver(byte: number): Watchpoint | undefined {
    return this.watchpoints.find((one) => byte >= one.address && byte < one.address + one.length);
  }

  /** Finds each one's address in the machine that has come on view. */
  resolve(): void {
    const { sources } = this.#sources.map;
    if (this.breakpoints.length > 0)
      this.#breakpoints.value = this.breakpoints.map((one) => (one.place ? this.#onLine(one.place) : one));
    if (this.watchpoints.length > 0)
      this.#watchpoints.value = this.watchpoints.map((one) => ({
        ...one,
        address: valueOf(one.written ?? '', sources) ?? one.address,
      }));
  }

  toggleLine(page: string, line: number): void {
    const wanted = this.#onLine({ page, line });
    const isSame = ({ place }: Breakpoint): boolean =>
      place?.page === page && [line, wanted.place?.line].includes(place.line);
    this.#breakpoints.value = toggled(this.breakpoints, wanted, isSame);
  }

  toggleAddress(at: number): void {
    const wanted = { address: at, place: this.#sources.lineOf(at) };
    this.#breakpoints.value = toggled(this.breakpoints, wanted, (other) => other.address === at);
  }

  remove(breakpoint: Breakpoint): void {
    this.#breakpoints.value = this.breakpoints.filter((other) => other !== breakpoint);
  }

  toggleWatchpoint(wanted: Watchpoint): void {
    const isSame = (other: Watchpoint): boolean => other.address === wanted.address && other.on === wanted.on;
    this.#watchpoints.value = toggled(this.watchpoints, wanted, isSame);
  }

  moveLines(page: string, moved: (line: number) => number): void {
    this.#breakpoints.value = this.breakpoints.map((one) =>
      one.place?.page === page ? { ...one, place: { page, line: moved(one.place.line) } } : one,
    );
  }

  /** A breakpoint on a line with no instruction goes to the next that has one. */
  #onLine(place: Place): Breakpoint {
    const found = this.#sources.instructionFrom(place);
    return { address: found?.address, place: { ...place, line: found?.line ?? place.line } };
  }
}
