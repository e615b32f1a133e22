/** Tells a run as numbered lines: each event, what it overtook, and what it changed. Only repetition is folded. */
import type { AnyMachineSnapshot } from 'xstate';
import { childStatesOf } from '../../components/actor-tree/state.ts';
import { changedRegions, describeEvent, describeState, keyIn } from '../../engine/describe.ts';
import type { KeyMap } from '../../engine/keys.ts';
import { CLOCK, type Envelope, OUTSIDE } from '../../engine/envelope.ts';
import { defaultHead, dueUs } from '../../engine/scheduler.ts';
import type { Wiring } from '../../engine/wiring.ts';
import { type Delivery, stateOf } from '../../engine/world.ts';
import { type Language, type Text, word } from '../../messages/phrase.ts';
import type { StoryLine } from '../exploration.ts';
import { changesIn } from './changes.ts';
import { say } from './phrases.ts';

/** A story with no more steps than this, repeating timers aside, is told whole. */
const SHORT_STORY = 40;
const LAST_STEPS = 5;
/** How often the same event with the same result is told in a long story. */
const TELLINGS_OF_A_KIND = 2;
const MOST_HIGHLIGHTS = 40;
/** For one step. The receiver comes first. */
const MOST_COMPONENTS = 3;
const MOST_FIELDS = { alone: 8, amongOthers: 2 };

/** One choice, with the unlabelled messages that followed from it. */
interface Step {
  readonly envelope: Envelope;
  readonly atUs: number;
  readonly overtaken: Envelope | undefined;
  readonly remark?: Text;
  /** By component: its state before the step, and after. */
  readonly changes: Map<string, readonly [AnyMachineSnapshot, AnyMachineSnapshot]>;
}

function enteredIn([was, is]: readonly [AnyMachineSnapshot, AnyMachineSnapshot]): string[] {
  const [left, reached] = [describeState(was.value), describeState(is.value)];
  const below = childStatesOf(is).filter((line) => !childStatesOf(was).includes(line));
  return left === reached ? below : [changedRegions(left, reached), ...below];
}

export class Storyteller {
  readonly #wiring: Wiring;
  readonly #language: Language;
  readonly #keys: KeyMap | undefined;
  readonly #steps: Step[] = [];
  #current: Step | undefined;

  constructor(wiring: Wiring, language: Language, keys?: KeyMap) {
    this.#keys = keys;
    this.#wiring = wiring;
    this.#language = language;
  }

