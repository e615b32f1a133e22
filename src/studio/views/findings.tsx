/** What an exploration found. Each violation and each ending opens as a run, and tells how it came about. */
import type { JSX } from 'preact';
import {
  type Exploration,
  formatCoverage,
  type Outcome,
  type StoryLine,
  type Violation,
} from '../../explore/exploration.ts';
import { describeEnding } from '../../explore/report/endings.ts';
import { say as report } from '../../explore/report/phrases.ts';
import { visible, visibleLines } from '../../text/visible.ts';
import { stemOf } from '../files/names.ts';
import type { Origin } from '../files/origin.ts';
import { language, t } from '../language.ts';
import type { Session } from '../session/session.ts';
import type { Studio } from '../studio.ts';
import type { Explorer } from '../worker/explorer.ts';
import type { StudioProps } from './controls.tsx';
import { clockText } from './texts.ts';
import { say } from './explore.phrases.ts';

/** One ordering, with the name under which it opens. */
interface Ordering {
  readonly name: string;
  readonly story: readonly StoryLine[];
  readonly recording: string | null;
  readonly origin: Origin;
}

/** By story: the orderings that have been opened, so that a line of one seeks without opening it again. */
const opened = new WeakMap<Ordering['story'], Session>();

/** In a model, many lines may share an instant. Where each is one event, they are told apart by that. */
function hasLineForEachEvent({ branches }: Session, story: Ordering['story']): boolean {
  return branches[0]?.head.events === story.length;
}

function visit(
  studio: Studio,
  { name, story, recording, origin }: Ordering,
  atUs: number,
  line?: number,
): void {
  studio.act(async () => {
    if (opened.get(story) !== studio.session) {
      const file = { name: `${stemOf(name)}.jsonl`, bytes: new TextEncoder().encode(recording ?? '') };
      const shown = recording === null ? undefined : await studio.opener.openRecording(file, origin);
      if (shown === undefined) return;
      opened.set(story, shown);
    }
    const { session } = studio;
    session.switchTo(session.branches[0] ?? session.branch);
    if (line !== undefined && hasLineForEachEvent(session, story)) session.seekEvent(line + 1);
    else session.seekTime(atUs);
  });
}

function Story({
  studio,
  ordering,
  first = 0,
}: StudioProps & { ordering: Ordering; first?: number }): JSX.Element {
  const { story } = ordering;
  const { session } = studio;
  const { events, nowUs } = session.world;
  const passed = hasLineForEachEvent(session, story)
    ? events - 1
    : story.findLastIndex(({ atUs }) => atUs <= nowUs);
  const current = opened.get(story) === session ? passed : -1;
  return (
    <ol>
      {story.map(({ atUs, text }, index) => (
        <li key={index} hidden={index < first}>
          <button
            type="button"
            class="event"
            aria-current={index === current}
            onClick={() => visit(studio, ordering, atUs, index)}
          >
            <span class="when">{clockText(atUs, 6)}</span>
            <span class="what">{visible(text)}</span>
          </button>
        </li>
      ))}
    </ol>
  );
}

function ViolationCard({
  studio,
  violation,
  origin,
}: StudioProps & { violation: Violation; origin: Origin }): JSX.Element {
  const { property, message, story, focusUs, recording } = violation;
  const ordering = { name: property, story, recording, origin };
  const { debuggerView } = studio;
  return (
    <article class="finding">
      <header>
        <h2>{visible(property)}</h2>
        {recording !== null && (
          <button type="button" class="primary" onClick={() => visit(studio, ordering, focusUs)}>
            {t(say.openAtFocus())}
          </button>
        )}
        {opened.get(story) === studio.session && debuggerView && (
          <button type="button" onClick={() => studio.act(() => (studio.view = debuggerView.id))}>
            {t(say.seeInDebugger())}
          </button>
        )}
      </header>
      <p class={message.includes('\n') ? 'lines' : undefined}>{visibleLines(message)}</p>
      <Story studio={studio} ordering={ordering} />
    </article>
  );
}

/** How many of its first lines a story has in common with every other, which is not how its ending came about. */
function sharedStart(story: Ordering['story'], all: readonly Outcome[]): number {
  const isShared = ({ text }: StoryLine, index: number): boolean =>
    all.every((other) => other.story?.[index]?.text === text);
  return Math.max(
    0,
    story.findIndex((line, index) => !isShared(line, index)),
  );
}

interface EndingProps extends StudioProps {
  readonly outcome: Outcome;
  /** Those on view, from which it is told apart. */
  readonly all: readonly Outcome[];
  readonly origin: Origin;
}

function Ending({ studio, outcome, all, origin }: EndingProps): JSX.Element {
  const { orderings, screen, story, recording = null } = outcome;
  const ordering = story && { name: `ending-${all.indexOf(outcome) + 1}`, story, recording, origin };
  const varying = screen.filter((text, row) => all.some((other) => other.screen[row] !== text));
  const shared = sharedStart(story ?? [], all);
  const rows = varying.filter((text) => text.trim() !== '');
  return (
    <article class="finding outcome">
      <header>
        <p>
          <b>{t(say.orderings({ count: orderings }))}</b> {describeEnding(outcome, all, language())}
        </p>
        {ordering && (
          <button type="button" onClick={() => visit(studio, ordering, Infinity)}>
            {t(say.openEnding())}
          </button>
        )}
      </header>
      {rows.length > 2 && <pre>{visibleLines(rows.join('\n'))}</pre>}
      {ordering === undefined ? (
        <p class="quiet">{t(say.noTelling())}</p>
      ) : (
        <details>
          <summary>{t(say.howItCame())}</summary>
          {shared > 0 && <p class="quiet">{t(say.sharedStart({ count: shared }))}</p>}
          {ordering.story.length === 0 ? (
            t(say.noInputs())
          ) : (
            <Story studio={studio} ordering={ordering} first={shared} />
          )}
        </details>
      )}
    </article>
  );
}

export function Findings({
  studio,
  explorer,
  exploration,
}: StudioProps & { explorer: Explorer; exploration: Exploration }): JSX.Element {
  const { violations, outcomes, notes, unwitnessed, complete, elapsedMs } = exploration;
  const { origin } = explorer;
  const told = outcomes.slice(0, explorer.endingsTold);
  return (
    <div class="findings">
      <p
        role="status"
        aria-label={t(say.verdict())}
        class={`verdict ${violations.length > 0 ? 'bad' : complete ? 'good' : 'partial'}`}
      >
        <b>{t(report.verdict({ count: violations.length }))}</b>; {formatCoverage(exploration, language())},{' '}
        {t(say.took({ ms: elapsedMs }))}.
      </p>
      {violations.map((violation, index) => (
        <ViolationCard key={index} studio={studio} violation={violation} origin={origin} />
      ))}
      {[...notes, ...unwitnessed.map((name) => `${name}: ${t(report.unwitnessed())}`)].map((note) => (
        <p key={note} class="note">
          {visibleLines(note)}
        </p>
      ))}
      {told.length > 0 && <h2 class="endings">{t(say.endings())}</h2>}
      {told.map((outcome, index) => (
        <Ending key={index} studio={studio} outcome={outcome} all={told} origin={origin} />
      ))}
      {outcomes.length > told.length && (
        <button type="button" onClick={() => explorer.tellMore()}>
          {t(say.moreEndings({ count: outcomes.length - told.length }))}
        </button>
      )}
    </div>
  );
}
