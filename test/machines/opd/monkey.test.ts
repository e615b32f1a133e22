import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasTransfers } from '../../../src/engine/scheduler.ts';
import { explore, recordScenario, replay, stateOf } from '../../../src/index.ts';
import { call, session } from './support.ts';

const KEYS = [
  ...'11122233309 a{#',
  ...'Tab S-Tab Enter Return A-Return BS Insert Remove Up Down Left Right Esc F1 F2 F8 0x00 0xff'
    .split(' ')
    .map((name) => `<${name}>`),
];
const AWAY = ['<Start>', '<Resume>', '<Review>'];
const HARMLESS = ['suspend', 'resume', 'timeout', 'screenError', 'screenCancel', 'keyboardError'].map(
  (send) => ({ send }),
);
const ENDINGS = [{ send: 'terminate' }, { send: 'abandon' }];

const gapMs = fc.constantFrom(0, 0, 0.05, 0.1, 1, 2, 3, 7, 30, 600);
const monkey = (inputs, maxLength) => fc.array(fc.tuple(inputs, gapMs), { maxLength, size: 'max' });
const anything = fc.oneof(
  fc.constantFrom(...KEYS),
  fc.constantFrom(...'123'),
  fc.constantFrom(...AWAY, ...HARMLESS, ...ENDINGS),
);

const stepOf = (input) => (typeof input === 'string' ? { type: input } : input);
const scenarioOf = (moves, program) => ({
  system: 'opd',
  program,
  options: { keyIntervalMs: 1 },
  steps: [{ wait: '1ms' }, ...moves.flatMap(([input, ms]) => [stepOf(input), { wait: `${ms}ms` }])],
});

describe('a monkey', () => {
  it('never crashes or hangs the desk: START always brings the Top Level Menu', () => {
    fc.assert(
      fc.property(monkey(anything, 80), (moves) => {
        const { give, pause, picture, simulation } = session();
        for (const [input, ms] of moves) give(input, ms);
        pause(1000);
        expect(hasTransfers(simulation.world)).toBe(false);
        give('<Start>');
        expect(picture()).toContain('TOP LEVEL MENU');
      }),
      { numRuns: 80 },
    );
  });

  it('never loses a form, whatever it does elsewhere and whenever it interrupts', () => {
    const interruption = fc.constantFrom(...AWAY, ...HARMLESS);
    fc.assert(
      fc.property(monkey(fc.oneof(interruption, fc.constantFrom(...KEYS)), 50), (moves) => {
        const { give, picture, simulation } = session();
        for (const key of [...'11Yard', '<Tab>', ...'042', '<Tab>', 'x', '<Left>']) give(key);
        const before = [picture(), simulation.world.seen.frame.cursor];
        give('<Start>');
        for (const [input, ms] of moves) {
          // Only "1" leads back to the form. It is let in, but then no key may reach the form.
          const { owner, keys } = stateOf(simulation.world, 'director').context;
          const mayReachForm =
            owner === 'directory' || owner === null || keys.includes(0x31) || owner === 'review';
          if (typeof input !== 'string' || AWAY.includes(input) || !mayReachForm) give(input, ms);
        }
        for (const key of ['<Start>', '1']) give(key, 200);
        expect([picture(), simulation.world.seen.frame.cursor]).toEqual(before);
      }),
      { numRuns: 60 },
    );
  });

  const routine = fc.constantFrom(
    ...[0, 1, 2, 3].flatMap((readFlag) => [
      call('waiter', { lines: ['a', 'b'], readFlag, delay: readFlag % 2, validDigits: 2 }),
      call('waiter', { lines: ['c'], readFlag, exitFlag: 1, ownDisplay: true }),
      call('WREAD', { readFlag }),
    ]),
    ...[0, 2, 3].map((entryMode) => call('fieldEditor', { width: 2, entryMode })),
    ...['WMN1', 'WMN1', 'WINIT', 'WSUSP', 'WKOPEN', 'WDISP', 'takeEvents'].map((name) => call(name)),
    call('WPUTSTR', { text: 'x' }),
    call('WINIT', { isAllocated: true }),
    call('waiter', { lines: ['d', 'e'], ownDisplay: true, lineCodes: [1, 0, 'ERR.DI'] }),
    call('fieldEditor', { width: 2, ownWindow: true, localEvent: 11 }),
    ...[9, 10].map((event) => call('startTimer', { event, delayMs: 3 })),
    ...[0, 1].flatMap((id) => [
      call('waiterBlock', { keyboardChannel: id }),
      call('waiterBlock', { screenChannel: id }),
    ]),
    ...['suspend', 'foreground'].flatMap((bit) => [
      call('waiterBlock', { set: [bit] }),
      call('waiterBlock', { clear: [bit] }),
    ]),
  );
  const calling = fc.oneof(
    anything,
    routine.map((step) => ({ ...step, await: false })),
  );

  it.each([
    ['desk', anything],
    ['none', calling],
  ])('breaks no guarantee of program %s, and its recording replays', (program, inputs) => {
    fc.assert(
      fc.property(monkey(inputs, 30), (moves) => {
        const scenario = scenarioOf(moves, program);
        expect(explore(scenario, { strategy: 'random', runs: 2 }).violations).toEqual([]);
        const { result, recording } = recordScenario(scenario);
        expect(replay(recording)).toEqual(result);
      }),
      { numRuns: 40 },
    );
  });
});
