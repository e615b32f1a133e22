/**
 * A search goes on from only one of the contexts that a user's fingerprint calls alike. That is right if what they
 * differ in can make no difference. So the differences are noted, and afterwards the model's text is read for the
 * parts that matter. If one of those was passed over, the search begins again and keeps it.
 * It does the same when a condition reads what one of our own fingerprints leaves out; see omissions.ts.
 */
import { fieldAt, type HelperFinder } from '../components/outer/closure.ts';
import { contextUsesOf, type Judge } from '../components/outer/context-uses.ts';
import { describePath, type Part, partOf, type Path, STEP, stepsMatch } from '../components/outer/parts.ts';
import { type Component, type Omission, omissionsOf, omitting } from '../engine/component.ts';
import type { Wiring } from '../engine/wiring.ts';
import { Tripwire } from '../hash/tripwire.ts';
import { hashValue, isPlainObject } from '../hash/value-hash.ts';
import { type Text, word } from '../messages/phrase.ts';
import type { AuditVerdict } from './fingerprint-audit.ts';
import { hasUsersFingerprint } from './model-text.ts';
import { type Trigger, watchingStates } from './omissions.ts';
import { say } from './phrases.ts';
import type { Reading, Readings, Tracked } from './readings.ts';

type Context = Readonly<Record<string, unknown>>;

const KEPT = 'kept ';
const BUDGETS = ['states', 'depth', 'time', 'memory', 'unsettled', 'cancelled'];
const DEEPEST_INSTANCE = 8;

const readingOf = (name: string, part: Part): Reading => `${KEPT}${JSON.stringify([name, part])}`;

function partsKept(tracked: Tracked, name: string): Part[] {
  return Object.keys(tracked).flatMap((reading) => {
    const [owner, part] = reading.startsWith(KEPT)
      ? (JSON.parse(reading.slice(KEPT.length)) as [string, Part])
      : [];
    return owner === name && part !== undefined ? [part] : [];
  });
}

/** Why a search that a fingerprint was meant to keep small ran out of a budget. */
export function notesOnKept(tracked: Tracked, stoppedBy: ReadonlySet<string>): Text[] {
  if (!BUDGETS.some((budget) => stoppedBy.has(budget))) return [];
  const notes = Object.entries(tracked).flatMap(([reading, note]) =>
    reading.startsWith(KEPT) && note ? [note] : [],
  );
  return [...new Map(notes.map((note) => [word(note), note])).values()];
}

/** An instance equals only itself, and a fingerprint is the way to say otherwise. So it counts as its fields. */
function opened(value: unknown, depth: number = 0): unknown {
  if (typeof value !== 'object' || value === null || depth > DEEPEST_INSTANCE) return value;
  if (Array.isArray(value)) return value.map((item) => opened(item, depth + 1));
  const isInstance = !isPlainObject(value);
  if (
    isInstance &&
    (Object.prototype.toString.call(value) !== '[object Object]' || new Tripwire({ value }).sealed)
  )
    return value;
  const fields = Object.entries(value).map(([key, field]) => [key, opened(field, depth + 1)]);
  return [isInstance && value.constructor, fields];
}

const hashOf = (value: unknown): number => hashValue(opened(value));

/** Of one component. */
class Differences {
  /** The fields in which two contexts that were called alike have differed. */
  readonly passedOver = new Set<string>();
  readonly #changed = new Set<string>();
  readonly #firstOfAKind = new Map<number, Context>();
  #first: Context | undefined;

