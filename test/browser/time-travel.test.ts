import { expect, it } from 'vitest';
import { openStudio } from './studio.ts';

async function typedOnThePi(text) {
  const studio = await openStudio('#pi');
  await studio.shows('Welcome');
  await studio.type(text);
  await studio.shows(`> ${text}`);
  return studio;
}

it('scrubs back to an earlier screen, and branches there without losing the later one', async () => {
  const { page, shows, screen, type, status } = await typedOnThePi('early');
  const timeline = page.getByRole('slider', { name: 'Timeline' });
  const nowMs = async () => Number(await timeline.getAttribute('aria-valuenow'));
  const earlyMs = await nowMs();
  await expect.poll(nowMs).toBeGreaterThan(earlyMs + 600);
  await type('late');
  await shows('> earlylate');
  await page.keyboard.press('Alt+p');

  const { x, y, width, height } = await timeline.boundingBox();
  const share = (earlyMs + 300) / (await nowMs());
  await page.mouse.move(x + width - 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width * share, y + height / 2, { steps: 5 });
  await page.mouse.up();
  expect([await screen(), await status()]).toEqual([
    expect.stringMatching(/> early\W/),
    expect.stringContaining('In the past'),
  ]);

  await page.keyboard.type('other');
  await shows('> earlyother');
  await page.getByRole('combobox', { name: 'Branch' }).selectOption('Main');
  await timeline.press('End');
  await shows('> earlylate');
});

it('finds an event in the log, says why it happened, and draws the events round it', async () => {
  const { page, tab, press } = await typedOnThePi('xy');
  await page.getByRole('searchbox').fill('-outside code=121');
  await page.getByRole('listbox').getByRole('option').first().click();
  await page.getByRole('searchbox').fill('');
  await tab('Why did this happen?');
  const causes = page.getByRole('list', { name: 'Causes' }).getByRole('listitem');
  expect(await causes.last().textContent()).toContain('outside → keyTable press code=121');
  await tab('Sequence');
  const marked = async () => Number(await page.locator('[data-event].taken').getAttribute('data-event'));
  const id = await marked();
  await press('Previous event');
  await expect.poll(marked).toBe(id - 1);
});

it('lights the chart’s states through a suspension, and again on going back', async () => {
  const { page, type, shows, press } = await openStudio('#opd/charts');
  const active = () =>
    page
      .locator('[data-state].active')
      .evaluateAll((states) => states.map(({ dataset }) => dataset.state).join(' '));
  await shows('TOP LEVEL MENU');
  await type('2');
  await expect.poll(active).toContain('editingMessage');
  await press('suspend');
  await expect.poll(active).toContain('suspended');
  expect(await active()).not.toContain('editingMessage');
  expect(await page.locator('[data-edge].taken').count()).toBeGreaterThan(0);
  await page.getByRole('slider').press('PageUp');
  await press('Previous event');
  await expect.poll(active).toContain('editingMessage');
});

it('shows events in flight, and lets the user choose which goes next', async () => {
  const { page, type, shows, press, tab, status } = await openStudio('#opd/wiring');
  await shows('TOP LEVEL MENU');
  await press('Pause');
  await type('2');
  await page.locator('.token', { hasText: 'key' }).waitFor();
  await tab('What goes next?');
  const choices = page.getByRole('list', { name: 'Events in flight' }).getByRole('button');
  const position = () => page.getByRole('slider').getAttribute('aria-valuetext');
  const before = await position();
  await choices.first().click();
  expect([await position(), await status()]).toEqual([
    expect.not.stringContaining(before),
    expect.stringContaining('Paused'),
  ]);
});

it('zooms a chart from the keyboard', async () => {
  const { page } = await openStudio('#cpm/charts');
  const width = async () => (await page.locator('.keyloom-chart').boundingBox()).width;
  const before = await width();
  await page.getByRole('group', { name: 'Drawing' }).press('+');
  await expect.poll(width).toBeCloseTo(before * 1.25, 0);
});
