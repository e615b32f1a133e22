import { expect, it } from 'vitest';
import { openStudio } from './studio.ts';

it.each(['cesar', 'opd'])('makes the screen of the %s no smaller in Big screen', async (system) => {
  const { page, tab } = await openStudio(`#${system}/charts`);
  const width = async () => (await page.locator('.screen').boundingBox()).width;
  const before = await width();
  await tab('Big screen');
  expect(await width()).toBeGreaterThanOrEqual(before);
});
