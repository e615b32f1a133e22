import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { z } from 'zod';
import type { Text } from '../../messages/phrase.ts';
import { t } from '../language.ts';
import { Setting } from '../store.ts';
import { ARROW_STEPS, type StudioProps } from './controls.tsx';
import { useRedraw } from './hooks.ts';

const SHARE = { least: 15, most: 85, step: 2 } as const;

interface SplitterProps extends StudioProps {
  /** Under which its place is kept. */
  readonly name: string;
  readonly label: Text;
  /** What it parts. It sets its parent's `--columns` or `--rows` to the first one's share. */
  readonly between: 'columns' | 'rows';
  /** In per cent. */
  readonly initial: number;
}

/** The bar between two panes, which is dragged or moved with the arrow keys. A double click puts it back. */
export function Splitter({ studio, name, label, between, initial }: SplitterProps): JSX.Element {
  const bar = useRef<HTMLDivElement>(null);
  const setting = useMemo(
    () => new Setting(studio.store, `split.${name}`, z.number().min(SHARE.least).max(SHARE.most), initial),
    [name],
  );
  const redraw = useRedraw();
  const grip = useRef<{ at: number; share: number }>(undefined);
  const share = setting.value;
  const move = (wanted: number): void => {
    setting.value = Math.min(SHARE.most, Math.max(SHARE.least, wanted));
    redraw();
  };
  useLayoutEffect(
    () => bar.current?.parentElement?.style.setProperty(`--${between}`, `${share}%`),
    [share, between],
  );

  const percentOf = ({ clientX, clientY }: PointerEvent): number => {
    const { clientWidth = 1, clientHeight = 1 } = bar.current?.parentElement ?? {};
    return 100 * (between === 'columns' ? clientX / clientWidth : clientY / clientHeight);
  };
  const press = (event: KeyboardEvent): void => {
    const step = ARROW_STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    move(share + step * SHARE.step);
  };
  return (
    <div
      ref={bar}
      class={`splitter between-${between}`}
      role="separator"
      tabIndex={0}
      aria-label={t(label)}
      aria-orientation={between === 'columns' ? 'vertical' : 'horizontal'}
      aria-valuemin={SHARE.least}
      aria-valuemax={SHARE.most}
      aria-valuenow={Math.round(share)}
      onKeyDown={press}
      onDblClick={() => move(initial)}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        grip.current = { at: percentOf(event), share };
      }}
      onPointerMove={(event) => grip.current && move(grip.current.share + percentOf(event) - grip.current.at)}
      onLostPointerCapture={() => (grip.current = undefined)}
    />
  );
}
