import { describe, expect, it } from 'vitest';
import { createMachine } from 'xstate';
import { exportPieces } from '../../src/recording/export/export.ts';
import {
  act,
  component,
  defineSystem,
  exportRecording,
  packStyle,
  recordScenario,
  screen,
} from '../../src/index.ts';
import { Playback } from '../../src/recording/playback.ts';
import { openRecording } from '../../src/recording/reader.ts';
import { jsonLines } from '../support/cli.ts';
import { typewriter } from '../support/typewriter.ts';

const options = { systems: [typewriter] };
const record = (steps) => recordScenario({ name: 'two keys', system: 'typewriter', steps }, options);
const { recording, result } = record([{ type: 'ab' }, { send: 'abandon' }, { wait: '5ms' }]);
const exported = (format, more = {}, text = recording) =>
  exportRecording(text, { ...options, format, ...more });

// oxlint-disable-next-line no-control-regex -- the sequences that a cast may hold
const OUR_SEQUENCES = /\x1b\[(?:[\d;]*[mH]|\?25[hl]|[24] q|2J)|\x07/g;
const textOf = (output) => output.replace(OUR_SEQUENCES, '').trim();
const writes = (cast) =>
  jsonLines(cast)
    .slice(1)
    .map(([seconds, , output]) => [seconds, textOf(output)])
    .filter(([, text]) => text !== '');

/** Records a screen that is sent these events as the system starts. */
function castOf(...sendings) {
  const entry = act(({ send }) => sendings.forEach(([event, delayUs]) => send('screen', event, { delayUs })));
  const components = { screen: screen({ rows: 1, columns: 12 }), app: component(createMachine({ entry })) };
  const systems = [defineSystem({ name: 'painter', messages: 'atomic', components })];
  const made = recordScenario({ system: 'painter', steps: [{ wait: '1s' }] }, { systems });
  return exportRecording(made.recording, { format: 'asciicast', systems });
}

const put = (text, style) => [{ op: 'put', row: 0, col: 0, text, style }];

it.each(['sequence', 'trace'])('a %s gives a key by its name', (format) => {
  const made = recordScenario({ system: 'opd', program: 'none', steps: [{ type: '<Tab>' }] });
  const text = exportRecording(made.recording, { format });
  expect(text).toMatch(/press (<Tab>|#60;Tab#62;)/);
  expect(text).not.toContain('code=9');
});

describe('an asciicast', () => {
  it('has a header, each write at its time, the cursor and the bell, and lasts as long as the run', () => {
    const cast = exported('asciicast');
    const [header, ...events] = jsonLines(cast);
    expect(header).toMatchObject({ version: 2, width: 20, height: 2, title: 'two keys' });
    expect(writes(cast)).toEqual([
      [0.051, 'a'],
      [0.151, 'ab'],
    ]);
    expect(events).toContainEqual([0.03, 'o', '\x1b[?25l\x1b[1;1H\x1b[2 q\x1b[?25h']);
    expect(events).toContainEqual([0.2, 'o', '\x07']);
    expect(events.at(-1)[0]).toBe(0.205);
  });

  it('has colours and attributes', () => {
    const cast = castOf([
      { type: 'draw', strokes: put('hi', packStyle({ ink: 14, paper: 1, underline: true })) },
      0,
    ]);
    expect(jsonLines(cast)[1][2]).toContain('\x1b[0;93;44;4mhi');
  });

  it('dates each write of a burst, and shows only how an instant ended', () => {
    const burst = [
      [100, 'a'],
      [250, 'b'],
      [250, 'c'],
    ].map(([atUs, text]) => ({ atUs, strokes: put(text) }));
    expect(writes(castOf([{ type: 'drawBurst', writes: burst }, 900]))).toEqual([
      [0.0001, 'a'],
      [0.00025, 'c'],
    ]);
  });

  it("shows the CESAR's display filling a write at a time", () => {
    const cesar = recordScenario({ system: 'cesar', steps: [{ wait: '200ms' }] });
    const frames = writes(exportRecording(cesar.recording, { format: 'asciicast' }));
    expect(frames.length).toBeGreaterThan(cesar.result.screen[0].replaceAll(' ', '').length - 1);
    expect(frames.at(-1)[1]).toBe(cesar.result.screen[0].trim());
  });

  it('resizes the terminal when the screen changes its size', () => {
    const steps = [{ wait: '10ms' }, { call: 'SetMode', with: { mode: 1 } }];
    const made = recordScenario({ system: 'textvideo', program: 'none', steps });
    const [header, ...events] = jsonLines(exportRecording(made.recording, { format: 'asciicast' }));
    expect([header.width, ...events.filter(([, code]) => code === 'r')]).toEqual([80, [0.01, 'r', '40x25']]);
  });

  it("shows a program's escape sequences as text", () => {
    expect(writes(castOf([{ type: 'draw', strokes: put('\x1b[2J\x07\x9b') }, 0]))).toEqual([
      [0, '␛[2J␇\ufffd'],
    ]);
  });

  it('starts at `from` with the screen as it was then', () => {
    const cast = exported('asciicast', { from: '100ms', to: '160ms' });
    expect(writes(cast)).toEqual([
      [0, 'a'],
      [0.051, 'ab'],
    ]);
    expect(jsonLines(cast).at(-1)[0]).toBe(0.06);
  });
});

describe('a sequence', () => {
  const messages = (text) => text.split('\n').filter((line) => line.includes('->>'));

  it('has every event', () => {
    expect(messages(exported('sequence'))).toHaveLength(result.events);
  });

  it('includes both ends of a span', () => {
    expect(
      messages(exported('sequence', { from: '48.9ms', to: '49ms' })).map((line) => /: (\w+)/.exec(line)[1]),
    ).toEqual(['press', 'readComplete', 'key', 'transfer']);
  });
});

describe('a trace', () => {
  const { traceEvents } = JSON.parse(exported('trace'));
  const tracks = new Map(
    traceEvents.filter(({ name }) => name === 'thread_name').map(({ args, tid }) => [args.name, tid]),
  );
  const [states, events] = ['state', 'event'].map((kind) =>
    traceEvents.filter(({ cat, ph }) => cat === kind && ph === 'X'),
  );
  const around = (slices, { tid, ts, dur = 0 }) =>
    slices.filter((slice) => slice.tid === tid && slice.ts <= ts && ts + dur <= slice.ts + slice.dur);

  it('has a track for each component, with its states end to end', () => {
    expect([...tracks.keys()]).toEqual(['typist', 'keyboard', 'screen', 'timer', 'speaker']);
    const stays = states.filter(({ tid }) => tid === tracks.get('typist'));
    expect(stays.map(({ name, ts, dur }) => [name, Math.round(ts), Math.round(ts + dur)])).toEqual([
      ['reading', 0, 49_000],
      ['echoing', 49_000, 51_000],
      ['reading', 51_000, 149_000],
      ['echoing', 149_000, 151_000],
      ['reading', 151_000, 205_000],
    ]);
  });

  it('has every event, inside exactly one state', () => {
    expect(events.map((event) => around(states, event).length)).toEqual(Array(result.events).fill(1));
  });

  it('has a flow to each event from its cause', () => {
    const ends = (phase) =>
      traceEvents
        .filter(({ ph }) => ph === phase)
        .map((flow) => [flow.id, ...around(events, flow).map(({ args }) => args.id)]);
    const caused = events.filter(({ args }) => args.cause !== null).map(({ args }) => args);
    expect(caused.length).toBeGreaterThan(20);
    expect(ends('s')).toEqual(caused.map(({ id, cause }) => [id, cause]));
    expect(ends('f')).toEqual(caused.map(({ id }) => [id, id]));
  });
});

describe('an export', () => {
  it('is written before the rest of the recording is read', () => {
    const lines = record([{ type: 'a'.repeat(400) }]).recording.split('\n');
    let read = 0;
    function* counted() {
      for (const line of lines) yield (read++, line);
    }
    const pieces = exportPieces(new Playback(openRecording(counted(), options)), { format: 'trace' });
    expect(pieces.next().value).toMatch(/^\{"displayTimeUnit".*\n$/s);
    expect(read).toBeLessThan(lines.length / 4);
  });

  it('refuses a recording that departs, a span outside the run and an unknown format', () => {
    expect(() => exported('trace', {}, recording.replace('"key":"a"', '"key":"z"'))).toThrow(
      /departs from the recording/,
    );
    expect(() => exported('trace', { from: '1s' })).toThrow(
      'the recording ends at 205 ms, before the start asked for',
    );
    expect(() => exported('trace', { from: '2ms', to: '1ms' })).toThrow(
      'the start, 2 ms, is after the end, 1 ms',
    );
    expect(() => exported('trace', { to: 'soon' })).toThrow(/^to: "soon"/);
    expect(() => exported('gif')).toThrow('unknown format "gif". Choose from: asciicast, sequence, trace.');
  });
});
