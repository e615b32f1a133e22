/** Shows a drawing from src/chart, with pan, zoom and explanations, in its pane or over the whole window. */
import type { ComponentChildren, JSX, RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Box, Size } from '../../chart/elk.ts';
import type { Drawing } from '../../chart/svg.ts';
import { scaleToFit } from '../../chart/views.ts';
import type { Text } from '../../messages/phrase.ts';
import { t } from '../language.ts';
import { classNames, IconButton } from './controls.tsx';
import { say } from './drawings.phrases.ts';
import { useSize, useWindowEvent } from './hooks.ts';
import { type Pickable, Picks } from './picks.tsx';
import { explanationOf, type Mark, SvgArt } from './svg-art.tsx';

const ZOOM = { least: 0.1, most: 4, step: 1.25, roomy: 1.35 } as const;

/** The scale at which a chart's text is about as large as the page's, and never under 11 px. */
export const legibleScale = (): number => Math.max(0.8, Math.min(innerWidth / 2000, 1));

/** Leaves room for a scroll bar. */
const MARGIN_PX = 12;

export function roomIn({ width, height }: Size): Size {
  return { width: width - MARGIN_PX, height: height - MARGIN_PX };
}

const DRAG_PX = 4;
/** How much round the part in focus is brought into view with it, so that its arrows show. */
const SURROUND_PX = 110;

