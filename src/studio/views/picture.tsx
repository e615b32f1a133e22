/** Shows a drawing from src/chart, with pan and zoom. It is put in the page once, and then only restyled. */
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Box } from '../../chart/elk.ts';
import type { Drawing } from '../../chart/svg.ts';
import { CHART_CSS } from '../../chart/theme.ts';
import { IconButton } from './controls.tsx';
import { useSize } from './hooks.ts';

const ZOOM = { least: 0.1, most: 4, step: 1.25, roomy: 1.35 } as const;

/** The scale at which a chart's text is about as large as the page's. */
export const legibleScale = (): number => Math.max(0.75, Math.min(innerWidth / 2000, 1));
const MARGIN_PX = 20;
const DRAG_PX = 4;
/** How much round the part in focus is brought into view with it, so that its arrows show. */
const SURROUND_PX = 110;

// The page's policy allows no inline style sheet, so the drawings share this one in place of their own.
const sheet = new CSSStyleSheet();
sheet.replaceSync(CHART_CSS);
document.adoptedStyleSheets.push(sheet);

interface PictureProps {
  readonly drawing: Drawing;
  /** Which elements have each class: those whose `data-` attribute has one of these values. */
  readonly marks?: readonly (readonly [className: string, attribute: string, values: readonly string[]])[];
  readonly legend: readonly (readonly [className: 'active' | 'taken' | 'flying', meaning: string])[];
  /** A part that is brought into view whenever it changes. */
  readonly focus?: Box;
  /** Parts that get a button each, which brings it into view and follows the focus again. */
  readonly places?: readonly (readonly [name: string, box: Box | undefined])[];
  /** The focus moves by itself, so it is no longer followed once the user has looked elsewhere. */
  readonly isChanging?: boolean;
  /** It starts no smaller than this, even if it then does not fit. */
  readonly leastScale?: number;
  readonly onPick?: (target: Element) => void;
  /** Drawn over it, in its coordinates. */
  readonly children?: ComponentChildren;
}

function bringIntoView(viewport: HTMLElement, { x, y, width, height }: Box, scale: number): void {
  const offsetFor = (start: number, length: number, offset: number, room: number): number => {
    const spare = Math.max(0, room - length * scale) / 2;
    const margin = Math.min(SURROUND_PX * scale, spare);
    const isInView = start * scale - margin >= offset && (start + length) * scale + margin <= offset + room;
    return isInView ? offset : start * scale - spare;
  };
  const { scrollLeft, scrollTop, clientWidth, clientHeight } = viewport;
  viewport.scrollTo(
    offsetFor(x, width, scrollLeft, clientWidth),
    offsetFor(y, height, scrollTop, clientHeight),
  );
}

