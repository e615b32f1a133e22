import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { assemble, replay, runScenarios, systems, writeImage } from '../../src/index.ts';
import { folderWith, jsonLines, keyloom, ROOT } from '../support/cli.ts';

const ASSIGNMENT = `
assignment: Twice <b>
system: cesar
program: none
load: [solution.ced]
options: { functions: { twice: { address: 0x200, in: { value: r5 } } } }
requirements:
  - { name: 'twice: of zero', steps: [{ call: twice, with: { value: 0 } }, { expect: { returned: { r0: 0 } } }] }
  - name: { en: 'twice: of two', pt: 'twice: de dois' }
    points: 2
    steps: [{ call: twice, with: { value: 2 } }, { expect: { returned: { r0: 4 } } }]
`;

const kernel = (body) => `MOV #H7000,R6\nJMP H8000\nORG H200\nMOV R5,R0\n${body}\nRTS R7\n`;
const [GOOD, WRONG, BROKEN, ENDLESS] = ['ASL R0', 'NOP', 'ASL R9', 'stay: BR stay'].map(kernel);

const bytesOf = (content) => (typeof content === 'string' ? Buffer.from(content) : content);
const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytesOf(content)])));
const moodle = (name, id) => `${name}_${id}_assignsubmission_file_`;

function grade(files, ...args) {
  const folder = folderWith({ 'a.yaml': ASSIGNMENT, ...files });
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  return { ...keyloom(['grade', 'a.yaml', ...args], folder), folder, read };
}

const rowsOf = ({ stdout }) =>
  jsonLines(stdout).map(({ submission, score, reason }) => [submission, score, reason]);

const CLASS = {
  [`${moodle('João Conceição'.normalize('NFD'), 1)}/KERNEL.CED`]: GOOD,
  [`${moodle('Ana', 2)}/k.ced`]: WRONG,
  [`${moodle('Ana', 2)}/teacher.mem`]: writeImage(assemble(GOOD).memory),
  [`${moodle('Ana', 3)}/src/k.ced`]: BROKEN,
  [`${moodle('Bia', 4)}/trabalho.ZIP`]: zipOf({
    'app.ced': 'ORG H8000\nHLT',
    'k.ced': GOOD,
    '__MACOSX/._k.ced': '?',
  }),
  [`${moodle('Caio', 5)}k.ced`]: ENDLESS,
  [`${moodle('Davi', 6)}/trabalho.pdf`]: '%PDF',
  [`${moodle('Edu', 7)}/k.ced.txt`]: GOOD,
  [`${moodle('Fábio', 8)}/k.zip`]: 'not a zip',
};

const MARKS = [
  ['Ana_2', 33.3, undefined],
  ['Ana_3', 0, expect.stringContaining('src/k.ced:5:5: error')],
  ['Bia', 100, undefined],
  ['Caio', 0, expect.stringMatching(/twice did not return.*k.ced:5/)],
  ['Davi', 0, 'there is no .ced or .mem file, only trabalho.pdf'],
  ['Edu', 100, undefined],
  ['Fábio', 0, expect.stringContaining('k.zip cannot be read as a zip')],
  ['João Conceição', 100, undefined],
];

