/** A run of events as an SVG sequence diagram. Each message carries `data-event`, its number in the log. */
import { describeEvent, formatEvent, type LoggedEvent } from '../engine/describe.ts';
import { type Language, word, withDecimalMark } from '../messages/phrase.ts';
import { visible } from '../text/visible.ts';
import { say } from './phrases.ts';
import {
  arrow,
  centredLine,
  classes,
  type Drawing,
  drawing,
  element,
  rectangle,
  straightLine,
  textLine,
  tooltip,
} from './svg.ts';
import { LINE_PX, type Line, lineWidth, nameLine, shortened } from './text.ts';
import { drawActor } from './wiring-svg.ts';

export interface SequenceOptions {
  /** The columns, from the left. Others that take part are added as they appear. */
  readonly actors?: readonly string[];
  /** The number of the event to mark, which gets the class `taken`. */
  readonly current?: number;
  readonly language?: Language;
}

const MARGIN_PX = 12;
const HEAD_PX = 36;
const MIN_COLUMN_PX = 130;
const LOOP = { width: 26, height: 14 } as const;
const MAX_LABEL_LENGTH = 48;

const plain = (text: string): Line => [{ text, style: 'plain' }];
const timeLine = ({ timeMs }: LoggedEvent, language: Language | undefined): Line =>
  plain(`${withDecimalMark(timeMs.toFixed(3), language)} ms`);

function labelOf({ event, ignored, key }: LoggedEvent, language: Language | undefined): Line {
  const text = shortened(describeEvent(event, key), MAX_LABEL_LENGTH);
  const type = text.slice(0, visible(event.type).length);
  return [
    { text: type, style: 'event' },
    { text: text.slice(type.length), style: 'plain' },
    ...(ignored ? [{ text: ` ${word(say.ignored(), language)}`, style: 'keyword' } as const] : []),
  ];
}

interface Row {
  readonly event: LoggedEvent;
  readonly top: number;
  readonly height: number;
  readonly right: number;
  readonly parts: readonly string[];
}

/** Columns keep one width whatever is sent, so the picture holds still as it follows a run. */
function drawMessage(
  event: LoggedEvent,
  top: number,
  xOf: (actor: string) => number,
  minX: number,
  language?: Language,
): Row {
  const [from, to, y] = [xOf(event.from), xOf(event.to), top + LINE_PX + 9];
  const endY = from === to ? y + LOOP.height : y;
  const turns = from === to ? [y, endY].map((turnY) => ({ x: from + LOOP.width, y: turnY })) : [];
  const label = labelOf(event, language);
  const backing = { x: Math.min(from, to) + 8, y: top + 3, width: lineWidth(label) + 8, height: LINE_PX };
  const parts = [
    rectangle('backing', backing),
    textLine(label, backing.x + 4, backing.y + LINE_PX / 2),
    arrow([{ x: from, y }, ...turns, { x: to, y: endY }]),
  ];
  const row = { event, top, height: endY + 9 - top, right: backing.x + backing.width, parts };
  if (event.entered === undefined) return row;
  const state = plain(shortened(event.entered, MAX_LABEL_LENGTH));
  const width = lineWidth(state) + 20;
  const pill = { x: Math.max(minX, to - width / 2), y: endY + 8, width, height: LINE_PX + 4 };
  parts.push(rectangle('box', pill, 8), centredLine(state, pill));
  return { ...row, height: row.height + pill.height + 4, right: Math.max(row.right, pill.x + width) };
}

export function drawSequence(
  events: readonly LoggedEvent[],
  { actors = [], current, language }: SequenceOptions = {},
): Drawing {
  const columns = [...new Set([...actors, ...events.flatMap(({ from, to }) => [from, to])])];
  const columnWidth = Math.max(MIN_COLUMN_PX, ...columns.map((actor) => lineWidth(nameLine(actor)) + 36));
  const gutter =
    events.reduce((widest, event) => Math.max(widest, lineWidth(timeLine(event, language))), 0) +
    2 * MARGIN_PX;
  const xOf = (actor: string): number => gutter + (columns.indexOf(actor) + 0.5) * columnWidth;
  let [bottom, right] = [MARGIN_PX + HEAD_PX + 6, gutter + columns.length * columnWidth];
  const rows = events.map((event) => {
    const row = drawMessage(event, bottom, xOf, gutter, language);
    [bottom, right] = [bottom + row.height, Math.max(right, row.right)];
    return row;
  });
  const [width, height] = [right + MARGIN_PX, bottom + MARGIN_PX];
  const heads = columns.flatMap((actor) => [
    straightLine('lifeline', { x: xOf(actor), y: MARGIN_PX + HEAD_PX }, { x: xOf(actor), y: bottom }),
    drawActor(actor, {
      x: xOf(actor) - columnWidth / 2 + 8,
      y: MARGIN_PX,
      width: columnWidth - 16,
      height: HEAD_PX,
    }),
  ]);
  const messages = rows.map(({ event, top, height: rowHeight, parts }, index) => {
    const box = { x: 0, y: top, width, height: rowHeight };
    const isNewInstant = event.timeMs !== events[index - 1]?.timeMs;
    const time = textLine(
      timeLine(event, language),
      gutter - MARGIN_PX - lineWidth(timeLine(event, language)),
      top + LINE_PX,
    );
    return element(
      'g',
      {
        class: classes(event.id === current && 'taken', event.ignored && 'dashed') || undefined,
        'data-event': event.id,
      },
      tooltip(formatEvent(event).trim()),
      rectangle('band', box),
      isNewInstant ? element('g', { class: 'quiet' }, time) : '',
      ...parts,
    );
  });
  return drawing(word(say.sequenceTitle(), language), { width, height }, [...heads, ...messages]);
}
