import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { recordScenario, replay, runScenario } from '../../src/index.ts';
import { call, onIdle, raw } from '../support/calls.ts';

const WORDS = [
  'echo ',
  'cls',
  'reset',
  'ok on',
  'count 60',
  'format ',
  'mode 1',
  'scroll',
  'UClear ',
  '0x10 ',
  '-1 ',
  '1',
  '3',
  '4',
];
const junk = fc
  .array(
    fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fc.nat(255).map((code) => String.fromCharCode(code)) }),
      fc.constantFrom(...WORDS, '\r', '\n', '\r', '\b', '\x1b[2J', '\ud800', '%s%n'),
    ),
    { maxLength: 30, size: 'max' },
  )
  .map((parts) => parts.join(''));
const number = fc.oneof(fc.integer({ min: -2, max: 90 }), fc.maxSafeInteger());
const keys = junk.map(raw);
const callOf = (names, args = {}) =>
  fc.record({ call: fc.constantFrom(...names), with: fc.record(args, { noNullPrototype: true }) });
const twins = (name, args) => callOf([name, `U${name}`], args);

const CALLS = {
  pi: [
    callOf(['print'], { text: junk }),
    callOf(['clear']),
    callOf(['readLine'], { max: number }),
    callOf(['formatString'], { format: junk, args: fc.array(fc.oneof(junk, number), { maxLength: 3 }) }),
    fc.constantFrom({ type: '<PageUp>' }, { type: '<PageDown>' }),
  ],
  textvideo: [
    twins('Write', { text: junk }),
    twins('Write', { text: junk, size: number }),
    twins('Clear', { row: number, col: number, height: number, width: number }),
    twins('Scroll', { top: number, bottom: number, lines: number, dir: fc.nat(2) }),
    twins('SetAttrib', { attrib: number }),
    twins('SetCursorPos', { row: number, col: number }),
    twins('SetCursorType', { type: number }),
    twins('SetMode', { mode: fc.nat(4) }),
  ],
  cpm: [
    callOf(['print'], { text: junk }),
    callOf(['inline'], { echo: number }),
    callOf(['bline'], { size: number, capitalize: number }),
    callOf(['bbline']),
  ],
};

function checkSurvives(scenario) {
  const { result, recording } = recordScenario(scenario);
  expect(result.failures).toEqual([]);
  expect(replay(recording)).toEqual(result);
  return result;
}

describe('pasted, non-ASCII and control text', () => {
  it.for([
    ['pi', 'demo', '\r\rcls\recho alive\r', 'alive'],
    ['pi', 'tour', '\r\rcls\recho alive\r', 'alive'],
    ['textvideo', 'demo', '\rcls\rUWrite alive\r', 'alive'],
    ['cpm', 'demo', '\r\r\r\ralive\r', 'ALIVE? Type 1, 2, 3, 4 or 5.'],
  ])('leaves %s with the program %s working', ([system, program, probe, answer]) => {
    fc.assert(
      fc.property(keys, (step) => {
        const scenario = { system, program, options: { keyIntervalMs: 0 }, steps: [step, raw(probe)] };
        expect(checkSurvives(scenario).screen).toContain(answer);
      }),
      { numRuns: 12 },
    );
  });

  it.for(Object.keys(CALLS))('and any numbers leave the calls of %s working', (system) => {
    fc.assert(
      fc.property(fc.array(fc.oneof(keys, ...CALLS[system]), { maxLength: 15, size: 'max' }), (steps) => {
        const { cursor } = checkSurvives({ system, program: 'none', steps });
        expect(Math.min(cursor.row, cursor.col)).toBeGreaterThanOrEqual(0);
      }),
      { numRuns: 20 },
    );
  });
});

describe('no key is lost', () => {
  it.for([
    ['pi', 'echo one<Enter>ok on<Enter>what<Enter>echo twp<BS>o<Enter>'],
    ['textvideo', 'colours<Enter>mode 1<Enter>stylex<BS>s<Enter>abc'],
    ['cpm', '1<Enter>one<Enter><C-c>4<Enter>two<Enter>5<Enter>abc'],
  ])('by the demo of %s at any speed', ([system, keys]) => {
    const screenAt = (keyIntervalMs) =>
      runScenario({ system, options: { keyIntervalMs }, steps: [{ type: keys }] }).screen;
    for (const interval of [0, 0.001, 1, 20]) expect(screenAt(interval)).toEqual(screenAt(100));
  });

  it('from a paste, all in one instant, that is longer than the type-ahead buffer', () => {
    const text = '0123456789'.repeat(420);
    const { returns, beeps } = onIdle('cpm', [call('inline', { echo: false }), raw(`${text}\r`)], {
      keyIntervalMs: 0,
    });
    expect([returns[0].line, beeps]).toEqual([text, 0]);
  });
});
