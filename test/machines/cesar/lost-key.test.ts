import { describe, expect, it } from 'vitest';
import { cpuOf } from '../../../devices/cpu/processor.ts';
import { always, boot, replay, screenText, sometimes } from '../../../src/index.ts';
import { scenarioWith } from './support.ts';
import { broken, kernel, race, sweep, TAKE } from './sweeping.ts';

const WIPING_TICK = 'AND #HFE,INTS | CLR key';
const pause = (label, count) => `MOV #${count},R3 | ${label}: SOB R3,${label}`;
const lostAt = ({ violations }) => Number(/is lost at (\d+) of/.exec(violations[0]?.message)?.[1] ?? 0);

/** Presses the key at each boundary of a millisecond, in a run of its own, and looks only at the display. */
function instantsWithout(source, sign) {
  let count = 0;
  for (let atUs = 2000; atUs <= 3000; atUs += 10) {
    const simulation = boot(...scenarioWith(source));
    simulation.advanceTo(atUs);
    simulation.input({ key: 'a' });
    simulation.advanceTo(atUs + 2000);
    if (!screenText(simulation.world.seen.frame).join().includes(sign)) count++;
  }
  return count;
}

describe('a key is lost', () => {
  const quickly = { steps: [race('a', '1ms')], options: { keyIntervalMs: 0 } };

  it.each([
    [
      'only tests whether one came',
      `main: ${pause('rest', 20)} | TST key | BEQ main | MOV #'*',VISOR | BR main`,
    ],
    [
      'tests it, and is too late to take it',
      `main: TST key | BEQ main | ${pause('rest', 20)} | MOV key,R0 | BEQ main | MOV #'*',VISOR | BR main`,
    ],
    [
      'copies it to test it, and is too late to take it',
      `main: MOV key,R0 | BEQ main | ${pause('rest', 20)} | MOV key,R1 | BEQ main | MOV #'*',VISOR | BR main`,
    ],
    [
      'ends differently at nearly every instant',
      `MOV #64,R2 | main: INC R2 | ${pause('rest', 1)} | ${pause('more', 9)} | MOV ticks,R0 | TST key | BEQ main
       MOV #'*',VISOR | MOV R2,VISOR+1 | idle: BR idle | ticks: DW 0`,
    ],
  ])('to a tick in a program that %s, at just the instants where it never shows', (_, main) => {
    const source = kernel({ main: `${main} | key: DW 0`, tick: WIPING_TICK });
    const exploration = sweep(source, quickly);
    expect(exploration.violations[0].message).toMatch(/CLR key \(test.ced:\d+\) overwrites the key in key/);
    expect(lostAt(exploration)).toBe(instantsWithout(source, '*'));
  });

  it('when the handler only raises a flag, and counts ticks that the program reads too', () => {
    const source = kernel({
      main: `main: MOV ticks,R0 | MOV ready,R0 | CLR ready | TST R0 | BEQ main | MOV #'*',VISOR | BR main | ready: DW 0 | ticks: DW 0`,
      tick: 'AND #HFE,INTS | INC ticks',
      key: 'AND #HFD,INTS | MOV TECDT,R0 | CLR TECST | MOV #1,ready',
    });
    const exploration = sweep(source, quickly);
    expect(exploration.violations[0].message).toMatch(/CLR ready \(test.ced:\d+\) overwrites ready/);
    expect(lostAt(exploration)).toBe(instantsWithout(source, '*'));
  });

  it('though the program works on a variable that overlaps it', () => {
    const main = `main: ADD column,R2 | ${pause('rest', 20)} | MOV key,R0 | BEQ main | MOV #'*',VISOR | BR main
      key: DB 0 | column: DW 0`;
    const source = kernel({ main, tick: WIPING_TICK });
    expect(lostAt(sweep(source, quickly))).toBe(instantsWithout(source, '*'));
  });

  it('at the very end of the span', () => {
    expect(broken(sweep(kernel({ tick: WIPING_TICK }), { steps: [race('a', '910us')] }))).toEqual([
      'lost-key',
    ]);
  });

  it('though the next key later takes its place', () => {
    const main = `main: MOV ready,R0 | CLR ready | TST R0 | BEQ main | MOV key,VISOR | BR main | key: DW 0 | ready: DW 0`;
    const { violations } = sweep(kernel({ main, key: `${TAKE} | MOV #1,ready` }), {
      steps: [race('ab', '300us')],
    });
    expect(violations[0].message).toContain('"a" (number 1 of 2)');
  });

  it('to a keyboard that the key before has left jammed', () => {
    const key = 'AND #HFD,INTS | MOV TECDT,key | CMP R2,#1 | BEQ done | CLR TECST';
    const main =
      'main: MOV #1,R2 | CLR R2 | MOV key,R0 | BEQ main | MOV R0,VISOR | CLR key | BR main | key: DW 0';
    const { violations } = sweep(kernel({ main, key }), { steps: [race('ab', '300us')] });
    expect(violations[0].message).toMatch(/"b" \(number 2 of 2\).*nothing reads TECDT/s);
  });

  it('only in a combination of two lanes', () => {
    // The second key is dropped if each of the two comes at one particular instruction of the loop.
    const main = 'main: NOP | NOP | NOP | NOP | MOV #1,R2 | CLR R2 | BR main | odd: DW 0';
    const key = `AND #HFD,INTS | AND R2,odd | BNE drop | MOV TECDT,VISOR | MOV R2,odd | drop: CLR TECST`;
    const lanes = [[{ type: 'a' }], [{ wait: '200us' }, { type: 'b' }]];
    const steps = [{ wait: '200us' }, { race: { within: '300us', lanes } }];
    const { violations } = sweep(kernel({ main, key }), { steps, options: { keyIntervalMs: 0 } });
    expect(violations[0].message).toMatch(/is lost when the inputs come at these instants.*CLR TECST/s);
    expect(replay(violations[0].recording).ok).toBe(true);
  });

  it("whenever it follows another lane's key, and only then", () => {
    const key = `AND #HFD,INTS | CMP VISOR,#'a' | BEQ drop | MOV TECDT,VISOR | drop: CLR TECST`;
    const steps = [{ race: { within: '200us', lanes: [[{ type: 'a' }], [{ type: 'b' }]] } }];
    const { violations } = sweep(kernel({ main: 'main: BR main', key }), { steps });
    expect(violations[0].message).toMatch(/"b" is lost.*CLR TECST/s);
  });
});

