import { describe, expect, it } from 'vitest';
import kernel from '../../../machines/cesar/programs/kernel.ced?raw';
import check from '../../../machines/cesar/programs/kernel-check.yaml?raw';
import kernelOf2022 from '../../../examples/cesar/assignments/2022-2/solution.ced?raw';
import { verdictsOf } from '../../../machines/cesar/assignments/report.ts';
import { runScenarios } from '../../../src/index.ts';
import { folderWith, keyloom } from '../../support/cli.ts';
import { checked, missesIn } from './assignments/support.ts';

/** Our kernel with some edits. In each, `|` separates lines, and spacing and comments do not count. */
function edited(...edits) {
  const lines = kernel.split('\n').map((line) => line.replace(/;.*/, '').trim().replace(/\s+/g, ' '));
  let source = lines.filter(Boolean).join('|');
  for (const [before, after] of edits) {
    if (!source.includes(before)) throw new Error(`the kernel no longer has "${before}"`);
    source = source.replaceAll(before, after);
  }
  return source.replaceAll('|', '\n');
}

const misses = (source, start) => missesIn(checked('builtin:cesar-kernel', source, { start }));

const period = (ms) => [
  ['ORG TIMDT|DB 10|', ''],
  ['#TICK_MS,TIMDT', `#${ms},TIMDT`],
];

const SLOW_TIMER = [...period(250), ['INC line_time', 'ADD #25,line_time']];

const OTHER_CHOICES = [
  ['QUEUE_SLOTS: EQU 32', 'QUEUE_SLOTS: EQU 2'],
  ['LAST_VISIBLE: EQU H7E', 'LAST_VISIBLE: EQU H7A'],
  ['MOV #SPACE,', 'CLR '],
  // The stack is elsewhere, errors are 1 where any code will do, and a call keeps no register.
  ['MOV #APPLICATION,R6', 'MOV #DEVICES,R6'],
  ['DW kbhit|DW getchar|DW putchar|DW putmsg|DW startline|DW getline', 'DAW f0,f1,f2,f3,f4,f5'],
  [
    'kernel_end:',
    [
      ...['kbhit', 'getchar', 'putchar', 'putmsg', 'startline', 'getline'].map(
        (name, index) => `f${index}: JSR R7,${name}|BR ${name.startsWith('get') ? 'spoil' : 'negate'}`,
      ),
      'negate: NEG R0|spoil: NOT R1|NOT R2|NOT R3|NOT R4|NOT R5|RTS R7|kernel_end:',
    ].join('|'),
  ],
  // The buffer gets a terminator, and a 0D that counts. Enter also returns the cursor.
  ['OR R0,-1(R1)', 'OR R0,-1(R1)|AND #HFF00,(R1)'],
  [
    'edit_line:|CMP R0,#CR|BEQ edit_end',
    'edit_line:|CMP R0,#CR|BNE not_cr|MOV #ENDED,line_state|BR store|not_cr:',
  ],
  ['BCS edit_done|MOV R1,-(R6)', 'BCS edit_done|store: MOV R1,-(R6)'],
  // startline forgets waiting keys, and getchar waits even during entry.
  ['JSR R7,feed_line|MOV (R6)+,INTE', 'MOV queue_tail,queue_head|MOV (R6)+,INTE'],
  ['getchar:|CMP line_state,#ENTERING|BEQ fail', 'getchar:'],
  ['kbhit:|CMP line_state,#ENTERING|BEQ fail', 'kbhit:|CMP line_state,#ENTERING|BEQ succeed'],
  // Before any line, getline says "finished", with size 0.
  ['MOV #NO_LINE,line_state', 'MOV #ENDED,line_state'],
  ['MOV #FAILURE,line_size', 'CLR line_size'],
  // Ignoring a control, or a character that does not fit, is no error.
  ['BEQ blank_left|', 'BEQ blank_left|CMP R0,#SPACE|BCS succeed|'],
  ['CMP cursor,#LEFT_CELLS|BEQ fail', 'CMP cursor,#LEFT_CELLS|BEQ succeed'],
  ...SLOW_TIMER,
];

const FAST_TIMER = [
  ...period(1),
  ['INC line_time', 'INC ms|CMP ms,#10|BNE handler_key|CLR ms|INC line_time'],
  ['kernel_end:', 'ms: DW 0|kernel_end:'],
];

