/** The studio as a user has it. Every page fails its test on a console error or a request to elsewhere. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser, startStudio } from '../support/browser.js';

let browser;
let server;

beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), startStudio()]);
});

afterAll(() => Promise.all([browser?.close(), server?.stop()]));

/** A saved page may ask for nothing beside it. */
function isOwn(asked, page) {
  if (page.startsWith('file:')) return asked.startsWith(page) || /^(blob|data):/.test(asked);
  return new URL(asked).origin === new URL(page).origin;
}

export async function openStudio(hash = '', { url = server.url, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on(
    'console',
    (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()),
  );
  page.on('pageerror', (error) => faults.push(error.stack));
  context.on('request', (request) => isOwn(request.url(), url) || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url + hash);

  const button = (name) => page.getByRole('button', { name, exact: true });
  const studio = {
    page,
    button,
    press: (name) => button(name).click(),
    tab: (name) => page.getByRole('tab', { name }).first().click(),
    screen: () => page.getByRole('group', { name: /Screen text|Texto da tela/ }).textContent(),
    status: () => page.getByRole('status', { name: /Status|Situação/ }).textContent(),
    shows: (text) => expect.poll(studio.screen).toContain(text),
    type: async (text) => {
      await page.keyboard.press('Alt+k');
      await page.keyboard.type(text);
    },
    open: async (files) => {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), studio.press('Open…')]);
      const given = Object.entries(files).map(([name, content]) => ({
        name,
        mimeType: 'text/plain',
        buffer: Buffer.from(content),
      }));
      await chooser.setFiles(given);
    },
    /** Presses a button, and saves the `count` files that it gives into a folder. Gives their names. */
    save: async (name, folder, count = 1) => {
      const downloads = [];
      page.on('download', (download) => downloads.push(download));
      await studio.press(name);
      await expect.poll(() => downloads.length).toBe(count);
      for (const download of downloads) await download.saveAs(join(folder, download.suggestedFilename()));
      return downloads.map((download) => download.suggestedFilename());
    },
  };
  await page.locator('.machine').waitFor();
  return studio;
}

export const textOf = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

/** What axe finds in the page as it is now. */
export async function violationsOfAxe(page) {
  if (await page.evaluate(() => window.axe === undefined)) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    window.axe.run({ preload: false, resultTypes: ['violations'] }),
  );
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(' ')}`);
}
