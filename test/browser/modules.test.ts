import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { startStudio } from '../support/browser.js';
import { keyloom } from '../support/cli.ts';
import { projectWith } from '../support/project.ts';
import { openStudio, violationsOfAxe } from './studio.ts';

const FILES = {
  'tsconfig.json': '{"compilerOptions": {"paths": {"@/*": ["./src/*"]}}}',
  'src/limits.ts': 'export const PATIENCE: number = 5000;',
  'src/order.ts': `
    import { readFileSync } from 'node:fs';
    import { assign, fromPromise, sendParent, setup } from 'xstate';
    import { PATIENCE } from '@/limits';
    const charge = fromPromise(async () => readFileSync('a body ran'));
    const till = setup({ actors: { charge } }).createMachine({
      initial: 'charging',
      states: {
        charging: { invoke: { src: 'charge', onDone: 'thanking', onError: 'declined' } },
        thanking: { entry: sendParent({ type: 'CHARGED' }), after: { 500: 'over' } },
        declined: {},
        over: { type: 'final' },
      },
    });
    export const order = setup({ actors: { till } }).createMachine({
      id: 'order',
      context: { isCharged: false },
      initial: 'open',
      states: {
        open: {
          invoke: { src: 'till', onDone: 'paid' },
          after: { [PATIENCE]: 'expired' },
          on: { CHARGED: { actions: assign({ isCharged: true }) }, LEAVE: 'left' },
        },
        paid: {}, expired: {}, left: {},
      },
    });`,
  'order.explore.ts': `
    import { order } from '@/order';
    export default {
      machine: order,
      events: ['LEAVE'],
      actors: { charge: { resolves: ['ok'], rejects: [new Error('no')] } },
      always: { 'charged orders last': (now) => !(now.context.isCharged && now.matches('expired')) },
    };`,
};

async function studioOn(args, folder = projectWith(FILES)) {
  const server = await startStudio(args, folder);
  onTestFinished(server.stop);
  return withActors(await openStudio('', { url: server.url }));
}

function withActors(studio) {
  const actors = async () =>
    (await studio.page.locator('.components [role=tab]').allTextContents()).join(' | ');
  return { ...studio, hasActors: (text) => expect.poll(actors).toBe(text) };
}

it('drives a tree of actors by hand, goes back in time, and saves what replays', async () => {
  const folder = projectWith(FILES);
  const { page, press, button, tab, save, hasActors } = await studioOn(['order.explore.ts'], folder);
  await hasActors('order open | └ till charging | └ charge promise');
  expect(await violationsOfAxe(page)).toEqual([]);
  await page.getByLabel('First wait').fill('4800');
  await press('till/charge resolves with "ok"');
  await hasActors('order open | └ till thanking');
  expect(await page.locator('.context .changed').textContent()).toMatch(/isCharged.*false.*true/);
  await tab(/till/);
  await expect.poll(() => page.locator('.way-in.taken').textContent()).toContain('charge done');
  expect(await button(/after 500 ms/).isDisabled()).toBe(true);
  await press(/after 5000 ms/);
  await hasActors('order expired');

  await press('Previous event');
  await press('Previous event');
  await press('LEAVE');
  await hasActors('order left');
  const [saved] = await save('Save recording', folder);
  expect(keyloom(['replay', saved, '--module', 'order.explore.ts'], folder)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('left'),
  });
});

it('explores a machine from a saved page, and opens its counterexample and its endings', async () => {
  const folder = projectWith(FILES);
  expect(keyloom(['studio', 'order.explore.ts', '--save', 'page.html'], folder).status).toBe(0);
  const { page, press, tab, button, hasActors } = withActors(
    await openStudio('', { url: pathToFileURL(join(folder, 'page.html')).href }),
  );
  await tab('Explore');
  await press('Explore');
  expect(await page.getByRole('status', { name: 'Verdict' }).textContent()).toMatch(/^1 violation; complete/);
  await page.locator('.outcome', { hasText: 'paid' }).getByRole('button', { name: 'Open as a run' }).click();
  await page.getByText(/^Opened ending/).waitFor();
  await tab('State charts');
  await hasActors('order paid');
  await tab('Explore');
  await button('Open at the moment that matters').click();
  await page.locator('.dock').getByText('charged orders last').waitFor();
  expect(await violationsOfAxe(page)).toEqual([]);
  await tab('State charts');
  await hasActors('order expired');
});

it('settles a promise that nobody has declared, and does not call its search complete', async () => {
  const { page, press, tab, hasActors } = await studioOn(['src/order.ts#order']);
  await press(/charge rejects/);
  await hasActors('order open | └ till declined');
  await tab('Explore');
  await press('Explore');
  expect(await page.getByRole('status', { name: 'Verdict' }).textContent()).toContain('not complete');
});

