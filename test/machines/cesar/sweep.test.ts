import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { boot, explore, replay, screenText } from '../../../src/index.ts';
import { folderWith, jsonLines, keyloom, ROOT } from '../../support/cli.ts';
import { broken, delay, kernel, race, sweep, TAKE } from './sweeping.ts';
import { scenarioWith } from './support.ts';

const EXAMPLES = join(ROOT, 'examples/cesar');
const example = (name) => readFileSync(join(EXAMPLES, name));

const WIPES_INTS = kernel({ end: 'CLR INTS | MOV (R6)+,R0 | RTI' });

describe('lost-key', () => {
  it.each([
    [
      'a handler that clears all of INTS',
      WIPES_INTS,
      /CLR INTS \(test.ced:\d+\) wipes the keyboard's request/,
    ],
    [
      'a poll that clears TECST when it saw no key',
      'poll: MOV TECST,R0 | CLR TECST | TST R0 | BEQ poll | MOV TECDT,VISOR | BR poll',
      /CLR TECST \(test.ced:2\) throws the key away/,
    ],
    [
      'a tick that empties the buffer',
      kernel({ tick: 'AND #HFE,INTS | CLR key' }),
      /reads the key;\s+then CLR key \(test.ced:\d+\) overwrites the key in key/,
    ],
    [
      'a program that clears its flag when it saw none',
      kernel({
        main: 'main: MOV ready,R0 | CLR ready | TST R0 | BEQ main | MOV key,VISOR | BR main | key: DW 0 | ready: DW 0',
        key: `${TAKE} | MOV #1,ready`,
      }),
      /CLR ready \(test.ced:\d+\) overwrites ready/,
    ],
  ])('finds %s, and names the instruction', (_, source, blame) => {
    const { violations, complete, outcomes } = sweep(source);
    expect([broken({ violations }), complete]).toEqual([['lost-key'], true]);
    const [{ message, story, recording }] = violations;
    expect(message).toMatch(blame);
    expect(story.length).toBeLessThanOrEqual(7);
    expect(replay(recording)).toMatchObject({ ok: true, screen: [] });
    const nothing = outcomes.find(({ screen }) => screen.length === 0);
    expect(message).toContain(`lost at ${nothing.orderings} of 201 instants`);
  });

  it('finds a key that is never read because its coming with a tick halts the kernel', () => {
    const { violations } = sweep(kernel({ tick: 'AND #HFE,INTS | CMP R0,#H41 | BNE keyboard | HLT' }));
    expect(broken({ violations })).toEqual(['lost-key']);
    expect(replay(violations[0].recording)).toMatchObject({ screen: [], cpu: { halted: true } });
  });

  it('groups the outcomes as running each instant on its own does', () => {
    const counts = {};
    for (let atUs = 2000; atUs <= 4000; atUs += 10) {
      const simulation = boot(...scenarioWith(WIPES_INTS));
      simulation.advanceTo(atUs);
      simulation.input({ key: 'a' });
      simulation.advanceTo(atUs + 5000);
      const shown = screenText(simulation.world.seen.frame).join();
      counts[shown] = (counts[shown] ?? 0) + 1;
    }
    const { outcomes } = sweep(WIPES_INTS, { steps: [race('a'), { wait: '40ms' }] });
    expect(Object.fromEntries(outcomes.map(({ screen, orderings }) => [screen.join(), orderings]))).toEqual(
      counts,
    );
  });

  it('names the key among several', () => {
    const lateBug = kernel({ end: 'CMP R1,#VISOR | BEQ kept | CLR INTS | kept: MOV (R6)+,R0 | RTI' });
    expect(sweep(lateBug, { keys: 'a<Up>b' }).violations[0].message).toContain('"b" (number 2 of 2)');
  });

  it('is found by some shard, even one whose every ordering loses the key', () => {
    const verdicts = [1, 4].map((index) => broken(sweep(WIPES_INTS, { shard: `${index}/201` })));
    expect(verdicts).toEqual([[], ['lost-key']]);
  });
});

