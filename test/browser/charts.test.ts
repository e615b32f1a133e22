import { expect, it } from 'vitest';
import { defaultSetup } from '../../src/engine/system.ts';
import { systems } from '../../src/index.ts';
import { openStudio, violationsOfAxe } from './studio.ts';

const LAPTOP = { viewport: { width: 1366, height: 650 } };

/** Runs in the page: the size on screen of the smallest text, and the parts that can be seen whole. */
function measure(viewport) {
  const { left, top } = viewport.getBoundingClientRect();
  const isInView = (element) => {
    const box = element.getBoundingClientRect();
    const [right, bottom] = [left + viewport.clientWidth, top + viewport.clientHeight];
    return box.left >= left - 1 && box.top >= top - 1 && box.right <= right + 1 && box.bottom <= bottom + 1;
  };
  const sizeOf = (span) =>
    Number.parseFloat(getComputedStyle(span).fontSize) * span.parentNode.getScreenCTM().d;
  const all = (selector) => [...viewport.querySelectorAll(selector)];
  return {
    textPx: Math.min(...all('tspan').map(sizeOf)),
    active: all('[data-state].active').map(({ dataset }) => dataset.state),
    statesInView: all('[data-state]')
      .filter(isInView)
      .map(({ dataset }) => dataset.state),
    targetsInView: all('.way-out')
      .filter(isInView)
      .map((way) => way.querySelector('[data-neighbour]').dataset.neighbour),
  };
}

const targetsOf = (node) =>
  [...[...node.transitions.values()].flat(), ...(node.always ?? [])].flatMap(({ target = [] }) =>
    target.map(({ id }) => id),
  );

it.each(systems)('shows every chart of $name legibly on a laptop', async (system) => {
  const { page, press, open: openFiles } = await openStudio(`#${system.name}/charts`, LAPTOP);
  const measured = () => page.locator('.viewport').evaluate(measure);
  for (const program of system.programs) {
    if (program === system.programs[0]) await press('Pause');
    else {
      await openFiles({
        'boot.json': JSON.stringify({ name: program, system: system.name, program, steps: [] }),
      });
      await page.getByText(`Ran ${program}.`).waitFor();
    }
    const components = Object.entries(system.wire(defaultSetup(system, program)).components);
    const distinct = components.filter(
      ([, one], index) => components.findIndex(([, other]) => other.machine === one.machine) === index,
    );
    const open = async (name, title) => {
      await page.locator('.components b').getByText(name, { exact: true }).click();
      await page.getByRole('img', { name: title, exact: true }).waitFor();
      return measured();
    };
    for (const [name, { machine }] of distinct) {
      const { textPx, active, targetsInView } = await open(
        name,
        `The active state of ${name}, with its ways in and out`,
      );
      expect(textPx, name).toBeGreaterThanOrEqual(11);
      expect(active, name).toContain(machine.id);
      const targets = active.flatMap((id) => targetsOf(machine.getStateNodeById(id)));
      expect(new Set(targetsInView), name).toEqual(new Set(targets));
    }
    await press('Overview');
    for (const [name, { machine }] of distinct) {
      const { textPx, statesInView } = await open(name, `State chart of ${name}`);
      expect(textPx, name).toBeGreaterThanOrEqual(9);
      expect(statesInView, name).toEqual(
        expect.arrayContaining(Object.values(machine.states).map(({ id }) => id)),
      );
    }
    await press('Active state');
  }
});

it('opens and collapses a group, explains a state, and fills the window', async () => {
  const { page, press, tab } = await openStudio('#opd/charts', LAPTOP);
  await tab(/^pad.waiter/);
  await press('Active path');
  const inner = page.locator('[data-state$="writingLine"]');
  await page.locator('.collapsed[data-state$="running"] > text').first().click();
  await inner.hover();
  expect(await page.getByRole('tooltip').textContent()).toMatch(/^writingLine: \w+ /);
  await page.locator('.group[data-state$="running"] > text').click();
  await inner.waitFor({ state: 'detached' });

  const width = async () => (await page.locator('.viewport').boundingBox()).width;
  await press('Fill the window');
  expect(await width()).toBeGreaterThan(1340);
  await page.keyboard.press('Escape');
  await expect.poll(width).toBeLessThan(900);
});

it('opens and collapses a group, and visits a neighbour, by keyboard alone', async () => {
  const { page, press, tab, button } = await openStudio('#opd/charts', LAPTOP);
  await tab(/^pad.waiter/);
  await page.locator('.picks button').first().waitFor();
  await page.locator('.viewport').press('Tab');
  const neighbour = (await page.locator(':focus').getAttribute('aria-label')).split(' ').at(-1);
  expect(await page.getByRole('tooltip').textContent()).toMatch(new RegExp(`^${neighbour}: `));
  await page.keyboard.press('Enter');
  await page.locator(`[data-state$="${neighbour}"]`).waitFor();

  await press('Active path');
  await button('Group running').waitFor();
  await page.locator('.viewport').press('Tab');
  const inner = page.locator('[data-state$="writingLine"]');
  await page.keyboard.press('Enter');
  await inner.waitFor();
  await expect.poll(() => page.locator(':focus').getAttribute('aria-expanded')).toBe('true');
  expect(await violationsOfAxe(page)).toEqual([]);
  await page.keyboard.press('Space');
  await inner.waitFor({ state: 'detached' });
});

it('names the key of an event in flight', async () => {
  const { page, press, tab } = await openStudio('#opd/wiring', LAPTOP);
  await press('Pause');
  await press('Start key');
  await tab('What goes next?');
  await expect.poll(() => page.locator('.choices').textContent()).toContain('<Start>');
  expect(await page.locator('.stage dl').textContent()).toContain('<Start>');
});

it('steps through a guided example, with its log folded under the inputs', async () => {
  const { page, press } = await openStudio('#opd/charts', LAPTOP);
  await page.getByRole('combobox', { name: 'Guided examples' }).selectOption('A suspension in mid-display');
  for (let step = 1; step < 4; step++) await press('Next step');
  await page.getByText('4/7').waitFor();
  expect(await page.locator('.foreground').textContent()).toBe('Foreground: nothing');
  expect(await violationsOfAxe(page)).toEqual([]);

  const log = page.getByRole('tree', { name: 'Event log' });
  await log.press('ArrowLeft');
  await log.press('End');
  await log.press('Home');
  const rows = async () => (await log.locator('.what b').allTextContents()).join();
  await expect.poll(rows).toBe('start-up,press,suspend,press,resume');
  await log.press('ArrowRight');
  await expect.poll(() => log.locator('[aria-level="2"]').count()).toBeGreaterThan(3);
});
