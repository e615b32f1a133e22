import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Input } from '../../engine/input.ts';
import { meaningOf } from './meanings.ts';
import { specialKeys } from '../session/typing.ts';
import type { StudioProps } from './controls.tsx';
import { t } from '../language.ts';
import { say } from './phrases.ts';

const KEY_CAPS: Readonly<Record<string, string>> = {
  Up: '↑',
  Down: '↓',
  Left: '←',
  Right: '→',
  PageUp: 'PgUp',
  PageDown: 'PgDn',
};

/** Of more buttons than these, the screen would lose too much room, so only the chief ones are shown at first. */
const MAX_BUTTONS = 12;

/** Buttons for a system's outside events and its named keys. */
export function Keys({ studio, onSent }: StudioProps & { onSent: () => void }): JSX.Element {
  const { system } = studio.session;
  const [showsAll, setShowsAll] = useState(false);
  const signals = Object.keys(system.signals ?? {});
  const keys = system.keys ? specialKeys(system.keys) : [];
  const chief = studio.guideOf().chiefButtons ?? [...signals, ...keys].slice(0, MAX_BUTTONS);
  const isCrowded = signals.length + keys.length > MAX_BUTTONS;
  const isShown = (name: string): boolean => showsAll || !isCrowded || chief.includes(name);
  const send = (input: Input) => (event: MouseEvent) => {
    studio.act(() => studio.send(input));
    // After a click, but not after a key, since the keyboard's user must be able to go on from the button.
    if (event.detail > 0) onSent();
  };
  return (
    <div class="keys" role="group" aria-label={t(say.specialKeys())}>
      {signals.filter(isShown).map((name) => (
        <button
          key={name}
          type="button"
          class="signal"
          title={`${t(say.sendEvent({ name }))}\n${t(meaningOf(studio, name) ?? '')}`.trim()}
          onClick={send({ send: name })}
        >
          {name}
        </button>
      ))}
      {keys.filter(isShown).map((name) => (
        <button
          key={name}
          type="button"
          aria-label={t(say.namedKey({ name }))}
          onClick={send({ key: `<${name}>` })}
        >
          {KEY_CAPS[name] ?? name}
        </button>
      ))}
      {isCrowded && (
        <button type="button" class="more" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? t(say.fewer()) : t(say.more())}
        </button>
      )}
    </div>
  );
}
