/**
 * Each case prints some text and then ten times as much, in a process of its own. "Held" is the heap that the
 * components and the screen keep alive afterwards. A result must also list every return and, on cpm, every
 * byte sent, so what those logs hold is given beside it.
 */
import { fileURLToPath } from 'node:url';
import { boot } from 'keyloom';
import { measureNode } from './measure.js';

const LINE = 'The quick brown fox jumps over a lazy dog, no. ';
const PRINTS = { pi: 'print', textvideo: 'UWrite', cpm: 'print' };
/** Weighing copies together lessens the collector's noise. */
const COPIES = 2;
const ROUNDS = 3;

const lineOf = (system, number) => `${LINE}${number % 97}${system === 'cpm' ? '\r\n' : '\n'}`;
const printOf = (system, text) => ({ call: PRINTS[system], with: { text } });

function* onePrint(system, lines) {
  yield printOf(
    system,
    Array.from({ length: 97 }, (_, number) => lineOf(system, number))
      .join('')
      .repeat(lines / 97),
  );
}

function* manyPrints(system, lines) {
  for (let number = 0; number < lines; number++) yield printOf(system, lineOf(system, number));
}

function* shellCommands(_, lines) {
  for (let done = 0; done < lines; done += 200) for (const key of [...'count', '<Enter>']) yield { key };
}

const CASES = [
  ...Object.keys(PRINTS).flatMap((system) => [
    { system, program: 'none', how: 'in one call', lines: 9_700, inputs: onePrint },
    { system, program: 'none', how: 'a call each', lines: 500, inputs: manyPrints },
  ]),
  { system: 'pi', program: 'tour', how: 'by shell commands', lines: 4_000, inputs: shellCommands },
];

function printed({ system, program, inputs }, lines) {
  const simulation = boot({ system, program });
  for (const input of inputs(system, lines)) {
    simulation.input(input);
    simulation.advanceTo(simulation.world.nowUs + 1000);
  }
  simulation.stop();
  const { world } = simulation;
  if (!world.seen.frame.rows.some(({ glyphs }) => /^(The quick|line 200)/.test(glyphs)))
    throw new Error('nothing was printed');
  return world;
}

function heapBytes() {
  // V8 keeps the subject of the last match alive, and that may be the text.
  /x/.test('x');
  for (let round = 0; round < 3; round++) globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** Outside any function, so that no stale stack slot keeps a world alive. */
const kept = [];
const keep = (work) => void kept.push(work());
const dropLogs = () =>
  kept.forEach(({ states, pending, seen }, at) => (kept[at] = [states, pending, seen.frame]));

function weigh(work) {
  for (let copy = 0; copy < COPIES; copy++) keep(work);
  const withLogs = heapBytes();
  dropLogs();
  const withoutLogs = heapBytes();
  kept.length = 0;
  const kilobytes = (bytes) => Math.max(0, Math.round(bytes / COPIES / 1024));
  return { heldKb: kilobytes(withoutLogs - heapBytes()), logsKb: kilobytes(withLogs - withoutLogs) };
}

/** Processor time, which other work on the machine disturbs less than it does the clock. */
function busySeconds(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

function measureHere(index) {
  const works = [1, 10].map((times) => () => printed(CASES[index], CASES[index].lines * times));
  const rounds = Array.from({ length: ROUNDS }, () => works.map(busySeconds));
  return works.map((work, at) => ({
    seconds: Math.min(...rounds.map((round) => round[at])),
    ...weigh(work),
  }));
}

if (process.argv[2] === '--case') console.log(JSON.stringify(measureHere(Number(process.argv[3]))));

export default function measure() {
  return CASES.flatMap(({ system, how, lines }, index) => {
    const { stdout } = measureNode(['--expose-gc', fileURLToPath(import.meta.url), '--case', String(index)]);
    const [small, large] = JSON.parse(stdout);
    const work = `${system}: ${(lines * 10).toLocaleString('en')} lines, ${how}`;
    const time = ({ seconds }) => `${Math.round(seconds * 1000)} ms`;
    const memory = ({ heldKb, logsKb }) => `${heldKb} KB held, ${logsKb} KB of logs`;
    const [slower, larger] = [large.seconds / small.seconds, large.heldKb / small.heldKb];
    return [
      {
        work: `${work}: time`,
        measured: time(large),
        baseline: `${time(small)} for a tenth`,
        ratio: slower,
      },
      {
        work: `${work}: memory`,
        measured: memory(large),
        baseline: `${memory(small)} for a tenth`,
        ratio: larger,
      },
    ];
  });
}
