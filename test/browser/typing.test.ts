import { expect, it } from 'vitest';
import { openStudio } from './studio.ts';

it('opens on a running demo that says what to try, with the keyboard ready', async () => {
  const { page, shows, status } = await openStudio();
  await shows('Type>');
  await page.keyboard.type('at once');
  await shows('Type> at once');
  expect([await status(), await page.getByText('Try this').count()]).toEqual(['Running', 1]);
});

it.each([
  ['CESAR', 'Type>', 'Ola\n', 'Ola>'],
  ['One Per Desk', 'TOP LEVEL MENU', '1', 'Add an entry'],
  ['Baking Pi', 'Welcome', 'nothing\n', "`nothing' was not recognised"],
  ['TextVideo', 'Type a command', 'colours\n', '5 magenta'],
  ['CP/M', 'A>', '2\nquiet\n', 'QUIET'],
])('types on the %s', async (system, ready, keys, answer) => {
  const { tab, type, shows, screen } = await openStudio();
  await tab(system);
  await shows(ready);
  expect(await screen()).not.toContain(answer);
  await type(keys);
  await shows(answer);
});

it('gives the keys to a system that is clicked, but not to one that the arrows pass through', async () => {
  const { page, tab, shows } = await openStudio();
  await tab('Baking Pi');
  await shows('Welcome');
  await page.keyboard.press('Enter');
  await page.getByRole('searchbox').fill('outside');
  await expect.poll(() => page.getByRole('option', { name: 'outside' }).count()).toBe(1);
  await page.getByRole('tab', { name: 'Baking Pi' }).focus();
  await page.keyboard.press('ArrowRight');
  await shows('Type a command');
  await page.keyboard.press('ArrowRight');
  await shows('A>');
});

it('takes dead keys, AltGr and pasted text by their characters', async () => {
  const { page, shows, type } = await openStudio('#cesar', {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  await shows('Type>');
  const input = await page.context().newCDPSession(page);
  await input.send('Input.imeSetComposition', { text: '~', selectionStart: 1, selectionEnd: 1 });
  await input.send('Input.insertText', { text: 'ã' });
  // On a Brazilian keyboard under Windows, AltGr+Q comes as Ctrl+Alt with the text "/".
  await input.send('Input.dispatchKeyEvent', { type: 'keyDown', modifiers: 3, key: '/', code: 'KeyQ' });
  await input.send('Input.dispatchKeyEvent', { type: 'char', text: '/' });
  await page.evaluate(() => navigator.clipboard.writeText('pasted'));
  await page.keyboard.press('Control+v');
  await shows('/pasted');
  await page.getByRole('searchbox').fill('outside press');
  const codes = (await page.getByRole('listbox').getByRole('option').allTextContents()).map((line) =>
    Number(/code=(\d+)/.exec(line)[1]),
  );
  expect(String.fromCharCode(...codes)).toBe('ã/pasted');
  await type('Ω');
  await page.getByText('has no key for Ω').waitFor();
});

it('lights the Pi’s LED', async () => {
  const { page, type } = await openStudio('#pi');
  expect(await page.getByRole('img', { name: 'OK is dark' }).count()).toBe(1);
  await type('ok on\n');
  await page.getByRole('img', { name: 'OK is lit' }).waitFor();
});

it.each(['cesar/charts', 'cesar/workbench', 'opd/wiring', 'opd/explore', 'cpm/sequence'])(
  'lets Tab go round %s, through controls that all have names',
  async (place) => {
    const { page, press } = await openStudio(`#${place}`);
    await press('Pause');
    const stops = [];
    for (let isRound = false; !isRound && stops.length < 100; ) {
      if (stops.at(-1)?.startsWith('Source of')) await page.keyboard.press('Escape');
      await page.keyboard.press('Tab');
      const name = await page.evaluate(() => {
        const element = document.activeElement.shadowRoot?.activeElement ?? document.activeElement;
        return element.ariaLabel ?? element.labels?.[0]?.textContent ?? element.textContent;
      });
      isRound = name === 'Run';
      stops.push(name.trim());
    }
    expect(stops.at(-1)).toBe('Run');
    expect(stops).toEqual(
      expect.arrayContaining(['Timeline', 'Open…', expect.stringContaining('Keyboard of')]),
    );
    expect(stops).not.toContain('');
  },
);

it('follows the system’s colours until it is told otherwise, and remembers that', async () => {
  const { page, press } = await openStudio('', { colorScheme: 'dark' });
  const isDark = () =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.documentElement).backgroundColor)) < 128);
  expect(await isDark()).toBe(true);
  await press('Switch between light and dark');
  await page.reload();
  await expect.poll(isDark).toBe(false);
});

it('sounds a beep, until it is muted', async () => {
  const { page, type, press, shows } = await openStudio('#cpm');
  const tones = await page.evaluateHandle(() => {
    const count = { started: 0 };
    OscillatorNode.prototype.stop = () => count.started++;
    OscillatorNode.prototype.start = () => undefined;
    return count;
  });
  await type('3\n');
  await shows('INLINE:');
  await press('BS key');
  await expect.poll(() => tones.jsonValue()).toEqual({ started: 1 });
  await press('Mute the beep');
  await press('BS key');
  await page.getByText('2 beeps').waitFor();
  expect(await tones.jsonValue()).toEqual({ started: 1 });
});
