import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { assemble } from '../../machines/cesar/assembler/assemble.ts';
import { writeImage } from '../../machines/cesar/assembler/image.ts';
import { openStudio } from './studio.ts';

const LOOP = '        ORG 0\nloop:   INC R1\n        BR loop\n';

async function openWorkbench() {
  const studio = await openStudio('#cesar/workbench');
  const { page } = studio;
  const pane = (name) => page.getByRole('region', { name, exact: true });
  const editor = page.getByRole('textbox', { name: 'Source of' });
  await editor.waitFor();
  const trap = async (kind, address) => {
    await page.getByRole('combobox', { name: 'When to stop' }).selectOption(kind);
    await page.getByRole('textbox', { name: 'Address or label to stop at' }).fill(address);
    await studio.press('Add');
  };
  return { ...studio, pane, editor, trap };
}

it('stops at a breakpoint in the handler, and steps back out of it', async () => {
  const { page, pane, trap, status, press, type, shows } = await openWorkbench();
  await shows('Type>');
  await trap('Break at', 'handler');
  await expect.poll(status).toContain('Breakpoint at kernel.ced:');
  await press('Step into');
  expect(await pane('Registers').textContent()).toContain('in the handler');
  expect(await pane('Stack').textContent()).toContain('interrupted address');
  expect(await page.locator('.next-line').textContent()).toContain('INTS');

  await press('Step back');
  await page.keyboard.press('Shift+F8');
  expect(await pane('Registers').textContent()).toContain('in the program');
  expect(await pane('Stack').textContent()).not.toContain('interrupted address');

  await page.keyboard.press('F8');
  await page.keyboard.press('F8');
  await type('k');
  await expect
    .poll(() => pane('Interrupts').textContent())
    .toMatch(/keyboard’s request is not being taken.*Bit 7 of INTE is clear/);
});

it('stops where a watched byte is written, and shows memory as bytes or words', async () => {
  const { page, pane, trap, status, type, shows, tab } = await openWorkbench();
  await shows('Type>');
  await trap('On write', 'HFFE2');
  await type('A');
  await expect.poll(status).toMatch(/Watchpoint: kernel.ced:\d+ wrote FFE2: \w\w → 41/);
  await page.getByRole('textbox', { name: 'Go to an address' }).fill('VISOR');
  await page.keyboard.press('Enter');
  await expect.poll(() => pane('Memory').innerText()).toMatch(/FFDC\s+54\s+79\s+70\s+65\s+3E\s+20\s+41/);
  await tab('Words');
  await expect.poll(() => pane('Memory').innerText()).toMatch(/FFDC\s+5479\s+7065/);
});

it('marks errors as they are typed, keeps the text through a reload, and pauses an endless loop', async () => {
  const { page, editor, press, pane, status } = await openWorkbench();
  await editor.press('Control+a');
  await page.keyboard.insertText(`${LOOP}        MOVE R1,R2`);
  await page.getByRole('list', { name: 'Errors and warnings' }).getByText('Line 4').waitFor();
  expect(await page.locator('.cm-lintRange-error').textContent()).toBe('MOVE');
  expect(await page.locator('.asm-mnemonic').allTextContents()).toEqual(['INC', 'BR']);

  await page.reload();
  await expect.poll(() => editor.textContent()).toContain('MOVE R1,R2');
  await editor.press('Control+a');
  await page.keyboard.insertText(LOOP);
  await page.keyboard.press('Control+Enter');
  await page.getByRole('combobox', { name: 'Speed' }).selectOption('100');
  await expect.poll(() => pane('Registers').textContent()).toMatch(/\d,\d{3},\d{3} instructions/);
  await press('Pause');
  expect([await status(), await page.locator('.next-line').textContent()]).toEqual([
    expect.stringContaining('Paused'),
    expect.stringContaining('loop'),
  ]);

  await page.locator('.addresses').getByText('0002').click();
  await press('Run');
  await expect.poll(status).toBe('Breakpoint at kernel.ced:3');
});

it('shows no stack for an image that has not set one up', async () => {
  const { page, open, pane } = await openWorkbench();
  await open({ 'loop.mem': writeImage(assemble(LOOP).memory) });
  await page.getByText('Loaded loop.mem').waitFor();
  expect(await pane('Stack').textContent()).toContain('Empty');
});

it('lets Tab pass through the editor, and types a tab only once editing has begun', async () => {
  const { page, editor, button } = await openWorkbench();
  const firstLine = () => page.locator('.cm-line').first().textContent();
  const before = await firstLine();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await button('Step out').focus();
  await press('Tab', 'Tab');
  expect([await firstLine(), await page.locator('.cm-content:focus').count()]).toEqual([before, 0]);
  await press('Shift+Tab', 'Home', 'Tab');
  expect(await firstLine()).toBe(`\t${before}`);
  await button('Step out').focus();
  await editor.click({ position: { x: 2, y: 8 } });
  await press('Tab');
  expect(await firstLine()).toBe(`\t\t${before}`);
});

it('keeps an edited text that an opened file replaces', async () => {
  const { page, editor, open, press } = await openWorkbench();
  await editor.press('Control+Home');
  await page.keyboard.insertText('; only here\n');
  await open({ 'loop.ced': LOOP });
  await page.getByRole('tab', { name: 'loop.ced' }).waitFor();
  await page.reload();
  await press('Files…');
  await press('Bring back');
  await expect.poll(() => editor.textContent()).toContain('; only here');
});

