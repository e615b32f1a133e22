/** The side panel: the log, why the current event happened, and what may go next. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { OUTSIDE } from '../../engine/envelope.ts';
import { dueUs } from '../../engine/scheduler.ts';
import { formatTime } from '../../engine/time.ts';
import { withDecimalMark } from '../../messages/phrase.ts';
import { language, t } from '../language.ts';
import { type StudioProps, Tabs } from './controls.tsx';
import { say } from './events.phrases.ts';
import { Log, type LogProps } from './log.tsx';
import { EventText } from './log-rows.tsx';
import { eventText } from './meanings.ts';

const MAX_CAUSES = 100;

function PauseFirst({ studio, purpose }: StudioProps & { purpose: string }): JSX.Element {
  return (
    <p class="empty">
      <button type="button" onClick={() => studio.act(() => studio.session.pause())}>
        {t(say.pause())}
      </button>{' '}
      {purpose}
    </p>
  );
}

function Why({ studio }: StudioProps): JSX.Element {
  const { session } = studio;
  const { branch, world } = session;
  const [asked, setAsked] = useState({ branch, id: world.events });
  // Going to one of the causes keeps the chain on view, so that the user can come back along it.
  const kept = asked.branch === branch ? branch.log.causes(asked.id, MAX_CAUSES) : [];
  const chain = kept.some(({ id }) => id === world.events)
    ? kept
    : branch.log.causes(world.events, MAX_CAUSES);
  const [first, root] = [chain[0], chain.at(-1)];
  if (first === undefined || root === undefined) return <p class="empty">{t(say.nothingYet())}</p>;
  const visit = (id: number): void => {
    setAsked({ branch, id: first.id });
    studio.act(() => session.seekEvent(id));
  };
  const ending = root.from === OUTSIDE ? say.beganOutside() : say.beganAlone();
  return (
    <div class="scroll">
      <ol class="causes" aria-label={t(say.causes())}>
        {chain.map((line, index) => (
          <li key={line.id}>
            <button
              type="button"
              class="event"
              aria-current={line.id === world.events}
              onClick={() => visit(line.id)}
            >
              <span class="when">{index === 0 ? `#${line.id}` : t(say.because())}</span>
              <EventText line={line} />
            </button>
          </li>
        ))}
      </ol>
      <p class="empty">{t(root.cause === null ? ending : say.goesFurther())}</p>
    </div>
  );
}

function Next({ studio }: StudioProps): JSX.Element {
  const { session } = studio;
  const { world } = session;
  const enabled = session.enabled();
  const later = world.pending.filter((envelope) => !enabled.includes(envelope)).slice(0, 20);
  return (
    <div class="scroll">
      <ul class="choices" aria-label={t(say.inFlight())}>
        {[...enabled, ...later].map((envelope, index) => (
          <li key={index}>
            <button
              type="button"
              class="event"
              disabled={index >= enabled.length}
              onClick={() => studio.act(() => session.take(envelope))}
            >
              <span class="when">
                +{withDecimalMark(formatTime(dueUs(world, envelope) - world.nowUs), language())}
              </span>
              <EventText
                line={{ from: envelope.from, to: envelope.to, text: eventText(studio, envelope.event) }}
              />
              <span class="tag">
                {t(index === 0 ? say.usual() : index < enabled.length ? say.outOfTurn() : say.mustWait())}
              </span>
            </button>
          </li>
        ))}
      </ul>
      <p class="empty">
        {t(enabled.length === 0 ? say.noneInFlight() : say.chooseNext())} {t(say.inputMayCome())}
      </p>
    </div>
  );
}

export function Events(props: LogProps): JSX.Element {
  const { studio } = props;
  const [tab, setTab] = useState<'log' | 'why' | 'next'>('log');
  const isRunning = studio.session.mode === 'running';
  return (
    <section class="events" aria-label={t(say.events())}>
      <Tabs
        label={t(say.events())}
        class="underlined"
        tabs={[
          ['log', t(say.log())],
          ['why', t(say.why())],
          ['next', t(say.next())],
        ]}
        selected={tab}
        onSelect={setTab}
      />
      {tab === 'log' && <Log {...props} />}
      {tab === 'why' &&
        (isRunning ? (
          <PauseFirst studio={studio} purpose={t(say.toFollowCauses())} />
        ) : (
          <Why studio={studio} />
        ))}
      {tab === 'next' &&
        (isRunning ? <PauseFirst studio={studio} purpose={t(say.toChoose())} /> : <Next studio={studio} />)}
    </section>
  );
}
