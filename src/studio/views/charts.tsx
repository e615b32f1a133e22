import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { activeStateIds, takenEdgeIds } from '../../chart/activity.ts';
import { chartOf, statesIn } from '../../chart/model.ts';
import { describeEvent, describeState } from '../../engine/describe.ts';
import type { Delivery } from '../../engine/world.ts';
import { stateOf } from '../../engine/world.ts';
import { contextRows } from '../session/context-rows.ts';
import { chartDrawing } from '../worker/drawings.ts';
import { clockText, type StudioProps, Tabs } from './controls.tsx';
import { useLoaded } from './hooks.ts';
import { Pending, Picture } from './picture.tsx';

/** Every system has these, so the first chart shown is the largest of the others. */
const DEVICES = ['keyboard', 'screen', 'timer', 'speaker'];

/** In a longer context, what has changed goes first while the run is stopped. */
const ROWS_IN_SIGHT = 8;

interface ContextProps extends StudioProps {
  readonly component: string;
  readonly last: Delivery | undefined;
}

function Context({ studio, component, last }: ContextProps): JSX.Element {
  const { context } = stateOf(studio.session.world, component);
  const rows = useMemo(
    () => contextRows(context, last ? stateOf(last.before, component).context : context),
    [context, last],
  );
  const isSorted = rows.length > ROWS_IN_SIGHT && studio.session.mode !== 'running';
  const listed = isSorted
    ? rows.toSorted((one, other) => Number(one.was === undefined) - Number(other.was === undefined))
    : rows;
  return (
    <aside class="context" tabIndex={0} aria-label={`Context of ${component}`}>
      <h3>Last event</h3>
      {last === undefined ? (
        <p class="quiet">None yet</p>
      ) : (
        <button
          type="button"
          class="last"
          title={`Go to this event: ${describeEvent(last.envelope.event)}`}
          onClick={() => studio.act(() => studio.session.seekEvent(last.after.events))}
        >
          <b>{describeEvent(last.envelope.event)}</b>
          <span>
            from {last.envelope.from} at {clockText(last.after.nowUs)}
          </span>
        </button>
      )}
      <h3>Context</h3>
      {rows.length === 0 && <p class="quiet">Empty</p>}
      <dl>
        {listed.map(({ path, value, was }) => (
          <div key={path} class={was === undefined ? undefined : 'changed'}>
            <dt>{path.split(/(?<=\.)/).flatMap((part, index) => [part, <wbr key={index} />])}</dt>
            <dd title={value}>
              {was !== undefined && was !== value && studio.session.mode !== 'running' && <del>{was}</del>}{' '}
              {value}
            </dd>
          </div>
        ))}
      </dl>
    </aside>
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
  const { value: drawing, error } = useLoaded(
    () => chartDrawing(simulation, component),
    [simulation.setup, component],
  );
  const last = useMemo(() => branch.lastHandledBy(component), [branch, component, world.events]);
  const taken = useMemo(() => (last ? takenEdgeIds(last) : []), [last]);
  const active = activeStateIds(stateOf(world, component));
  const wasActive = last ? activeStateIds(stateOf(last.before, component)) : [];
  const innermost = active.filter((id) => !active.some((other) => other.startsWith(`${id}.`)));
  const focusId = innermost.findLast((id) => !wasActive.includes(id)) ?? innermost.at(-1);

  const tab = (name: string): [string, JSX.Element] => {
    const state = describeState(stateOf(world, name).value);
    return [
      name,
      <>
        <b>{name}</b>{' '}
        <span class={state.includes(' + ') ? 'parallel' : undefined} title={state}>
          {state.replace(/[^ ]*\./g, '') || 'no states'}
        </span>
      </>,
    ];
  };
  return (
    <div class="charts">
      {drawing === undefined ? (
        <Pending error={error} />
      ) : (
        <Picture
          key={component}
          drawing={drawing}
          marks={[
            ['active', 'state', active],
            ['taken', 'edge', taken],
          ]}
          legend={[
            ['taken', 'Last transition'],
            ['active', 'Active'],
          ]}
          places={innermost.map((id) => [id.replace(/.*\./, ''), drawing.boxes.get(id)])}
          isChanging={studio.session.mode === 'running'}
          focus={drawing.boxes.get(focusId ?? '')}
        />
      )}
      <Tabs
        label="Component"
        class="components"
        tabs={names.map(tab)}
        selected={component}
        onSelect={choose}
      />
      <Context studio={studio} component={component} last={last} />
    </div>
  );
}
