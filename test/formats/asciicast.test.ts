import xterm from '@xterm/headless';
import { describe, expect, it } from 'vitest';
import { createMachine } from 'xstate';
import { act, component, defineSystem, exportRecording, recordScenario, screen } from '../../src/index.ts';
import { jsonLines } from '../support/cli.ts';

/** Plays a cast in a real terminal emulator, and gives all its lines: those that scrolled off too. */
async function shownBy(cast) {
  const [{ width, height }, ...events] = jsonLines(cast);
  const terminal = new xterm.Terminal({ cols: width, rows: height, allowProposedApi: true });
  for (const [, code, data] of events) {
    if (code === 'r') terminal.resize(...data.split('x').map(Number));
    else await new Promise((resolve) => terminal.write(data, resolve));
  }
  const { active } = terminal.buffer;
  const lines = Array.from({ length: active.length }, (_, row) =>
    active.getLine(row).translateToString().trimEnd(),
  );
  return { lines, column: active.cursorX };
}

/** A screen of two rows, whose last is given each of these texts in turn. */
function castOf(texts) {
  const strokesFor = (text) => [
    { op: 'put', row: 0, col: 0, text: 'top' },
    { op: 'put', row: 1, col: 0, text: text.padEnd(6) },
    { op: 'cursor', row: 1, col: 1, shape: 'block' },
  ];
  const entry = act(({ send }) => {
    for (const [index, text] of texts.entries())
      send('screen', { type: 'draw', strokes: strokesFor(text) }, { delayUs: 1000 * (index + 1) });
  });
  const components = { screen: screen({ rows: 2, columns: 6 }), app: component(createMachine({ entry })) };
  const systems = [defineSystem({ name: 'painter', messages: 'atomic', components })];
  const { recording } = recordScenario({ system: 'painter', steps: [{ wait: '1s' }] }, { systems });
  return exportRecording(recording, { format: 'asciicast', systems });
}

describe('in a terminal, an asciicast', () => {
  it.each([
    [['日本'], 2],
    [['abcde日'], 1],
    [['日本語日本語'], 2],
    [['日本語日本語', 'ab'], 1],
    [['abcdef', 'ae\u0301'], 1],
    [['a😀b'], 1],
  ])('shows the screen after %j on its last row', async (texts, column) => {
    expect(await shownBy(castOf(texts))).toEqual({ lines: ['top', texts.at(-1)], column });
  });

  it.each(['cesar', 'pi', 'cpm', 'textvideo'])('ends on the final screen of %s', async (system) => {
    const { recording, result } = recordScenario({
      system,
      steps: [{ wait: '200ms' }, { type: 'ab<Enter>' }],
    });
    const { lines } = await shownBy(exportRecording(recording, { format: 'asciicast' }));
    expect(lines.join('\n').trimEnd()).toBe(result.screen.join('\n'));
  });
});
