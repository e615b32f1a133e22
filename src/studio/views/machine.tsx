import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Input } from '../../engine/input.ts';
import { visible } from '../../text/visible.ts';
import { specialKeys } from '../session/typing.ts';
import { classNames, type StudioProps } from './controls.tsx';
import { guideOf } from './guides.ts';
import { useShortcuts } from './hooks.ts';
import { KeyCatcher } from './key-catcher.tsx';
import { DotDisplay, Monitor } from './screens.tsx';

const KEY_CAPS: Readonly<Record<string, string>> = {
  Up: '↑',
  Down: '↓',
  Left: '←',
  Right: '→',
  PageUp: 'PgUp',
  PageDown: 'PgDn',
};

/** Chooses among the scenarios of an opened file, or else among the built-in programs. */
function ProgramChoice({ studio }: StudioProps): JSX.Element {
  const {
    scenarios,
    session: { origin, system },
  } = studio;
  if (scenarios.length > 1) {
    return (
      <select
        aria-label="Scenario"
        value={scenarios.findIndex((scenario) => scenario.origin === origin)}
        onChange={({ currentTarget }) =>
          studio.act(() => studio.openScenario(scenarios, Number(currentTarget.value)))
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
  const programs = system.programs.filter((program) => program !== 'none');
  const current = origin.isOpened ? '' : (origin.scenario.program ?? programs[0]);
  if (programs.length < 2 && !origin.isOpened)
    return <span class="loaded">{visible(origin.files.map(({ name }) => name).join(', '))}</span>;
  return (
    <select
      aria-label="Program"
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

export function Machine({ studio }: StudioProps): JSX.Element {
  const { session } = studio;
  const { system } = session;
  const { frame, lamps, beeps } = session.world.seen;
  const field = useRef<HTMLTextAreaElement>(null);
  const focus = (): void => field.current?.focus({ preventScroll: true });
  useShortcuts({ 'Alt+KeyK': focus });
  useLayoutEffect(focus, []);
  // After a click, but not after a key, since the keyboard's user must be able to go on from the button.
  const send = (input: Input) => (event: MouseEvent) => {
    studio.act(() => studio.send(input));
    if (event.detail > 0) focus();
  };
  const lampNames = [...new Set([...(guideOf(system).lamps ?? []), ...Object.keys(lamps)])];

  return (
    <section class={`machine ${system.name}`} aria-label={system.title}>
      <div class="case">
        <div class="plate">
          <h2>{system.title}</h2>
          <ProgramChoice studio={studio} />
          <span class="focus-hint" aria-hidden="true" />
          {lampNames.map((name) => (
            <span
              key={name}
              class={classNames({ lamp: true, lit: lamps[name] })}
              role="img"
              aria-label={`${name} is ${lamps[name] ? 'lit' : 'dark'}`}
            >
              {name.toUpperCase()}
            </span>
          ))}
          {beeps > 0 && (
            <span key={beeps} class="beeps">
              {beeps === 1 ? '1 beep' : `${beeps} beeps`}
            </span>
          )}
        </div>
        <div class="screen" onClick={() => getSelection()?.type === 'Range' || focus()}>
          <KeyCatcher studio={studio} field={field} />
          {frame.rows.length === 1 ? <DotDisplay frame={frame} /> : <Monitor frame={frame} />}
        </div>
      </div>
      <div class="keys" role="group" aria-label="Special keys and outside events">
        {Object.keys(system.signals ?? {}).map((name) => (
          <button
            key={name}
            type="button"
            class="signal"
            title={`Send the ${name} event`}
            onClick={send({ send: name })}
          >
            {name}
          </button>
        ))}
        {(system.keys ? specialKeys(system.keys) : []).map((name) => (
          <button
            key={name}
            type="button"
            class="key"
            aria-label={`${name} key`}
            onClick={send({ key: `<${name}>` })}
          >
            {KEY_CAPS[name] ?? name}
          </button>
        ))}
      </div>
      <p class="try">
        <b>Try this</b> {guideOf(system).tryThis}
      </p>
    </section>
  );
}
