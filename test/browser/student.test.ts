/** A student with nothing installed: a page on disk, in Portuguese, in what a laptop's browser leaves of its screen. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { folderWith, keyloom } from '../support/cli.ts';
import { openStudio, textOf } from './studio.ts';

const KERNEL = `; Núcleo da aluna\n${textOf('machines/cesar/programs/kernel.ced')}`;
const [RIGHT, WRONG] = ['BEQ     left_return', 'BEQ     left_back ; CR'];
const asOnWindows = (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1');
const showing = (letter) => `  ORG H8000\n  MOV #'${letter}',HFFDC\nidle: BR idle\n`;

function savedWith(files, args = Object.keys(files)) {
  const folder = folderWith(files);
  expect(keyloom(['studio', ...args, '--save', 'estudio.html'], folder).status).toBe(0);
  return {
    url: pathToFileURL(join(folder, 'estudio.html')).href,
    locale: 'pt-BR',
    viewport: { width: 1366, height: 650 },
  };
}

it('opens a kernel, checks it, opens a miss, mends it, checks again and saves it as it came', async () => {
  const { page, press, tab, status } = await openStudio('', savedWith({ 'app.ced': showing('A') }));
  const result = page.getByRole('status', { name: 'Resultado' });
  const counts = async () =>
    /(\d+) de (\d+)/
      .exec(await result.textContent())
      .slice(1)
      .map(Number);
  await tab('app.ced');
  const buffer = asOnWindows(KERNEL.replace(RIGHT, WRONG));
  await page.locator('input[accept]').setInputFiles({ name: 'meu.ced', mimeType: 'text/plain', buffer });
  await page.getByText('Carregados: meu.ced e app.ced.').waitFor();

  await press('Conferir');
  const [passed, total] = await counts();
  expect(passed).toBeLessThan(total);
  await page
    .getByRole('button', { name: /^Abrir no depurador/ })
    .first()
    .click();
  await expect.poll(status).toContain('última chamada');
  expect(await page.getByRole('tab', { name: 'meu.ced' }).getAttribute('aria-selected')).toBe('true');
  await page.getByRole('region', { name: 'Problemas encontrados' }).waitFor();

  await page.locator('.next-line').click();
  await page.keyboard.press('Control+f');
  await page.getByRole('textbox', { name: 'Buscar' }).pressSequentially(WRONG);
  await page.getByRole('textbox', { name: 'Substituir por' }).pressSequentially(RIGHT);
  await press('substituir todas');
  const unsaved = page.getByRole('img', { name: 'não salvo em arquivo' });
  await unsaved.waitFor();
  await press('Conferir');
  await expect.poll(counts, { timeout: 150_000 }).toEqual([total, total]);

  await tab('Bancada');
  await tab('meu.ced');
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Control+s')]);
  expect(download.suggestedFilename()).toBe('meu.ced');
  expect(readFileSync(await download.path()).equals(asOnWindows(KERNEL))).toBe(true);
  expect(await unsaved.count()).toBe(0);
});

it('chooses among a page’s applications, draws charts, explores, and has the work on another day', async () => {
  const saved = savedWith(
    { 'turma/a.ced': showing('A'), 'turma/b.ced': showing('B'), 'turma/leia.pdf': '' },
    ['turma'],
  );
  const { page, shows, tab } = await openStudio('', saved);
  await shows('A');
  await page.getByRole('combobox', { name: 'Programas' }).selectOption('b.ced');
  await shows('B');
  await tab('Diagramas de estados');
  await page.locator('.keyloom-chart').first().waitFor();
  await tab('Explorar');
  await page.locator('.explore [type=submit]').click();
  await page.locator('.verdict').waitFor();

  await tab('Bancada');
  await tab('b.ced');
  await page.getByRole('textbox', { name: 'Fonte de b.ced' }).press('Control+a');
  await page.keyboard.insertText(showing('Z'));
  const later = await page.context().newPage();
  await later.goto(saved.url);
  await later.getByRole('tab', { name: 'b.ced' }).waitFor();
  await expect.poll(() => later.getByRole('group', { name: 'Texto da tela' }).textContent()).toContain('Z');
});
