import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { resultOf } from '../../src/engine/result.ts';
import { deadlineUs } from '../../src/engine/scheduler.ts';
import { InputError, recordScenario, replay, Simulation } from '../../src/index.ts';
import { Playback } from '../../src/recording/playback.ts';
import { readRecording } from '../../src/recording/reader.ts';
import { Recorder } from '../../src/recording/recorder.ts';
import { Timeline } from '../../src/recording/timeline.ts';
import { typewriter } from '../support/typewriter.ts';

const options = { systems: [typewriter], file: 'run.jsonl' };

const move = fc.oneof(
  fc.record({ take: fc.nat(3) }),
  fc.record({ waitUs: fc.nat(50_000) }),
  fc.record({
    input: fc.constantFrom({ key: 'a' }, { key: 'b' }, { send: 'abandon' }, { call: 'count' }),
    laterUs: fc.oneof(fc.constant(0), fc.nat(10_000)),
  }),
);

/** Plays moves in any order that the scheduler allows. */
function recordMoves(moves, actors = 'live', closing = 'end') {
  const simulation = new Simulation(typewriter, { actors });
  const lines = [];
  const recorder = new Recorder(simulation, (line) => lines.push(JSON.stringify(line)), 'moves');
  for (const { take, waitUs, input, laterUs } of moves) {
    simulation.drain();
    const { world } = simulation;
    const enabled = simulation.enabled();
    if (input) simulation.input(input, Math.min(world.nowUs + laterUs, deadlineUs(world)));
    else if (take === undefined) simulation.advanceTo(world.nowUs + waitUs);
    else simulation.take(enabled[take % enabled.length]);
  }
  recorder[closing]();
  return { text: lines.join('\n'), world: simulation.world };
}

const resultAt = (world) => resultOf(world, { name: 'moves', system: typewriter, failures: [] });
const plain = (world) => JSON.parse(JSON.stringify(world));

describe('any ordering', () => {
  const moves = fc.array(move, { maxLength: 60, size: 'max' });

  it('replays to the same result, departures included', () => {
    const kinds = new Set();
    fc.assert(
      fc.property(moves, (played) => {
        const { text, world } = recordMoves(played);
        for (const [, kind] of text.matchAll(/"(take|key|send)".*"ahead"/g)) kinds.add(kind);
        expect(replay(text, options)).toEqual(resultAt(world));
      }),
    );
    expect(kinds).toEqual(new Set(['take', 'key', 'send']));
  });

  it('replays no further than where it was cut, in the middle of an instant', () => {
    let cuts = 0;
    fc.assert(
      fc.property(moves, (played) => {
        const { text, world } = recordMoves(played, 'live', 'cut');
        if (text.includes('"end":true,"ahead"')) cuts++;
        expect(replay(text, options)).toEqual(resultAt(world));
      }),
    );
    expect(cuts).toBeGreaterThan(0);
  });

  it('gives the same world on pure and on live actors', () => {
    fc.assert(
      fc.property(moves, (played) => {
        expect(plain(recordMoves(played, 'pure').world)).toEqual(plain(recordMoves(played).world));
      }),
    );
  });

  it('seeks, by time and by event, to the world that playing forward reaches', () => {
    const seeks = fc.array(fc.record({ byTime: fc.boolean(), part: fc.nat(100) }), { minLength: 3 });
    fc.assert(
      fc.property(moves, seeks, (played, targets) => {
        const { text, world } = recordMoves(played);
        const recording = readRecording(text, options);
        const timeline = new Timeline(recording, { maxCheckpoints: 4 });
        for (const { byTime, part } of targets) {
          const target = Math.floor(((byTime ? world.nowUs : world.events) * part) / 100);
          const forward = new Playback(recording);
          if (byTime) forward.play(target);
          else while (forward.simulation.world.events < target) forward.step();
          const sought = byTime ? timeline.seekTime(target) : timeline.seekEvent(target);
          expect(plain(sought)).toEqual(plain(forward.simulation.world));
          expect(timeline.checkpoints.length).toBeLessThanOrEqual(4);
        }
      }),
      { numRuns: 60 },
    );
  });
});

