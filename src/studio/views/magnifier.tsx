/** A tall screen, whole; and under it, while that is too small to read, the rows where the writing is. */
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { type Frame, rowText } from '../../display/frame.ts';
import { useSize } from './hooks.ts';
import { CELL, fontPxFor, Monitor, TextRow } from './screens.tsx';

/** The big screen on a laptop just reaches this, and there the whole should have all the room. */
const LEGIBLE_PX = 8;
const FONT_PX = 12;
const LINE_PX = 14;
const ROWS = 6;
/** It follows a long line in steps, so that the text does not slide with every key. */
const STEP_COLUMNS = 16;

/** The cursor; or, where a program draws its own, the end of the last row that has text. */
function writingPlace({ rows, cursor }: Frame): { row: number; col: number } {
  if (cursor.shape !== 'none') return cursor;
  const texts = rows.map((one) => rowText(one).trimEnd());
  const row = Math.max(0, texts.findLastIndex(Boolean));
  return { row, col: texts[row]?.length ?? 0 };
}

function Magnifier({ frame, width }: { frame: Frame; width: number }): JSX.Element {
  const { row, col } = writingPlace(frame);
  const top = Math.max(0, row + 1 - ROWS);
  const beyond = col + 3 - width / (FONT_PX * CELL.width);
  const left = Math.max(0, Math.ceil(beyond / STEP_COLUMNS) * STEP_COLUMNS);
  const { shape } = frame.cursor;
  return (
    <div class="magnifier" aria-hidden="true">
      <div class="cells" style={{ fontSize: `${FONT_PX}px`, '--line': `${LINE_PX}px`, left: `${-left}ch` }}>
        {frame.rows.slice(top, top + ROWS).map((one, index) => (
          <TextRow key={top + index} row={one} />
        ))}
        <div class={`cursor ${shape}`} style={{ left: `${col}ch`, top: `${(row - top) * LINE_PX}px` }} />
      </div>
    </div>
  );
}

export function TallMonitor({ frame }: { frame: Frame }): JSX.Element {
  const room = useRef<HTMLDivElement>(null);
  const size = useSize(room);
  return (
    <div ref={room} class="tall-monitor">
      <div class="whole">
        <Monitor frame={frame} />
      </div>
      {size.width > 0 && fontPxFor(frame, size) < LEGIBLE_PX && (
        <Magnifier frame={frame} width={size.width} />
      )}
    </div>
  );
}
