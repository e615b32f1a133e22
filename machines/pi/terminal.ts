/**
 * The terminal: 128 by 48 cells over a ring of 128 lines. `Print` and `TerminalClear` change only the ring;
 * `TerminalDisplay` draws the cells that differ, and its `draw` event says how many they were.
 * ReadLine's unfinished line is printed afresh after the ring's text each time, so it can shrink again.
 */
import { castDraft } from 'immer';
import { assertEvent, setup } from 'xstate';
import type { ReturnedEvent } from '../../src/host/routines.ts';
import { described } from '../../src/components/chart/described.ts';
import { SCREEN } from '../../devices/screen/screen.ts';
import { act } from '../../src/components/chart/act.ts';
import type { Address } from '../../src/engine/envelope.ts';
import type { Cursor, Row } from '../../src/display/frame.ts';
import { type Component, component, omitting } from '../../src/engine/component.ts';
import { redrawing, viewOf } from './display.ts';
import { emptyRing, historyOf, print, type Ring, ROWS } from './ring.ts';
import { sayOfTerminal as say } from './charts.phrases.ts';

export type TerminalRequest =
  | { readonly type: 'Print'; readonly text: string }
  | { readonly type: 'TerminalClear' }
  /** Answered by `returned`. */
  | { readonly type: 'TerminalDisplay' }
  /** Displays the line being typed, with a lit cursor after it. */
  | { readonly type: 'showLine'; readonly text: string }
  /** Prints the line and a newline for good, and takes the cursor away. */
  | { readonly type: 'endLine' }
  | { readonly type: 'blink'; readonly lit: boolean }
  | { readonly type: 'pageUp' }
  | { readonly type: 'pageDown' };

interface TerminalContext {
  readonly ring: Ring;
  readonly line: string | null;
  readonly isCursorLit: boolean;
  /** How many lines the view is scrolled back. */
  readonly back: number;
  readonly shown: readonly Row[];
}

export const TERMINAL: Address<TerminalRequest> = 'terminal';

/** The ring as it is seen, and where the cursor is. The cursor takes a cell, so it can cause a scroll. */
function withLine({ ring, line }: TerminalContext): { seen: Ring; row: number; col: number } {
  const typed = line === null ? ring : print(ring, line);
  const seen = line === null ? ring : print(typed, ' ');
  const hasWrapped = seen.col < typed.col;
  return { seen, row: Math.min(seen.lines.length, ROWS) - (hasWrapped ? 2 : 1), col: typed.col };
}

function cursorShape({ line, isCursorLit, back }: TerminalContext): Cursor['shape'] {
  return line !== null && isCursorLit && back === 0 ? 'underline' : 'none';
}

const terminalMachine = setup({
  types: { context: {} as TerminalContext, events: {} as TerminalRequest },
  guards: {
    hasHistory: ({ context }) => historyOf(withLine(context).seen) > 0,
    isLastPage: ({ context }) => context.back <= ROWS,
  },
  actions: {
    print: act(({ context, before, event }) => {
      assertEvent(event, 'Print');
      context.ring = castDraft(print(before.ring, event.text));
    }),
    clear: act(({ context, before }) => {
      context.ring = castDraft(emptyRing(before.ring.colour));
    }),
    holdLine: act(({ context, event }) => {
      assertEvent(event, 'showLine');
      context.line = event.text;
      context.isCursorLit = true;
    }),
    printLine: act(({ context, before }) => {
      // Two calls, so that an escape at the end of the line cannot swallow the newline.
      context.ring = castDraft(print(print(before.ring, before.line ?? ''), '\n'));
      context.line = null;
    }),
    drawCursor: act(({ context, before, event, send }) => {
      assertEvent(event, 'blink');
      context.isCursorLit = event.lit;
      const shape = cursorShape({ ...before, isCursorLit: event.lit });
      send(SCREEN, { type: 'draw', strokes: [{ op: 'cursor', shape }] });
    }),
    drawChangedCells: act(({ context, before, send }) => {
      const { seen, row, col } = withLine(before);
      const view = viewOf(seen, before.back);
      const { strokes, changedCells } = redrawing(before.shown, view);
      const cursor = { op: 'cursor', row, col, shape: cursorShape(before) } as const;
      send(SCREEN, { type: 'draw', changedCells, strokes: [...strokes, cursor] });
      context.shown = castDraft(view);
    }),
    answer: act(({ postmark, send }) => send<ReturnedEvent>(postmark.sender, { type: 'returned' })),
    pageUp: act(({ context, before }) => {
      context.back = Math.min(before.back + ROWS, historyOf(withLine(before).seen));
    }),
    pageDown: act(({ context }) => {
      context.back -= ROWS;
    }),
    viewLatest: act(({ context }) => {
      context.back = 0;
    }),
  },
}).createMachine({
  id: 'terminal',
  ...described(say.terminal(), {
    guards: {
      hasHistory: say.hasHistory(),
      isLastPage: say.isLastPage(),
    },
    events: {
      Print: say.Print(),
      TerminalClear: say.TerminalClear(),
      TerminalDisplay: say.TerminalDisplay(),
      showLine: say.showLine(),
      endLine: say.endLine(),
      blink: say.blink(),
      pageUp: say.pageUp(),
      pageDown: say.pageDown(),
    },
  }),
  context: { ring: emptyRing(), line: null, isCursorLit: false, back: 0, shown: viewOf(emptyRing(), 0) },
  on: {
    Print: { target: '.changed', actions: 'print' },
    TerminalClear: { target: '.changed', actions: 'clear' },
    TerminalDisplay: { target: '.displayed', actions: ['drawChangedCells', 'answer'] },
    showLine: { target: '.displayed', actions: ['holdLine', 'drawChangedCells'] },
    endLine: { target: '.displayed', actions: ['printLine', 'drawChangedCells'] },
    blink: { actions: 'drawCursor' },
    pageUp: { guard: 'hasHistory', target: '.scrolledBack', actions: ['pageUp', 'drawChangedCells'] },
  },
  initial: 'displayed',
  states: {
    displayed: { ...described(say.displayed()), on: { pageDown: {} } },
    changed: { ...described(say.changed()), on: { pageDown: {} } },
    scrolledBack: {
      ...described(say.scrolledBack()),
      exit: 'viewLatest',
      on: {
        pageUp: { actions: ['pageUp', 'drawChangedCells'] },
        pageDown: [
          { guard: 'isLastPage', target: 'displayed', actions: 'drawChangedCells' },
          { actions: ['pageDown', 'drawChangedCells'] },
        ],
      },
    },
  },
});

/** `callers` are the components that ask for TerminalDisplay. */
export function terminal(callers: readonly string[]): Component {
  const hashes = (rows: readonly Row[]): number[] => rows.map(({ hash }) => hash);
  return component(terminalMachine, {
    talksTo: [SCREEN, ...callers],
    fingerprint: omitting([], ({ ring, shown, ...rest }) => [
      hashes(ring.lines),
      ring.col,
      ring.colour,
      hashes(shown),
      rest,
    ]),
  });
}
