/** A button for each thing that can happen next to a model: an outside event, an outcome, a timer or a message. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { liveActorsOf } from '../../components/actor-tree/state.ts';
import { type Envelope, TICK, TIMERS } from '../../engine/envelope.ts';
import { InputError } from '../../engine/errors.ts';
import { eventOf, type Variant, variantsOf } from '../../engine/network.ts';
import { deadlineUs, dueUs } from '../../engine/scheduler.ts';
import { formatTime } from '../../engine/time.ts';
import type { Text } from '../../messages/phrase.ts';
import { visible } from '../../text/visible.ts';
import { t } from '../language.ts';
import { eventText, meaningOf } from '../views/meanings.ts';
import type { StudioProps } from '../views/controls.tsx';
import { say } from './phrases.ts';

const MAX_PENDING = 60;

type Group = 'promises' | 'timers' | 'messages';

function Buttons({ title, buttons }: { title: Text; buttons: readonly JSX.Element[] }): JSX.Element | null {
  if (buttons.length === 0) return null;
  return (
    <div role="group" aria-label={t(title)}>
      <h3>{t(title)}</h3>
      {buttons}
    </div>
  );
}

export function Moves({ studio }: StudioProps): JSX.Element {
  const { session } = studio;
  const { system, world } = session;
  const [wait, setWait] = useState('');
  /** Makes a move after the wait that was asked for, which is then used up. */
  const move = (make: (atUs: number) => void) => (): void =>
    studio.act(() => {
      const waitUs = Math.round(Number(wait.replace(',', '.')) * 1000);
      if (!(waitUs >= 0)) throw new InputError(say.badWait());
      const leftUs = deadlineUs(session.world) - session.world.nowUs;
      if (waitUs > leftUs) throw new InputError(say.tooLate({ time: formatTime(leftUs) }));
      make(session.world.nowUs + waitUs);
      setWait('');
    });

  const waits = liveActorsOf(world).flatMap(({ waitsFor }) => waitsFor);
  const waitOf = ({ tag }: Envelope): string | undefined => waits.find((one) => one.tag === tag)?.kind;
  const groupOf = (envelope: Envelope): Group => {
    if (envelope.queue === TIMERS || envelope.label === TICK) return 'timers';
    return waitOf(envelope) === 'promise' ? 'promises' : 'messages';
  };
  const enabled = session.enabled();
  const buttonsFor = (envelope: Envelope): JSX.Element[] =>
    [{}, ...variantsOf(envelope, session.branch.simulation.wiring, world.mishaps)].map((variant: Variant) => {
      const dueInUs = dueUs(world, envelope) - world.nowUs;
      const route = waitOf(envelope) === undefined ? visible(`${envelope.from} → ${envelope.to} `) : '';
      const take = (atUs: number): void => session.take(envelope, atUs, variant);
      return (
        <button
          type="button"
          disabled={!enabled.includes(envelope)}
          title={enabled.includes(envelope) ? undefined : t(say.mustWait())}
          onClick={move(take)}
        >
          {route + eventText(studio, eventOf(envelope, variant))}
          {variant.mishap && <b> {t(say[variant.mishap]())}</b>}
          {dueInUs > 0 && <span class="quiet"> {t(say.dueIn({ time: formatTime(dueInUs) }))}</span>}
        </button>
      );
    });
  const pending = world.pending.slice(0, MAX_PENDING);
  const isOver = Object.values(world.states).every(({ status }) => status !== 'active');
  const signals = (isOver ? [] : (studio.guideOf().chiefButtons ?? Object.keys(system.signals ?? {}))).map(
    (send) => (
      <button
        key={send}
        type="button"
        class="signal"
        title={t(meaningOf(studio, send) ?? '')}
        onClick={move((atUs) => session.sendAhead({ send }, atUs))}
      >
        {visible(send)}
      </button>
    ),
  );
  return (
    <section class="machine moves" aria-label={visible(system.title)}>
      <header>
        <h2>{visible(system.title)}</h2>
        <label title={t(say.waitHint())}>
          {t(say.waitFirst())}{' '}
          <input
            inputMode="decimal"
            placeholder="0"
            value={wait}
            onInput={({ currentTarget }) => setWait(currentTarget.value)}
          />{' '}
          ms
        </label>
      </header>
      <div class="scroll" tabIndex={0}>
        <Buttons title={say.send()} buttons={signals} />
        {(['promises', 'timers', 'messages'] as const).map((group) => (
          <Buttons
            key={group}
            title={say[group]()}
            buttons={pending.filter((one) => groupOf(one) === group).flatMap(buttonsFor)}
          />
        ))}
        <p class="quiet">{t(pending.length + signals.length === 0 ? say.nothing() : say.tryThis())}</p>
      </div>
    </section>
  );
}
