import type { JSX } from 'preact';
import { type Exploration, formatCoverage, type Violation } from '../../explore/exploration.ts';
import { counted } from '../../text/counted.ts';
import { visible, visibleLines } from '../../text/visible.ts';
import { type Origin, stemOf } from '../files/origin.ts';
import type { Session } from '../session/session.ts';
import { clockText, type StudioProps } from './controls.tsx';

const MAX_OUTCOMES = 6;

/** The counterexamples that have been opened, so that a line of a story seeks without opening it again. */
const opened = new WeakMap<Violation, Session>();

function Finding({
  studio,
  violation,
  origin,
}: StudioProps & { violation: Violation; origin: Origin }): JSX.Element {
  const { property, message, story, focusUs, recording } = violation;
  const { debuggerView } = studio;
  const isOpen = opened.get(violation) === studio.session;
  const visit = (atUs: number): void =>
    studio.act(async () => {
      if (!isOpen && recording !== null) {
        const shown = studio.session;
        await studio.openRecording(
          { name: `${stemOf(property)}.jsonl`, bytes: new TextEncoder().encode(recording) },
          origin,
        );
        if (studio.session === shown) return;
        opened.set(violation, studio.session);
      }
      const { session } = studio;
      session.switchTo(session.branches[0] ?? session.branch);
      session.seekTime(atUs);
    });
  const current = isOpen ? story.findLastIndex(({ atUs }) => atUs <= studio.session.world.nowUs) : -1;
  return (
    <article class="finding">
      <header>
        <h4>{visible(property)}</h4>
        {recording !== null && (
          <button type="button" class="primary" onClick={() => visit(focusUs)}>
            Open at the moment that matters
          </button>
        )}
        {isOpen && debuggerView && (
          <button type="button" onClick={() => studio.act(() => (studio.view = debuggerView.id))}>
            See it in the workbench
          </button>
        )}
      </header>
      <p class={message.includes('\n') ? 'lines' : undefined}>{visibleLines(message)}</p>
      <ol>
        {story.map(({ atUs, text }, index) => (
          <li key={index}>
            <button type="button" class="event" aria-current={index === current} onClick={() => visit(atUs)}>
              <span class="when">{clockText(atUs, 6)}</span>
              <span class="what">{visible(text)}</span>
            </button>
          </li>
        ))}
      </ol>
    </article>
  );
}

export function Findings({
  studio,
  exploration,
  origin,
}: StudioProps & { exploration: Exploration; origin: Origin }): JSX.Element {
  const { violations, outcomes, notes, unwitnessed, complete, elapsedMs } = exploration;
  const varying = (screen: readonly string[]): string[] =>
    screen.filter((text, row) => outcomes.some((other) => other.screen[row] !== text));
  return (
    <div class="findings">
      <p
        role="status"
        aria-label="Verdict"
        class={`verdict ${violations.length > 0 ? 'bad' : complete ? 'good' : 'partial'}`}
      >
        <b>{violations.length === 0 ? 'No violation found' : counted(violations.length, 'violation')}</b>;{' '}
        {formatCoverage(exploration)}, in {(elapsedMs / 1000).toFixed(1)} s.
      </p>
      {violations.map((violation, index) => (
        <Finding key={index} studio={studio} violation={violation} origin={origin} />
      ))}
      {[...notes, ...unwitnessed.map((name) => `${name}: not true in any ordering that was tried`)].map(
        (note) => (
          <p key={note} class="note">
            {visibleLines(note)}
          </p>
        ),
      )}
      {outcomes.length > 1 && <h3>How the orderings end</h3>}
      {outcomes.length > 1 &&
        outcomes.slice(0, MAX_OUTCOMES).map(({ orderings, screen, beeps }, index) => (
          <div key={index} class="outcome">
            <span>
              {counted(orderings, 'ordering')}
              {beeps > 0 && `, ${counted(beeps, 'beep')}`}
            </span>
            <pre>
              {visibleLines(varying(screen).join('\n')).trimEnd() || <span class="quiet">nothing</span>}
            </pre>
          </div>
        ))}
      {outcomes.length > MAX_OUTCOMES && (
        <p class="quiet">And {counted(outcomes.length - MAX_OUTCOMES, 'other way')}.</p>
      )}
    </div>
  );
}
