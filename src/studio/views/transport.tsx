import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { visible } from '../../text/visible.ts';
import type { Landmark } from '../session/journal.ts';
import type { Session } from '../session/session.ts';
import { IconButton, type StudioProps } from './controls.tsx';
import { clockText, countText } from './texts.ts';
import { useShortcuts } from './hooks.ts';
import type { Text } from '../../messages/phrase.ts';
import { t } from '../language.ts';
import { say } from './transport.phrases.ts';

const SPEEDS = [0.001, 0.01, 0.1, 0.25, 0.5, 1, 2, 10, 100];
const MARK_COLUMNS = 1000;
const MARK_KINDS = ['key', 'send', 'fault'] as const;

function statusOf({ mode, branch, stopReason, waitingInputs, system }: Session): Text {
  if (mode === 'running') return branch.isAtHead ? say.running() : say.replaying();
  if (stopReason !== undefined) return stopReason;
  if (waitingInputs > 0) return say.keysWaiting({ count: waitingInputs });
  if (system.keys === undefined) return branch.isLive ? say.chooseNext() : say.choiceBranches();
  if (!branch.isAtHead) return say.inThePast();
  if (branch.isSealed) return branch.isLoading ? say.atLoadedEnd() : say.atTheEnd();
  return mode === 'paused' ? say.paused() : say.browsing();
}

function kindOf(landmark: Landmark): (typeof MARK_KINDS)[number] {
  if ('key' in landmark) return 'key';
  return 'mark' in landmark || 'failure' in landmark || 'finding' in landmark ? 'fault' : 'send';
}

function timeOf(landmark: Landmark): number {
  if ('finding' in landmark) return landmark.finding.atUs;
  return 'mark' in landmark ? landmark.mark.focusUs : landmark.atUs;
}

/** At most one stroke of a kind for each column, however many inputs there are. */
function Marks({ landmarks, spanUs }: { landmarks: readonly Landmark[]; spanUs: number }): JSX.Element {
  const columnUs = Number((spanUs / MARK_COLUMNS).toPrecision(3));
  return useMemo(
    () => (
      <svg viewBox={`0 0 ${MARK_COLUMNS} 10`} preserveAspectRatio="none" aria-hidden="true">
        {MARK_KINDS.map((kind) => {
          const columns = new Set(
            landmarks
              .filter((one) => kindOf(one) === kind && timeOf(one) <= spanUs)
              .map((one) => Math.round(timeOf(one) / columnUs)),
          );
          return (
            <path key={kind} class={kind} d={Array.from(columns, (column) => `M${column} 0v10`).join('')} />
          );
        })}
      </svg>
    ),
    [landmarks, landmarks.length, columnUs],
  );
}

function Scrubber({ studio }: StudioProps): JSX.Element {
  const { session } = studio;
  const { branch, world } = session;
  const spanUs = Math.max(1, branch.head.nowUs);
  const isDragging = useRef(false);
  const drag = ({ clientX, currentTarget }: { clientX: number; currentTarget: HTMLElement }): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    if (isDragging.current) studio.act(() => session.seekTime(((clientX - left) / width) * spanUs));
  };
  const times = (): number[] => branch.landmarks.map(timeOf).sort((one, other) => one - other);
  const moves: Readonly<Record<string, () => void>> = {
    ArrowLeft: () => session.stepBack(),
    ArrowRight: () => session.stepForward(),
    ArrowDown: () => session.seekTime(world.nowUs - spanUs / 50),
    ArrowUp: () => session.seekTime(world.nowUs + spanUs / 50),
    PageUp: () => session.seekTime(times().findLast((atUs) => atUs < world.nowUs) ?? 0),
    PageDown: () => session.seekTime(times().find((atUs) => atUs > world.nowUs) ?? spanUs),
    Home: () => session.seekEvent(0),
    End: () => session.seekTime(spanUs),
  };
  const press = (event: KeyboardEvent): void => {
    const move = moves[event.key];
    if (move === undefined) return;
    event.preventDefault();
    studio.act(move);
  };
  const share = (timeUs: number): string => `${((100 * timeUs) / spanUs).toFixed(2)}%`;
  return (
    <div
      class="scrubber"
      role="slider"
      tabIndex={0}
      aria-label={t(say.timeline())}
      aria-valuemin={0}
      aria-valuemax={spanUs / 1000}
      aria-valuenow={world.nowUs / 1000}
      aria-valuetext={
        session.mode === 'running'
          ? t(say.running())
          : `${clockText(world.nowUs)}, ${t(say.event({ number: String(world.events) }))}`
      }
      onKeyDown={press}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        isDragging.current = true;
        drag(event);
      }}
      onPointerMove={drag}
      onLostPointerCapture={() => (isDragging.current = false)}
    >
      <div class="track">
        <div class="played" style={{ width: share(world.nowUs) }} />
        <div class="shared" style={{ width: share(branch.startUs) }} />
      </div>
      <Marks landmarks={branch.landmarks} spanUs={spanUs} />
      <div class="thumb" style={{ left: share(world.nowUs) }} />
    </div>
  );
}