describe('grade', () => {
  it("gives each student in Moodle's zip a row, and writes nothing from it", () => {
    const run = grade({ 'turma.zip': zipOf(CLASS) }, 'turma.zip', '--json');
    expect([run.status, rowsOf(run)]).toEqual([0, MARKS]);
    expect(readdirSync(run.folder).sort()).toEqual(['a.yaml', 'turma.zip']);
  });

  it('gives the same for that zip unpacked, on one thread', () => {
    const files = Object.fromEntries(
      Object.entries(CLASS).map(([name, content]) => [`all/turma/${name}`, content]),
    );
    expect(rowsOf(grade(files, 'all', '--json', '--jobs', '1'))).toEqual(MARKS);
  });

  it('takes loose files, and names in a Windows code page', () => {
    const zip = Buffer.from(zipOf({ 'Jo?o/k.ced': GOOD, 'b.ced': WRONG, 'b.mem': '?', 'notes.pdf': '' }));
    const inCodePage = Buffer.from(zip.toString('latin1').replaceAll('Jo?o', 'Jo\xc6o'), 'latin1');
    const run = grade(
      { 'c.zip': inCodePage, 'x.MEM': writeImage(assemble(GOOD).memory) },
      'c.zip',
      'x.MEM',
      '--json',
    );
    expect(rowsOf(run).map((row) => row.slice(0, 2))).toEqual([
      ['b.ced', 33.3],
      ['João', 100],
      ['x.MEM', 100],
    ]);
  });

  it("does not mark a student on the teacher's file, or on one that the whole class has", () => {
    const handout = `; the model\n${GOOD}`;
    const files = {
      'solution.ced': GOOD,
      'c/Ana/k.ced': WRONG,
      'c/Ana/prof.ced': GOOD.replaceAll('\n', '\r\n'),
      'c/Ana/model.ced': handout,
      'c/Bia/k.ced': BROKEN,
      'c/Bia/model.ced': handout,
      'c/Caio/k.ced': `; mine\n${GOOD}`,
      'c/Caio/old.ced': WRONG,
      'c/Caio/model.ced': handout,
      'c/Davi/model.ced': handout,
    };
    const { stdout } = grade(files, 'c');
    expect(stdout).toMatch(
      /^Ana +33.3 .* prof.ced is the assignment's own solution.ced, and was set aside$/m,
    );
    expect(stdout).toMatch(/^Bia +0 .*error.*; model.ced is the same in 4 submissions, and was set aside$/m);
    expect(stdout).toMatch(/^Caio +100 .*k.ced was marked.* old.ced \(33.3\)/m);
    expect(stdout).toMatch(/^Davi +100 .* model.ced is the same in 4 submissions$/m);
  });

  it('says which of the files could not be read, though it has marked another', () => {
    const { stdout } = grade(
      { 'c/Ana/old.ced': WRONG, 'c/Ana/final.zip': 'damaged', 'c/Bia/k.ced': GOOD },
      'c',
    );
    expect(stdout).toMatch(/^Ana +33.3 .*final.zip cannot be read as a zip/m);
  });

  it("names each of several students' folders, though one is empty", () => {
    const files = { 'Ana/k.ced': GOOD, 'Bia/notes.pdf': '', 'Caio/a.ced': GOOD, 'Caio/b.ced': WRONG };
    expect(rowsOf(grade(files, 'Ana', 'Bia', 'Caio', '--json'))).toEqual([
      ['Ana', 100, undefined],
      ['Bia', 0, 'there is no .ced or .mem file, only notes.pdf'],
      ['Caio/a.ced', 100, undefined],
      ['Caio/b.ced', 33.3, undefined],
    ]);
  });

  it('says when a rule was checked on an image', () => {
    const files = {
      'a.yaml': `${ASSIGNMENT}  - { name: rules, forbids: runs-data }`,
      'k.mem': writeImage(assemble(GOOD).memory),
    };
    expect(grade(files, 'k.mem').stdout).toContain(
      'k.mem is an image, in which the run-time checks see less',
    );
  });

  it('keeps names as text in the spreadsheet and the page', () => {
    const files = { 'c.zip': zipOf({ '=1+1/k.ced': WRONG, '007/k.ced': GOOD, '<script>"a";b/k.ced': GOOD }) };
    const { read, stdout } = grade(files, 'c.zip', '--csv', 'm.csv', '--html', 'm.html', '--lang', 'pt');
    expect(read('m.csv').split('\r\n')).toEqual([
      '\ufeffentrega;nota;pontos;atendidos;total;twice;arquivo;observação',
      '"<script>""a"";b";100;3;2;2;3;k.ced;',
      "'=1+1;33,3;1;1;2;1;k.ced;",
      "'007;100;3;2;2;3;k.ced;",
      '',
    ]);
    expect(read('m.html')).not.toMatch(/<script|<b>Twice|Twice <b>/);
    expect(read('m.html')).toMatch(/Falhas mais comuns.*twice: de dois.*twice\(value=2\) -&gt; r0=2/s);
    expect(stdout).toMatch(/^=1\+1 +33,3 +1\/2$/m);
    expect(grade(files, 'c.zip', '--csv', 'm.csv').read('m.csv')).toContain("\r\n'=1+1,33.3,1,");
  });

  it('gives a row to a file that is too large, and refuses a zip that unpacks to too much', () => {
    const large = zipOf({ 'a/k.ced': new Uint8Array(5 << 20), 'b/k.ced': GOOD });
    expect(rowsOf(grade({ 'c.zip': large }, 'c.zip', '--json'))).toEqual([
      ['a', 0, 'k.ced is larger than the limit of 4 MB'],
      ['b', 100, undefined],
    ]);
    const one = zipOf({ 'k.ced': new Uint8Array(4 << 20) });
    const many = zipOf(Object.fromEntries(Array.from({ length: 65 }, (_, index) => [`${index}.zip`, one])));
    expect(grade({ 'c.zip': many }, 'c.zip')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('limit of 256 MB'),
    });
  });

  it('stops a check that takes too long, and says so', () => {
    const files = { 'a.yaml': `${ASSIGNMENT}start: [{ wait: 20d }]`, 'k.ced': GOOD };
    expect(rowsOf(grade(files, 'k.ced', '--json', '--max-time', '100ms'))).toEqual([
      ['k.ced', 0, expect.stringContaining('stopped after')],
    ]);
  });

  it('gives no score to a program that ran out of time, and counts no miss for it', () => {
    const slow = `${ASSIGNMENT}  - { name: 'slow: at last', steps: [{ wait: 20d }, { expect: { screen: '' } }] }`;
    const files = { 'a.yaml': slow, 'ana/k.ced': GOOD, 'bia/k.ced': BROKEN, 'bia/old.ced': GOOD };
    const outputs = ['--csv', 'm.csv', '--html', 'm.html'];
    const { stdout, read } = grade(files, '.', '--max-time', '2s', '--jobs', '2', ...outputs);
    expect(stdout).toMatch(/ana +not judged +2\/3 .* 75 so far.*\nbia +not judged .*\n\n2 not judged\.\n$/);
    expect(read('m.csv')).toContain('ana,not judged,not judged,2,3,3,not judged,');
    expect(read('m.html')).toContain('slow: at last: <i>not judged</i>');
    expect(read('m.html')).not.toMatch(/class="number miss"|Commonest/);
  });

  it.each([
    [{ 'a.yaml': 'system: cesar' }, ['k.ced'], 'is not an assignment'],
    [{}, ['missing.ced'], 'cannot read missing.ced'],
    [{ 'none/notes.pdf': '' }, ['none'], 'there are no submissions here'],
    [{ 'c.zip': 'text' }, ['c.zip'], 'cannot be read as a zip'],
    [{}, ['k.ced', '--csv', 'k.ced'], 'cannot write k.ced'],
    [{}, ['k.ced', '--jobs', '0'], '--jobs'],
  ])('refuses %j with %j', (files, args, words) => {
    expect(grade({ 'k.ced': GOOD, ...files }, ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    });
  });
});

