/**
 * A run in the Trace Event format, for Perfetto: a track for each component, a slice for each stay in a state,
 * a short slice within it for each event, and a flow from each event's cause.
 */
import { describeEvent, describeState, type LoggedEvent, loggedWithKey } from '../../engine/describe.ts';
import type { KeyMap } from '../../engine/keys.ts';
import { type Delivery, stateOf, type World } from '../../engine/world.ts';
import { jsonLine, visible } from '../../text/visible.ts';
import type { Exporter, Opening } from './exporter.ts';

/** Events take no simulated time, but a viewer can neither order nor select slices that take none. */
const EVENT_SPACING_NS = 10;
const EVENT_LENGTH_NS = 6;
const GAP_NS = 2;
const MAX_RECENT_EVENTS = 50_000;
const PID = 1;

interface Spot {
  readonly tid: number;
  readonly atNs: number;
}

/** Where events were drawn, for the flows from them. One that has caused nothing for long is forgotten. */
class RecentEvents {
  #newer = new Map<number, Spot>();
  #older = new Map<number, Spot>();

  set(id: number, spot: Spot): void {
    this.#newer.set(id, spot);
  }

  get(id: number | null): Spot | undefined {
    if (id === null) return undefined;
    const spot = this.#newer.get(id) ?? this.#older.get(id);
    if (spot !== undefined) this.set(id, spot);
    return spot;
  }

  /** The cause of an envelope that still waits is kept, however old. */
  tidy({ pending }: World): void {
    if (this.#newer.size < MAX_RECENT_EVENTS) return;
    for (const { cause } of pending) this.get(cause);
    [this.#older, this.#newer] = [this.#newer, new Map<number, Spot>()];
  }
}

function entry({ tid, atNs }: Spot, fields: object): string {
  return `,\n${jsonLine({ ...fields, ts: atNs / 1000, pid: PID, tid })}`;
}

export class Trace implements Exporter {
  readonly #title: string;
  readonly #actors: readonly string[];
  readonly #keys: KeyMap | undefined;
  readonly #stays = new Map<string, { readonly state: string; readonly sinceNs: number }>();
  readonly #recent = new RecentEvents();
  #freeNs: number;

  constructor({ title, wiring, world, keys }: Opening) {
    this.#keys = keys;
    this.#title = title;
    this.#actors = Object.keys(wiring.components);
    this.#freeNs = world.nowUs * 1000;
    for (const [name, { value }] of Object.entries(world.states)) {
      this.#stays.set(name, { state: describeState(value) || name, sinceNs: this.#freeNs });
    }
  }

  head(): string {
    const process = {
      name: 'process_name',
      ph: 'M',
      args: { name: visible(this.#title) },
      ts: 0,
      pid: PID,
      tid: 0,
    };
    const tracks = this.#actors.flatMap((actor) => {
      const spot = { tid: this.#tid(actor), atNs: 0 };
      return [
        entry(spot, { name: 'thread_name', ph: 'M', args: { name: visible(actor) } }),
        entry(spot, { name: 'thread_sort_index', ph: 'M', args: { sort_index: spot.tid } }),
      ];
    });
    return `{"displayTimeUnit":"ms","traceEvents":[\n${jsonLine(process)}${tracks.join('')}`;
  }

  delivery(delivery: Delivery): string {
    const { envelope, before, after } = delivery;
    // A burst is no event, but it may change a state, as when a processor halts.
    if (envelope.burst && before.states[envelope.to] === after.states[envelope.to]) return '';
    const logged = loggedWithKey(delivery, this.#keys);
    if (envelope.burst && logged.entered === undefined) return '';
    const atNs = Math.max(this.#freeNs, after.nowUs * 1000);
    this.#freeNs = atNs + EVENT_SPACING_NS;
    this.#recent.tidy(before);
    let text = '';
    if (logged.entered !== undefined) {
      text = this.#stay(envelope.to, atNs);
      this.#stays.set(envelope.to, {
        state: describeState(stateOf(after, envelope.to).value),
        sinceNs: atNs,
      });
    }
    return envelope.burst ? text : text + this.#event(logged, { tid: this.#tid(envelope.to), atNs });
  }

  tail({ nowUs }: World): string {
    const endNs = Math.max(this.#freeNs, nowUs * 1000 + GAP_NS);
    return `${this.#actors.map((actor) => this.#stay(actor, endNs)).join('')}\n]}\n`;
  }

  /** From 2, because a viewer takes the thread with the process's number for its main one. */
  #tid(actor: string): number {
    return this.#actors.indexOf(actor) + PID + 1;
  }

  #stay(actor: string, untilNs: number): string {
    const stay = this.#stays.get(actor);
    if (stay === undefined || untilNs - stay.sinceNs <= GAP_NS) return '';
    const fields = {
      name: visible(stay.state),
      cat: 'state',
      ph: 'X',
      dur: (untilNs - GAP_NS - stay.sinceNs) / 1000,
    };
    return entry({ tid: this.#tid(actor), atNs: stay.sinceNs }, fields);
  }

  #event({ id, from, event, cause, ignored, key }: LoggedEvent, spot: Spot): string {
    const args = { id, from: visible(from), event: describeEvent(event, key), cause, ignored };
    const slice = entry(spot, {
      name: visible(event.type),
      cat: 'event',
      ph: 'X',
      dur: EVENT_LENGTH_NS / 1000,
      args,
    });
    const start = this.#recent.get(cause);
    this.#recent.set(id, spot);
    if (start === undefined) return slice;
    // Chrome's own viewer joins a flow only to a slice of the same time and category.
    const flow = { name: 'cause', cat: 'event', id };
    return slice + entry(start, { ...flow, ph: 's' }) + entry(spot, { ...flow, ph: 'f', bp: 'e' });
  }
}