export function Picture({
  drawing,
  marks = [],
  legend,
  focus,
  places = [],
  isChanging,
  leastScale = legibleScale(),
  onPick,
  children,
}: PictureProps): JSX.Element {
  const [viewport, art] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const room = useSize(viewport);
  const [chosen, setChosen] = useState<number>();
  const fitting = Math.min(
    (room.width - MARGIN_PX) / drawing.width,
    (room.height - MARGIN_PX) / drawing.height,
    ZOOM.roomy,
  );
  const scale = chosen ?? Math.max(fitting, leastScale);
  const gesture = useRef({ hasBeenMoved: false, movedPx: 0, anchor: { x: 0, y: 0 }, scale }).current;
  const reveal = (box: Box | undefined): void => {
    if (box !== undefined && viewport.current !== null) bringIntoView(viewport.current, box, scale);
  };

  useLayoutEffect(() => {
    // Every text in a drawing has been escaped by src/chart.
    if (art.current) art.current.innerHTML = drawing.svg.replace(/<style>[^<]*<\/style>/, '');
  }, [drawing.svg]);
  useLayoutEffect(() => {
    for (const [className, attribute, values] of marks) {
      for (const element of art.current?.querySelectorAll(`[data-${attribute}]`) ?? []) {
        element.classList.toggle(className, values.includes(element.getAttribute(`data-${attribute}`) ?? ''));
      }
    }
  }, [drawing.svg, JSON.stringify(marks)]);
  useLayoutEffect(() => {
    const [{ x, y }, ratio, element] = [gesture.anchor, scale / gesture.scale, viewport.current];
    element?.scrollTo((element.scrollLeft + x) * ratio - x, (element.scrollTop + y) * ratio - y);
    gesture.scale = scale;
    if (!gesture.hasBeenMoved) reveal(focus);
  }, [scale]);
  useLayoutEffect(() => {
    if (!(isChanging && gesture.hasBeenMoved)) reveal(focus);
  }, [JSON.stringify(focus), room.width, room.height]);

  const zoom = (factor: number, anchor = { x: room.width / 2, y: room.height / 2 }): void => {
    gesture.anchor = anchor;
    setChosen(Math.max(ZOOM.least, Math.min(scale * factor, ZOOM.most)));
  };
  const zooms = {
    '+': () => zoom(ZOOM.step),
    '=': () => zoom(ZOOM.step),
    '-': () => zoom(1 / ZOOM.step),
    '0': () => setChosen(fitting),
  };
  return (
    <div class="picture">
      <div
        ref={viewport}
        class="viewport"
        tabIndex={0}
        role="group"
        aria-label="Drawing. The arrows pan, and plus and minus zoom."
        onKeyDown={(event) => {
          gesture.hasBeenMoved ||= event.key.startsWith('Arrow');
          if (event.ctrlKey || event.metaKey || !(event.key in zooms)) return;
          event.preventDefault();
          zooms[event.key as keyof typeof zooms]();
        }}
        onWheel={(event) => {
          gesture.hasBeenMoved = true;
          if (!event.ctrlKey) return;
          event.preventDefault();
          const { left, top } = event.currentTarget.getBoundingClientRect();
          zoom(Math.exp(-event.deltaY / 400), { x: event.clientX - left, y: event.clientY - top });
        }}
        onPointerDown={({ target, currentTarget, pointerType }) => {
          gesture.movedPx = 0;
          // The scroll bars and a finger pan without the handler below. A plain click is not looking elsewhere.
          gesture.hasBeenMoved ||= target === currentTarget || pointerType === 'touch';
        }}
        onPointerMove={({ buttons, movementX, movementY, currentTarget, pointerId, pointerType }) => {
          if (buttons !== 1 || pointerType === 'touch') return;
          gesture.movedPx += Math.hypot(movementX, movementY);
          gesture.hasBeenMoved ||= gesture.movedPx > DRAG_PX;
          if (gesture.movedPx > DRAG_PX) currentTarget.setPointerCapture(pointerId);
          currentTarget.scrollBy(-movementX, -movementY);
        }}
        onClick={({ target }) => gesture.movedPx > DRAG_PX || onPick?.(target as Element)}
      >
        <div
          class="sheet"
          style={{ width: `${drawing.width * scale}px`, height: `${drawing.height * scale}px` }}
        >
          <div ref={art} />
          {children && (
            <svg viewBox={`0 0 ${drawing.width} ${drawing.height}`} aria-hidden="true">
              {children}
            </svg>
          )}
        </div>
      </div>
      <div class="zoom">
        <p>
          {legend.map(([className, meaning]) => (
            <span key={className} class={className}>
              {meaning}
            </span>
          ))}
          {places.map(([name, box], index) => (
            <button
              key={index}
              type="button"
              title="Bring it into view"
              onClick={() => {
                gesture.hasBeenMoved = false;
                reveal(box);
              }}
            >
              {name}
            </button>
          ))}
        </p>
        <IconButton icon="minus" label="Zoom out" onClick={zooms['-']} />
        <IconButton icon="plus" label="Zoom in" onClick={zooms['+']} />
        <IconButton icon="fit" label="Zoom to fit" onClick={zooms['0']} />
      </div>
    </div>
  );
}

export function Pending({ error }: { error: string | undefined }): JSX.Element {
  return <p class="picture empty">{error ?? 'Laying it out…'}</p>;
}
