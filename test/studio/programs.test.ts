import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assemble } from '../../machines/cesar/assembler/assemble.ts';
import { writeImage } from '../../machines/cesar/assembler/image.ts';
import { recordScenario, screenText } from '../../src/index.ts';
import { roleOf } from '../../src/studio/machines/cesar/arrangement.ts';
import { bytesOf, isUnsaved, programFileOf } from '../../src/studio/machines/cesar/program-files.ts';
import { Workspace } from '../../src/studio/machines/cesar/workspace.ts';
import { benchWith, fileOf, names, noticesOf, runFor, storeWith } from './support.ts';

const KERNEL = '  MOV #H7000,R6\n  JMP H8000\n';
const showing = (letter) => `  ORG H8000\n  MOV #'${letter}',HFFDC\nidle: BR idle\n`;
const imageOf = (text) => writeImage(assemble(text).memory);
const found = (name, content) => ({ name, bytes: Buffer.from(content), isFound: true });

function displayOf(studio) {
  runFor(studio.session, 40);
  return screenText(studio.session.world.seen.frame)[0];
}

describe('a source that is edited and saved', () => {
  const encoders = {
    utf8: (text) => Buffer.from(text),
    markedUtf8: (text) => Buffer.from(`\ufeff${text}`),
    latin1: (text) => Buffer.from(text, 'latin1'),
    utf16le: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  };

  it('keeps its encoding, line ends and end mark, also through a reload', () => {
    const choices = [Object.values(encoders), ['\n', '\r\n', '\r'], ['', '\x1a']].map((all) =>
      fc.constantFrom(...all),
    );
    fc.assert(
      fc.property(...choices, (encode, lineEnd, endMark) => {
        const written = (instruction) => encode(['; ação', instruction, ''].join(lineEnd) + endMark);
        const store = storeWith();
        const workspace = new Workspace(store);
        workspace.replace({ files: [programFileOf({ name: 'k.ced', bytes: written('NOP') })], spares: [] });
        workspace.change('k.ced', { text: '; ação\nHLT\n' });
        expect(Buffer.from(bytesOf(new Workspace(store).files[0]))).toEqual(written('HLT'));
      }),
    );
  });

  it('keeps the line end of each untouched line, in a file that mixes them', () => {
    const store = storeWith();
    const workspace = new Workspace(store);
    const bytes = Buffer.from('; a\r\n; b\n; c\r\n; d\r; e\r\n; f\n; g\r\n\x1a');
    workspace.replace({ files: [programFileOf({ name: 'k.ced', bytes })], spares: [] });
    expect(Buffer.from(bytesOf(workspace.files[0]))).toEqual(bytes);
    workspace.change('k.ced', { text: '; new\n; b\n; d\n; e\n; f\n; changed\n' });
    expect(Buffer.from(bytesOf(new Workspace(store).files[0])).toString()).toBe(
      '; new\r\n; b\n; d\r; e\r\n; f\n; changed\r\n\x1a',
    );
  });

  it('reads back as the text that was saved, whatever line ends it mixed', () => {
    const pieces = (all) => fc.array(fc.constantFrom(...all), { maxLength: 12 }).map((some) => some.join(''));
    fc.assert(
      fc.property(pieces(['a', 'b', '\n', '\r', '\r\n']), pieces(['a', 'b', '\n']), (original, text) => {
        const saved = bytesOf({ ...programFileOf(fileOf('k.ced', original)), text });
        expect(programFileOf({ name: 'k.ced', bytes: saved }).text).toBe(text);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('is marked from an edit until it is saved', async () => {
    const { workspace } = await benchWith({ 'k.ced': 'HLT' });
    const marks = [{}, { text: 'NOP' }, { isSaved: true }, { text: 'HLT' }].map((change) => {
      workspace.change('k.ced', change);
      return isUnsaved(workspace.files[0]);
    });
    expect(marks).toEqual([false, true, false, true]);
  });

  it('guards the page against closing only while the browser cannot keep it', async () => {
    const store = storeWith();
    const { studio, bench } = await benchWith({ 'k.ced': 'HLT' }, store);
    bench.change('k.ced', { text: 'NOP' });
    expect(bench.isAtRisk).toBe(false);
    store.setItem = () => {
      throw new Error('full');
    };
    bench.change('k.ced', { text: 'NOP\nHLT' });
    expect(bench.isAtRisk).toBe(true);
    await studio.open([fileOf('other.ced', 'NOP\nNOP\nHLT')]);
    expect([names(bench.workspace.shelf), bench.isAtRisk]).toEqual([['k.ced'], true]);
  });
});

describe('two tabs', () => {
  it('tell each other of an edit, and the one that overwrites says so and shelves the text with its date', async () => {
    const store = storeWith();
    const [one, other] = [await benchWith({}, store), await benchWith({}, store)];
    const startMs = Date.now();
    one.bench.change('demo.ced', { text: '; one' });
    other.bench.storeChanged();
    expect(other.workspace.otherTab.files[1].text).toBe('; one');
    other.bench.change('demo.ced', { text: '; other' });
    expect(noticesOf(other.studio)).toEqual([
      expect.stringContaining('warning: Another tab had a different text'),
    ]);
    expect(other.workspace.shelf).toMatchObject([{ text: '; one' }]);
    expect(other.workspace.shelf[0].shelvedAt).toBeGreaterThanOrEqual(startMs);
  });

  it('agree again once one takes the other’s text', async () => {
    const store = storeWith();
    const [one, other] = [await benchWith({}, store), await benchWith({}, store)];
    one.bench.change('demo.ced', { text: '; one' });
    other.bench.storeChanged();
    other.bench.arrange(other.workspace.otherTab);
    one.bench.storeChanged();
    expect([one.workspace.otherTab, other.workspace.files[1].text, noticesOf(other.studio)]).toEqual([
      undefined,
      '; one',
      [],
    ]);
  });
});

describe('a whole folder', () => {
  const FOLDER = [
    found('statement.pdf', '%PDF'),
    found('app10.ced', showing('C')),
    found('app2.mem', imageOf(showing('B'))),
    found('app1.ced', showing('A')),
    found('app1.mem', imageOf(showing('A'))),
    found('notes.txt', 'Hand in by Friday.'),
    found('old.yaml', 'system: cesar'),
    found('mine.ced', KERNEL),
  ];

  it('boots its kernel with one application, offers the others, and names what it skipped', async () => {
    const { studio, workspace } = await benchWith();
    await studio.open(FOLDER);
    expect([names(workspace.files), names(workspace.spares), displayOf(studio)]).toEqual([
      ['mine.ced', 'app1.ced'],
      ['app10.ced', 'app2.mem'],
      'A',
    ]);
    expect(noticesOf(studio).join()).toContain('statement.pdf, notes.txt, old.yaml');
  });

  it('keeps an application’s edits while another runs, and the choice through a newer kernel', async () => {
    const { studio, bench, workspace } = await benchWith();
    await studio.open(FOLDER);
    const choose = (name) => bench.choose(workspace.spares.find((file) => file.name === name));
    bench.change('app1.ced', { text: showing('Z') });
    choose('app2.mem');
    expect(displayOf(studio)).toBe('B');
    await studio.open([fileOf('mine.ced', `NOP\n${KERNEL}`)]);
    choose('app1.ced');
    expect([displayOf(studio), names(workspace.spares)]).toEqual(['Z', ['app10.ced', 'app2.mem']]);
  });

  it('changes nothing if it holds no program', async () => {
    const { studio, workspace } = await benchWith();
    await expect(studio.open([found('a.pdf', '%PDF'), found('b.png', '')])).rejects.toThrow(
      'a.pdf: the studio opens',
    );
    expect(names(workspace.files)).toEqual(['kernel.ced', 'demo.ced']);
  });

  it('does not displace the user’s work when a page hands it over again', async () => {
    const { studio, bench, workspace } = await benchWith();
    await studio.open(FOLDER);
    bench.change('mine.ced', { text: `; mine\n${KERNEL}` });
    await studio.open(FOLDER, { isRepeat: true });
    expect(workspace.files[0].text).toContain('; mine');
  });
});

describe('an application that begins by clearing a variable, which reads as a vector', () => {
  const CLEARING = `  ORG H8000\n  CLR count\n${'  MOV #1,R1\n'.repeat(16)}  MOV #'A',HFFDC\nidle: BR idle\ncount: DW 0\n`;

  it('runs on the kernel in use, and is not taken for a kernel of the old layout', async () => {
    const { studio, workspace } = await benchWith({ 'mine.ced': KERNEL });
    await studio.open([fileOf('app.ced', CLEARING)]);
    expect([names(workspace.files), displayOf(studio)]).toEqual([['mine.ced', 'app.ced'], 'A']);
  });

  it('differs in that from such a kernel', () => {
    const path = new URL('../../examples/cesar/assignments/2020-1/solution.ced', import.meta.url);
    expect(roleOf(programFileOf({ name: 'k.ced', bytes: readFileSync(path) }))).toBe('oldKernel');
  });
});

describe('the run on view is out of date, so that Explore boots afresh,', () => {
  it.each([
    ['a range is given', ({ bench }) => bench.change('a.ced', { range: '8000-8003' })],
    [
      'a file is removed',
      ({ bench, workspace }) => bench.arrange({ files: [workspace.files[0]], spares: [] }),
    ],
    ['the speed is set', ({ bench }) => (bench.options.value = { instructionsPerMs: 7 })],
    [
      'an image is replaced',
      ({ bench, workspace }) => {
        const image = programFileOf({ name: 'k.mem', bytes: imageOf(`NOP\n${KERNEL}`) });
        bench.arrange({ files: [image, workspace.files[1]], spares: [] });
      },
    ],
  ])('once %s', async (_, change) => {
    const parts = await benchWith({ 'k.mem': imageOf(KERNEL), 'a.ced': showing('A') });
    const before = parts.studio.hasUnbootedEdits;
    change(parts);
    const after = parts.studio.hasUnbootedEdits;
    parts.studio.restart();
    expect([before, after, parts.studio.hasUnbootedEdits]).toEqual([false, true, false]);
  });
});

describe('the sources of an opened recording', () => {
  async function opened(files, load = Object.keys(files)) {
    const { recording } = recordScenario({ system: 'cesar', load, steps: [{ wait: '5ms' }] }, { files });
    const parts = await benchWith({ 'other.ced': 'HLT' });
    await parts.studio.open([fileOf('run.jsonl', recording)]);
    return parts;
  }

  it('are on view, and leave the editor alone until one is edited', async () => {
    const { studio, bench, sources, workspace } = await opened({ 'k.ced': KERNEL, 'a.ced': showing('A') });
    expect([names(sources.files), names(workspace.files)]).toEqual([['k.ced', 'a.ced'], ['other.ced']]);
    bench.change('a.ced', { text: showing('B') });
    bench.run();
    expect([names(workspace.files), displayOf(studio)]).toEqual([['k.ced', 'a.ced'], 'B']);
  });

  it.each([
    ['an application that was an image', { 'k.ced': KERNEL, 'a.mem': imageOf(showing('A')) }],
    [
      'a text in Windows-1252',
      { 'k.ced': Buffer.from(`${KERNEL}DAB 'ação'\nHLT`, 'latin1'), 'a.ced': showing('A') },
    ],
    [
      'a source loaded in part',
      { 'k.ced': KERNEL, 'a.ced': `HLT\n${showing('A')}` },
      ['k.ced', 'a.ced@0x8000-0xFFBF'],
    ],
  ])('boot the same memory again, with %s', async (_, files, load) => {
    const { studio, bench } = await opened(files, load);
    const memoryOf = () => studio.session.branch.simulation.setup.memory;
    const recorded = memoryOf();
    bench.run();
    expect([studio.session.origin.isOpened, memoryOf()]).toEqual([undefined, recorded]);
  });
});