function BranchChoice({ studio }: StudioProps): JSX.Element {
  const { session } = studio;
  const { branches, branch } = session;
  return (
    <select
      aria-label={t(say.branch())}
      value={branches.indexOf(branch)}
      onChange={({ currentTarget }) =>
        studio.act(() => session.switchTo(branches[Number(currentTarget.value)] ?? branch))
      }
    >
      {branches.map(({ name, startUs }, index) => (
        <option key={index} value={index}>
          {t(index === 0 ? name : say.branchFrom({ name, time: clockText(startUs, 1) }))}
        </option>
      ))}
    </select>
  );
}

export function Transport({ studio }: StudioProps): JSX.Element {
  const {
    session,
    pacer: { reachedSpeed },
  } = studio;
  const { world, branch, mode } = session;
  const doing = (work: () => void) => () => studio.act(work);
  const toggle = doing(() => (session.mode === 'running' ? session.pause() : session.play()));
  const [back, forward] = [doing(() => session.stepBack()), doing(() => session.stepForward())];
  useShortcuts({
    'Alt+KeyP': toggle,
    'Alt+Comma': back,
    'Alt+Period': forward,
    ...(studio.shownView.isDebugger && { F9: toggle }),
  });
  const isRunning = mode === 'running';
  return (
    <footer class="transport">
      <div class="buttons">
        <IconButton icon="restart" label={t(say.restart())} onClick={doing(() => studio.restart())} />
        <IconButton icon="start" label={t(say.toStart())} onClick={doing(() => session.seekEvent(0))} />
        <IconButton icon="back" label={t(say.previous())} shortcut="Alt+," onClick={back} />
        <IconButton
          icon={isRunning ? 'pause' : 'play'}
          label={isRunning ? t(say.pause()) : t(say.run())}
          shortcut="Alt+P"
          class="primary"
          onClick={toggle}
        />
        <IconButton icon="forward" label={t(say.next())} shortcut="Alt+." onClick={forward} />
        <IconButton
          icon="end"
          label={t(say.toEnd())}
          onClick={doing(() => session.seekTime(branch.head.nowUs))}
        />
      </div>
      <div class="line">
        <div class="readout">
          <span
            class={`status ${isRunning && branch.isAtHead ? 'live' : ''}`}
            role="status"
            aria-label={t(say.status())}
          >
            {visible(t(statusOf(session)))}
          </span>
          <span class="position">
            <b>{clockText(world.nowUs, isRunning ? 1 : 6)}</b>
            {!branch.isAtHead && ` ${t(say.ofTotal({ time: clockText(branch.head.nowUs, 1) }))}`} ·{' '}
            {t(say.event({ number: countText(world.events) }))}
            {reachedSpeed !== undefined &&
              ` · ${t(say.reached({ speed: countText(Number(reachedSpeed.toPrecision(2))) }))}`}
          </span>
        </div>
        <Scrubber studio={studio} />
      </div>
      {session.branches.length > 1 && <BranchChoice studio={studio} />}
      <label>
        <span>{t(say.speed())}</span>{' '}
        <select
          value={session.speed}
          onChange={({ currentTarget }) =>
            studio.act(() => studio.pacer.setSpeed(Number(currentTarget.value)))
          }
        >
          {SPEEDS.map((speed) => (
            <option key={speed} value={speed}>{`${countText(speed)}×`}</option>
          ))}
        </select>
      </label>
    </footer>
  );
}