describe('a sweep has tested nothing if', () => {
  const steps = [race('a', '200us')];
  const POLLS_FLAG = 'main: TST ready | BEQ main | MOV key,VISOR | BR main | key: DW 0 | ready: DW 0';

  it.each([
    ['the program throws every key away', 'loop: CLR TECST | BR loop', /never reads TECDT/],
    ['the handler does', kernel({ key: 'AND #HFD,INTS | CLR TECST' }), /never reads TECDT/],
    [
      'the handler reads it and drops it',
      kernel({ key: 'AND #HFD,INTS | MOV TECDT,R0 | CLR TECST' }),
      /never hands it over/,
    ],
    [
      'the kernel keeps it from a program that is asking',
      kernel({ main: POLLS_FLAG }),
      /never hands it over/,
    ],
  ])('%s', (_, source, words) => {
    const { ok, complete, stoppedBy, notes } = sweep(source, { steps });
    expect({ ok, complete, stoppedBy }).toEqual({ ok: true, complete: false, stoppedBy: ['untested'] });
    expect(notes[0]).toMatch(words);
  });

  it('but not if the scenario expects the key to be ignored', () => {
    const source = kernel({ key: 'AND #HFD,INTS | MOV TECDT,R0 | CLR TECST' });
    expect(sweep(source, { steps: [...steps, { expect: { screen: '' } }] })).toMatchObject({
      ok: true,
      complete: true,
    });
  });
});

describe('every ordering', () => {
  it('is tried where a later key falls between the boundaries of the first', () => {
    const count = (keyIntervalMs) =>
      sweep(kernel(), { steps: [race('ab', '100us')], options: { keyIntervalMs } }).orderings;
    expect([count(4), count(4.005)]).toEqual([11, 21]);
  });

  it('has an expectation asked at each instruction that it can follow', () => {
    // The key shows for all but one instruction, which a wait of whole instructions from a boundary never meets.
    const source =
      "poll: TST TECST | BEQ poll | MOV TECDT,VISOR | NOP | NOP | MOV #'?',VISOR | idle: BR idle";
    const run = (wait) =>
      sweep(source, {
        options: { keyIntervalMs: 0 },
        steps: [race('a', '100us'), { wait }, { expect: { screen: 'a' } }],
      });
    expect([broken(run('50us')), broken(run('55us'))]).toEqual([[], ['expect']]);
  });

  it("is held to a user's properties, with no other search", () => {
    const steps = [race('a', '200us')];
    const neverInHandler = always('a key never comes in a handler', {
      delivery: ({ envelope, before }) =>
        envelope.event.type !== 'key' || cpuOf(before).handlers.length === 0,
    });
    const exploration = sweep(kernel(), { steps, properties: [neverInHandler] });
    expect(exploration).toMatchObject({ violations: [{ property: neverInHandler.name }], states: 21 });
    const never = sometimes('z shows', ({ seen }) => screenText(seen.frame).includes('z'));
    expect(broken(sweep(kernel(), { steps, properties: [never] }))).toEqual(['z shows']);
  });
});
