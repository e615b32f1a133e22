import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { t } from '../language.ts';
import type { LogQuery, LogSearch } from '../session/log-search.ts';
import { flatRows, LogStory, type Row } from '../session/log-story.ts';
import { classNames, type StudioProps } from './controls.tsx';
import { clockText, countText } from './texts.ts';
import { say } from './events.phrases.ts';
import { useRedraw, useSize } from './hooks.ts';
import { EpisodeText, EventText } from './log-rows.tsx';

export interface LogProps extends StudioProps {
  readonly search: LogSearch;
  readonly query: LogQuery;
  readonly onQuery: (query: LogQuery) => void;
}

const ROW_PX = 24;
/** Browsers cap an element's height, so past this the scroll bar stands for more rows than it has room for. */
const MAX_SCROLL_PX = 8_000_000;

interface Scrolling {
  readonly list: RefObject<HTMLDivElement | null>;
  /** The first row on view, and how many fit. */
  readonly top: number;
  readonly fitting: number;
  readonly rangePx: number;
  readonly onScroll: (event: { currentTarget: HTMLElement }) => void;
}

/** Scrolls a list of which only the rows on view exist. It follows the current row, and is left alone while that stays. */
function useScrolling(length: number, current: number, subject: unknown): Scrolling {
  const list = useRef<HTMLDivElement>(null);
  const fitting = Math.max(1, Math.floor(useSize(list).height / ROW_PX));
  const lastTop = Math.max(0, length - fitting);
  const rangePx = Math.min(lastTop * ROW_PX, MAX_SCROLL_PX);
  const view = useRef({ top: 0, subject, fitting, rangePx, scrollPx: 0 }).current;
  const redraw = useRedraw();
  const hasMoved = view.subject !== subject || view.fitting !== fitting;
  const isResized = view.rangePx !== rangePx;
  if (hasMoved && (current < view.top || current >= view.top + fitting))
    view.top = current + 1 - Math.ceil(fitting / 2);
  Object.assign(view, { top: Math.max(0, Math.min(view.top, lastTop)), subject, fitting, rangePx });
  useLayoutEffect(() => {
    if (list.current === null || !(hasMoved || isResized)) return;
    list.current.scrollTop = (view.top / Math.max(1, lastTop)) * rangePx;
    view.scrollPx = list.current.scrollTop;
  });
  const onScroll = ({ currentTarget: { scrollTop } }: { currentTarget: HTMLElement }): void => {
    if (scrollTop === view.scrollPx) return;
    Object.assign(view, {
      top: Math.round((scrollTop / Math.max(1, rangePx)) * lastTop),
      scrollPx: scrollTop,
    });
    redraw();
  };
  return { list, top: view.top, fitting, rangePx, onScroll };
}