  readonly watch = ({ envelope, before, after }: Delivery): void => {
    if (envelope.from === CLOCK) this.#current = undefined;
    if (envelope.label !== null) {
      const usual = defaultHead(before);
      // An alternative is delivered in a copy of its envelope.
      const isItself =
        usual === envelope ||
        (usual?.alternatives !== undefined && usual.alternatives === envelope.alternatives);
      // What a tree of actors waits for has no turn of its own.
      const hasTurn = usual !== undefined && (usual.queue === undefined || usual.latestUs !== Infinity);
      const isOutOfTurn = hasTurn && !isItself && dueUs(before, usual) <= after.nowUs;
      this.#current = {
        envelope,
        atUs: after.nowUs,
        overtaken: isOutOfTurn ? usual : undefined,
        remark: envelope.isDuplicate ? say.duplicate() : undefined,
        changes: new Map(),
      };
      this.#steps.push(this.#current);
    }
    const { to } = envelope;
    const changes = this.#current?.changes;
    changes?.set(to, [changes.get(to)?.[0] ?? stateOf(before, to), stateOf(after, to)]);
  };

  get stepCount(): number {
    return this.#steps.length;
  }

  get lastOvertakingUs(): number | undefined {
    return this.#steps.findLast(({ overtaken }) => overtaken !== undefined)?.atUs;
  }

  /** For an envelope that was taken and that no subscriber saw arrive. */
  addUndelivered(envelope: Envelope, atUs: number, remark?: Text): void {
    this.#current = undefined;
    this.#steps.push({ envelope, atUs, overtaken: undefined, remark, changes: new Map() });
  }

  tell(focusUs: number): StoryLine[] {
    const steps = this.#steps;
    const kept = this.#worthTelling(focusUs);
    const lines: StoryLine[] = [];
    for (let index = 0; index < steps.length; ) {
      const step = steps[index] as Step;
      let end = index;
      while (end < steps.length && !kept.has(end)) end++;
      const folded = steps.slice(index, end);
      const types = [...new Set(folded.map(({ envelope }) => envelope.event.type))];
      const text =
        folded.length > 1
          ? word(say.folded({ count: folded.length, types }), this.#language)
          : this.#describe(step, steps[index - 1]);
      lines.push({ atUs: step.atUs, text });
      index = Math.max(end, index + 1);
    }
    return lines;
  }

  #describe({ envelope, overtaken, remark, changes }: Step, previous: Step | undefined): string {
    const { from, to, event } = envelope;
    // An event that is held back for several steps is named once.
    const isNews = overtaken !== undefined && overtaken !== previous?.overtaken;
    const ahead = isNews
      ? say.aheadOf({ type: overtaken.event.type, from: overtaken.from, to: overtaken.to })
      : undefined;
    const remarks = [remark, ahead].map((text) =>
      text === undefined ? '' : `, ${word(text, this.#language)}`,
    );
    const mostFields = changes.size === 1 ? MOST_FIELDS.alone : MOST_FIELDS.amongOthers;
    const changed = [...changes].flatMap(([name, states]) => {
      const parts = [...enteredIn(states), ...this.#fieldsChanged(name, states, mostFields)];
      return parts.length === 0 ? [] : [`${name}: ${parts.join(', ')}`];
    });
    const told =
      changed.length > MOST_COMPONENTS ? [changed[0], ...changed.slice(1 - MOST_COMPONENTS)] : changed;
    const route = from === to ? to : `${from} -> ${to}`;
    return `${route}: ${describeEvent(event, keyIn(event, this.#keys))}${remarks.join('')}${told.length > 0 ? `  => ${told.join('; ')}` : ''}`;
  }

  /** What a device does shows in its events. A fingerprint marks a bulky context, which would crowd out others. */
  #fieldsChanged(
    name: string,
    [was, is]: readonly [AnyMachineSnapshot, AnyMachineSnapshot],
    most: number,
  ): string[] {
    const fields: string[] = [];
    const { isDevice, fingerprint } = { ...this.#wiring.components[name] };
    if (isDevice || (fingerprint !== undefined && most === MOST_FIELDS.amongOthers)) return fields;
    for (const change of changesIn(was.context, is.context)) {
      // Beside other components there is no room for enough of a record to be read.
      if (most === MOST_FIELDS.amongOthers && change.includes('{')) continue;
      if (fields.length === most) return [...fields, '...'];
      fields.push(change);
    }
    return fields;
  }

  #worthTelling(focusUs: number): Set<number> {
    const steps = this.#steps;
    const where = (test: (step: Step) => boolean): number[] =>
      [...steps.keys()].filter((index) => test(steps[index]!));
    const changedBy = ({ changes }: Step): string[] =>
      [...changes]
        .filter(([name, [was, is]]) => was !== is && !this.#wiring.components[name]?.isDevice)
        .map(([name]) => name);
    const eventful = where((step) => !step.envelope.periodic || changedBy(step).length > 0);
    const overtaken = new Set(steps.map((step) => step.overtaken));
    const highlights = [
      where((step) => step.overtaken !== undefined || step.remark !== undefined),
      where(({ envelope }) => envelope.from === OUTSIDE),
      where(({ envelope }) => overtaken.has(envelope)),
    ].flatMap((indexes) => indexes.slice(-MOST_HIGHLIGHTS));
    const atFocus = steps.findLastIndex(({ atUs }) => atUs <= focusUs);
    const isShort = eventful.length <= SHORT_STORY;
    const kept = new Set([...highlights, atFocus, ...(isShort ? eventful : eventful.slice(-LAST_STEPS))]);
    const tellings = new Map<string, number>();
    const lastChanges = new Map<string, number>();
    for (const index of eventful) {
      const step = steps[index]!;
      const { from, to, event } = step.envelope;
      const kind = JSON.stringify([from, to, event.type, [...step.changes.values()].map(enteredIn)]);
      tellings.set(kind, (tellings.get(kind) ?? 0) + 1);
      if (tellings.get(kind)! <= TELLINGS_OF_A_KIND) kept.add(index);
      for (const name of changedBy(step)) lastChanges.set(name, index);
    }
    for (const index of lastChanges.values()) kept.add(index);
    return kept;
  }
}
