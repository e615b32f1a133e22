/** The page as a whole: what fits, what can be reached, and what it costs while paused. */
import { expect, it } from 'vitest';
import { openStudio, textOf, violationsOfAxe } from './studio.ts';

const LAPTOP = { width: 1366, height: 650 };

/** Runs in the page. */
function overflowOfScreen() {
  const [inner, outer] = ['.cells, .dots svg', '.screen'].map((part) =>
    document.querySelector(part).getBoundingClientRect(),
  );
  return Math.max(
    0,
    outer.top - inner.top,
    inner.bottom - outer.bottom,
    outer.left - inner.left,
    inner.right - outer.right,
    inner.bottom - innerHeight,
  );
}

it('shows the whole screen of every machine, also in a pane that has been made smaller', async () => {
  const { page } = await openStudio('', { viewport: LAPTOP });
  for (const tab of await page.getByRole('tablist', { name: 'System' }).getByRole('tab').all()) {
    await tab.click();
    await expect.poll(() => page.evaluate(overflowOfScreen)).toBe(0);
  }
  const width = async () => (await page.locator('.screen').boundingBox()).width;
  const before = await width();
  const { x, y } = await page.getByRole('separator', { name: 'Width of the left column' }).boundingBox();
  await page.mouse.move(x + 3, y + 100);
  await page.mouse.down();
  await page.mouse.move(x - 147, y + 100);
  await page.mouse.up();
  await page.reload();
  await expect.poll(async () => Math.round((before - (await width())) / 10)).toBe(15);
  await expect.poll(() => page.evaluate(overflowOfScreen)).toBe(0);
});

async function* everyView(page) {
  for (const system of ['cesar', 'opd']) {
    await page.evaluate((name) => (location.hash = name), system);
    await page.waitForURL(new RegExp(`#${system}/`));
    await page.keyboard.press('Alt+p');
    for (const tab of await page.locator('.views [role=tab]').all()) {
      await tab.click();
      await page
        .locator('.stage')
        .getByText(/Laying it out|Desenhando/)
        .waitFor({ state: 'detached' });
      yield page.url().split('#')[1];
    }
  }
}

it.each([
  ['a phone', { width: 360, height: 640 }],
  ['a laptop at 200% zoom', { width: 683, height: 325 }],
])('is no wider than %s', async (_, viewport) => {
  const { page } = await openStudio('', { viewport, locale: 'pt-BR' });
  const wide = [];
  for await (const view of everyView(page)) {
    const overflows = () =>
      [document.documentElement, ...document.querySelectorAll('.stage, .workbench, .header')].some(
        ({ scrollWidth, clientWidth }) => scrollWidth > clientWidth,
      );
    if (await page.evaluate(overflows)) wide.push(view);
  }
  expect(wide).toEqual([]);
});

it.each([
  ['light', 'en'],
  ['dark', 'pt-BR'],
])('gives axe nothing to find, in %s colours and in %s', async (colorScheme, locale) => {
  const { page } = await openStudio('', { viewport: LAPTOP, colorScheme, locale });
  const buffer = Buffer.from(textOf('test/fixtures/recordings/1.0.0/cesar-lost-key.jsonl'));
  await page.locator('input[accept]').setInputFiles({ name: 'lost.jsonl', mimeType: 'text/plain', buffer });
  await page.locator('.dock').waitFor();
  const found = [];
  for await (const view of everyView(page)) {
    found.push(...(await violationsOfAxe(page)).map((violation) => `${view} ${violation}`));
  }
  expect(found).toEqual([]);
});

it('asks for no frame and runs no animation while paused, and shows the speed reached while running', async () => {
  const { page, press } = await openStudio('#cesar/workbench');
  await page.getByText(/reaching [\d.]+×/).waitFor();
  await press('Pause');
  await page.getByRole('textbox', { name: 'Source of' }).click();
  const activity = () =>
    new Promise((resolve) => {
      const request = window.requestAnimationFrame;
      let frames = 0;
      window.requestAnimationFrame = (callback) => (frames++, request(callback));
      const animations = () =>
        [document, document.querySelector('.editor').shadowRoot].flatMap((root) => root.getAnimations())
          .length;
      setTimeout(() => ((window.requestAnimationFrame = request), resolve(frames + animations())), 500);
    });
  await expect.poll(() => page.evaluate(activity)).toBe(0);
  await press('Run');
  await expect.poll(() => page.evaluate(activity)).toBeGreaterThan(0);
});

it('speaks the browser’s language until it is switched, and keeps the switch through a reload', async () => {
  const { page, press, button } = await openStudio('', { locale: 'pt-BR' });
  await button('Salvar gravação').waitFor();
  await press('English');
  await page.reload();
  await button('Save recording').waitFor();
  expect(await page.locator('html').getAttribute('lang')).toBe('en');
});
