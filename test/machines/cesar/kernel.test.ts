// What our kernel decides for itself. What the assignment demands is in kernel-check.yaml.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import demo from '../../../machines/cesar/programs/demo.ced?raw';
import kernel from '../../../machines/cesar/programs/kernel.ced?raw';
import { assemble } from '../../../machines/cesar/assembler/assemble.ts';
import { runScenario } from '../../../src/index.ts';

const FAILURE = 0xffff;
const BUFFER = 0x9000;

const call = (name, args = {}) => ({ call: name, with: args });
const startline = (max, buffer = BUFFER) => call('startline', { buffer, max });
const getline = (param) => call('getline', { param });
const peek = (address, length) => call('peek', { address, length });
const codes = (text) => [...text].map((character) => character.charCodeAt(0));

/** Sets a program's variable to 65400, a second short of the limit on time. */
function nearlyOutOfTime(source, variable) {
  const { value } = assemble(source).symbols.find(({ name }) => name === variable);
  return call('poke', { address: value, bytes: [0xff, 0x78] });
}

function run(steps, options = {}) {
  const result = runScenario({ system: 'cesar', program: 'none', load: ['builtin:kernel'], options, steps });
  const values = result.returns.map(({ r0, bytes }) => r0 ?? bytes).filter((value) => value !== undefined);
  return { shown: result.screen[0] ?? '', values, last: values.at(-1) };
}

function runApplication(source, steps, options = {}) {
  const scenario = { system: 'cesar', load: ['builtin:kernel', 'app.ced'], options, steps };
  return runScenario(scenario, { files: { 'app.ced': `ORG H8000\n${source.replaceAll('|', '\n')}` } });
}

const invoke = (vector) => `MOV #${vector * 2},R0|JSR R7,(H0100(R0))`;

describe('our kernel', () => {
  it('assembles without a warning, as does the demo', () => {
    expect([...assemble(kernel).diagnostics, ...assemble(demo).diagnostics]).toEqual([]);
  });

  it('shows characters up to 7E', () => {
    const { shown, values } = run(
      [0x7b, 0x7e, 0x7f, 0x141].map((char) => call('putchar', { area: 0, char })),
    );
    expect([shown, values]).toEqual(['{~', [0, 0, FAILURE, FAILURE]]);
  });

  it('blanks the right area for FF at any position', () => {
    const steps = [
      call('putmsg', { area: 1, text: 'abc', position: 0 }),
      call('putchar', { area: 1, char: 12, position: 14 }),
    ];
    expect(run(steps)).toMatchObject({ shown: '', last: 0 });
  });

  it('answers getline before any line with 0 for the time and FFFF for the rest', () => {
    const { values } = run([{ wait: '50ms' }, ...[0, 1, 2, 3, 4].map(getline)]);
    expect(values).toEqual([FAILURE, FAILURE, 0, FAILURE, FAILURE]);
  });

  it('keeps 31 keys in order and drops later ones', () => {
    const keys = 'abcdefghijklmnopqrstuvwxyz01234';
    const { values } = run([{ type: `${keys}XY` }, ...codes(keys).map(() => call('getchar')), call('kbhit')]);
    expect(values).toEqual([...codes(keys), FAILURE]);
  });

  it('begins a line with the keys that were waiting, and keeps those after its Enter', () => {
    const { shown, values } = run([
      { type: 'ab<Enter>c' },
      startline(9),
      getline(1),
      getline(4),
      call('getchar'),
    ]);
    expect([shown, values]).toEqual(['ab', [0, 0, 2, 0x63]]);
  });

  it('refuses kbhit and getchar at once during entry', () => {
    expect(run([startline(9), { type: 'a' }, call('kbhit'), call('getchar')]).values).toEqual([
      0,
      FAILURE,
      FAILURE,
    ]);
  });

  it.each([
    ['a maximum of 0', 0, BUFFER],
    ['a buffer in the kernel', 4, 0x0200],
    ['a buffer that runs into the devices', 0x81, 0xff00],
    ['a buffer among the devices', 1, 0xffdc],
  ])('refuses %s, and lets the line under way go on', (_, max, buffer) => {
    const { values } = run([startline(9, 0xa000), startline(max, buffer), getline(1), getline(3)]);
    expect(values).toEqual([0, FAILURE, FAILURE, 0xa000]);
  });

  it('edits any line as a model does, and writes nothing outside its buffer', () => {
    const key = fc.constantFrom('a', 'b', '~', ' ', 'c', 'd', '<BS>', '<Esc>', '<0xe7>');
    const keys = fc.array(key, { maxLength: 20, size: 'max' });
    fc.assert(
      fc.property(fc.nat(24), fc.integer({ min: 1, max: 12 }), keys, (promptLength, max, typed) => {
        let line = '';
        for (const one of typed) {
          if (line.length < max)
            line = one === '<BS>' ? line.slice(0, -1) : one.length === 1 ? line + one : line;
        }
        const prompt = '>'.repeat(promptLength);
        const { shown, values } = run(
          [
            call('poke', { address: BUFFER - 1, bytes: Array(max + 2).fill(0xee) }),
            call('putmsg', { area: 0, text: prompt }),
            startline(max),
            { type: `${typed.join('')}<Enter>` },
            getline(4),
            peek(BUFFER - 1, max + 2),
          ],
          { keyIntervalMs: 5 },
        );
        const [size, bytes] = values.slice(-2);
        expect(shown).toBe((prompt + line).slice(0, 24).trimEnd());
        expect([size, bytes.slice(0, size + 1), bytes.at(-1)]).toEqual([
          line.length,
          [0xee, ...codes(line)],
          0xee,
        ]);
      }),
      { numRuns: 50 },
    );
  });

  it('puts neither a terminator nor the Enter in the buffer', () => {
    const fill = call('poke', { address: BUFFER, bytes: [9, 9, 9] });
    expect(run([fill, startline(3), { type: 'a<Enter>' }, peek(BUFFER, 3)]).last).toEqual([0x61, 9, 9]);
  });

  it('counts time from the first period of the timer', () => {
    expect(run([startline(9), { wait: '50ms' }, getline(2)]).last).toBe(5);
  });

  it('stops the time at 65500', () => {
    expect(run([startline(9), nearlyOutOfTime(kernel, 'line_time'), { wait: '3s' }, getline(2)]).last).toBe(
      65500,
    );
  });

  it('preserves R1 to R5 in every function', () => {
    const calls = [0, 1, 2, 3, 4, 5].map(invoke).join('|');
    const source = `MOV #1,R1|MOV #2,R2|MOV #3,R3|MOV #text,R4|MOV #H9000,R5|${calls}|HLT|ORG H8100|text: DAB 'hi',0`;
    const { cpu, screen } = runApplication(source, [{ type: 'a' }]);
    expect([cpu.halted, screen[0].trim()]).toEqual([true, 'hi']);
    expect(cpu.registers.slice(1, 7)).toEqual([1, 2, 3, 0x8100, 0x9000, 0x8000]);
  });
});

