import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { visible } from '../../text/visible.ts';
import type { Notice } from '../notices.ts';
import { IconButton, type StudioProps } from './controls.tsx';

const INFO_MS = 10_000;

function Message({ studio, notice }: StudioProps & { notice: Notice }): JSX.Element {
  const { kind, text, action } = notice;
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
      <div class={text.includes('\n') ? 'text lines' : 'text'}>{text}</div>
      {action && (
        <button type="button" onClick={follow}>
          {action.label}
        </button>
      )}
      <IconButton icon="close" label="Dismiss" onClick={dismiss} />
    </div>
  );
}

export function Messages({ studio }: StudioProps): JSX.Element {
  const { task, notices } = studio;
  return (
    <div class="messages" aria-live="polite">
      {notices.all.map((notice) => (
        <Message key={notice.text} studio={studio} notice={notice} />
      ))}
      {task && (
        <div class="message info">
          <div class="text">{visible(task.label)}</div>
          <progress value={task.fraction} aria-label={visible(task.label)} />
          <button type="button" onClick={() => task.cancel()}>
            Cancel
          </button>
        </div>
      )}
    </div>
  );
}
