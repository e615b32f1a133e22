/** What an exploration reports, as data and as text. */
import { type Language, word } from '../messages/phrase.ts';
import { visible, visibleLines } from '../text/visible.ts';
import type { Ending } from './ending.ts';
import { describeEnding } from './report/endings.ts';
import { say, stopReasons } from './report/phrases.ts';

export interface StoryLine {
  readonly atUs: number;
  readonly text: string;
}

export interface Violation {
  readonly property: string;
  readonly message: string;
  readonly story: readonly StoryLine[];
  /** The moment that matters. The recording has a mark that points to it. */
  readonly focusUs: number;
  /** The text of a recording. Null where there is no ordering to play: for `sometimes`, and a crash at boot. */
  readonly recording: string | null;
}

/** One ordering, played on live actors. */
export interface Telling {
  readonly story: readonly StoryLine[];
  readonly recording: string;
}

/** One way in which orderings end. Its `story` and `recording`, of one such ordering, are made when first read. */
export interface Outcome extends Ending, Partial<Telling> {
  readonly orderings: number;
}

export type StopReason = keyof typeof stopReasons;

export interface Exploration {
  readonly name: string;
  readonly system: string;
  /** No violation was found. */
  readonly ok: boolean;
  /** Every ordering was covered. */
  readonly complete: boolean;
  /** Why it is not complete. */
  readonly stoppedBy: readonly StopReason[];
  readonly orderings: number;
  readonly states: number;
  readonly elapsedMs: number;
  /** One for each property that fails, the shortest first. */
  readonly violations: readonly Violation[];
  /** The names that a violation could have had. Missing where a system's own sweep does not say. */
  readonly checked?: readonly string[];
  /** The commonest first. */
  readonly outcomes: readonly Outcome[];
  /** The `sometimes` properties that an incomplete search never saw true. */
  readonly unwitnessed: readonly string[];
  /** What the search could not follow, what advisory properties saw, and what a system's own analysis adds. */
  readonly notes: readonly string[];
}

const OUTCOMES_SHOWN = 6;

/** A sample is somebody's choice. Any other way of being incomplete must not look like a pass. */
export function isCutShort({ stoppedBy }: Exploration): boolean {
  return stoppedBy.some((reason) => reason !== 'sampling');
}

/** With the tellings of its first outcomes as plain data, which can go to another thread. */
export function withTellings(exploration: Exploration, count: number): Exploration {
  const outcomes = exploration.outcomes.map((one, index) =>
    index < count ? { ...one, story: one.story, recording: one.recording } : one,
  );
  return { ...exploration, outcomes };
}

export function formatViolation({ property, message, story }: Violation): string {
  const times = story.map(({ atUs }) => `${(atUs / 1000).toFixed(3)} ms`);
  const timeWidth = story.at(-1)?.atUs === 0 ? 0 : (times.at(-1)?.length ?? 0) + 2;
  const lines = story.map(({ text }, index) => {
    const time = timeWidth === 0 ? '' : `${times[index]}  `.padStart(timeWidth);
    return `${String(index + 1).padStart(4)}. ${time}${visible(text)}`;
  });
  return [`${visible(property)}: ${visibleLines(message).replaceAll('\n', '\n  ')}`, ...lines].join('\n');
}

function formatOutcomes(outcomes: readonly Outcome[], language: Language): string[] {
  if (outcomes.length < 2) return [];
  const shown = outcomes.slice(0, OUTCOMES_SHOWN);
  const counts = shown.map(({ orderings }) =>
    orderings.toLocaleString(language === 'pt' ? 'pt-BR' : 'en-US'),
  );
  const lines = shown.map(
    (outcome, index) =>
      `  ${counts[index]?.padStart(counts[0]?.length ?? 0)} ${describeEnding(outcome, shown, language)}`,
  );
  const count = outcomes.length - shown.length;
  if (count > 0) lines.push(`  ${word(say.otherEndings({ count }), language)}`);
  return [[word(say.endings(), language), ...lines].join('\n')];
}

export function formatCoverage(
  { complete, stoppedBy, orderings, states }: Exploration,
  language?: Language,
): string {
  const size = say.size({ orderings, states });
  const reasons = stoppedBy.map((one) => stopReasons[one]());
  return word(complete ? say.complete({ size }) : say.incomplete({ reasons, size }), language);
}

/** The report that `keyloom explore` prints. Give it the `language` that the search was given. */
export function formatExploration(
  exploration: Exploration,
  options: { readonly language?: Language } | number = {},
): string {
  // A number is what `map` passes.
  const { language = 'en' } = typeof options === 'number' ? {} : options;
  const { violations, outcomes, unwitnessed, notes } = exploration;
  return [
    ...violations.map(formatViolation),
    ...formatOutcomes(outcomes, language),
    ...notes.map(visibleLines),
    ...unwitnessed.map((name) => `${visible(name)}: ${word(say.unwitnessed(), language)}`),
    `${word(say.verdict({ count: violations.length }), language)}; ${formatCoverage(exploration, language)}.`,
  ].join('\n\n');
}