interface PictureProps {
  /** Undefined while it is laid out, or if that failed with `error`. */
  readonly drawing: Drawing | undefined;
  readonly error?: string;
  /** The user's zoom and pan last until this changes. */
  readonly subject?: unknown;
  /** Is given the part that scrolls, for a view that draws to fit it. */
  readonly viewport?: RefObject<HTMLDivElement | null>;
  readonly class?: string;
  readonly tools?: ComponentChildren;
  readonly marks?: readonly Mark[];
  readonly legend: readonly (readonly [className: 'active' | 'taken' | 'flying', meaning: Text])[];
  /** A part that is brought into view whenever it changes. */
  readonly focus?: Box;
  /** Parts that get a button each, which brings it into view and follows the focus again. */
  readonly places?: readonly (readonly [name: string, box: Box | undefined])[];
  readonly onPlace?: () => void;
  /** The focus moves by itself, so it is no longer followed once the user has looked elsewhere. */
  readonly isChanging?: boolean;
  /** It starts as large as fits, but within these. */
  readonly scales?: readonly [least: number, most?: number];
  readonly onPick?: (target: Element) => void;
  /** The parts that the keyboard can pick too. */
  readonly pickablesIn?: (sheet: Element) => Pickable[];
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
  error,
  subject,
  viewport: givenViewport,
  class: kind = '',
  tools,
  marks = [],
  legend,
  focus,
  places = [],
  onPlace,
  isChanging,
  scales: [least, most = ZOOM.roomy] = [legibleScale()],
  onPick,
  pickablesIn,
  children,
}: PictureProps): JSX.Element {
  const ownViewport = useRef<HTMLDivElement>(null);
  const viewport = givenViewport ?? ownViewport;
  const room = useSize(viewport);
  const [isFilling, setFilling] = useState(false);
  const [explanation, explain] = useState<{ text: string; isAbove: boolean; drawing: Drawing | undefined }>();
  const gesture = useMemo(
    () => ({ hasBeenMoved: false, movedPx: 0, anchor: { x: 0, y: 0 }, scale: 1 }),
    [subject, isFilling],
  );
  const [zoomed, setZoomed] = useState({ gesture: {}, scale: 1 });
  const setChosen = (scale: number): void => setZoomed({ gesture, scale });
  const fitting = Math.min(drawing === undefined ? 1 : scaleToFit(drawing, roomIn(room)), ZOOM.roomy);
  const scale = zoomed.gesture === gesture ? zoomed.scale : Math.max(least, Math.min(fitting, most));
  const reveal = (box: Box | undefined): void => {
    if (box !== undefined && viewport.current !== null) bringIntoView(viewport.current, box, scale);
  };

  useWindowEvent('keydown', ({ key }) => {
    if (key !== 'Escape') return;
    explain(undefined);
    setFilling(false);
  });
  useLayoutEffect(() => {
    const [{ x, y }, ratio, element] = [gesture.anchor, scale / gesture.scale, viewport.current];
    element?.scrollTo((element.scrollLeft + x) * ratio - x, (element.scrollTop + y) * ratio - y);
    gesture.scale = scale;
    if (!gesture.hasBeenMoved) reveal(focus);
  }, [scale]);
  useLayoutEffect(() => {
    if (!(isChanging && gesture.hasBeenMoved)) reveal(focus);
  }, [JSON.stringify(focus), room.width, room.height, gesture]);

  const zoom = (factor: number, anchor = { x: room.width / 2, y: room.height / 2 }): void => {
    gesture.anchor = anchor;
    setChosen(Math.max(ZOOM.least, Math.min(scale * factor, ZOOM.most)));
  };
  const explainPart = (part: Element | undefined, y = part?.getBoundingClientRect().top ?? 0): void => {
    const text = part && explanationOf(part);
    const isAbove = y > (viewport.current?.getBoundingClientRect().top ?? 0) + room.height / 2;
    explain(text === undefined ? undefined : { text, isAbove, drawing });
  };
  const pickByKey = ({ element, isExpanded }: Pickable): void => {
    // Only a group is sure to be in the next drawing too.
    if (isExpanded === undefined) viewport.current?.focus();
    onPick?.(element);
  };
  const zooms = {
    '+': () => zoom(ZOOM.step),
    '=': () => zoom(ZOOM.step),
    '-': () => zoom(1 / ZOOM.step),
    '0': () => setChosen(fitting),
  };
  return (
    <div class={classNames({ picture: true, filling: isFilling, [kind]: kind })}>
      {tools && <div class="tools">{tools}</div>}
      <div
        ref={viewport}
        class="viewport"
        tabIndex={0}
        role="group"
        aria-label={t(say.viewport())}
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
        onPointerOver={({ target, clientY }) => explainPart(target as Element, clientY)}
        onPointerLeave={({ pointerType }) => pointerType === 'touch' || explain(undefined)}
        onClick={({ target }) => gesture.movedPx > DRAG_PX || onPick?.(target as Element)}
      >
        {drawing === undefined ? (
          <p class="empty">{error ?? t(say.layingOut())}</p>
        ) : (
          <div
            class="sheet"
            style={{ width: `${drawing.width * scale}px`, height: `${drawing.height * scale}px` }}
          >
            <SvgArt svg={drawing.svg} marks={marks} />
            {pickablesIn && (
              <Picks svg={drawing.svg} pickablesIn={pickablesIn} onPick={pickByKey} onFocus={explainPart} />
            )}
            {children && (
              <svg viewBox={`0 0 ${drawing.width} ${drawing.height}`} aria-hidden="true">
                {children}
              </svg>
            )}
          </div>
        )}
      </div>
      {explanation && explanation.drawing === drawing && (
        <p role="tooltip" class={classNames({ explanation: true, above: explanation.isAbove })}>
          {explanation.text}
        </p>
      )}
      <div class="zoom">
        <p>
          {legend.map(([className, meaning]) => (
            <span key={className} class={className}>
              {t(meaning)}
            </span>
          ))}
          {places.map(([name, box], index) => (
            <button
              key={index}
              type="button"
              title={t(say.bringIntoView())}
              onClick={() => {
                gesture.hasBeenMoved = false;
                onPlace?.();
                reveal(box);
              }}
            >
              {name}
            </button>
          ))}
        </p>
        <IconButton icon="minus" label={t(say.zoomOut())} onClick={zooms['-']} />
        <IconButton icon="plus" label={t(say.zoomIn())} onClick={zooms['+']} />
        <IconButton icon="fit" label={t(say.zoomToFit())} onClick={zooms['0']} />
        <IconButton
          icon={isFilling ? 'close' : 'fill'}
          label={t(isFilling ? say.leaveWindow() : say.fillWindow())}
          onClick={() => setFilling(!isFilling)}
        />
      </div>
    </div>
  );
}