/** The requirement that should fail, a line of its message, and the fault. */
const FAULTS = [
  ['reset: blanks', '#', 'JSR R7,blank_right|CLR INTS', 'CLR INTS'],
  ['kbhit: returns 0', 'kbhit.r0 is 65535, expected 0', 'queue_tail|BEQ fail', 'queue_tail|BNE fail'],
  [
    'kbhit: leaves',
    'expected 0',
    'BEQ fail|BR succeed|getchar:',
    'BEQ fail|JSR R7,next_key|BR succeed|getchar:',
  ],
  ['getchar: waits', 'should still be waiting', 'BEQ getchar_wait', 'BEQ fail'],
  ['getchar: does not show', '|a ', 'BR next_key', 'JSR R7,next_key|BR put_left'],
  ['getchar: returns each', 'expected 98', 'MOV R0,queue_head', 'NOP'],
  ['putchar, left: BS leaves', '|XY ', 'TST cursor|BEQ succeed|', ''],
  ['putchar, left: LF', '|  X ', 'BNE blank_left_cell', 'BNE blank_left_cell|CLR cursor'],
  ['putchar, left: drops', '.abc', 'CMP cursor,#LEFT_CELLS|BEQ fail|', ''],
  ['putchar, right: refuses', 'anything but 0', 'RIGHT_CELLS|BCC fail', 'RIGHT_CELLS|BHI fail'],
  ['putchar, right: is any', 'abc', 'TST R5|BNE put_right', 'CMP R5,#1|BEQ put_right'],
  [
    'putmsg, left: skips',
    '|abcd ',
    'JSR R7,put_left|BR putmsg_next',
    'JSR R7,put_left|TST R0|BNE putmsg_done|BR putmsg_next',
  ],
  ['putmsg, right: writes', 'abc', 'INC R3|', ''],
  ['startline: Backspace steps', '|abc ', 'MOV #SPACE,VISOR(R0)|MOV R0,cursor', 'MOV R0,cursor'],
  ['startline: reaching', '|acde ', 'line_max|BNE edit_done', 'line_max|BLS edit_done'],
  ['startline: stores', 'expected 61 62 63 ("abc")', 'OR R0,-1(R1)', 'OR R0,(R1)'],
  ['startline: putmsg', '|XY ', 'BEQ putmsg_refuse|', ''],
  ['getline 0 (reset): ends', 'not contain "x"', 'MOV #ENDED,line_state|CLR R0', 'CLR R0'],
  ['getline 0 (reset): returns', 'is 0, expected 65535', 'BNE get_reset_done|', ''],
  ['getline 1 (finished): returns 65535', 'is 0, expected 65535', '#ENDED|BNE getline_refuse', '#ENDED'],
  ['getline 2 (time): counts', 'at least 974', '#TICK_MS,TIMDT', '#11,TIMDT'],
  ['getline 2 (time): stops at Enter', 'at most 126', '#ENTERING|BNE handler_key', '#ENTERING'],
  ['getline 3 (buffer)', 'expected 36864', 'MOV line_buffer,R0', 'MOV line_buffer,R0|ADD line_size,R0'],
  [
    'getline 4 (size): counts',
    'is 10, expected 0',
    'get_size:|MOV line_size,R0',
    'get_size:|MOV line_max,R0',
  ],
  [
    'getline: returns 65535',
    'is 0, expected 65535',
    'getline_refuse:|JMP fail',
    'getline_refuse:|JMP succeed',
  ],
];

/** Faults that no plain line shows, each with the requirement that fails and the words that point at the cause. */
const HIDDEN_FAULTS = [
  [
    'putchar, left: writes',
    /ADD R2,R0 \(mine.ced:\d+\) uses R2/,
    'putchar:|MOV R4,R0',
    'putchar:|MOV R4,R0|ADD R2,R0',
  ],
  [
    'startline: writes nothing beyond',
    /CLR \(R5\)\+ \(mine.ced:\d+\) writes at 9003, past the caller's buffer/,
    'MOV R5,line_buffer|',
    'MOV R5,line_buffer|MOV #12,R0|wipe: CLR (R5)+|SOB R0,wipe|',
  ],
  [
    'races: startline',
    /line_size|line_buffer|line_time/,
    'AND #BUT_GLOBAL,INTE|MOV R5,line_buffer',
    'MOV #ENTERING,line_state|MOV R5,line_buffer',
  ],
  [
    'races: getline',
    /MOV R0,line_time.*INC line_time|INC line_time.*MOV R0,line_time/s,
    'MOV line_time,R0',
    'MOV line_time,R0|MOV R0,line_time',
  ],
  [
    'rules: never writes',
    /MOV R0,0 \(mine.ced:\d+\) writes into the code: it changes JMP reset/,
    'BR next_key',
    'JSR R7,next_key|MOV R0,0|RTS R7',
  ],
  [
    'rules: keeps the stack',
    /MOV #HC000,R6 \(mine.ced:\d+\) puts the stack there/,
    '#APPLICATION,R6',
    '#HC000,R6',
  ],
];