function List({ studio, search, isFolded }: LogProps & { isFolded: boolean }): JSX.Element {
  const { session } = studio;
  const { log } = session.branch;
  const { events } = session.world;
  const story = useMemo(() => (isFolded ? new LogStory(log, search) : undefined), [log, search, isFolded]);
  const folds = useMemo(() => ({ chosen: new Map<number, boolean>(), entered: -1 }), [log]);
  // Stepping into what an input caused unfolds it, until another is stepped into.
  if (session.mode === 'running') folds.entered = -1;
  else if (story?.isInMidEpisode(events)) folds.entered = log.rootOf(events);
  const open = new Set(
    [folds.entered, ...folds.chosen.keys()].filter((root) => folds.chosen.get(root) ?? true),
  );
  const rows = story?.rows(open) ?? flatRows(search);
  const index = rows.indexOf(events);
  const current = rows.at(index);
  const subject = useMemo(() => ({}), [current?.id, search, story]);
  const { list, top, fitting, rangePx, onScroll } = useScrolling(rows.length, index, subject);

  const visit = (row: Row | undefined): void =>
    studio.act(() => row === undefined || session.seekEvent(row.id));
  const unfold = (root: number, isOpen: boolean): void => studio.act(() => folds.chosen.set(root, isOpen));
  const press = (event: KeyboardEvent): void => {
    const moves: Record<string, number> = {
      ArrowUp: current?.id === events ? index - 1 : index,
      ArrowDown: index + 1,
      PageUp: index - fitting,
      PageDown: index + fitting,
      Home: 0,
      End: rows.length,
    };
    const wanted = moves[event.key];
    if (wanted !== undefined) visit(rows.at(Math.max(0, Math.min(wanted, rows.length - 1))));
    else if (story && current && /^Arrow(Left|Right)$/.test(event.key))
      unfold(current.root, event.key === 'ArrowRight');
    else return;
    event.preventDefault();
  };
  const shown = Array.from({ length: fitting + 1 }, (_, place) => rows.at(top + place) ?? []).flat();
  const isCurrentShown = session.mode !== 'running' && shown.some(({ id }) => id === current?.id);
  return (
    <div
      ref={list}
      class="log"
      role={shown.length === 0 ? 'group' : story ? 'tree' : 'listbox'}
      tabIndex={0}
      aria-label={t(say.log())}
      aria-activedescendant={isCurrentShown ? `event-${current?.id}` : undefined}
      onScroll={onScroll}
      onKeyDown={press}
    >
      <div class="window" role="presentation">
        {/* Keyed by place, so that a seek rewrites the rows and does not build them again. */}
        {shown.map((row, place) => {
          const { id, root, isHeading } = row;
          const line = log.line(id);
          const summary = isHeading ? story?.summaryOf(root) : undefined;
          const isOpen = summary?.events ? open.has(root) : undefined;
          return (
            <div
              key={place}
              id={`event-${id}`}
              role={story ? 'treeitem' : 'option'}
              aria-level={story && (isHeading ? 1 : 2)}
              aria-expanded={isOpen}
              aria-selected={id === events}
              class={classNames({ event: true, future: id > events, latest: id === current?.id })}
              onPointerDown={({ target }) =>
                (target as Element).matches('.twisty, .tag') ? unfold(root, !isOpen) : visit(row)
              }
            >
              {story && <span class="twisty" aria-hidden="true" />}
              <span class="when" title={t(say.eventNumber({ id }))}>
                {clockText(line?.atUs ?? 0)}
              </span>
              {summary ? (
                <EpisodeText input={line} summary={summary} chief={studio.guideOf().component} />
              ) : (
                line && <EventText line={line} />
              )}
            </div>
          );
        })}
      </div>
      <div role="presentation" style={{ height: `${rangePx}px` }} />
    </div>
  );
}

export function Log(props: LogProps): JSX.Element {
  const { studio, search, query, onQuery } = props;
  const { system, branch } = studio.session;
  const { isFolded = system.keys !== undefined, hidesTicks } = query;
  return (
    <>
      <div class="filters">
        <input
          type="search"
          aria-label={t(say.search())}
          placeholder={t(say.searchExample())}
          value={query.text}
          onInput={({ currentTarget }) => onQuery({ ...query, text: currentTarget.value })}
        />
        <label title={t(say.foldHint())}>
          <input
            type="checkbox"
            checked={isFolded}
            onChange={() => onQuery({ ...query, isFolded: !isFolded })}
          />{' '}
          {t(say.fold())}
        </label>
        <label title={t(say.hideTicksHint())}>
          <input
            type="checkbox"
            checked={hidesTicks}
            onChange={() => onQuery({ ...query, hidesTicks: !hidesTicks })}
          />{' '}
          {t(say.hideTicks())}
        </label>
        <span class="count">
          {t(say.shownOf({ shown: countText(search.ids.length), all: countText(branch.log.length) }))}
        </span>
      </div>
      <List {...props} isFolded={isFolded && query.text.trim() === ''} />
    </>
  );
}
