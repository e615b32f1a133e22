import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { edgeIdsOf } from '../../chart/activity.ts';
import { chartOf, statesIn } from '../../chart/model.ts';
import { describeState } from '../../engine/describe.ts';
import type { Delivery } from '../../engine/world.ts';
import { visible } from '../../text/visible.ts';
import { t } from '../language.ts';
import { actorsIn, dataOf, type ListedActor, machineSnapshotOf, transitionsOf } from '../session/actors.ts';
import { ChartPane } from './chart-pane.tsx';
import { Context } from './context.tsx';
import { type StudioProps, Tabs } from './controls.tsx';
import { clockText, innermostText } from './texts.ts';
import { say } from './drawings.phrases.ts';
import { eventText } from './meanings.ts';

/** Every system has these, so the first chart shown is the largest of the others. */
const DEVICES = ['keyboard', 'screen', 'timer', 'speaker'];

function LastEvent({ studio, last }: StudioProps & { last: Delivery | undefined }): JSX.Element {
  if (last === undefined) return <p class="quiet">{t(say.noneYet())}</p>;
  const { envelope, after } = last;
  const event = eventText(studio, envelope.event);
  return (
    <button
      type="button"
      class="last"
      title={t(say.goToEvent({ event }))}
      onClick={() => studio.act(() => studio.session.seekEvent(after.events))}
    >
      <b>{event}</b>
      <span>{t(say.fromAt({ from: envelope.from, time: clockText(after.nowUs) }))}</span>
    </button>
  );
}

function tabOf(actor: ListedActor): [string, JSX.Element] {
  const { path, name, depth, kind, snapshot } = actor;
  const value = machineSnapshotOf(actor)?.value;
  const state = value === undefined ? kind : describeState(value);
  const status = snapshot.status === 'active' ? '' : ` (${snapshot.status})`;
  return [
    path,
    <>
      <b style={{ paddingLeft: `${depth * 0.8}rem` }}>
        {depth > 0 && <i aria-hidden="true">└ </i>}
        {visible(name)}
      </b>{' '}
      <span class={state.includes(' + ') ? 'parallel' : undefined} title={state}>
        {(innermostText(visible(state)) || t(say.noStates())) + status}
      </span>
    </>,
  ];
}

function sizeOf(actor: ListedActor): number {
  const machine =
    actor.depth > 0 || DEVICES.includes(actor.name) ? undefined : machineSnapshotOf(actor)?.machine;
  return machine === undefined ? 0 : statesIn(chartOf(machine).root).length;
}

export function Charts({ studio }: StudioProps): JSX.Element {
  const { branch, world, system, mode } = studio.session;
  const actors = actorsIn(world);
  const wanted = studio.charted.get(system.name) ?? studio.guideOf().component;
  const chosen =
    actors.find(({ path }) => path === wanted) ??
    (actors.toSorted((one, other) => sizeOf(other) - sizeOf(one))[0] as ListedActor);
  // A promise or a callback has no chart, so that of the machine above it is shown.
  const charted =
    actors
      .slice(0, actors.indexOf(chosen) + 1)
      .findLast(({ kind, path }) => kind === 'machine' && `${chosen.path}/`.startsWith(`${path}/`)) ?? chosen;
  const last = useMemo(
    () => branch.lookout.lastHandledBy(chosen.component),
    [branch, chosen.component, world.events],
  );
  const { earlier, taken } = useMemo(() => {
    const found = {
      earlier: last ? actorsIn(last.before) : [],
      taken: last ? edgeIdsOf(transitionsOf(last, charted.path)) : [],
    };
    // Looking at another world may have put back data that a machine changes in place.
    actorsIn(world);
    return found;
  }, [last, charted.path]);
  const [was, chartWas] = [chosen, charted].map((actor) => earlier.find(({ path }) => path === actor.path));
  const snapshot = machineSnapshotOf(charted);
  const isRunning = mode === 'running';
  const frame = useRef<HTMLDivElement>(null);
  // Only the list scrolls: on a phone, `scrollIntoView` would move the whole page.
  useLayoutEffect(() => {
    const tab = frame.current?.querySelector('.components [aria-selected=true]');
    if (!tab?.parentElement) return;
    const [inner, outer] = [tab.getBoundingClientRect(), tab.parentElement.getBoundingClientRect()];
    tab.parentElement.scrollBy(0, Math.min(inner.top - outer.top, Math.max(0, inner.bottom - outer.bottom)));
  }, [chosen.path]);
  return (
    <div ref={frame} class="charts">
      {snapshot && (
        <ChartPane
          name={charted.name}
          snapshot={snapshot}
          before={chartWas && machineSnapshotOf(chartWas)}
          taken={taken}
          isRunning={isRunning}
        />
      )}
      <Tabs
        label={t(say.component())}
        class="components"
        tabs={actors.map(tabOf)}
        selected={chosen.path}
        onSelect={(path) => studio.act(() => studio.charted.set(system.name, path))}
      />
      <section class="context" tabIndex={0} aria-label={t(say.contextOf({ name: chosen.name }))}>
        <h2>{t(say.lastEvent())}</h2>
        <LastEvent studio={studio} last={last} />
        <Context
          now={dataOf(chosen)}
          before={dataOf(was ?? chosen)}
          moment={world.events}
          isRunning={isRunning}
        />
      </section>
    </div>
  );
}