describe('a recording', () => {
  const steps = [{ type: 'hello' }, { call: 'count' }, { expect: { beeps: 1 } }, { wait: '1s' }];
  const { result, recording } = recordScenario({ system: 'typewriter', steps }, options);
  const lines = recording.trimEnd().split('\n');

  it('replays to the result of its run, failures included', () => {
    expect(result.failures).toHaveLength(1);
    expect(replay(recording, options)).toEqual(result);
  });

  it('names the line of a departure that cannot be made', () => {
    const impossible = `${lines[0]}\n{"atUs":5,"key":"a","ahead":{"atUs":5,"after":0}}`;
    expect(replay(impossible, options).failures).toEqual([
      expect.stringMatching(/^run.jsonl:2: .*none to overtake/),
    ]);
  });

  it('stops at a given time', () => {
    expect(replay(recording, { ...options, at: '250ms' })).toMatchObject({
      ok: true,
      timeMs: 250,
      screen: ['he'],
    });
  });

  it('replays from bytes as from text, and anything else is refused', () => {
    const made = recordScenario({ system: 'typewriter', name: 'ação', steps: [{ type: 'a' }] }, options);
    const text = `${made.recording}\x1a`;
    for (const form of [text, Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le')])
      expect(replay(form, options)).toEqual(made.result);
    expect(() => replay(made, options)).toThrow(InputError);
  });

  it.each(['\r\n', '\r'])('survives having its line ends changed to %j', (end) => {
    expect(replay(recording.replaceAll('\n', end), options)).toEqual(result);
  });

  it('replays up to its last whole line, with a warning, wherever it is cut', () => {
    const failureAt = recording.indexOf('"failure"');
    for (let length = lines[0].length; length < failureAt; length += 7) {
      const warnings = [];
      const cut = replay(recording.slice(0, length), {
        ...options,
        onWarning: (text) => warnings.push(text),
      });
      expect(cut.ok).toBe(true);
      expect('hello').toContain(cut.screen.join(''));
      expect(warnings).toEqual([expect.stringContaining('cut short')]);
    }
  });

  it('names the first point of departure, with both screens', () => {
    const { ok, failures, timeMs } = replay(recording.replace('"key":"e"', '"key":"x"'), options);
    expect(ok).toBe(false);
    expect(timeMs).toBeLessThan(250);
    expect(failures).toEqual([
      expect.stringMatching(/^run.jsonl:\d+: the replay departs .*\n.*\|he +\|\n.*\|hx +\|$/),
    ]);
  });

  it.each([
    ['a beep', '"beeps":0', '"beeps":2', /0 beeps, and 2 were recorded/],
    ['a return', '"typed":5', '"typed":6', /returns\[0\].typed is 5, expected 6/],
    ['a time', '"atUs":48900,"key"', '"atUs":48901,"key"', /its timing/],
  ])('notices a change in %s', (_, from, to, message) => {
    expect(replay(recording.replace(from, to), options).failures.at(-1)).toMatch(message);
  });

  it.each([
    ['an empty file', '', /not a Keyloom recording: it is empty/],
    ['another kind of file', '{"a":1}', /not a Keyloom recording/],
    ['a cut header', lines[0].slice(0, 30), /run.jsonl:1: the first line is damaged/],
    ['a newer version', recording.replace('"version":1', '"version":7'), /version 7, newer than version 1/],
    ['an unknown system', recording.replace('typewriter', 'typewritr'), /:1: unknown system .*"typewriter"/],
    ['a damaged line', lines.with(2, '{"atUs":').join('\n'), /run.jsonl:3: this line is damaged/],
    ['a misspelt field', recording.replace('"cursor"', '"cursr"'), /run.jsonl:2: .*unknown field "cursr"/],
    ['an unknown key', recording.replace('"key":"h"', '"key":"<Nope>"'), /run.jsonl:\d+: .*no key "<Nope>"/],
    ['time going back', recording.replace('"atUs":148900', '"atUs":1'), /before the previous/],
    ['lines after the end', recording + lines[1], /more after the end/],
  ])('refuses %s', (_, text, message) => {
    expect(() => replay(text, options)).toThrow(InputError);
    expect(() => replay(text, options)).toThrow(message);
  });

  it('replays or is refused, whatever is done to its text', () => {
    const edit = fc.tuple(
      fc.nat(recording.length),
      fc.nat(4),
      fc.constantFrom('', '0', '"', '{', '\n', '-', 'null', '[]'),
    );
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
        const text = edits.reduce(
          (old, [at, gone, put]) => old.slice(0, at) + put + old.slice(at + gone),
          recording,
        );
        let outcome;
        try {
          outcome = replay(text, { ...options, at: '5s' }).system;
        } catch (error) {
          outcome = error.name;
        }
        expect(['typewriter', 'InputError']).toContain(outcome);
      }),
      { numRuns: 400 },
    );
  });
});