it('explores a racy kernel, and opens its counterexample where the key comes', async () => {
  const { page, press, tab, pane, screen, status } = await openWorkbench();
  await tab('Explore');
  await press('Try a racy kernel');
  await page.getByRole('progressbar', { name: 'Exploring' }).waitFor();
  await page.getByRole('heading', { name: 'lost-key' }).waitFor({ timeout: 150_000 });
  await press('Open at the moment that matters');
  await press('See it in the workbench');
  expect(await pane('Registers').textContent()).toContain('in the handler');
  expect(await pane('Interrupts').textContent()).toContain('keyboard’s request is not being taken');
  await press('Go to the end');
  expect([await status(), await screen()]).toEqual([
    expect.stringContaining('At the end'),
    expect.not.stringContaining('a'),
  ]);
});

it('opens a saved counterexample in the workbench, and says what went wrong', async () => {
  const { open, tab, pane } = await openWorkbench();
  await tab('State charts');
  const saved = new URL('../fixtures/recordings/1.0.0/cesar-lost-key.jsonl', import.meta.url);
  await open({ 'lost.jsonl': readFileSync(saved, 'utf8') });
  await pane('Findings').getByText('the key "a" is lost').waitFor();
  expect(await pane('Registers').textContent()).toContain('in the handler');
});

it('marks findings as old once the source is edited, and then explores the edited source', async () => {
  const { page, editor, open, press, tab } = await openWorkbench();
  const stale = page.getByText('The program has changed since');
  const verdict = page.getByRole('status', { name: 'Verdict' });
  await open({ 'loop.ced': LOOP });
  await page.getByRole('tab', { name: 'loop.ced' }).waitFor();
  await tab('Explore');
  await page.getByRole('textbox', { name: 'Within' }).fill('1ms');
  await press('Explore');
  await verdict.waitFor();
  await press('Restart');
  expect(await stale.count()).toBe(0);

  await tab('Workbench');
  await editor.press('Control+a');
  await page.keyboard.insertText(`        MOV #'Z',HFFDC\nidle:   BR idle\n`);
  await tab('Explore');
  await stale.waitFor();
  await press('Explore');
  await expect.poll(() => page.getByRole('group', { name: 'Screen text' }).textContent()).toContain('Z');
  await verdict.waitFor();
  expect(await stale.count()).toBe(0);
});

it('cancels an exploration, and says that it is not complete', async () => {
  const { page, press } = await openStudio('#cesar/explore');
  await page.getByRole('textbox', { name: 'Within' }).fill('5s');
  await press('Explore');
  await page.getByText(/[1-9][\d,]* states, 0 violations so far/).waitFor();
  await press('Cancel');
  expect(await page.getByRole('status', { name: 'Verdict' }).textContent()).toContain(
    'not complete, as it was interrupted',
  );
});

it('changes a register and a variable, and shows how it reads what is written', async () => {
  const { page, open, pane, shows, press } = await openWorkbench();
  await open({ 'show.ced': "again: MOV letter,HFFDC\n MOV R1,HFFDD\n BR again\nletter: DW 'A'\n" });
  await shows('A');
  const change = async (name, written, reading) => {
    await page.getByRole('button', { name: new RegExp(`^${name}: `) }).click();
    await page.keyboard.type(written);
    expect(await page.locator('.reading').textContent()).toBe(reading);
    await page.keyboard.press('Enter');
  };
  await change('letter', "'Q'", '= H0051 = 81');
  await change('R1', '90', '= H005A = 90');
  expect(await pane('Variables').textContent()).toContain('letter0051');
  await press('Run');
  await shows('QZ');
});

it('tells a tab that another has edited the same source', async () => {
  const { page, editor, press } = await openWorkbench();
  const other = await page.context().newPage();
  await other.goto(page.url());
  await other.getByRole('textbox', { name: 'Source of' }).press('Control+Home');
  await other.keyboard.insertText('; from the other tab\n');
  await press('Use its text');
  await expect.poll(() => editor.textContent()).toContain('; from the other tab');
});

it('refuses to explore a race of no keys, which would find nothing', async () => {
  const { page, press } = await openStudio('#cesar/explore');
  await page.getByRole('textbox', { name: 'Then race these keys' }).fill('');
  await press('Explore');
  expect(await page.getByRole('alert').textContent()).toContain('nothing to race');
});

it('says in Check and in Explore that a file which did not load is not the one in use', async () => {
  const { page, open, tab } = await openStudio('#cesar/explore');
  await open({ 'kernel.ced': '  MOVV R0,R1\n  JMP H8000\n' });
  const note = page.getByRole('tabpanel').getByText('did not load (kernel.ced)');
  await note.waitFor();
  await tab('Check');
  expect(await note.count()).toBe(1);
});

it("says so if the editor's script cannot be had, and asks for it again at the next visit", async () => {
  const { page, tab } = await openStudio();
  await page.route('**/assets/script-*', (route) => route.fulfill({ contentType: 'text/javascript' }), {
    times: 1,
  });
  await tab('Workbench');
  await page.getByText('The editor could not be loaded').waitFor();
  await tab('Explore');
  await tab('Workbench');
  await expect
    .poll(() => page.getByRole('textbox', { name: 'Source of' }).textContent())
    .toContain('A kernel for');
});