describe('handler-state', () => {
  it.each([
    [{ key: `${TAKE} | MOV #7,R3` }, /R3 was 0000 and is now 0007, from MOV #7,R3 \(test.ced:\d+\)/],
    [{ key: `${TAKE} | MOV R1,-(R6)` }, /It leaves 2 bytes on the stack/],
    [{ key: `${TAKE} | OR #8,2(R6)` }, /The flags were "\w*" and are now "N\w*"/],
  ])('finds a handler with %o', (parts, words) => {
    const found = sweep(kernel(parts)).violations.find(({ property }) => property === 'handler-state');
    expect(found.message).toMatch(words);
    expect(found.story.length).toBeLessThanOrEqual(5);
    expect(replay(found.recording).timeMs).toBe(found.focusUs / 1000);
  });

  it.each([[[race('a', '50us')]], [[]]])('finds a handler that ends with RTS, in %j', (steps) => {
    const { violations } = sweep(kernel({ end: 'MOV (R6)+,R0 | RTS R7' }), { steps });
    const found = violations.find(({ property }) => property === 'handler-state');
    expect(found.message).toMatch(/by RTS R7 \(test.ced:\d+\).*End a handler with RTI/s);
    expect(replay(found.recording).ok).toBe(true);
  });

  it('is judged in a scenario with no race too', () => {
    expect(broken(sweep(kernel({ tick: 'AND #HFE,INTS | INC R2' }), { steps: [] }))).toEqual([
      'handler-state',
    ]);
  });
});

describe('starvation', () => {
  it.each([
    [{ key: 'MOV TECDT,key | CLR TECST' }, /request of the keyboard still set in INTS/],
    [{ tick: 'NOP' }, /request of the timer still set in INTS/],
    [{ key: 'stuck: BR stuck' }, /never returns: it goes round a loop at BR stuck/],
    [{ key: 'MOV #H83,INTE' }, /interrupts itself without end/],
    [{ tick: `AND #HFE,INTS | ${delay(150)}` }, /longer than the timer's period/],
  ])('finds a handler with %o', (parts, words) => {
    const exploration = sweep(kernel(parts), { steps: [race('a', '300us')] });
    expect(broken(exploration)).toEqual(['starvation']);
    const [{ message, story, recording }] = exploration.violations;
    expect(message).toMatch(words);
    expect(story.length).toBeLessThanOrEqual(6);
    expect(replay(recording).ok).toBe(true);
  });

  it('is judged in a scenario with no race too', () => {
    expect(broken(sweep(kernel({ tick: 'NOP' }), { steps: [] }))).toEqual(['starvation']);
  });
});

describe('no alarm is drawn by', () => {
  const IDLE = 'main: INC R2 | MOV R2,VISOR+9 | MOV #30,R3 | rest: SOB R3,rest | BR main | key: DW 0';
  it.each([
    ['a sound kernel', kernel()],
    ['nested handlers', kernel({ tick: `AND #HFE,INTS | OR #H80,INTE | ${delay(40)}` })],
    [
      'a long callback',
      kernel({
        key: `${TAKE} | JSR R7,callback`,
        end: 'MOV (R6)+,R0 | RTI | callback: MOV #600,R0 | busy: SOB R0,busy | RTS R7',
      }),
    ],
    ['a handler that consumes keys itself', kernel({ main: IDLE, key: `${TAKE} | INC VISOR` })],
    ['a program that never asks its kernel for keys', kernel({ main: IDLE })],
    ['polling', 'poll: TST TECST | BEQ poll | MOV TECDT,VISOR | CLR TECST | BR poll'],
    [
      'polling so slowly that keys are dropped',
      'poll: MOV #500,R0 | busy: SOB R0,busy | TST TECST | BEQ poll | MOV TECDT,VISOR | CLR TECST | BR poll',
    ],
    [
      'a buffer of one key that a slow program lets overflow',
      kernel({
        main: 'main: MOV #500,R0 | busy: SOB R0,busy | MOV key,R0 | BEQ main | MOV R0,VISOR | BR main | key: DW 0',
      }),
    ],
    [
      'a program that halts during the span',
      'MOV #150,R0 | poll: TST TECST | BNE got | SOB R0,poll | HLT | got: MOV TECDT,VISOR | HLT',
    ],
    [
      'a program that stops asking during the span',
      'MOV #100,R0 | poll: TST TECST | BNE got | SOB R0,poll | over: BR over | got: MOV TECDT,VISOR | BR over',
    ],
    [
      'a handler that returns without RTI',
      kernel({ end: 'MOV (R6)+,R0 | ADD #2,R6 | OR #H80,INTE | RTS R7', main: IDLE }),
    ],
  ])('%s', (_, source) => {
    const { violations, complete } = sweep(source, { keys: 'ab' });
    expect({ violations: violations.map(({ message }) => message), complete }).toEqual({
      violations: [],
      complete: true,
    });
  });

  it('our kernel during line entry', () => {
    const steps = [
      { wait: '200ms' },
      { race: { lanes: [[{ type: 'a' }]] } },
      { expect: { contains: '> a' } },
    ];
    expect(explore({ system: 'cesar', steps })).toMatchObject({ ok: true, complete: true, orderings: 2001 });
  });
});

describe('a scenario', () => {
  it('has its expectations held at every instant, those on the counters too', () => {
    const steps = [race('a'), { expect: { screen: 'a' } }, { expect: { cpu: { halted: false } } }];
    const { violations } = sweep(WIPES_INTS, { steps });
    expect(broken({ violations })).toEqual(['lost-key', 'expect']);
    expect(replay(violations[1].recording).screen).toEqual([]);
    expect(sweep(kernel(), { steps }).ok).toBe(true);
  });

  it('sweeps at least 10 ms by default, and every boundary at any speed', () => {
    const steps = [{ race: { lanes: [[{ type: 'a' }]] } }];
    expect(sweep(kernel(), { steps, options: { instructionsPerMs: 37 } }).orderings).toBe(371);
  });

  it('finds a key lost to the handling of the key before, and spares a buffer that is full', () => {
    const steps = [{ race: { within: '250us', lanes: [[{ type: 'a' }], [{ type: 'b' }]] } }];
    const main = 'main: MOV key,R0 | BEQ main | MOV R0,VISOR | CLR key | BR main | key: DW 0';
    const tooLate = kernel({ main, key: 'MOV TECDT,key | CLR TECST | AND #HFD,INTS' });
    expect(sweep(tooLate, { steps }).violations[0].message).toMatch(
      /"b".*AND #HFD,INTS \(test.ced:\d+\) wipes/s,
    );
    const refusing = kernel({
      main,
      key: 'AND #HFD,INTS | TST key | BNE full | MOV TECDT,key | full: CLR TECST',
    });
    expect(sweep(refusing, { steps }).violations.map(({ message }) => message)).toEqual([]);
  });

  it('counts the combinations of two lanes, in both orders', () => {
    const steps = [{ race: { within: '200us', lanes: [[{ type: 'a' }], [{ type: 'b' }]] } }];
    const { outcomes, orderings } = sweep(kernel(), { steps });
    expect(orderings).toBeGreaterThanOrEqual(21 * 21);
    expect(outcomes.map(({ screen }) => screen[0])).toEqual(expect.arrayContaining(['a', 'b']));
  });

  it('may race two lanes, and each property is reported once', () => {
    const steps = [{ race: { within: '100us', lanes: [[{ type: 'a' }], [{ type: 'b' }]] } }];
    const both = kernel({ key: `${TAKE} | MOV #7,R3`, end: 'CLR INTS | MOV (R6)+,R0 | RTI' });
    const exploration = sweep(both, { steps });
    expect([broken(exploration), exploration.complete]).toEqual([['lost-key', 'handler-state'], true]);
  });
});

describe('the racy example', () => {
  const command = ['explore', 'cesar', '--load', 'racy-kernel.ced', '--load', 'echo.ced', '--keys', 'a'];

  it('loses its key with one job or two, and the recording shows nothing', () => {
    const folder = folderWith({
      'racy-kernel.ced': example('racy-kernel.ced'),
      'echo.ced': example('echo.ced'),
    });
    const [one, two] = ['1', '2'].map((jobs) => {
      const flags = ['--within', '2ms', '--for', '30ms', '--json', '--jobs', jobs, '--out', 'lost.jsonl'];
      const { status, stdout } = keyloom([...command, ...flags], folder);
      return { status, ...jsonLines(stdout)[0], elapsedMs: 0 };
    });
    expect(one).toMatchObject({ status: 1, complete: true, violations: [{ property: 'lost-key' }] });
    expect(two).toEqual(one);
    expect(replay(readFileSync(join(folder, 'lost.jsonl'), 'utf8')).screen).toEqual([]);
  });

  it('is cured as its comment says', () => {
    const cured = String(example('racy-kernel.ced'))
      .replace(/CLR +INTS/, '')
      .replace(/INC +ticks/, '$&\nAND #HFE,INTS')
      .replace(/MOV +TECDT/, 'AND #HFD,INTS\n$&');
    const files = { 'racy-kernel.ced': cured, 'echo.ced': example('echo.ced') };
    expect(explore(example('lost-key.yaml'), { files })).toMatchObject({ ok: true, complete: true });
  });
});
