import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { visible } from '../../text/visible.ts';
import type { Landmark } from '../session/branch.ts';
import type { Session } from '../session/session.ts';
import { clockText, countText, IconButton, type StudioProps } from './controls.tsx';
import { useShortcuts } from './hooks.ts';
import { counted } from '../../text/counted.ts';

const SPEEDS = [0.001, 0.01, 0.1, 0.25, 0.5, 1, 2, 10, 100];
const MARK_COLUMNS = 1000;
const MARK_KINDS = ['key', 'send', 'fault'] as const;

function statusOf({ mode, branch, stopReason, waitingInputs }: Session): string {
  if (mode === 'running') return branch.isAtHead ? 'Running' : 'Replaying. Typing starts a branch.';
  if (stopReason !== undefined) return visible(stopReason);
  if (waitingInputs > 0) return `Paused, with ${counted(waitingInputs, 'key')} to type when it runs`;
  if (!branch.isAtHead) return 'In the past. Typing starts a branch.';
  if (branch.isSealed) return 'At the end of the recording. Typing starts a branch.';
  return mode === 'paused'
    ? 'Paused. A key goes in now, and waits for a step.'
    : 'Paused. Typing goes on from here.';
}

function kindOf(landmark: Landmark): (typeof MARK_KINDS)[number] {
  if ('key' in landmark) return 'key';
  return 'mark' in landmark || 'failure' in landmark ? 'fault' : 'send';
}

const timeOf = (landmark: Landmark): number => ('mark' in landmark ? landmark.mark.focusUs : landmark.atUs);

/** At most one stroke of a kind for each column, however many inputs there are. */
function Marks({ landmarks, spanUs }: { landmarks: readonly Landmark[]; spanUs: number }): JSX.Element {
  const columnUs = Number((spanUs / MARK_COLUMNS).toPrecision(3));
  return useMemo(
    () => (
      <svg viewBox={`0 0 ${MARK_COLUMNS} 10`} preserveAspectRatio="none" aria-hidden="true">
        {MARK_KINDS.map((kind) => {
          const columns = new Set(
            landmarks.filter((one) => kindOf(one) === kind).map((one) => Math.round(timeOf(one) / columnUs)),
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
      aria-label="Timeline"
      aria-valuemin={0}
      aria-valuemax={spanUs / 1000}
      aria-valuenow={world.nowUs / 1000}
      aria-valuetext={
        session.mode === 'running' ? 'running' : `${clockText(world.nowUs)}, event ${world.events}`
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
      aria-label="Branch"
      value={branches.indexOf(branch)}
      onChange={({ currentTarget }) =>
        studio.act(() => session.switchTo(branches[Number(currentTarget.value)] ?? branch))
      }
    >
      {branches.map(({ name, startUs }, index) => (
        <option key={name} value={index}>
          {index === 0 ? name : `${name}, from ${clockText(startUs, 1)}`}
        </option>
      ))}
    </select>
  );
}

export function Transport({ studio }: StudioProps): JSX.Element {
  const { session } = studio;
  const { world, branch, mode } = session;
  const doing = (work: () => void) => () => studio.act(work);
  const toggle = doing(() => (session.mode === 'running' ? session.pause() : session.play()));
  const [back, forward] = [doing(() => session.stepBack()), doing(() => session.stepForward())];
  useShortcuts({
    'Alt+KeyP': toggle,
    'Alt+Comma': back,
    'Alt+Period': forward,
    ...(studio.view === 'workbench' && { F9: toggle }),
  });
  const isRunning = mode === 'running';
  return (
    <footer class="transport">
      <div class="buttons">
        <IconButton icon="restart" label="Restart" onClick={doing(() => studio.restart())} />
        <IconButton icon="start" label="Go to the start" onClick={doing(() => session.seekEvent(0))} />
        <IconButton icon="back" label="Previous event" shortcut="Alt+," onClick={back} />
        <IconButton
          icon={isRunning ? 'pause' : 'play'}
          label={isRunning ? 'Pause' : 'Run'}
          shortcut="Alt+P"
          class="primary"
          onClick={toggle}
        />
        <IconButton icon="forward" label="Next event" shortcut="Alt+." onClick={forward} />
        <IconButton
          icon="end"
          label="Go to the end"
          onClick={doing(() => session.seekTime(branch.head.nowUs))}
        />
      </div>
      <div class="line">
        <div class="readout">
          <span
            class={`status ${isRunning && branch.isAtHead ? 'live' : ''}`}
            role="status"
            aria-label="Status"
          >
            {statusOf(session)}
          </span>
          <span class="position">
            <b>{clockText(world.nowUs, isRunning ? 1 : 6)}</b>
            {!branch.isAtHead && ` of ${clockText(branch.head.nowUs, 1)}`} · event {countText(world.events)}
          </span>
        </div>
        <Scrubber studio={studio} />
      </div>
      {session.branches.length > 1 && <BranchChoice studio={studio} />}
      <label>
        Speed{' '}
        <select
          value={session.speed}
          onChange={({ currentTarget }) => studio.act(() => (session.speed = Number(currentTarget.value)))}
        >
          {SPEEDS.map((speed) => (
            <option key={speed} value={speed}>{`${speed}×`}</option>
          ))}
        </select>
      </label>
    </footer>
  );
}
