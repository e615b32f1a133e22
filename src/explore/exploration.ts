/** What an exploration reports, as data and as text. */
import { visible, visibleLines } from '../text/visible.ts';
import { describeOutcome, type Outcome } from './outcomes.ts';
import { counted } from '../text/counted.ts';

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

const STOP_REASONS = {
  states: 'the budget of states ran out',
  depth: 'some orderings were cut at the greatest depth',
  time: 'the budget of time ran out',
  memory: 'the budget of memory ran out',
  cancelled: 'it was interrupted',
  bail: 'it stopped at the first violation',
  shard: 'this is one shard of the work',
  sampling: 'only a sample of the orderings was tried',
  unsettled: 'the transfers of some orderings were still going after a minute of simulated time',
} as const;

export type StopReason = keyof typeof STOP_REASONS;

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
  /** The commonest first. */
  readonly outcomes: readonly Outcome[];
  /** The `sometimes` properties that an incomplete search never saw true. */
  readonly unwitnessed: readonly string[];
  /** What a system's own analysis adds. */
  readonly notes: readonly string[];
}

const OUTCOMES_SHOWN = 6;

export function formatViolation({ property, message, story }: Violation): string {
  const times = story.map(({ atUs }) => `${(atUs / 1000).toFixed(3)} ms`);
  const timeWidth = story.at(-1)?.atUs === 0 ? 0 : (times.at(-1)?.length ?? 0) + 2;
  const lines = story.map(({ text }, index) => {
    const time = timeWidth === 0 ? '' : `${times[index]}  `.padStart(timeWidth);
    return `${String(index + 1).padStart(4)}. ${time}${visible(text)}`;
  });
  return [`${visible(property)}: ${visibleLines(message).replaceAll('\n', '\n  ')}`, ...lines].join('\n');
}

function formatOutcomes(outcomes: readonly Outcome[]): string[] {
  if (outcomes.length < 2) return [];
  const shown = outcomes.slice(0, OUTCOMES_SHOWN);
  const counts = shown.map(({ orderings }) => orderings.toLocaleString('en-US'));
  const lines = shown.map(
    (outcome, index) =>
      `  ${counts[index]?.padStart(counts[0]?.length ?? 0)} ${describeOutcome(outcome, shown)}`,
  );
  const rest = outcomes.length - shown.length;
  if (rest > 0) lines.push(`  and ${counted(rest, 'other way')}`);
  return [['How the orderings end:', ...lines].join('\n')];
}

export function formatCoverage({ complete, stoppedBy, orderings, states }: Exploration): string {
  const size = `${counted(orderings, 'ordering')}, ${counted(states, 'state')}`;
  return complete
    ? `complete: ${size}`
    : `not complete, as ${stoppedBy.map((one) => STOP_REASONS[one]).join(' and ')}: ${size}`;
}

/** The report that `keyloom explore` prints. */
export function formatExploration(exploration: Exploration): string {
  const { violations, outcomes, unwitnessed, notes } = exploration;
  const verdict = violations.length === 0 ? 'No violation found' : counted(violations.length, 'violation');
  return [
    ...violations.map(formatViolation),
    ...formatOutcomes(outcomes),
    ...notes.map(visibleLines),
    ...unwitnessed.map((name) => `${visible(name)}: not true in any ordering that was tried`),
    `${verdict}; ${formatCoverage(exploration)}.`,
  ].join('\n\n');
}
