import type { JSX, RefObject } from 'preact';
import { visible } from '../../text/visible.ts';
import { PASTING_GAP_US } from '../session/session.ts';
import { keysOfText, namedKey } from '../session/typing.ts';
import type { StudioProps } from './controls.tsx';
import { t } from '../language.ts';
import { say } from './phrases.ts';

/**
 * An unseen text field behind the screen. The browser composes characters in it as in any other, so dead
 * keys, AltGr, input methods and pasting all work.
 */
export function KeyCatcher({
  studio,
  field,
}: StudioProps & { field: RefObject<HTMLTextAreaElement | null> }): JSX.Element {
  const { keys, title } = studio.session.system;
  const takeText = ({ currentTarget }: { currentTarget: HTMLTextAreaElement }): void => {
    const text = currentTarget.value;
    currentTarget.value = '';
    if (keys === undefined || text === '') return;
    const { typed, refused } = keysOfText(text, keys);
    studio.act(() => {
      if (refused.length > 0)
        studio.notices.add('info', say.noSuchKey({ title, keys: visible(refused.slice(0, 20).join(' ')) }));
      for (const key of typed) studio.send({ key }, typed.length > 2 ? PASTING_GAP_US : undefined);
    });
  };
  const takeKey = (event: KeyboardEvent): void => {
    const key = keys === undefined || event.isComposing ? undefined : namedKey(event, keys);
    if (key === undefined) return;
    event.preventDefault();
    studio.act(() => studio.send({ key }));
  };
  return (
    <textarea
      ref={field}
      class="catcher"
      aria-label={t(say.keyboardOf({ title }))}
      autocapitalize="off"
      autocomplete="off"
      spellcheck={false}
      onKeyDown={takeKey}
      onInput={(event) => event.isComposing || takeText(event)}
      onCompositionEnd={takeText}
    />
  );
}
