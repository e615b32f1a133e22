import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { takenEdgeIds } from '../../chart/activity.ts';
import { chartOf, statesIn } from '../../chart/model.ts';
import { describeEvent, describeState, keyIn } from '../../engine/describe.ts';
import { type Delivery, stateOf } from '../../engine/world.ts';
import { t } from '../language.ts';
import { ChartPane } from './chart-pane.tsx';
import { Context } from './context.tsx';
import { clockText, type StudioProps, Tabs } from './controls.tsx';
import { say } from './drawings.phrases.ts';

/** Every system has these, so the first chart shown is the largest of the others. */
const DEVICES = ['keyboard', 'screen', 'timer', 'speaker'];

function LastEvent({ studio, last }: StudioProps & { last: Delivery | undefined }): JSX.Element {
  if (last === undefined) return <p class="quiet">{t(say.noneYet())}</p>;
  const { envelope, after } = last;
  const event = describeEvent(envelope.event, keyIn(envelope.event, studio.session.system.keys));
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

export function Charts({ studio }: StudioProps): JSX.Element {
  const { branch, world } = studio.session;
  const { simulation } = branch;
  const names = Object.keys(simulation.wiring.components);
  const [chosen, choose] = useState(studio.guideOf().component ?? '');
  const sizeOf = (name: string): number =>
    DEVICES.includes(name) ? 0 : statesIn(chartOf(stateOf(world, name).machine).root).length;
  const component = names.includes(chosen)
    ? chosen
    : (names.toSorted((one, other) => sizeOf(other) - sizeOf(one))[0] ?? '');
  const last = useMemo(() => branch.lastHandledBy(component), [branch, component, world.events]);
  const taken = useMemo(() => (last ? takenEdgeIds(last) : []), [last]);
  const [snapshot, before] = [stateOf(world, component), last && stateOf(last.before, component)];
  const isRunning = studio.session.mode === 'running';

  const tab = (name: string): [string, JSX.Element] => {
    const state = describeState(stateOf(world, name).value);
    return [
      name,
      <>
        <b>{name}</b>{' '}
        <span class={state.includes(' + ') ? 'parallel' : undefined} title={state}>
          {state.replace(/[^ ]*\./g, '') || t(say.noStates())}
        </span>
      </>,
    ];
  };
  return (
    <div class="charts">
      <ChartPane name={component} snapshot={snapshot} before={before} taken={taken} isRunning={isRunning} />
      <Tabs
        label={t(say.component())}
        class="components"
        tabs={names.map(tab)}
        selected={component}
        onSelect={choose}
      />
      <section class="context" tabIndex={0} aria-label={t(say.contextOf({ name: component }))}>
        <h2>{t(say.lastEvent())}</h2>
        <LastEvent studio={studio} last={last} />
        <Context now={snapshot.context} before={(before ?? snapshot).context} isRunning={isRunning} />
      </section>
    </div>
  );
}
