import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { drawSequence } from '../../chart/sequence-svg.ts';
import { actorsOf } from '../../chart/wiring-graph.ts';
import type { LoggedEvent } from '../../engine/describe.ts';
import { language, t } from '../language.ts';
import type { LogLine } from '../session/event-log.ts';
import { countUpTo } from '../session/count-up-to.ts';
import type { LogSearch } from '../session/log-search.ts';
import type { StudioProps } from './controls.tsx';
import { say } from './drawings.phrases.ts';
import { useSize } from './hooks.ts';
import { legibleScale, Picture } from './picture.tsx';

/** About the height of a message, so that the actors' names and the current event are on view together. */
const ROW_PX = 72;

/** The log keeps an event's wording, which stands in here for the event. */
function asLogged({ id, atUs, from, to, text, cause, entered, isIgnored }: LogLine): LoggedEvent {
  return {
    id,
    timeMs: atUs / 1000,
    from,
    to,
    event: { type: text },
    cause,
    entered,
    ignored: isIgnored || undefined,
  };
}

/** The events round the current one, among those that the log is showing. */
export function Sequence({ studio, search }: StudioProps & { search: LogSearch }): JSX.Element {
  const { session } = studio;
  const { branch, world } = session;
  const frame = useRef<HTMLDivElement>(null);
  const count = Math.max(5, Math.floor(useSize(frame).height / (ROW_PX * legibleScale())));
  const { ids } = search;
  const first = Math.max(
    0,
    Math.min(countUpTo(ids, world.events) - Math.ceil(count / 2), ids.length - count),
  );
  const current = session.mode === 'running' ? 0 : world.events;
  const shown = [...new Set([...ids.subarray(first, first + count), current])].sort(
    (one, other) => one - other,
  );
  const drawing = useMemo(() => {
    const lines = shown.flatMap((id) => branch.log.line(id) ?? []);
    const actors = actorsOf(branch.simulation.wiring).filter((actor) =>
      lines.some(({ from, to }) => from === actor || to === actor),
    );
    return lines.length === 0
      ? undefined
      : drawSequence(lines.map(asLogged), { actors, current, language: language() });
  }, [branch, shown.join(), current, language()]);
  const pick = (target: Element): void => {
    const id = target.closest('[data-event]')?.getAttribute('data-event');
    if (id) studio.act(() => session.seekEvent(Number(id)));
  };
  return (
    <div ref={frame} class="sequence">
      {drawing ? (
        <Picture drawing={drawing} legend={[['taken', say.currentEvent()]]} onPick={pick} />
      ) : (
        <p class="empty">{t(say.noEvents())}</p>
      )}
    </div>
  );
}
