import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { verdictsOf } from '../../machines/cesar/assignments/report.ts';
import { cpuView } from '../../machines/cesar/debugger.ts';
import { recordScenario } from '../../src/index.ts';
import { word } from '../../src/messages/phrase.ts';
import { readFiles } from '../../src/studio/files/dropped.ts';
import { doubtsOf } from '../../src/studio/machines/cesar/doubts.ts';
import { benchWith, fileOf, names, noticesOf, runFor, storeWith } from './support.ts';

const ASSIGNMENT = `assignment: Doubling
system: cesar
program: none
load: [solution.ced]
requirements:
  - name: "double: doubles R1"
    steps:
      - { call: jsr, with: { via: 0x100, registers: { r1: 4 } } }
      - expect: { returned: { r0: 8 } }
`;

const kernelWith = (instruction) => `        MOV #H7000,R6
        JMP H8000
        ORG H100
        DW double
double: MOV R1,R0
        ${instruction}
        RTS R7
`;

const scoreOf = async ({ assignment }) => (await assignment.check(), assignment.checked.report.score);

it('checks the editor’s kernel, opens a miss at the call, and passes once it is mended there', async () => {
  const { studio, bench, sources } = await benchWith({
    'work.yaml': ASSIGNMENT,
    'mine.ced': kernelWith('INC R0'),
  });
  expect(await scoreOf(bench)).toBe(0);
  await bench.assignment.openMiss(verdictsOf(bench.assignment.checked.report)[0]);
  expect([studio.view, sources.lineOf(cpuView(studio.session.world).next)]).toEqual([
    'workbench',
    { page: 'mine.ced', line: 5 },
  ]);
  expect(studio.session.findings.map(({ kind }) => word(kind))).toEqual(['double: doubles R1']);
  bench.change('mine.ced', { text: kernelWith('ASL R0') });
  expect([bench.assignment.isStale, await scoreOf(bench), bench.assignment.isStale]).toEqual([
    true,
    100,
    false,
  ]);
});

