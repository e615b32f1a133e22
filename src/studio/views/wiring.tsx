import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Point } from '../../chart/elk.ts';
import { sampleTraffic } from '../../chart/traffic.ts';
import { wiringGraph } from '../../chart/wiring-graph.ts';
import { linkId, narrowed, type WiringDrawing } from '../../chart/wiring-svg.ts';
import { type Envelope, OUTSIDE } from '../../engine/envelope.ts';
import { dueUs } from '../../engine/scheduler.ts';
import { formatTime } from '../../engine/time.ts';
import { language, t } from '../language.ts';
import { wiringDrawing } from '../worker/drawings.ts';
import type { StudioProps } from './controls.tsx';
import { say } from './drawings.phrases.ts';
import { useLoaded } from './hooks.ts';
import { Picture } from './picture.tsx';
import { eventText } from './meanings.ts';

/** With more than these, the whole wiring is too dense to follow. */
const MAX_PLAIN_COMPONENTS = 10;
const MAX_IN_FLIGHT = 30;
/** While running, an arrow stays lit for this long, or most would be too brief to see. */
const AFTERGLOW_US = 250_000;
const MAX_GLOWING = 200;
const TOKEN = { characterPx: 7.4, paddingPx: 14, heightPx: 20 } as const;

/** Just before its arrow's head, clear of the label; or, for what an actor sends itself, under that actor. */
function placeOf(drawing: WiringDrawing, envelope: Envelope): Point {
  const [before, end] = drawing.links.find(({ id }) => id === linkId(envelope))?.points.slice(-2) ?? [];
  if (before && end) return { x: end.x, y: end.y + Math.sign(before.y - end.y) * TOKEN.heightPx };
  const { x = 0, y = 0, width = 0, height = 0 } = drawing.boxes.get(envelope.to) ?? {};
  return { x: x + width / 2, y: y + height };
}

function Tokens({ drawing, pending }: { drawing: WiringDrawing; pending: readonly Envelope[] }): JSX.Element {
  const firsts = pending.filter(
    (envelope) => pending.find((other) => linkId(other) === linkId(envelope)) === envelope,
  );
  return (
    <>
      {firsts.map((envelope) => {
        const behind = pending.filter((other) => linkId(other) === linkId(envelope)).length - 1;
        const text = envelope.event.type + (behind > 0 ? ` +${behind}` : '');
        const { x, y } = placeOf(drawing, envelope);
        const width = text.length * TOKEN.characterPx + TOKEN.paddingPx;
        return (
          <g key={linkId(envelope)} class="token" transform={`translate(${x} ${y})`}>
            <rect
              x={-width / 2}
              y={-TOKEN.heightPx / 2}
              width={width}
              height={TOKEN.heightPx}
              rx={TOKEN.heightPx / 2}
            />
            <text>{text}</text>
          </g>
        );
      })}
    </>
  );
}

export function Wiring({ studio }: StudioProps): JSX.Element {
  const { branch, world, mode, speed } = studio.session;
  const { simulation, log } = branch;
  const [isNarrowed, setNarrowed] = useState(
    Object.keys(simulation.wiring.components).length > MAX_PLAIN_COMPONENTS,
  );
  const [isLabelled, setLabelled] = useState(true);
  const { system, setup } = simulation;
  const sample = useMemo(() => (isNarrowed ? [] : sampleTraffic(system, setup)), [system, setup, isNarrowed]);
  const seen = log.traffic;
  const used = isNarrowed ? [...new Set([...seen, ...world.pending].map(linkId))].sort() : undefined;
  const { value, error } = useLoaded(() => {
    const graph = wiringGraph(system, setup, isLabelled ? [...seen, ...sample] : []);
    return wiringDrawing(used === undefined ? graph : narrowed(graph, used));
  }, [setup, used?.join(), isLabelled && seen.length, language()]);
  // The last drawing stays on view while the next is laid out.
  const latest = useRef(value);
  const drawing = (latest.current = value ?? latest.current);
  const recent = Array.from(
    { length: mode === 'running' ? MAX_GLOWING : 1 },
    (_, back) => log.line(world.events - back) ?? [],
  )
    .flat()
    .filter(({ atUs }) => mode !== 'running' || world.nowUs - atUs < AFTERGLOW_US * speed);
  const [receivers, links] = [new Set(recent.map(({ to }) => to)), new Set(recent.map(linkId))];
  const pending = world.pending.slice(0, MAX_IN_FLIGHT);
  return (
    <div class="wiring">
      <Picture
        drawing={drawing}
        error={error}
        subject={isNarrowed}
        tools={
          <>
            <label>
              <input type="checkbox" checked={isNarrowed} onChange={() => setNarrowed(!isNarrowed)} />{' '}
              {t(say.onlyUsedLinks())}
            </label>
            <label>
              <input type="checkbox" checked={isLabelled} onChange={() => setLabelled(!isLabelled)} />{' '}
              {t(say.labels())}
            </label>
          </>
        }
        scales={[isLabelled ? 0.65 : 0.55]}
        focus={drawing?.boxes.get((mode === 'running' ? undefined : recent[0]?.to) ?? OUTSIDE)}
        isChanging={mode === 'running'}
        legend={[
          ['active', say.receiver()],
          ['taken', say.justDelivered()],
          ['flying', say.inFlight()],
        ]}
        marks={[
          ['active', 'actor', [...receivers]],
          ['taken', 'link', [...links]],
          ['taken', 'label', [...links]],
        ]}
      >
        {drawing && <Tokens drawing={drawing} pending={pending.filter(({ to }) => drawing.boxes.has(to))} />}
      </Picture>
      <section class="context" tabIndex={0} aria-label={t(say.eventsInFlight())}>
        <h2>{t(say.inFlight())}</h2>
        {pending.length === 0 && <p class="quiet">{t(say.nothingInFlight())}</p>}
        <dl>
          {pending.map((envelope, index) => (
            <div key={index}>
              <dt>
                {envelope.from} → {envelope.to},{' '}
                {t(say.dueIn({ time: formatTime(dueUs(world, envelope) - world.nowUs) }))}
              </dt>
              <dd>{eventText(studio, envelope.event)}</dd>
            </div>
          ))}
        </dl>
      </section>
    </div>
  );
}