describe('our kernel, with a key at every instruction boundary', () => {
  /** At 100 instructions a millisecond, from reset until well after the first tick. */
  const BOUNDARIES = [...Array(260).keys(), ...Array.from({ length: 90 }, (_, index) => 980 + index)];

  /** The boundaries at which the application does not end up as expected. */
  const faulty = (source, after, isRight) =>
    BOUNDARIES.filter((boundary) => {
      const race = { race: { lanes: [[{ wait: `${boundary * 10}us` }, { type: 'a' }]] } };
      return !isRight(runApplication(source, [race, ...after], { keyIntervalMs: 0 }));
    });
  const then = (keys) => [{ wait: '5ms' }, { type: keys }, { wait: '5ms' }];

  it('gives it to kbhit and getchar once', () => {
    const echo = `loop: ${invoke(0)}|TST R0|BNE loop|${invoke(1)}|MOV R0,R4|CLR R5|${invoke(2)}|BR loop`;
    expect(faulty(echo, then('b'), ({ screen }) => screen[0] === 'ab')).toEqual([]);
  });

  it('shows it once while the application keeps starting and resetting lines, and loses no tick', () => {
    const churn = `loop: MOV #H9000,R5|MOV #9,R4|${invoke(4)}|CLR R5|${invoke(5)}|BR loop`;
    expect(faulty(churn, then('b'), ({ screen }) => screen[0] === 'ab')).toEqual([]);
    const timed = `MOV #H9000,R5|MOV #9,R4|${invoke(4)}|loop: MOV #2,R5|${invoke(5)}|CMP R0,#2|BNE loop|HLT`;
    const until = (ms) => [{ wait: `${ms}ms` }];
    expect(faulty(timed, until(21), ({ cpu }) => cpu.halted && cpu.instructions < 2100)).toEqual([]);
  });
});

describe('the demo', () => {
  const shown = (...steps) => runScenario({ system: 'cesar', steps }).screen[0];

  it('prompts, and counts while a line is typed', () => {
    expect(shown({ wait: '50ms' })).toBe('Type>                          0.0 s');
    expect(shown({ wait: '50ms' }, { type: 'hellp<BS>o' })).toBe('Type> hello                    0.7 s');
  });

  it('makes each line the next prompt, and keeps counting', () => {
    expect(shown({ type: 'hello<Enter>again' }, { wait: '11250ms' })).toBe(
      'hello> again                  12.3 s',
    );
    expect(shown({ type: 'hello<Enter><Enter>' })).toMatch(/^Type> {2}/);
  });

  it('goes on to the next line when the area is full', () => {
    expect(shown({ type: 'abcdefghijklmnopqrst' })).toMatch(/^abcdefghijkl> st /);
  });

  it("keeps counting after a line's time has run out", () => {
    const skipAhead = [nearlyOutOfTime(kernel, 'line_time'), nearlyOutOfTime(demo, 'last_time')];
    expect(shown({ wait: '55ms' }, ...skipAhead, { wait: '3s' })).toMatch(/ 3\.0 s$/);
  });
});
