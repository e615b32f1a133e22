import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { createMachine } from 'xstate';
import { act, chart, component, defineSystem, exportRecording, recordScenario } from '../../src/index.ts';
import { launchBrowser } from '../support/browser.js';
import { ROOT } from '../support/cli.ts';

const NAMES = ['constructor', 'toString', 'valueOf', 'hasOwnProperty', 'end'];
const after = (index) => NAMES[(index + 1) % NAMES.length];

const states = Object.fromEntries(NAMES.map((name, index) => [name, { on: { go: after(index) } }]));
const components = Object.fromEntries(
  NAMES.map((name, index) => {
    const entry = act(({ send }) => send(after(index), { type: 'go' }));
    return [name, component(createMachine({ entry, initial: 'end', states }), { talksTo: [after(index)] })];
  }),
);
const systems = [defineSystem({ name: 'names', components })];

let browser;
let page;
beforeAll(async () => {
  browser = await launchBrowser();
  page = await browser.newPage();
  await page.addScriptTag({ path: join(ROOT, 'node_modules/mermaid/dist/mermaid.min.js') });
});
afterAll(() => browser?.close());

const drawnText = (source) =>
  page.evaluate(async (text) => {
    document.body.innerHTML = (await globalThis.mermaid.render('drawing', text)).svg;
    document.querySelector('style')?.remove();
    return document.body.textContent;
  }, source);

it.each([
  ['wiring', () => chart(systems[0], { format: 'mermaid' })],
  ['a state chart', () => chart(systems[0], { format: 'mermaid', component: 'constructor' })],
  [
    'a sequence',
    () => {
      const { recording } = recordScenario({ system: 'names', steps: [{ wait: '1ms' }] }, { systems });
      return exportRecording(recording, { format: 'sequence', systems });
    },
  ],
])("Mermaid draws %s whose names are also JavaScript's", async (_, source) => {
  const text = await drawnText(await source());
  for (const name of NAMES) expect(text).toContain(name);
});
