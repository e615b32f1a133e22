/** What has gone wrong in the run on view. It takes room of its own, and covers nothing. */
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { visible, visibleLines } from '../../text/visible.ts';
import { t } from '../language.ts';
import type { Finding } from '../session/findings.ts';
import type { StudioProps } from './controls.tsx';
import { clockText } from './texts.ts';
import { say } from './phrases.ts';

const MAX_SHOWN = 50;
const MAX_TEXT_LENGTH = 20_000;

/** A text in which each `NAME:LINE` of a running source is a link to that line. */
function Cited({ studio, text }: StudioProps & { text: string }): JSX.Element {
  const editor = studio.extension?.editor;
  const names = (editor?.citedNames ?? []).toSorted((one, other) => other.length - one.length);
  const parts: ComponentChildren[] = [];
  let done = 0;
  for (const { 0: suffix, 1: line, index } of text.matchAll(/:(\d+)/g)) {
    const name = names.find((one) => text.slice(done, index).endsWith(one));
    if (name === undefined) continue;
    parts.push(
      visibleLines(text.slice(done, index - name.length)),
      <button
        type="button"
        class="link"
        onClick={() => studio.act(() => editor?.showLine(name, Number(line)))}
      >
        {visible(name + suffix)}
      </button>,
    );
    done = index + suffix.length;
  }
  return <p class="cited">{[...parts, visibleLines(text.slice(done))]}</p>;
}

function Docked({ studio, finding }: StudioProps & { finding: Finding }): JSX.Element {
  const { kind, atUs, windows = [] } = finding;
  const visit = (index: number): void => {
    studio.session.visit(finding, index);
    studio.view = studio.debuggerView?.id ?? studio.view;
  };
  const labels =
    windows.length > 1
      ? windows.map(({ focusUs }, index) =>
          say.goToWindow({ number: index + 1, time: clockText(focusUs, 6) }),
        )
      : [say.goToMoment({ time: clockText(atUs, 6) })];
  return (
    <li>
      <b>{visible(t(kind))}</b>
      {labels.map((label, index) => (
        <button key={index} type="button" class="link" onClick={() => studio.act(() => visit(index))}>
          {t(label)}
        </button>
      ))}
      <Cited studio={studio} text={t(finding.message).slice(0, MAX_TEXT_LENGTH)} />
    </li>
  );
}

export function Dock({ studio }: StudioProps): JSX.Element | null {
  const { findings } = studio.session;
  const [isOpen, setOpen] = useState(true);
  if (findings.length === 0) return null;
  return (
    <section class="dock" aria-label={t(say.findings())}>
      <button type="button" class="fold" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {t(isOpen ? say.hide() : say.showFindings({ count: findings.length }))}
      </button>
      {isOpen && (
        <ul aria-live="polite">
          {findings.slice(0, MAX_SHOWN).map((finding, index) => (
            <Docked key={index} studio={studio} finding={finding} />
          ))}
        </ul>
      )}
    </section>
  );
}