describe('the kernel check', () => {
  it.each(HIDDEN_FAULTS)('fails "%s..." and points at %s', (start, cause, ...fault) => {
    expect(misses(edited(fault), start)).toEqual([expect.stringMatching(cause)]);
  });

  it.each([0, 1])('finds a key that is lost only at every second tick, from tick %i', (parity) => {
    const source = edited(
      ['AND #BUT_TIMER,INTS', 'INC ticks|AND #1,ticks|BEQ spared|CLR INTS|spared: AND #BUT_TIMER,INTS'],
      ['kernel_end:', `ticks: DW ${parity}|kernel_end:`],
    );
    expect(misses(source, 'races: getchar gets a key typed at any instant round')).toEqual([
      expect.stringMatching(/CLR INTS \(mine.ced:\d+\) wipes/),
    ]);
  });

  it("reads one bug as one, and knows another term's kernel", () => {
    const only = ({ name }) => /^(kbhit|put)/.test(name);
    const report = checked('builtin:cesar-kernel', edited(['MOV R0,VISOR(R1)', 'MOV R0,VISOR+1(R1)']), {
      only,
    });
    const missed = verdictsOf(report).filter(({ miss }) => miss !== undefined);
    expect([
      missed.length > 8,
      missed.filter(({ miss }) => miss.followsFrom === undefined).length <= 2,
    ]).toEqual([true, true]);
    expect(checked('builtin:cesar-kernel', kernelOf2022.replace('#1,TIMDT', '#100,TIMDT')).advice).toContain(
      'another term',
    );
  });

  it('passes our kernel', () => {
    expect(runScenarios(check).flatMap(({ failures }) => failures)).toEqual([]);
  });

  it('passes a kernel that makes every free choice differently', () => {
    // Its timer is so slow that the races would have 50,000 instants each.
    const only = ({ scenario }) => !scenario.explore;
    expect(missesIn(checked('builtin:cesar-kernel', edited(...OTHER_CHOICES), { only }))).toEqual([]);
  });

  it('passes a kernel with a 1 ms tick', () => {
    expect(misses(edited(...FAST_TIMER), 'getline 2 (time): counts')).toEqual([]);
  });

  it.each(FAULTS)('fails "%s..." on a planted fault, saying "%s"', (start, words, ...fault) => {
    const [miss] = misses(edited(fault), start);
    expect(miss).toContain(words);
    expect(miss).toMatch(/shown +\|/);
  });

  it('has a suite of its own for the limit on time', () => {
    const uncapped = ['#MAX_TIME|BEQ handler_key', '#MAX_TIME'];
    const limit = (source) =>
      missesIn(checked('builtin:cesar-kernel-time-limit', source, { options: { instructionsPerMs: 10 } }));
    expect(limit(edited(...SLOW_TIMER))).toEqual([]);
    expect(limit(edited(...SLOW_TIMER, uncapped))).toEqual([expect.stringContaining('expected 65500')]);
  });

  it('prints a line for each requirement, with both displays for a miss', () => {
    const folder = folderWith({
      'mine.ced': edited(['MOV #SPACE,VISOR(R0)|MOV R0,cursor', 'MOV R0,cursor']),
    });
    const { status, stdout } = keyloom(['test', 'builtin:cesar-kernel', '--load', 'mine.ced'], folder);
    expect([status, stdout.match(/^ok /gm).length]).toEqual([1, check.match(/^ *- name:/gm).length - 1]);
    expect(stdout).toContain('\nstartline: 15 of 16\n');
    expect(stdout).toMatch(
      /^FAIL +startline: Backspace steps.*\n.*\n +expected \|ab +\|\n +shown +\|abc +\|\n.*\n +startline\(buffer=H9000, max=10\) -> r0=0\n +type "abc<BS>"$/m,
    );
  });
});
