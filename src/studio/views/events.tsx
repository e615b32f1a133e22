/** The side panel: the log, why the current event happened, and what may go next. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { describeEvent } from '../../engine/describe.ts';
import { OUTSIDE } from '../../engine/envelope.ts';
import { dueUs } from '../../engine/scheduler.ts';
import { formatTime } from '../../engine/time.ts';
import { type StudioProps, Tabs } from './controls.tsx';
import { EventText, Log, type LogProps } from './log.tsx';

const MAX_CAUSES = 100;

function PauseFirst({ studio, purpose }: StudioProps & { purpose: string }): JSX.Element {
  return (
    <p class="empty">
      <button type="button" onClick={() => studio.act(() => studio.session.pause())}>
        Pause the run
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
  if (first === undefined || root === undefined) return <p class="empty">Nothing has happened yet.</p>;
  const visit = (id: number): void => {
    setAsked({ branch, id: first.id });
    studio.act(() => session.seekEvent(id));
  };
  const ending =
    root.from === OUTSIDE ? 'It began with this input from outside.' : 'The system began this by itself.';
  return (
    <div class="scroll">
      <ol class="causes" aria-label="Causes, latest first">
        {chain.map((line, index) => (
          <li key={line.id}>
            <button
              type="button"
              class="event"
              aria-current={line.id === world.events}
              onClick={() => visit(line.id)}
            >
              <span class="when">{index === 0 ? `#${line.id}` : 'because'}</span>
              <EventText line={line} />
            </button>
          </li>
        ))}
      </ol>
      <p class="empty">{root.cause === null ? ending : 'The chain goes further back.'}</p>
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
      <ul class="choices" aria-label="Events in flight">
        {[...enabled, ...later].map((envelope, index) => (
          <li key={index}>
            <button
              type="button"
              class="event"
              disabled={index >= enabled.length}
              onClick={() => studio.act(() => session.take(envelope))}
            >
              <span class="when">+{formatTime(dueUs(world, envelope) - world.nowUs)}</span>
              <EventText
                line={{ from: envelope.from, to: envelope.to, text: describeEvent(envelope.event) }}
              />
              <span class="tag">
                {index === 0 ? 'usual' : index < enabled.length ? 'out of turn' : 'must wait'}
              </span>
            </button>
          </li>
        ))}
      </ul>
      <p class="empty">
        {enabled.length === 0 ? 'No event is in flight.' : 'Choose the event that goes next.'} A key or an
        outside event may also come now.
      </p>
    </div>
  );
}

export function Events(props: LogProps): JSX.Element {
  const { studio } = props;
  const [tab, setTab] = useState<'log' | 'why' | 'next'>('log');
  const isRunning = studio.session.mode === 'running';
  return (
    <section class="events" aria-label="Events">
      <Tabs
        label="Events"
        class="underlined"
        tabs={[
          ['log', 'Event log'],
          ['why', 'Why did this happen?'],
          ['next', 'What goes next?'],
        ]}
        selected={tab}
        onSelect={setTab}
      />
      {tab === 'log' && <Log {...props} />}
      {tab === 'why' &&
        (isRunning ? (
          <PauseFirst studio={studio} purpose="or pick an event in the log, to follow its causes back." />
        ) : (
          <Why studio={studio} />
        ))}
      {tab === 'next' &&
        (isRunning ? (
          <PauseFirst studio={studio} purpose="to choose among the events that may go next." />
        ) : (
          <Next studio={studio} />
        ))}
    </section>
  );
}
