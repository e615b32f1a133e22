import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { LogLine, Wording } from '../session/event-log.ts';
import { countUpTo, type LogQuery, type LogSearch } from '../session/log-search.ts';
import { classNames, clockText, countText, type StudioProps } from './controls.tsx';
import { useSize } from './hooks.ts';

export interface LogProps extends StudioProps {
  readonly search: LogSearch;
  readonly query: LogQuery;
  readonly onQuery: (query: LogQuery) => void;
}

const ROW_PX = 24;
/** Browsers cap an element's height, so past this the scroll bar stands for more rows than it has room for. */
const MAX_SCROLL_PX = 8_000_000;

export function EventText({
  line,
}: {
  line: Pick<Wording, 'from' | 'to' | 'text'> & Partial<Wording>;
}): JSX.Element {
  const { from, to, text, entered, isIgnored } = line;
  const outcome = entered === undefined ? (isIgnored ? ' (ignored)' : '') : ` ⇒ ${entered}`;
  const [type, ...fields] = text.split(' ');
  return (
    <span class="what" title={`${from} → ${to}  ${text}${outcome}`}>
      <span class="route">
        {from} → {to}
      </span>{' '}
      <b>{type}</b> {fields.join(' ')}
      <span class={isIgnored ? 'route' : 'entered'}>{outcome}</span>
    </span>
  );
}

function Rows({ studio, search }: LogProps): JSX.Element {
  const { session } = studio;
  const { log } = session.branch;
  const { events } = session.world;
  const { ids } = search;
  const list = useRef<HTMLDivElement>(null);
  const { height } = useSize(list);
  const fitting = Math.max(1, Math.floor(height / ROW_PX));
  const lastTop = Math.max(0, ids.length - fitting);
  const rangePx = Math.min(lastTop * ROW_PX, MAX_SCROLL_PX);
  const passed = countUpTo(ids, events);
  const current = ids[passed - 1];

  // The view follows the current event, and is left alone while that stays the same.
  const view = useRef({ top: 0, current, search, fitting, scrollPx: 0 }).current;
  const [, setScrolls] = useState(0);
  const hasMoved = view.current !== current || view.search !== search || view.fitting !== fitting;
  if (hasMoved && (passed <= view.top || passed > view.top + fitting))
    view.top = passed - Math.ceil(fitting / 2);
  Object.assign(view, { top: Math.max(0, Math.min(view.top, lastTop)), current, search, fitting });
  useLayoutEffect(() => {
    if (list.current === null || !hasMoved) return;
    list.current.scrollTop = (view.top / Math.max(1, lastTop)) * rangePx;
    view.scrollPx = list.current.scrollTop;
  });
  const scroll = ({ currentTarget: { scrollTop } }: { currentTarget: HTMLElement }): void => {
    if (scrollTop === view.scrollPx) return;
    Object.assign(view, {
      top: Math.round((scrollTop / Math.max(1, rangePx)) * lastTop),
      scrollPx: scrollTop,
    });
    setScrolls((count) => count + 1);
  };

  const visit = (id: number | undefined): void => studio.act(() => id === undefined || session.seekEvent(id));
  const press = (event: KeyboardEvent): void => {
    const before = current === events ? passed - 2 : passed - 1;
    const moves: Record<string, number> = {
      ArrowUp: before,
      ArrowDown: passed,
      PageUp: passed - fitting,
      PageDown: passed + fitting,
      Home: 0,
      End: ids.length,
    };
    const index = moves[event.key];
    if (index === undefined) return;
    event.preventDefault();
    visit(ids[Math.max(0, Math.min(index, ids.length - 1))]);
  };
  const lines = Array.from(ids.subarray(view.top, view.top + fitting + 1), (id) => log.line(id) as LogLine);
  return (
    <div
      ref={list}
      class="log"
      role="listbox"
      tabIndex={0}
      aria-label="Event log"
      aria-activedescendant={
        session.mode === 'running' || current === undefined ? undefined : `event-${current}`
      }
      onScroll={scroll}
      onKeyDown={press}
    >
      <div class="window" role="presentation">
        {/* Keyed by place, so that a seek rewrites the rows and does not build them again. */}
        {lines.map((line, place) => (
          <div
            key={place}
            id={`event-${line.id}`}
            role="option"
            aria-selected={line.id === events}
            class={classNames({ event: true, future: line.id > events, latest: line.id === current })}
            onPointerDown={() => visit(line.id)}
          >
            <span class="when" title={`Event ${line.id}`}>
              {clockText(line.atUs)}
            </span>
            <EventText line={line} />
          </div>
        ))}
      </div>
      <div role="presentation" style={{ height: `${rangePx}px` }} />
    </div>
  );
}

export function Log(props: LogProps): JSX.Element {
  const { studio, search, query, onQuery } = props;
  return (
    <>
      <div class="filters">
        <input
          type="search"
          aria-label="Search the events"
          placeholder="Search, such as: key -screen"
          value={query.text}
          onInput={({ currentTarget }) => onQuery({ ...query, text: currentTarget.value })}
        />
        <label title="Leaves out recurring timer ticks, and all that they lead to">
          <input
            type="checkbox"
            checked={query.hidesTicks}
            onChange={({ currentTarget }) => onQuery({ ...query, hidesTicks: currentTarget.checked })}
          />{' '}
          Hide ticks
        </label>
        <span class="count">
          {countText(search.ids.length)} of {countText(studio.session.branch.log.length)}
        </span>
      </div>
      <Rows {...props} />
    </>
  );
}
