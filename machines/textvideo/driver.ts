/**
 * The TextVideo driver. Each call is answered at once: a program gets `returned`, and a scenario a return.
 * Entering a mode clears the screen and restores the defaults. A refused call changes nothing.
 */
import { assertEvent, setup } from 'xstate';
import type { ReturnedEvent } from '../../src/host/routines.ts';
import { described } from '../../src/components/chart/described.ts';
import type { Stroke } from '../../devices/screen/paint.ts';
import { SCREEN } from '../../devices/screen/screen.ts';
import { type Control, typeText } from '../../devices/screen/teletype.ts';
import { act, type Turn } from '../../src/components/chart/act.ts';
import { type Address, OUTSIDE } from '../../src/engine/envelope.ts';
import { type Component, component } from '../../src/engine/component.ts';
import { EVENTS, GUARDS } from './descriptions.phrases.ts';
import {
  CODES,
  codeFor,
  nameOf,
  SCROLL_UP,
  type Status,
  type VideoRequest,
  type VideoResult,
} from './functions.ts';
import {
  atMost,
  CURSOR_SHAPES,
  clippedAttrib,
  clippedCursorType,
  DEFAULT_ATTRIB,
  DEFAULT_MODE,
  MODES,
  type ModeDesc,
  styleOf,
} from './modes.ts';
import { sayOfDriver as say } from './charts.phrases.ts';

interface DriverContext extends Status {
  readonly mode: number;
}

type DriverTurn = Turn<DriverContext, VideoRequest>;

export const DRIVER: Address<VideoRequest> = 'driver';

const CONTROLS: Readonly<Record<number, Control>> = { 10: 'newline', 13: 'return' };

function descOf({ mode }: DriverContext): ModeDesc {
  return MODES[mode] ?? DEFAULT_MODE;
}

function penOf(context: DriverContext): number {
  return styleOf(context.attrib, descOf(context));
}

function isAccepted(context: DriverContext, event: VideoRequest): boolean {
  return codeFor(event, descOf(context)) === CODES.E_OK;
}

function asksForMode(event: VideoRequest, mode: number): boolean {
  return event.type === 'SetMode' && event.args.mode === mode;
}

function asksForCursor(context: DriverContext, event: VideoRequest, type: number): boolean {
  return (
    event.type === 'SetCursorType' &&
    isAccepted(context, event) &&
    clippedCursorType(event.args.type) === type
  );
}

function draw({ send }: DriverTurn, ...strokes: Stroke[]): void {
  send(SCREEN, { type: 'draw', strokes });
}

function answer({ event, postmark, send, show }: DriverTurn, fields: Partial<VideoResult> = {}): void {
  const result = { code: CODES.E_OK, ...fields };
  if (postmark.sender === OUTSIDE) show({ kind: 'return', value: { call: nameOf(event), ...result } });
  else send<ReturnedEvent<VideoResult>>(postmark.sender, { type: 'returned', result });
}

const REFUSE = { guard: 'isRefused', actions: 'returnError' } as const;

