import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Point } from '../../chart/elk.ts';
import { linkId, type WiringDrawing } from '../../chart/wiring-svg.ts';
import { describeEvent } from '../../engine/describe.ts';
import type { Envelope } from '../../engine/envelope.ts';
import { dueUs } from '../../engine/scheduler.ts';
import { formatTime } from '../../engine/time.ts';
import { wiringDrawing } from '../worker/drawings.ts';
import type { StudioProps } from './controls.tsx';
import { useLoaded } from './hooks.ts';
import { Pending, Picture } from './picture.tsx';

/** With more than these, the whole wiring is too dense to follow. */
const MAX_PLAIN_COMPONENTS = 10;
const MAX_IN_FLIGHT = 30;
/** While running, an arrow stays lit for this long, or most would be too brief to see. */
const AFTERGLOW_US = 250_000;
const MAX_GLOWING = 200;
const TOKEN = { characterPx: 7.4, paddingPx: 14, heightPx: 20 } as const;

/** The middle of its arrow's longest stretch; or, for what an actor sends itself, that actor's corner. */
function placeOf(drawing: WiringDrawing, envelope: Envelope): Point {
  const points = drawing.links.find(({ id }) => id === linkId(envelope))?.points ?? [];
  const stretches = points.slice(1).map((end, index) => {
    const start = points[index] ?? end;
    return {
      x: (start.x + end.x) / 2,
      y: (start.y + end.y) / 2,
      length: Math.hypot(end.x - start.x, end.y - start.y),
    };
  });
  const { x = 0, y = 0, width = 0, height = 0 } = drawing.boxes.get(envelope.to) ?? {};
  return stretches.sort((one, other) => other.length - one.length)[0] ?? { x: x + width / 2, y: y + height };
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
  const used = isNarrowed ? [...new Set([...log.links, ...world.pending].map(linkId))].sort() : undefined;
  const { value, error } = useLoaded(() => wiringDrawing(simulation, used), [simulation.setup, used?.join()]);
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
      {drawing === undefined ? (
        <Pending error={error} />
      ) : (
        <Picture
          key={drawing.svg}
          leastScale={0.45}
          legend={[
            ['active', 'Receiver'],
            ['taken', 'Just delivered'],
            ['flying', 'In flight'],
          ]}
          drawing={drawing}
          marks={[
            ['active', 'actor', [...receivers]],
            ['taken', 'link', [...links]],
          ]}
        >
          <Tokens drawing={drawing} pending={pending.filter(({ to }) => drawing.boxes.has(to))} />
        </Picture>
      )}
      <aside class="context" tabIndex={0} aria-label="Events in flight">
        <label class="narrow">
          <input type="checkbox" checked={isNarrowed} onChange={() => setNarrowed(!isNarrowed)} /> Only the
          links used so far
        </label>
        <h3>In flight</h3>
        {pending.length === 0 && (
          <p class="quiet">Nothing. Type a key, then step through it with Next event.</p>
        )}
        <dl>
          {pending.map((envelope, index) => (
            <div key={index}>
              <dt>
                {envelope.from} → {envelope.to}, in {formatTime(dueUs(world, envelope) - world.nowUs)}
              </dt>
              <dd>{describeEvent(envelope.event)}</dd>
            </div>
          ))}
        </dl>
      </aside>
    </div>
  );
}
