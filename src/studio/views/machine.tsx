import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { visible } from '../../text/visible.ts';
import { classNames, type StudioProps } from './controls.tsx';
import { useShortcuts, useWindowEvent } from './hooks.ts';
import { KeyCatcher } from './key-catcher.tsx';
import { Keys } from './keys.tsx';
import { TallMonitor } from './magnifier.tsx';
import { DotDisplay, isTall, Monitor } from './screens.tsx';
import { t } from '../language.ts';
import { say } from './phrases.ts';

/** Chooses among the scenarios of an opened file, or else among the built-in programs. */
function ProgramChoice({ studio }: StudioProps): JSX.Element {
  const {
    opener: { scenarios },
    session: { origin, system },
  } = studio;
  if (scenarios.length > 1) {
    return (
      <select
        aria-label={t(say.scenario())}
        value={scenarios.findIndex((scenario) => scenario.origin === origin)}
        onChange={({ currentTarget }) =>
          studio.act(() => studio.opener.openScenario(scenarios, Number(currentTarget.value)))
        }
      >
        {scenarios.map(({ plan }, index) => (
          <option key={index} value={index}>
            {visible(plan.name)}
          </option>
        ))}
      </select>
    );
  }
  const own = studio.extension?.renderPrograms;
  if (own !== undefined) return own();
  const programs = system.programs.filter((program) => program !== 'none');
  const current = origin.isOpened ? '' : (origin.scenario.program ?? programs[0]);
  if (programs.length < 2 && !origin.isOpened)
    return <span class="loaded">{visible(origin.files.map(({ name }) => name).join(', '))}</span>;
  return (
    <select
      aria-label={t(say.program())}
      value={current}
      onChange={({ currentTarget }) => studio.act(() => studio.bootProgram(currentTarget.value))}
    >
      {origin.isOpened && <option value="">{visible(origin.name)}</option>}
      {programs.map((program) => (
        <option key={program} value={program}>
          {program}
        </option>
      ))}
    </select>
  );
}

/** A character typed where nothing takes text, such as on the timeline, is meant for the machine. */
function isStrayTyping(event: KeyboardEvent): boolean {
  const { key, ctrlKey, altKey, metaKey, defaultPrevented } = event;
  const isCharacter = (key.length === 1 && key !== ' ') || key === 'Dead';
  const takesText = (event.target as Element).closest?.(
    'input:not([type=checkbox]), textarea, select, dialog, .editor',
  );
  return isCharacter && ctrlKey === altKey && !metaKey && !defaultPrevented && !takesText;
}

export function Machine({ studio }: StudioProps): JSX.Element {
  const { session } = studio;
  const { system } = session;
  const { frame, lamps, beeps } = session.world.seen;
  const field = useRef<HTMLTextAreaElement>(null);
  const focus = (): void => field.current?.focus({ preventScroll: true });
  useShortcuts({ 'Alt+KeyK': focus });
  // A newly chosen system gets the keys, unless the user is moving through the systems by keyboard.
  useLayoutEffect(() => {
    if (!document.activeElement?.matches(':focus-visible')) focus();
  }, [system]);
  useWindowEvent('keydown', (event) => isStrayTyping(event) && focus());
  const guide = studio.guideOf();
  const title = t(guide.title ?? system.title);
  const lampNames = [...new Set([...(guide.lamps ?? []), ...Object.keys(lamps)])];

  return (
    <section class="machine" style={guide.colours} aria-label={title}>
      <div class="case">
        <div class="plate">
          <h2>{title}</h2>
          <ProgramChoice studio={studio} />
          <span class="focus-hint" aria-hidden="true">
            <span>{t(say.clickToType())}</span>
            <span>{t(say.typeHere())}</span>
          </span>
          {lampNames.map((name) => (
            <span
              key={name}
              class={classNames({ lamp: true, lit: lamps[name] })}
              role="img"
              aria-label={t(say.lamp({ name, isLit: lamps[name] === true }))}
            >
              {name.toUpperCase()}
            </span>
          ))}
          {beeps > 0 && (
            <span key={beeps} class="beeps">
              {t(say.beeps({ count: beeps }))}
            </span>
          )}
        </div>
        <div class="screen" onClick={() => getSelection()?.type === 'Range' || focus()}>
          <KeyCatcher studio={studio} field={field} />
          {frame.rows.length === 1 ? (
            <DotDisplay frame={frame} />
          ) : isTall(frame) ? (
            <TallMonitor frame={frame} />
          ) : (
            <Monitor frame={frame} />
          )}
        </div>
      </div>
      <Keys studio={studio} onSent={focus} />
      {studio.extension?.renderGuide?.() ?? (
        <p class="try">
          <b>{t(say.tryThis())}</b> {t(session.branches[0]?.isSealed ? say.tryRecording() : guide.tryThis)}
        </p>
      )}
    </section>
  );
}