const driverMachine = setup({
  types: { context: {} as DriverContext, events: {} as VideoRequest },
  guards: {
    isRefused: ({ context, event }) => !isAccepted(context, event),
    isAccepted: ({ context, event }) => isAccepted(context, event),
    asksForColour80x25: ({ event }) => asksForMode(event, 0),
    asksForColour40x25: ({ event }) => asksForMode(event, 1),
    asksForColour80x50: ({ event }) => asksForMode(event, 2),
    asksForMono80x25: ({ event }) => asksForMode(event, 3),
    asksForHidden: ({ context, event }) => asksForCursor(context, event, 0),
    asksForUnderline: ({ context, event }) => asksForCursor(context, event, 1),
    asksForBlock: ({ context, event }) => asksForCursor(context, event, 2),
  },
  actions: {
    startMode: act((turn, mode: number) => {
      Object.assign(turn.context, { mode, row: 0, col: 0, attrib: DEFAULT_ATTRIB });
      const desc = MODES[mode] ?? DEFAULT_MODE;
      draw(turn, { op: 'resize', rows: desc.rows, columns: desc.cols, style: styleOf(DEFAULT_ATTRIB, desc) });
    }),
    shapeCursor: act((turn, type: number) => {
      turn.context.cursorType = type;
      draw(turn, { op: 'cursor', shape: CURSOR_SHAPES[type] });
    }),
    clear: act((turn) => {
      assertEvent(turn.event, 'Clear');
      const { rows, cols } = descOf(turn.before);
      const { row, col, height, width } = turn.event.args;
      const corner = { row: atMost(row, rows), col: atMost(col, cols) };
      const size = { height: atMost(height, rows), width: atMost(width, cols) };
      draw(turn, { op: 'clear', ...corner, ...size, style: penOf(turn.before) });
    }),
    scroll: act((turn) => {
      assertEvent(turn.event, 'Scroll');
      const { top, bottom, dir } = turn.event.args;
      const region = { row: top, col: 0, height: bottom - top + 1, width: descOf(turn.before).cols };
      const lines = atMost(turn.event.args.lines, region.height);
      draw(turn, {
        op: 'scroll',
        ...region,
        lines: dir === SCROLL_UP ? lines : -lines,
        style: penOf(turn.before),
      });
    }),
    setAttrib: act(({ context, event }) => {
      assertEvent(event, 'SetAttrib');
      context.attrib = clippedAttrib(event.args.attrib);
    }),
    moveCursor: act((turn) => {
      assertEvent(turn.event, 'SetCursorPos');
      const { rows, cols } = descOf(turn.before);
      const place = {
        row: atMost(turn.event.args.row, rows - 1),
        col: atMost(turn.event.args.col, cols - 1),
      };
      Object.assign(turn.context, place);
      draw(turn, { op: 'cursor', ...place });
    }),
    write: act((turn) => {
      const { context, before, event } = turn;
      assertEvent(event, 'Write');
      const { rows, cols: columns } = descOf(before);
      const { carriage, strokes } = typeText(
        { rows, columns, style: penOf(before), controlOf: (code) => CONTROLS[code] },
        { row: before.row, col: before.col, wraps: 0 },
        event.args.text.slice(0, event.args.size),
      );
      context.row = carriage.row;
      context.col = carriage.col;
      draw(turn, ...strokes);
    }),
    returnOk: act((turn) => answer(turn)),
    returnError: act((turn) => answer(turn, { code: codeFor(turn.event, descOf(turn.before)) })),
    returnMode: act((turn) => answer(turn, { mode: turn.before.mode })),
    returnDesc: act((turn) => {
      assertEvent(turn.event, 'GetModeDesc');
      answer(turn, { desc: { ...(MODES[turn.event.args.mode] ?? DEFAULT_MODE) } });
    }),
    returnStatus: act((turn) => {
      const { row, col, attrib, cursorType } = turn.before;
      answer(turn, { status: { row, col, attrib, cursorType } });
    }),
  },
}).createMachine({
  id: 'driver',
  ...described(say.driver(), {
    guards: GUARDS,
    events: EVENTS,
  }),
  context: { mode: 0, row: 0, col: 0, attrib: DEFAULT_ATTRIB, cursorType: 1 },
  type: 'parallel',
  states: {
    mode: {
      ...described(say.mode()),
      on: {
        SetMode: [
          { guard: 'asksForColour80x25', target: '.colour80x25' },
          { guard: 'asksForColour40x25', target: '.colour40x25' },
          { guard: 'asksForColour80x50', target: '.colour80x50' },
          { guard: 'asksForMono80x25', target: '.mono80x25' },
        ],
      },
      initial: 'colour80x25',
      states: {
        colour80x25: { ...described(say.colour80x25()), entry: { type: 'startMode', params: 0 } },
        colour40x25: { ...described(say.colour40x25()), entry: { type: 'startMode', params: 1 } },
        colour80x50: { ...described(say.colour80x50()), entry: { type: 'startMode', params: 2 } },
        mono80x25: {
          ...described(say.mono80x25()),
          entry: { type: 'startMode', params: 3 },
        },
      },
    },
    cursor: {
      ...described(say.cursor()),
      on: {
        SetMode: { guard: 'isAccepted', target: '.underline' },
        SetCursorType: [
          { guard: 'asksForHidden', target: '.hidden' },
          { guard: 'asksForUnderline', target: '.underline' },
          { guard: 'asksForBlock', target: '.block' },
        ],
      },
      initial: 'underline',
      states: {
        hidden: { ...described(say.hidden()), entry: { type: 'shapeCursor', params: 0 } },
        underline: {
          ...described(say.underline()),
          entry: { type: 'shapeCursor', params: 1 },
        },
        block: { ...described(say.block()), entry: { type: 'shapeCursor', params: 2 } },
      },
    },
    serving: {
      ...described(say.serving()),
      on: {
        Clear: [REFUSE, { actions: ['clear', 'returnOk'] }],
        Scroll: [REFUSE, { actions: ['scroll', 'returnOk'] }],
        Write: [REFUSE, { actions: ['write', 'returnOk'] }],
        SetAttrib: [REFUSE, { actions: ['setAttrib', 'returnOk'] }],
        SetCursorPos: [REFUSE, { actions: ['moveCursor', 'returnOk'] }],
        SetCursorType: [REFUSE, { actions: 'returnOk' }],
        SetMode: [REFUSE, { actions: 'returnOk' }],
        GetModeDesc: [REFUSE, { actions: 'returnDesc' }],
        GetCurrentMode: { actions: 'returnMode' },
        GetStatus: { actions: 'returnStatus' },
      },
    },
  },
});

export function driver(callers: readonly string[]): Component {
  return component(driverMachine, { talksTo: [SCREEN, ...callers] });
}
