import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { visible, visibleLines } from '../../text/visible.ts';
import type { Notice } from '../notices.ts';
import { IconButton, type StudioProps } from './controls.tsx';
import { word } from '../../messages/phrase.ts';
import { t } from '../language.ts';
import { say } from './phrases.ts';

const INFO_MS = 10_000;
const MAX_TEXT_LENGTH = 4000;

function Message({ studio, notice }: StudioProps & { notice: Notice }): JSX.Element {
  const { kind, action } = notice;
  const whole = t(notice.text);
  const text = visibleLines(whole.length > MAX_TEXT_LENGTH ? `${whole.slice(0, MAX_TEXT_LENGTH)}…` : whole);
  const [isHeld, setHeld] = useState(false);
  const dismiss = (): void => studio.act(() => studio.notices.dismiss(notice));
  useEffect(() => {
    const timer = kind === 'info' && !isHeld ? setTimeout(dismiss, INFO_MS) : undefined;
    return () => clearTimeout(timer);
  }, [notice, isHeld]);
  const follow = (): void => {
    dismiss();
    studio.act(() => action?.run());
  };
  return (
    <div
      class={`message ${kind}`}
      role={kind === 'error' ? 'alert' : 'status'}
      onPointerEnter={() => setHeld(true)}
      onFocusIn={() => setHeld(true)}
    >
      <div class={text.includes('\n') ? 'text lines' : 'text'} tabIndex={text.includes('\n') ? 0 : undefined}>
        {text}
      </div>
      {action && (
        <button type="button" onClick={follow}>
          {t(action.label)}
        </button>
      )}
      <IconButton icon="close" label={t(say.dismiss())} onClick={dismiss} />
    </div>
  );
}

export function Messages({ studio }: StudioProps): JSX.Element {
  const { tasks, notices } = studio;
  return (
    <div class="messages" aria-live="polite">
      {notices.all.map((notice) => (
        <Message key={word(notice.text)} studio={studio} notice={notice} />
      ))}
      {tasks.all.map((task) => (
        <div key={word(task.label)} class="message info">
          <div class="text">{visible(t(task.label))}</div>
          <progress value={task.fraction} aria-label={visible(t(task.label))} />
          <button type="button" onClick={() => task.cancel()}>
            {t(say.cancel())}
          </button>
        </div>
      ))}
    </div>
  );
}
