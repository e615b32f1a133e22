import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureCommand, scratch } from './measure.js';

const KERNEL = readFileSync(new URL('../../machines/cesar/programs/kernel.ced', import.meta.url), 'utf8');
const STUDENTS = 40;

/** What a class hands in, as edits to our kernel, of which only two are right. */
const KINDS = [
  { edits: [], isRight: true },
  { edits: [['INC     R3 ', 'NOP        ']] },
  { edits: [['AND     #BUT_TIMER,INTS', 'CLR     INTS']] },
  {
    edits: [
      ['MOV     #TICK_MS,TIMDT', 'CLR     TIMDT'],
      ['INC     line_time', 'ADD     #10,line_time'],
    ],
    isRight: true,
  },
  { edits: [['BEQ     getchar_wait', 'BR      getchar_wait']] },
  { edits: [['MOV     #APPLICATION,R6', 'MOV     #HC000,R6']] },
  { edits: [['MOV     #SPACE,VISOR(R0)\n        MOV     R0,cursor', 'MOV     R0,cursor']] },
  { edits: [['JMP     APPLICATION', 'stay:   BR      stay']] },
  { edits: [['AND     #BUT_TIMER,INTS', 'NOP']] },
  { edits: [['JSR     R7,feed_line', 'JSR     R7,feedline']] },
];

function edited({ edits }) {
  return edits.reduce((source, [before, after]) => {
    if (!source.includes(before)) throw new Error(`the kernel no longer has "${before}"`);
    return source.replace(before, after);
  }, KERNEL);
}

export default function measure() {
  for (let student = 0; student < STUDENTS; student++) {
    const folder = join(scratch, 'class', `Aluno ${student}_${student}_assignsubmission_file_`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'kernel.ced'), edited(KINDS[student % KINDS.length]));
  }
  const one = measureCommand(['test', 'builtin:cesar-kernel']);
  const { seconds, megabytes, stdout } = measureCommand([
    'grade',
    'builtin:cesar-kernel',
    'class',
    '--json',
    '--jobs',
    '2',
  ]);
  const scores = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).score);
  const isMarkedRight = (score, student) =>
    (score === 100) === (KINDS[student % KINDS.length].isRight ?? false);
  if (scores.length !== STUDENTS || !scores.every(isMarkedRight))
    throw new Error(`the scores are ${scores.join()}`);
  return [
    {
      work: `Grading ${STUDENTS} kernels of ten kinds, on two threads`,
      measured: `${seconds.toFixed(0)} s, ${megabytes.toFixed(0)} MB`,
      baseline: `${(STUDENTS * one.seconds).toFixed(0)} s, ${STUDENTS} times \`keyloom test\` on our kernel`,
      ratio: seconds / (STUDENTS * one.seconds),
    },
  ];
}