it('steps through the recording of a live application', async () => {
  const live = `
    import { writeFileSync } from 'node:fs';
    import { createRecorder } from 'keyloom/record';
    import { createActor } from 'xstate';
    import { order } from '@/order';
    const recorder = createRecorder();
    const actor = createActor(order, { inspect: recorder.inspect }).start();
    await new Promise((resolve) => setTimeout(resolve, 20));
    actor.send({ type: 'LEAVE' });
    writeFileSync('live.jsonl', recorder.text());
    export default order;`;
  const folder = projectWith({ ...FILES, 'live.ts': live });
  // Any command that loads it runs it, and so writes the recording.
  expect(keyloom(['chart', 'live.ts', '--format', 'dot'], folder).status).toBe(0);
  const { press, hasActors } = await studioOn(['live.jsonl', '--module', 'order.explore.ts'], folder);
  await hasActors('order left');
  await press('Previous event');
  await hasActors('order open | └ till declined');
});

it('opens a system made with the library', async () => {
  const folder = projectWith({
    'lamp.mjs': `
      import { act, component, defineSystem } from 'keyloom';
      import { createMachine } from 'xstate';
      const button = createMachine({ on: { push: { actions: act(({ send }) => send('lamp', { type: 'flip' })) } } });
      const lamp = createMachine({ initial: 'off', states: { off: { on: { flip: 'on' } }, on: { on: { flip: 'off' } } } });
      export default defineSystem({
        name: 'hall',
        components: { button: component(button, { talksTo: ['lamp'] }), lamp: component(lamp) },
        signals: { push: { to: 'button' } },
      });`,
  });
  const { page, press, tab, hasActors } = await studioOn(['--module', 'lamp.mjs'], folder);
  await press('push');
  await press('button → lamp flip');
  await hasActors('button no states | lamp on');
  await tab('Wiring');
  await page.locator('[data-label="button>lamp"]').getByText('flip', { exact: true }).waitFor();
  await tab('Explore');
  await press('Explore');
  expect(await page.getByRole('status', { name: 'Verdict' }).textContent()).toMatch(
    /^No violation found; complete/,
  );
});

it('does not vouch for a package that only Node can watch', async () => {
  const folder = projectWith({
    'node_modules/quota/package.json': '{"type":"module","main":"index.js"}',
    'node_modules/quota/index.js': 'let calls = 0; export const isOver = () => ++calls > 5000;',
    'gate.mjs': `
      import { isOver } from 'quota';
      import { createMachine } from 'xstate';
      export default { machine: createMachine({ on: { GO: { guard: () => isOver() } } }), events: ['GO'] };`,
  });
  const { page, press, tab } = await studioOn(['gate.mjs'], folder);
  await tab('Explore');
  await press('Explore');
  expect(await page.getByRole('status', { name: 'Verdict' }).textContent()).toContain('not complete');
  await page.getByText(/calls the package "quota", and a page cannot see/).waitFor();
});

it('opens every ending as a run, however many there are', async () => {
  const folder = projectWith({
    'die.mjs': `
      import { createMachine, fromPromise } from 'xstate';
      const faces = Array.from({ length: 15 }, (_, index) => 'face' + index);
      const onDone = faces.map((target) => ({ target, guard: ({ event }) => event.output === target }));
      const rolling = { invoke: { id: 'roll', src: fromPromise(async () => ''), onDone } };
      const states = { rolling, ...Object.fromEntries(faces.map((face) => [face, {}])) };
      export default { machine: createMachine({ initial: 'rolling', states }), actors: { roll: { resolves: faces } } };`,
  });
  const { page, press, tab, hasActors } = await studioOn(['die.mjs'], folder);
  await tab('Explore');
  await press('Explore');
  await press('Show more (3 other ways)');
  const last = page.locator('.outcome').nth(14);
  const [face] = /face\d+/.exec(await last.locator('header').textContent());
  expect(await last.locator('details').textContent()).toContain(`roll resolves with "${face}"`);
  await last.getByRole('button', { name: 'Open as a run' }).click();
  await tab('State charts');
  await hasActors(`machine ${face}`);
});

it('names only real files as held by a saved page, and says when its XState is another', () => {
  const folder = projectWith({
    'app/node_modules/xstate/package.json': '{"version":"5.20.1"}',
    'app/m.mjs': "export { machine } from '../machine.mjs';",
    'machine.mjs': "import { createMachine } from 'xstate';\nexport const machine = createMachine({});",
  });
  const other = keyloom(['studio', 'app/m.mjs', '--save', 'other.html'], folder);
  expect(other.stdout).toMatch(/It holds: machine\.mjs, app\/m\.mjs\n/);
  expect(other.stderr).toMatch(/on XState 5\.\d+\.\d+, and your project has 5\.20\.1/);
  expect(keyloom(['studio', 'machine.mjs', '--save', 'same.html'], folder).stderr).toBe('');
});
