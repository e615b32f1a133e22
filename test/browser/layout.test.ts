import { expect, it } from 'vitest';
import { openStudio } from './studio.ts';

it.each(['cesar', 'opd'])('makes the screen of the %s no smaller in Big screen', async (system) => {
  const { page, tab } = await openStudio(`#${system}/charts`);
  const width = async () => (await page.locator('.screen').boundingBox()).width;
  const before = await width();
  await tab('Big screen');
  expect(await width()).toBeGreaterThanOrEqual(before);
});

/** Runs in the page: whether all of an element can be seen in the part that scrolls round it. */
function isInSight(element) {
  const [inner, outer] = [element, element.closest('.viewport, .components, .context')].map((one) =>
    one.getBoundingClientRect(),
  );
  return (
    inner.top >= outer.top &&
    inner.bottom <= outer.bottom &&
    inner.left >= outer.left &&
    inner.right <= outer.right
  );
}

async function editingOnTheOpd() {
  const studio = await openStudio('#opd/charts');
  await studio.shows('TOP LEVEL MENU');
  await studio.type('2');
  await studio.button('editingMessage').waitFor();
  const isLitInSight = (state) => () =>
    studio.page.locator(`[data-state$="${state}"].active > .box`).evaluate(isInSight);
  return { ...studio, isLitInSight };
}

it('lists each component with the whole name of its state', async () => {
  const { page } = await editingOnTheOpd();
  const states = await page.locator('.components span').all();
  expect(states.length).toBeGreaterThan(15);
  for (const state of states) {
    await state.scrollIntoViewIfNeeded();
    expect(await state.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  }
});

it('keeps the active state in sight through a click and a zoom, and finds it after a pan', async () => {
  const { page, press, isLitInSight } = await editingOnTheOpd();
  await press('Whole');
  await page.locator('[data-state$="suspended"]').waitFor();
  await page.locator('.viewport').click();
  for (let times = 0; times < 5; times++) await press('Zoom in');
  await expect.poll(isLitInSight('editingMessage')).toBe(true);
  await press('suspend');
  await expect.poll(isLitInSight('suspended')).toBe(true);

  await page.locator('.viewport').hover();
  await page.mouse.wheel(0, -5000);
  await expect.poll(() => page.locator('.viewport').evaluate(({ scrollTop }) => scrollTop)).toBe(0);
  expect(await isLitInSight('suspended')()).toBe(false);
  await press('suspended');
  await expect.poll(isLitInSight('suspended')).toBe(true);
});

it('puts what has changed in a long context in sight', async () => {
  const { page, tab, press } = await editingOnTheOpd();
  await tab(/^kernel/);
  await press('Pause');
  await press('suspend');
  await press('Next event');
  expect(await page.locator('.context .changed dt').first().evaluate(isInSight)).toBe(true);
});

it('shows all three tabs of the events on a narrow projector', async () => {
  const { page } = await openStudio('#cesar', { viewport: { width: 1024, height: 768 } });
  const tabs = page.getByRole('tablist', { name: 'Events' });
  expect(await tabs.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
});

it('magnifies the line being typed on a tall screen, until the screen itself can be read', async () => {
  const { page, type, shows, tab } = await openStudio('#pi/charts', {
    viewport: { width: 1366, height: 650 },
  });
  const line = `${'a'.repeat(90)}END`;
  await type(line);
  await shows(line);
  const magnifier = page.locator('.magnifier');
  const { fontPx, endPx } = await magnifier.getByText(line).evaluate((span) => {
    const range = new Range();
    range.setStart(span.firstChild, 0);
    range.setEnd(span.firstChild, span.textContent.indexOf('END') + 3);
    return {
      fontPx: Number.parseFloat(getComputedStyle(span).fontSize),
      endPx: range.getBoundingClientRect().right,
    };
  });
  const { x, width } = await magnifier.boundingBox();
  expect([fontPx >= 11, endPx > x + 50, endPx < x + width]).toEqual([true, true, true]);
  await tab('Big screen');
  await magnifier.waitFor({ state: 'detached' });
});

it('leaves four fifths of a phone’s window to the page, above the timeline', async () => {
  const { page } = await openStudio('#cesar', { viewport: { width: 375, height: 667 }, locale: 'pt-BR' });
  expect((await page.locator('.transport').boundingBox()).height).toBeLessThan(667 / 5);
});