it('opens a miss that follows a reset at the kernel’s first instruction', async () => {
  const work = ASSIGNMENT.replace(
    /- \{ call: jsr[^]*/,
    '- wait: 5ms\n      - call: reset\n      - wait: 50ms\n      - expect: { screen: ready }\n',
  );
  const { studio, bench, sources } = await benchWith({ 'work.yaml': work, 'mine.ced': kernelWith('ASL R0') });
  await bench.assignment.check();
  await bench.assignment.openMiss(verdictsOf(bench.assignment.checked.report)[0]);
  expect(sources.lineOf(cpuView(studio.session.world).next)).toEqual({ page: 'mine.ced', line: 1 });
  expect(studio.session.world.nowUs).toBeGreaterThanOrEqual(5000);
});

it('keeps a later edit when an earlier check’s miss is opened', async () => {
  const { bench, sources } = await benchWith({ 'work.yaml': ASSIGNMENT, 'mine.ced': kernelWith('INC R0') });
  await bench.assignment.check();
  bench.change('mine.ced', { text: kernelWith('ASL R0') });
  await bench.assignment.openMiss(verdictsOf(bench.assignment.checked.report)[0]);
  expect(sources.pages[0].text).toBe(kernelWith('ASL R0'));
});

it('keeps the assignment through a reload, and through a faulty one', async () => {
  const store = storeWith();
  const { studio } = await benchWith({ 'work.yaml': ASSIGNMENT, 'mine.ced': kernelWith('ASL R0') }, store);
  await expect(studio.open([fileOf('bad.yaml', ASSIGNMENT.replace('steps', 'stepz'))])).rejects.toThrow(
    'bad.yaml:',
  );
  const { bench } = await benchWith({}, store);
  expect([bench.assignment.choice.name, await scoreOf(bench)]).toEqual(['work.yaml', 100]);
});

it('says why a kernel that does not assemble was not checked', async () => {
  const { bench } = await benchWith({ 'work.yaml': ASSIGNMENT, 'mine.ced': kernelWith('ASL R0') });
  bench.change('mine.ced', { text: kernelWith('DOUBLE R0') });
  expect([await scoreOf(bench), bench.assignment.checked.report.reason]).toEqual([
    0,
    expect.stringContaining('mine.ced:6:'),
  ]);
});

it('pairs a kernel of 2020 with the application that came before it, and takes the kernel for the check', async () => {
  const example = (name) =>
    readFileSync(new URL(`../../examples/cesar/assignments/2020-1/${name}`, import.meta.url));
  const { studio, bench, workspace } = await benchWith({
    'assignment.yaml': example('assignment.yaml'),
    'entry.ced': example('entry.ced'),
  });
  await studio.open([{ name: 'mine.ced', bytes: example('solution.ced') }]);
  runFor(studio.session, 100);
  expect([
    names(workspace.files).toSorted(),
    bench.assignment.submitted.name,
    studio.session.findings.map(({ kind }) => kind),
    // The entry is no application, so the kernel ends by jumping to blank memory.
  ]).toEqual([['entry.ced', 'mine.ced'], 'mine.ced', ['runs-data']]);
});

it('takes a report to be stale once the file has another range', async () => {
  const { bench } = await benchWith({ 'work.yaml': ASSIGNMENT, 'mine.ced': kernelWith('ASL R0') });
  await bench.assignment.check();
  bench.change('mine.ced', { range: '0-FF' });
  expect(bench.assignment.isStale).toBe(true);
});

describe('pages that share one store', () => {
  const OTHER = ASSIGNMENT.replace('r0: 8', 'r0: 5');
  const KERNEL = { 'mine.ced': kernelWith('ASL R0') };
  const doubts = (bench) => doubtsOf(bench).map((doubt) => word(doubt));

  async function afterFirstPage() {
    const store = storeWith();
    const first = await benchWith({ 'work.yaml': ASSIGNMENT, ...KERNEL }, store);
    expect(doubts(first.bench)).toEqual([]);
    return { store, first };
  }

  it('say so when the assignment is only an earlier page’s, until one is chosen', async () => {
    const { bench } = await benchWith({}, (await afterFirstPage()).store);
    expect(doubts(bench)).toEqual([expect.stringContaining('work.yaml did not come with this page')]);
    bench.assignment.choice.choose(bench.assignment.choice.names[1]);
    expect(doubts(bench)).toEqual([]);
  });

  it('use their own assignment, and say when it displaces a namesake', async () => {
    const { store } = await afterFirstPage();
    const { studio, bench } = await benchWith({ 'work.yaml': OTHER, ...KERNEL }, store);
    expect(noticesOf(studio)).toContain('info: The assignment is now work.yaml.');
    expect([doubts(bench), await scoreOf(bench)]).toEqual([[], 0]);
  });

  it('say where an unsaved text has gone, when their programs take its place', async () => {
    const { store, first } = await afterFirstPage();
    first.bench.change('mine.ced', { text: kernelWith('ADD R1,R0') });
    const { studio, workspace } = await benchWith(KERNEL, store);
    expect(noticesOf(studio)).toContainEqual(expect.stringMatching(/^warning: .*mine\.ced.*Files/));
    expect(workspace.shelf.map(({ text }) => text)).toEqual([kernelWith('ADD R1,R0')]);
  });
});

it('says that the kernel which came with a faulty assignment was not loaded', async () => {
  const { studio, bench } = await benchWith({ 'work.yaml': ASSIGNMENT, 'mine.ced': kernelWith('ASL R0') });
  const files = [
    fileOf('bad.yaml', ASSIGNMENT.replace('steps', 'stepz')),
    fileOf('mine.ced', kernelWith('INC R0')),
  ];
  await expect(studio.open(files)).rejects.toThrow('bad.yaml:');
  expect(doubtsOf(bench).map((doubt) => word(doubt))).toEqual([
    expect.stringContaining('did not load (bad.yaml, mine.ced)'),
  ]);
});

describe('a kernel that may not be the one that is meant', () => {
  const [GOOD, BROKEN] = [kernelWith('ASL R0'), kernelWith('ASLL R0')];
  const doubts = (bench) => doubtsOf(bench).map((doubt) => word(doubt));

  it('raises no doubt when it is the only one', async () => {
    expect(doubts((await benchWith({ 'mine.ced': GOOD })).bench)).toEqual([]);
  });

  it.each([
    ['another version', kernelWith('INC R0'), 'backup.ced is in use, and not mine.ced'],
    ['a version with errors', BROKEN, 'with errors: mine.ced'],
  ])('is told of when it came with %s', async (_, text, told) => {
    const { studio, bench } = await benchWith({ 'backup.ced': GOOD, 'mine.ced': text });
    expect(doubts(bench)).toEqual([expect.stringContaining(told)]);
    expect(noticesOf(studio)).toContain(`warning: ${doubts(bench)[0]}`);
  });

  it('is told of when a newer one has been refused, until that is opened to be mended', async () => {
    const { studio, bench } = await benchWith({ 'mine.ced': GOOD });
    await studio.open([fileOf('mine.ced', BROKEN)]);
    expect(doubts(bench)).toEqual([expect.stringContaining('did not load (mine.ced)')]);
    studio.notices.all.at(-1).action.run();
    expect(doubts(bench)).toEqual([]);
  });

  it('is told of when it came in a recording', async () => {
    const { studio, bench } = await benchWith({ 'mine.ced': kernelWith('INC R0') });
    const scenario = { system: 'cesar', load: ['mine.ced', 'builtin:demo'], steps: [{ wait: '1ms' }] };
    await studio.open([
      fileOf('run.jsonl', recordScenario(scenario, { files: { 'mine.ced': GOOD } }).recording),
    ]);
    expect(doubts(bench)).toEqual([expect.stringContaining('came in the opened run')]);
  });

  it('is never a namesake from a subfolder', async () => {
    const { studio, bench } = await benchWith();
    const picked = (path, text) => Object.assign(new File([text], 'mine.ced'), { webkitRelativePath: path });
    const folder = [picked('work/old/mine.ced', GOOD), picked('work/mine.ced', kernelWith('INC R0'))];
    await studio.open(await readFiles(folder, ['.ced']));
    expect(bench.assignment.submitted).toMatchObject({ name: 'mine.ced', text: kernelWith('INC R0') });
  });
});
