import { expect, it, onTestFinished } from 'vitest';
import { recordScenario } from '../../src/index.ts';
import { startStudio } from '../support/browser.js';
import { folderWith, keyloom } from '../support/cli.ts';
import { openStudio, textOf } from './studio.ts';

const KERNEL = textOf('machines/cesar/programs/kernel.ced');
const APPLICATION = "        ORG H8000\n        MOV #'Z',HFFDC\nidle:   BR idle\n";
const MARKUP = '<img src=x onerror=alert(1)>';

async function servedWith(file, files) {
  const { url, stop } = await startStudio([file], folderWith(files));
  onTestFinished(stop);
  return openStudio('', { url });
}

it('saves a recording, and a branch of it, that replay on the command line to the same digests', async () => {
  const { page, type, shows, save, press } = await openStudio('#cesar');
  const folder = folderWith();
  const replayed = async () => {
    const [file] = await save('Save recording', folder);
    const { status, stdout } = keyloom(['replay', file, '--json'], folder);
    const { digest, screen } = JSON.parse(stdout);
    expect([status, await page.getByText(`Saved ${file}`).textContent()]).toEqual([
      0,
      expect.stringContaining(digest),
    ]);
    return screen[0];
  };
  await shows('Type>');
  await type('ab');
  await shows('> ab');
  await press('Pause');
  expect(await replayed()).toContain('> ab ');
  await page.getByRole('slider').press('Home');
  await page.getByRole('slider').press('PageDown');
  await type('X');
  await shows('> aX');
  expect(await replayed()).toContain('> aX ');
});

it.each([
  ['opd', 'TOP LEVEL MENU', '2memo', 'memo'],
  ['cesar', 'Type>', 'hi', '> hi'],
])('saves what was done on the %s as a scenario that passes', async (system, ready, keys, answer) => {
  const { type, shows, save, press } = await openStudio(`#${system}`);
  await shows(ready);
  await type(keys);
  await shows(answer);
  await press('Save as test…');
  const folder = folderWith();
  const [file] = await save('Save', folder);
  expect(keyloom(['test', file], folder).status).toBe(0);
  expect(keyloom(['run', file], folder).stdout).toContain(answer);
});

it('opens an application and a kernel that are dropped together, and saves them with a test', async () => {
  const { page, shows, press, save } = await openStudio('#pi');
  const dataTransfer = await page.evaluateHandle(
    (files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of files) transfer.items.add(new File([text], name));
      return transfer;
    },
    [
      ['app.ced', APPLICATION],
      ['mine.ced', KERNEL],
    ],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await page.getByText('Loaded mine.ced and app.ced.').waitFor();
  await shows('Z');
  await press('Save as test…');
  const folder = folderWith();
  await save('Save 3 files', folder, 3);
  expect(keyloom(['test', '.'], folder).status).toBe(0);
});

it('leaves the work alone when a file is bad, and says what is wrong', async () => {
  const { page, open, type, shows, screen } = await openStudio('#cpm');
  await type('12');
  await shows('A>12');
  const before = await screen();
  const bad = {
    'cut.mem': ['\x03C16abc', /cut\.mem: /],
    'wrong.ced': ['        MOVE R1,R2\n', /wrong\.ced:1:9: error/],
    'typo.yaml': ['system: cesar\nstepz: []\n', /typo\.yaml:2:1: /],
    'lonely.yaml': ['system: cesar\nload: [absent.ced]\n', /open or drop that file together/],
    'later.jsonl': ['{"format":"keyloom","version":99}\n', /version 99/],
    'photo.png': ['\x89PNG', /photo\.png: the studio opens/],
  };
  for (const [name, [content, message]] of Object.entries(bad)) {
    await open({ [name]: content });
    await page.getByRole('alert').filter({ hasText: message }).waitFor();
  }
  expect(await screen()).toBe(before);
});

it('shows markup from a file, a program and a recording as text', async () => {
  const { page, open, shows, tab } = await openStudio();
  const steps = [{ call: 'print', with: { text: MARKUP } }];
  await open({
    [`${MARKUP}.jsonl`]: recordScenario({ name: MARKUP, system: 'pi', program: 'none', steps }).recording,
  });
  await shows(MARKUP);
  await page.getByText(`Opened ${MARKUP}`).waitFor();
  await page.getByRole('searchbox').fill('outside');
  await tab('Sequence');
  await expect.poll(() => page.locator('.keyloom-chart').textContent()).toContain('<img src=x');
  expect(await page.locator('img[src=x]').count()).toBe(0);
});

it('opens the scenario that the command names, with what it loads from another folder', async () => {
  const { shows, page } = await servedWith('tests/z.yaml', {
    'app.ced': APPLICATION,
    'tests/z.yaml':
      'system: cesar\nload: [builtin:kernel, ../app.ced]\nsteps:\n  - wait: 50ms\n  - expect: { contains: Y }\n',
  });
  await shows('Z');
  expect(await page.getByText('does not contain "Y"').count()).toBe(1);
});

it('opens the source that the command names, and keeps edits to it through a reload', async () => {
  const { page, shows, tab } = await servedWith('app.ced', { 'app.ced': APPLICATION });
  await shows('Z');
  await tab('app.ced');
  await page.getByRole('textbox', { name: 'Source of app.ced' }).press('Control+a');
  await page.keyboard.insertText(APPLICATION.replace('Z', 'Q'));
  await page.reload({ waitUntil: 'networkidle' });
  await shows('Q');
  expect(await page.getByRole('tab', { name: 'app.ced' }).count()).toBe(1);
});

it('opens a whole folder, and runs whichever of its applications is chosen', async () => {
  const { page, shows } = await openStudio('#pi');
  const folder = folderWith({
    'mine.ced': KERNEL,
    'apps/a.ced': APPLICATION,
    'apps/b.ced': APPLICATION.replace('Z', 'Y'),
    'statement.pdf': '%PDF',
  });
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await browser.send('Input.dispatchDragEvent', { type, x: 700, y: 20, data });
  await page.getByText('Skipped, as they are not programs: statement.pdf').waitFor();
  await shows('Z');
  const programs = page.getByRole('combobox', { name: 'Programs' });
  expect(await programs.locator('option').allTextContents()).toEqual(['mine.ced + a.ced', 'b.ced']);
  await programs.selectOption('b.ced');
  await shows('Y');
  await page.locator('input[webkitdirectory]').setInputFiles(folder);
  await shows('Z');
});
