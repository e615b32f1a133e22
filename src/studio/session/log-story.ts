/** A log as a story: each input on one row, with all that it caused folded under it. */
import { changedRegions } from '../../engine/describe.ts';
import type { MilestoneKind } from '../../engine/milestone.ts';
import { BOOT, type EventLog, type Wording } from './event-log.ts';
import { countUpTo } from './count-up-to.ts';
import type { LogSearch } from './log-search.ts';

/** An input, or booting, and the events that come from it. */
interface Episode {
  /** The input's number, or `BOOT`. */
  readonly root: number;
  /** Where its events start and end among the search's. Those of other episodes may lie between. */
  readonly first: number;
  last: number;
  /** Gathered only once it has been on view. */
  gathered?: Gathered;
}

interface Gathered {
  upTo: number;
  /** Without the input itself. */
  readonly ids: number[];
  readonly states: Map<string, { readonly was: string; readonly is: string }>;
  readonly milestones: Partial<Record<MilestoneKind, number>>;
}

export interface Summary {
  readonly events: number;
  readonly milestones: Gathered['milestones'];
  /** Each component that it left in another state than it found it in. */
  readonly changes: readonly (readonly [component: string, state: string])[];
}

export interface Row {
  /** The event, which is 0 on the row for booting. */
  readonly id: number;
  readonly root: number;
  readonly isHeading: boolean;
}

/** The rows of the log's list, which may be too many to hold. */
export interface Rows {
  readonly length: number;
  at(index: number): Row | undefined;
  /** The row that stands for the latest listed event up to this one, or -1. */
  indexOf(id: number): number;
}

export function flatRows({ ids }: LogSearch): Rows {
  return {
    length: ids.length,
    at: (index) => (ids[index] === undefined ? undefined : { id: ids[index], root: BOOT, isHeading: false }),
    indexOf: (id) => countUpTo(ids, id) - 1,
  };
}

export class LogStory {
  readonly #log: EventLog;
  readonly #search: LogSearch;
  /** In the order of their roots. */
  readonly #episodes: Episode[] = [];
  readonly #roots: number[] = [];
  #read = 0;

  /** The search must keep every input. */
  constructor(log: EventLog, search: LogSearch) {
    this.#log = log;
    this.#search = search;
  }

  /** With the episodes of these roots unfolded. */
  rows(open: ReadonlySet<number>): Rows {
    const ids = this.#caughtUp();
    const unfolded = [...open]
      .flatMap((root) => this.#episodeOf(root) ?? [])
      .map((episode) => ({ place: this.#placeOf(episode.root), ids: this.#gathered(episode).ids }))
      .sort((one, other) => one.place - other.place);
    const rowsAbove = (place: number): number =>
      unfolded.reduce((sum, one) => sum + (one.place < place ? one.ids.length : 0), place);
    const at = (index: number): Row | undefined => {
      let place = index;
      for (const one of unfolded) {
        if (place <= one.place) break;
        const id = one.ids[place - one.place - 1];
        if (id !== undefined) return { id, root: this.#log.rootOf(id), isHeading: false };
        place -= one.ids.length;
      }
      const root = this.#roots[place];
      return root === undefined ? undefined : { id: root, root, isHeading: true };
    };
    const indexOf = (id: number): number => {
      const latest = ids[countUpTo(ids, id) - 1];
      if (latest === undefined) return this.#placeOf(BOOT);
      const place = this.#placeOf(this.#log.rootOf(latest));
      return rowsAbove(place) + countUpTo(unfolded.find((one) => one.place === place)?.ids ?? [], latest);
    };
    return { length: rowsAbove(this.#episodes.length), at, indexOf };
  }

  summaryOf(root: number): Summary {
    this.#caughtUp();
    const episode = this.#episodeOf(root);
    if (episode === undefined) return { events: 0, milestones: {}, changes: [] };
    const { ids, states, milestones } = this.#gathered(episode);
    const changes = [...states].flatMap(([name, { was, is }]) =>
      was === is ? [] : [[name, changedRegions(was, is)] as const],
    );
    return { events: ids.length, milestones, changes };
  }

  /** Whether an event has others of its episode both before and after it. */
  isInMidEpisode(id: number): boolean {
    const ids = this.#caughtUp();
    const episode = this.#episodeOf(this.#log.rootOf(id));
    return (
      episode !== undefined &&
      id > episode.root &&
      id < (ids[episode.last] ?? 0) &&
      ids[countUpTo(ids, id) - 1] === id
    );
  }

  #placeOf(root: number): number {
    return countUpTo(this.#roots, root) - 1;
  }

  #episodeOf(root: number): Episode | undefined {
    const episode = this.#episodes[this.#placeOf(root)];
    return episode?.root === root ? episode : undefined;
  }

  #caughtUp(): Uint32Array {
    const { ids } = this.#search;
    for (; this.#read < ids.length; this.#read++) {
      const root = this.#log.rootOf(ids[this.#read] ?? 0);
      const known = this.#episodeOf(root);
      if (known !== undefined) known.last = this.#read;
      else {
        const place = this.#placeOf(root) + 1;
        this.#episodes.splice(place, 0, { root, first: this.#read, last: this.#read });
        this.#roots.splice(place, 0, root);
      }
    }
    return ids;
  }

  #gathered(episode: Episode): Gathered {
    const gathered: Gathered = (episode.gathered ??= {
      upTo: episode.first,
      ids: [],
      states: new Map(),
      milestones: {},
    });
    for (const id of this.#search.ids.subarray(gathered.upTo, episode.last + 1)) {
      if (this.#log.rootOf(id) !== episode.root) continue;
      const { to, change, milestone } = this.#log.wordings[this.#log.wordingNumber(id)] as Wording;
      if (id !== episode.root) gathered.ids.push(id);
      if (change !== undefined)
        gathered.states.set(to, { was: gathered.states.get(to)?.was ?? change.was, is: change.is });
      if (milestone !== undefined) gathered.milestones[milestone] = (gathered.milestones[milestone] ?? 0) + 1;
    }
    gathered.upTo = episode.last + 1;
    return gathered;
  }
}
