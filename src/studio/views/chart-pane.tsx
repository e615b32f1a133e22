/** One machine's state chart, in the view and at the level of detail that the user chooses. */
import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { AnyMachineSnapshot } from 'xstate';
import { activeStateIds } from '../../chart/activity.ts';
import type { ChartDrawing } from '../../chart/chart-svg.ts';
import type { Box, Size } from '../../chart/elk.ts';
import { type Chart, contains, namedChart, statesIn } from '../../chart/model.ts';
import { configurationOf, DETAILS, type Detail } from '../../chart/simplify.ts';
import {
  CHART_VIEWS,
  type ChartView,
  type ChartViewName,
  fitSurroundings,
  overviewsOf,
  viewed,
} from '../../chart/views.ts';
import { preference } from '../browser.ts';
import { language, t } from '../language.ts';
import { chartDrawing } from '../worker/drawings.ts';
import { say } from './drawings.phrases.ts';
import { useLoaded, useRedraw, useSize } from './hooks.ts';
import type { Pickable } from './picks.tsx';
import { legibleScale, Picture, roomIn } from './picture.tsx';

/** An overview is laid out again only when its room has changed by this much. */
const ROOM_STEP_PX = 24;
/** The width that the active state needs for its labels. In a wider pane it is drawn larger. */
const ROOMY_PX = 1000;
const MAX_STATE_SCALE = 1.4;

interface ChartPaneProps {
  readonly name: string;
  readonly snapshot: AnyMachineSnapshot;
  /** Before the last event that it handled. */
  readonly before: AnyMachineSnapshot | undefined;
  /** The ids of the arrows and lines that the event took. */
  readonly taken: readonly string[];
  readonly isRunning: boolean;
}

/** A choice that holds for every chart, and after a reload. */
function useChoice<Name extends string>(
  key: string,
  known: readonly Name[],
): [Name | undefined, (name: string) => void] {
  const [name, setName] = useState(() => preference(key));
  const choose = (chosen: string): void => {
    preference(key, chosen);
    setName(chosen);
  };
  return [known.find((one) => one === name), choose];
}

/** The views that the layout engine draws. The last drawing stays on view while the next is laid out. */
function useLayout(chart: Chart, view: ChartView, room: Size): { drawing?: ChartDrawing; error?: string } {
  const { name, active, detail, groups } = view;
  const step = (length: number): number =>
    name === 'overview' ? Math.floor(length / ROOM_STEP_PX) * ROOM_STEP_PX : 1;
  const [width, height] = [step(room.width), step(room.height)];
  const open =
    name === 'path'
      ? statesIn(chart.root).filter(({ id, children }) => children.length > 0 && active.includes(id))
      : [];
  const { value, error } = useLoaded(async () => {
    if (name === 'state' || width <= 0 || height <= 0) return undefined;
    return chartDrawing(
      name === 'overview'
        ? { overviews: overviewsOf(chart, view), room: { width, height } }
        : { chart: viewed(chart, view) },
    );
  }, [chart, name, detail, groups, width, height, open.map(({ id }) => id).join()]);
  const latest = useRef({ chart, name, drawing: value }).current;
  const kept =
    latest.chart === chart && latest.name === name && error === undefined ? latest.drawing : undefined;
  Object.assign(latest, { chart, name, drawing: value ?? kept });
  return { drawing: latest.drawing, error };
}

interface ToolsProps {
  readonly name: ChartViewName;
  readonly detail: Detail | undefined;
  readonly onView: (name: ChartViewName) => void;
  readonly onDetail: (detail: string) => void;
}

function Tools({ name, detail, onView, onDetail }: ToolsProps): JSX.Element {
  const isFitted = name === 'state' || name === 'overview';
  return (
    <>
      <div role="group" class="chart-views" aria-label={t(say.chartView())}>
        {CHART_VIEWS.map((one) => (
          <button
            key={one}
            type="button"
            aria-pressed={one === name}
            title={t(say[`${one}Hint`]())}
            onClick={() => onView(one)}
          >
            {t(say[one]())}
          </button>
        ))}
      </div>
      <select
        aria-label={t(say.detail())}
        title={t(say.detail())}
        value={detail ?? ''}
        onChange={({ currentTarget }) => onDetail(currentTarget.value)}
      >
        <option value="">{t(isFitted ? say.fitting() : say.full())}</option>
        {DETAILS.filter((one) => one !== 'full' || one === detail || isFitted).map((one) => (
          <option key={one} value={one}>
            {t(say[one]())}
          </option>
        ))}
      </select>
    </>
  );
}

