/** `lost-key`: a key that the program gets in some orderings and never in others. */
import type { NumberedTrial } from '../../../src/explore/sweep.ts';
import { type KeyPath, KeyTrace } from './key-trace.ts';
import type { Detail, Lane } from '../sweep/lane.ts';
import { GRACE_US, type Player } from '../sweep/player.ts';

export const LOST_KEY = 'lost-key';

type Trial = NumberedTrial<Detail>;

/** How many windows are looked into and reported. */
const MAX_WINDOWS = 6;

interface Window {
  readonly first: number;
  last: number;
}

/** Runs of orderings with none between them that was tried and kept its key. */
function windowsOf(lost: readonly number[], tried: readonly number[]): Window[] {
  const isLost = new Set(lost);
  const windows: Window[] = [];
  let open: Window | undefined;
  for (const index of tried) {
    if (!isLost.has(index)) open = undefined;
    else if (open !== undefined) open.last = index;
    else windows.push((open = { first: index, last: index }));
  }
  return windows;
}

export interface Loss {
  /** Counting all the keys of the scenario from 0. */
  readonly key: number;
  /** How many orderings lose it, and the first runs of them. */
  readonly count: number;
  readonly windows: readonly Window[];
}

interface Followed {
  readonly trace: KeyTrace;
  readonly player: Player;
  readonly endUs: number;
}

/** Following a key costs a whole run, so only so many of the ways to end are looked into. */
const MAX_GROUPS = 24;
/** How many more orderings are run for comparison, when a shard or a budget has left some out. */
const PROBES = 16;

export class LossFinder {
  readonly #lane: Lane;
  readonly #trials: readonly Trial[];
  readonly #followed = new Map<number, Followed>();

  constructor(lane: Lane, trials: readonly Trial[]) {
    const known = new Set(trials.map(({ index }) => index));
    const spread = Array.from({ length: PROBES }, (_, probe) =>
      Math.floor(((probe + 1) * (lane.count - 1)) / PROBES),
    );
    const probes = [...new Set(spread)].filter((index) => !known.has(index));
    this.#lane = lane;
    this.#trials = [...trials, ...probes.map((index) => ({ ...lane.run(index), index }))]
      .filter(({ detail }) => detail.starvedUs === undefined)
      .sort((one, other) => one.index - other.index);
  }

  /** The orderings that are compared. */
  get indexes(): number[] {
    return this.#trials.map(({ index }) => index);
  }

  pathsOf(index: number): readonly (KeyPath | undefined)[] {
    return this.#follow(index).trace.paths;
  }

  #follow(index: number): Followed {
    let followed = this.#followed.get(index);
    if (followed === undefined) {
      const trace = new KeyTrace();
      const player = this.#lane.watch(this.#lane.stepsOf(index), (delivery) => trace.watch(delivery));
      this.#followed.set(index, (followed = { trace, player, endUs: player.simulation.world.nowUs }));
    }
    return followed;
  }

  /** Whether a key gets through at all: a slow program may take it only after the scenario has ended. */
  #isEverDelivered(index: number, key: number): boolean {
    const { trace, player, endUs } = this.#follow(index);
    if (trace.isOpen && trace.paths.findLastIndex(Boolean) === key) player.advanceTo(endUs + GRACE_US);
    return trace.paths[key]?.isDelivered === true;
  }

  /** The first key that is lost. Those after it may only be its victims. */
  find(): Loss | undefined {
    const groups = this.#groups();
    for (let key = 0; key < (this.#trials[0]?.detail.fates.length ?? 0); key++) {
      const lost = [...this.#neverRead(key), ...this.#readInVain(key, groups)];
      const windows = windowsOf(
        lost.map(({ index }) => index),
        this.indexes,
      ).slice(0, MAX_WINDOWS);
      const unexcused = windows.filter(({ first }) => !this.#isCrowdedOut(key, first));
      if (unexcused.length > 0) return { key, count: lost.length, windows: unexcused };
    }
    return undefined;
  }

  /** One that is only waiting may be waiting for a program that has stopped asking: then later ones are too. */
  #neverRead(key: number): Trial[] {
    const lastRead = this.#trials.findLast(({ detail }) => detail.fates[key] === 'read')?.index;
    if (lastRead === undefined) return [];
    return this.#trials.filter(
      ({ index, detail: { fates } }) =>
        fates[key] === 'wiped' || (fates[key] === 'waiting' && index < lastRead),
    );
  }

  /** The orderings by how they end, the commonest and then the rarest first. */
  #groups(): Trial[][] {
    const groups = new Map<string, Trial[]>();
    for (const trial of this.#trials) {
      const ending = JSON.stringify([trial.screen, trial.returns, trial.detail.fates]);
      const group = groups.get(ending) ?? [];
      group.push(trial);
      groups.set(ending, group);
    }
    const bySize = [...groups.values()].sort((one, other) => one.length - other.length);
    return [...bySize.slice(-2).reverse(), ...bySize.slice(0, -2)].slice(0, MAX_GROUPS);
  }

  /** The handler read it, and yet it went no further, while the same key typed later did. */
  #readInVain(key: number, allGroups: readonly Trial[][]): Trial[] {
    const groups = allGroups.filter(([first]) => first?.detail.fates[key] === 'read');
    if (groups.length < 2) return [];
    const isDelivered = (trial: Trial | undefined): boolean =>
      trial !== undefined && this.pathsOf(trial.index)[key]?.isDelivered === true;
    const failing = groups.filter((group) => !isDelivered(group[0]));
    const passing = groups.filter((group) => !failing.includes(group));
    const [latest] = passing
      .flatMap((group) => group.slice(-1))
      .sort((one, other) => other.index - one.index);
    if (failing.length === 0 || latest === undefined || !isDelivered(latest)) return [];
    const isLost = (trial: Trial | undefined): boolean =>
      trial !== undefined && !this.#isEverDelivered(trial.index, key);
    // A group that ends alike whether or not its key gets through says nothing of its other members.
    return failing
      .map((group) => group.filter(({ index }) => index < latest.index))
      .filter((group) => isLost(group[0]))
      .flatMap((group) => (isLost(group.at(-1)) ? group : group.slice(0, 1)));
  }

  /** A buffer that is full may refuse a key, or take the next in its place, as the keyboard itself does. */
  #isCrowdedOut(key: number, index: number): boolean {
    const paths = this.pathsOf(index);
    const [previous, path] = [paths.slice(0, key).findLast(Boolean), paths[key]];
    if (path?.isWipedUnseen) return false;
    if (previous?.read !== undefined && !previous.isDelivered) return true;
    return path?.read !== undefined && path.harms.length === 0 && paths.slice(key + 1).some(Boolean);
  }
}