  note(fingerprint: unknown, context: Context): void {
    const key = hashValue(fingerprint);
    const alike = this.#firstOfAKind.get(key);
    if (alike === undefined) this.#firstOfAKind.set(key, context);
    else addDifferences(this.passedOver, alike, context);
    addDifferences(this.#changed, (this.#first ??= context), context);
  }

  readonly constantAt = (path: Path): unknown =>
    this.#changed.has(path[0] ?? '') ? undefined : fieldAt(this.#first, path);

  mayDifferIn({ path, minus = path }: Part): boolean {
    return [path[0], minus[0]].some((step) =>
      [...this.passedOver].some((field) => step === undefined || stepsMatch(step, field)),
    );
  }
}

function addDifferences(fields: Set<string>, one: Context, other: Context): void {
  if (one === other) return;
  for (const field in { ...one, ...other }) {
    if (fields.has(field) || Object.is(one[field], other[field])) continue;
    if (hashOf(one[field]) !== hashOf(other[field])) fields.add(field);
  }
}

function keeping(component: Component, parts: readonly Part[], differences?: Differences): Component {
  const fingerprint = (context: Context, nowUs: number): unknown => {
    const given = component.fingerprint?.(context as never, nowUs);
    if (given === undefined) throw new Error('its `fingerprint` returns nothing');
    const kept = [given, parts.map((part) => opened(partOf(context, part)))];
    differences?.note(kept, context);
    return kept;
  };
  // The search takes one with a single parameter not to read the time.
  const isTimeless = component.fingerprint?.length === 1;
  const kept = isTimeless ? (context: Context) => fingerprint(context, 0) : fingerprint;
  const omissions = omissionsOf(component);
  return { ...component, fingerprint: omissions ? omitting(omissions, kept) : kept };
}

const partsOf = ({ parts }: Omission): Part[] => parts.map((part) => ({ path: part.split('.') }));

export class Fingerprints {
  /** With each of the user's fingerprints watched, and all made to keep what an earlier search found they must. */
  readonly wiring: Wiring;
  readonly #readings: Readings;
  readonly #differences = new Map<string, Differences>();

  constructor(wiring: Wiring, readings: Readings) {
    this.#readings = readings;
    const changed: Record<string, Component> = {};
    const triggers = new Map<string, Trigger[]>();
    for (const [name, component] of Object.entries(wiring.components)) {
      if (hasUsersFingerprint(component)) this.#differences.set(name, new Differences());
      const omissions = omissionsOf(component) ?? [];
      const [differences, kept] = [this.#differences.get(name), partsKept(readings.tracked, name)];
      // Such a number later becomes the cause of an envelope.
      if (readings.tracked.events)
        kept.push(...omissions.filter((one) => one.hasEventNumbers).flatMap(partsOf));
      if (differences !== undefined || kept.length > 0) changed[name] = keeping(component, kept, differences);
      if (omissions.length > 0)
        triggers.set(
          name,
          omissions.flatMap((one) => this.#triggersOf(name, one)),
        );
    }
    const components = { ...wiring.components, ...changed };
    this.wiring = Object.keys(changed).length === 0 ? wiring : { ...wiring, components };
    if (triggers.size > 0) readings.showStates = watchingStates(triggers);
  }

  #triggersOf(name: string, omission: Omission): Trigger[] {
    const parts = partsOf(omission);
    const isKept = omission.hasEventNumbers
      ? this.#readings.tracked.events
      : this.#readings.tracked[readingOf(name, parts[0]!)];
    return (isKept ? [] : parts).map(({ path }) => ({
      // Whoever holds an object can see the order of its keys.
      path: ['context', ...(path.at(-1) === STEP.presence ? path.slice(0, -2) : path)],
      onRead: () => {
        const note = say.keptForACondition({ name, part: describePath(['context', ...path]) });
        if (omission.hasEventNumbers) this.#readings.note('events', note);
        else for (const part of parts) this.#readings.note(readingOf(name, part), note);
      },
    }));
  }

  /** For when the search is over. `tryOut` gives the contexts that were passed over the same events. */
  audit(
    judges: readonly Judge[],
    tryOut: (name: string) => AuditVerdict | undefined,
    findHelpers: HelperFinder | undefined,
  ): void {
    const readings = this.#readings;
    for (const [name, differences] of this.#differences) {
      const verdict = tryOut(name);
      if (verdict === 'wrong') readings.cannotFollow(say.component({ name }), say.hasWrongFingerprint());
      if (differences.passedOver.size === 0) continue;
      const { machine } = this.wiring.components[name]!;
      const options = { findHelpers, constantAt: differences.constantAt };
      const { mattering, judged } = contextUsesOf(name, machine, judges, options);
      const isMissed = (part: Part): boolean => differences.mayDifferIn(part);
      if (verdict === 'right' && !judged.some(isMissed)) continue;
      for (const part of mattering.filter(isMissed))
        readings.note(
          readingOf(name, part),
          say.keptByTheSearch({ name, part: describePath(['context', ...part.path]) }),
        );
    }
  }
}