describe('test, with an assignment', () => {
  const test = (...args) => {
    const folder = folderWith({ 'a.yaml': ASSIGNMENT, 'solution.ced': GOOD, 'k.ced': WRONG });
    return { ...keyloom(['test', 'a.yaml', ...args], folder), folder };
  };

  it('runs one requirement, by its name in either language, and saves its miss', () => {
    const { status, stdout, folder } = test('--load', 'k.ced', '--only', 'DE DOIS', '--record', 'miss.jsonl');
    expect([status, stdout]).toEqual([1, expect.stringContaining('0 passed, 1 failed')]);
    expect(replay(readFileSync(join(folder, 'miss.jsonl'))).failures).toEqual([
      expect.stringContaining('twice.r0 is 2, expected 4'),
    ]);
    expect(test('--only', 'twise')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Did you mean "twice"?'),
    });
  });

  it('is the only command to judge what a requirement forbids, and the others say so', () => {
    const folder = folderWith({ 'a.yaml': `${ASSIGNMENT}    forbids: halt`, 'solution.ced': GOOD });
    expect(keyloom(['run', 'a.yaml'], folder).stderr).toContain('only "test" and "grade"');
    expect(keyloom(['test', 'a.yaml'], folder).stderr).not.toContain('only "test"');
  });

  it('refuses a copy of the CESAR under another name, whose rules nothing would check', () => {
    const text = `${ASSIGNMENT}    forbids: halt`.replace('system: cesar', 'system: mine');
    const library = pathToFileURL(join(ROOT, 'dist/lib/index.js'));
    const folder = folderWith({
      'a.yaml': text,
      'solution.ced': GOOD,
      'mine.mjs': `import { systems } from '${library.href}';
        export default { ...systems.find(({ name }) => name === 'cesar'), name: 'mine' };`,
    });
    expect(keyloom(['test', 'a.yaml', '--module', 'mine.mjs'], folder)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('mine has no assignments'),
    });
    const mine = { ...systems.find(({ name }) => name === 'cesar'), name: 'mine' };
    expect(() => runScenarios(text, { systems: [mine], files: { 'solution.ced': GOOD } })).toThrow(
      'mine has no assignments',
    );
  });

  it('takes options', () => {
    const timeOf = (...args) => jsonLines(test('--json', ...args).stdout)[0].timeMs;
    expect(timeOf('--option', 'instructionsPerMs=10')).toBeCloseTo(10 * timeOf());
    expect(test('--option', 'instructionsPerMs=0').stderr).toContain(
      '--option instructionsPerMs: it must be at least 1',
    );
  });
});