export function ChartPane({ name: title, snapshot, before, taken, isRunning }: ChartPaneProps): JSX.Element {
  const chart = useMemo(
    () => namedChart(snapshot.machine, title, language()),
    [snapshot.machine, title, language()],
  );
  const [name = 'state', setName] = useChoice('chartView', CHART_VIEWS);
  const [detail, setDetail] = useChoice('chartDetail', DETAILS);
  const active = activeStateIds(snapshot);
  // What the user has opened belongs to one view of one chart; a visit to a neighbour, to one active state too.
  const opened = useMemo(() => ({ groups: {} as Record<string, boolean> }), [chart, name]);
  const visit = useMemo(() => ({ id: undefined as string | undefined }), [opened, active.join()]);
  const redraw = useRedraw();
  const change = <Holder extends object>(holder: Holder, part: Holder): void => {
    Object.assign(holder, part);
    redraw();
  };
  const view = {
    name,
    detail,
    groups: opened.groups,
    active: visit.id === undefined ? active : configurationOf(chart, [visit.id]),
  };

  const viewport = useRef<HTMLDivElement>(null);
  const room = roomIn(useSize(viewport));
  const scale = Math.max(legibleScale(), Math.min(room.width / ROOMY_PX, MAX_STATE_SCALE));
  const laidOut = useLayout(chart, view, room);
  const surroundings = useMemo(() => {
    const unscaled = { width: room.width / scale, height: room.height / scale };
    return name === 'state' && room.width > 0
      ? fitSurroundings(chart, view, unscaled, language())
      : undefined;
  }, [chart, name, detail, view.active.join(), room.width, room.height, scale]);
  const drawing = surroundings ?? laidOut.drawing;

  const all = statesIn(chart.root);
  const innermost = all.filter(
    ({ id, children }) => active.includes(id) && !children.some((child) => active.includes(child.id)),
  );
  const wasActive = before === undefined ? [] : activeStateIds(before);
  const focus = innermost.findLast(({ id }) => !wasActive.includes(id)) ?? innermost.at(-1);
  /** A state in a collapsed group is found by that group. */
  const boxOf = (id = ''): Box | undefined =>
    drawing?.boxes.get(all.findLast((state) => drawing.boxes.has(state.id) && contains(state, id))?.id ?? '');
  const pick = (target: Element): void => {
    const neighbour = target.closest('[data-neighbour]')?.getAttribute('data-neighbour');
    const group = target.closest('.group, .collapsed');
    const id = group?.getAttribute('data-state');
    if (neighbour) change(visit, { id: neighbour });
    else if (name !== 'state' && id && id !== chart.root.id)
      change(opened, { groups: { ...opened.groups, [id]: group?.matches('.collapsed') === true } });
  };
  const pickablesIn = (sheet: Element): Pickable[] => {
    const [selector, attribute] =
      name === 'state' ? ['[data-neighbour]', 'data-neighbour'] : ['.group, .collapsed', 'data-state'];
    const parts = new Map(
      Array.from(sheet.querySelectorAll(selector), (one) => [one.getAttribute(attribute), one]),
    );
    return all.flatMap((state): Pickable[] => {
      const [element, key] = [parts.get(state.id), state.id];
      if (element === undefined || state === chart.root) return [];
      if (name === 'state') return [{ element, key, label: t(say.waysOf(state)) }];
      return [{ element, key, label: t(say.group(state)), isExpanded: !element.matches('.collapsed') }];
    });
  };
  return (
    <Picture
      viewport={viewport}
      subject={opened}
      drawing={drawing}
      error={laidOut.error}
      class={`view-${name}`}
      tools={<Tools name={name} detail={detail} onView={setName} onDetail={setDetail} />}
      marks={[
        ['active', 'state', active],
        ['active', 'neighbour', visit.id === undefined ? [] : active],
        ['taken', 'edge', taken],
      ]}
      legend={[
        ['taken', say.lastTransition()],
        ['active', say.active()],
      ]}
      places={innermost.map(({ id, name: stateName }) => [stateName, boxOf(id)])}
      onPlace={() => change(visit, { id: undefined })}
      isChanging={isRunning}
      focus={surroundings?.waysOut ?? boxOf(focus?.id)}
      scales={name === 'state' ? [scale, scale] : name === 'overview' ? [0.55] : undefined}
      onPick={pick}
      pickablesIn={pickablesIn}
    />
  );
}
