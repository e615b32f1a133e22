import { execSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../support/cli.ts';
import { followTutorial } from '../support/tutorial.ts';

/** As Vite's template has it, but that the types of libraries are checked too. */
const TSCONFIG = {
  compilerOptions: {
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    lib: ['esnext', 'dom'],
    strict: true,
    noEmit: true,
    skipLibCheck: false,
    types: ['node'],
  },
  include: ['src'],
};

const TYPES = `
import { defineSystem, exploreMachine } from 'keyloom';
import { createRecorder } from 'keyloom/record';
import { createActor, fromCallback, setup } from 'xstate';
import { z } from 'zod';
import { search } from './search';

// @ts-expect-error There is no such event.
void exploreMachine(search, { events: [{ type: 'TIPE', query: '' }] });
// @ts-expect-error This one needs its data.
void exploreMachine(search, { events: ['TYPE'] });
// @ts-expect-error The output is a list.
void exploreMachine(search, { actors: { find: { resolves: ['a'] } } });
// @ts-expect-error The input is a string.
void exploreMachine(search, { actors: { find: { resolves: (input) => [[input.toFixed()]] } } });
// @ts-expect-error There is no such state.
void exploreMachine(search, { always: { a: (snapshot) => snapshot.matches('busy') } });

const hub = setup({ types: { events: {} as { type: 'UP' } }, actors: { hub: fromCallback(() => {}) } }).createMachine({});
void exploreMachine(hub, { events: ['UP'], actors: { hub: { emits: ['UP'], replies: { PING: 'UP' } }, byId: { resolves: (input) => [input] } } });
// @ts-expect-error The machine takes no such event.
void exploreMachine(hub, { actors: { hub: { emits: ['DOWN'] } } });

createActor(search, { inspect: createRecorder().inspect });
defineSystem({ name: 'a', components: {}, calls: { add: { to: 'a', args: z.object({ n: z.number() }) } } });
`;

/** Its one send breaks its property. Its call's arguments are checked by the project's own zod. */
const MODEL = `
import { act, always, component, defineSystem, explore, runScenario, stateOf } from 'keyloom';
import { createMachine } from 'xstate';
import { z } from 'zod';

const from = createMachine({ context: {}, entry: act(({ send }) => send('to', { type: 'GO' })) });
const to = createMachine({ initial: 'a', states: { a: { on: { GO: 'b' } }, b: {} } });
const system = defineSystem({
  name: 'pair',
  components: { from: component(from), to: component(to) },
  calls: { add: { to: 'to', args: z.object({ n: z.union([z.number(), z.null()]) }).strict() } },
});
const properties = [always('stays', (world) => stateOf(world, 'to').value === 'a')];
console.log(explore(system, { properties }).ok);
for (const given of [{ n: 1 }, { n: 'x' }, { n: 1, m: 1 }]) {
  try {
    console.log(runScenario({ system: 'pair', steps: [{ call: 'add', with: given }] }, { systems: [system] }).ok);
  } catch (error) {
    console.log(error.name);
  }
}
`;

const scratch = mkdtempSync(join(tmpdir(), 'keyloom-xstate-'));
const run = (command, cwd) => execSync(command, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] });
let packed;

beforeAll(() => {
  packed =
    process.env.KEYLOOM_PACKED ??
    join(scratch, run(`npm pack --silent --pack-destination "${scratch}"`, ROOT).trim().split('\n').at(-1));
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

function projectOf(name, install) {
  const folder = join(scratch, name);
  write(folder, {
    'package.json': '{"type":"module","private":true}',
    'tsconfig.json': JSON.stringify(TSCONFIG),
    'model.js': MODEL,
  });
  run(`${install} "${packed}"`, folder);
  return folder;
}

function node(folder, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, NO_COLOR: '1' },
  });
  return { status, output: stdout + stderr };
}

const vitest = (folder, ...args) => node(folder, 'node_modules/vitest/vitest.mjs', 'run', ...args);
/** Vitest 3.2 has this against its own dependency, with or without Keyloom. */
const VITEST_3_CLASH = /^node_modules\/(@types\/chai|vitest)\/.*Duplicate identifier 'containSubset'.*\n/gm;
const typeErrors = (folder) =>
  node(folder, join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', '.').output.replace(VITEST_3_CLASH, '');

const NPM = 'npm install --no-audit --no-fund';

describe.each([
  [
    'npm, and the oldest XState, Vitest and zod',
    'oldest',
    `${NPM} xstate@5.19.0 vitest@3.2 vite@7 zod@3 @types/node@20`,
  ],
  [
    'pnpm, and the newest XState',
    'newest',
    'npx --yes pnpm@10 add xstate@5 vitest@4 vite zod@4 @types/node@20',
  ],
])('a new project with %s', (_, name, install) => {
  let folder;
  beforeAll(() => void (folder = projectOf(name, install)));

  it('follows the tutorial, and its types hold', () => {
    const statuses = [];
    for (const shown of followTutorial(folder)) {
      const { status, output } = vitest(folder, 'src');
      expect(output).toContain(shown);
      statuses.push(status);
    }
    expect(statuses).toEqual([1, 1, 0]);
    write(folder, { 'src/types.ts': TYPES });
    expect(typeErrors(folder)).toBe('');
  }, 600_000);

  it("delivers a chart's sends, and checks a call with the project's zod", () => {
    expect(node(folder, 'model.js').output).toBe('false\ntrue\nInputError\nInputError\n');
  });

  it('explores a module in TypeScript with the command', () => {
    cpSync(join(ROOT, 'examples/xstate'), join(folder, 'example'), { recursive: true });
    const { status, output } = node(
      folder,
      'node_modules/keyloom/dist/cli/keyloom.js',
      'explore',
      'example/search.explore.ts',
    );
    expect([status, output]).toEqual([1, expect.stringContaining('1 violation; complete')]);
  });

  it('runs generated trees as its own XState does', () => {
    const alias = { xstate: join(folder, 'node_modules/xstate/dist/xstate.cjs.mjs') };
    write(folder, {
      'own.config.mjs': `export default ${JSON.stringify({ root: ROOT, resolve: { alias }, test: { testTimeout: 600_000 } })};`,
    });
    const { status, output } = vitest(
      ROOT,
      '--config',
      join(folder, 'own.config.mjs'),
      'test/components/actor-tree/differential.test.ts',
    );
    expect([status, output]).toEqual([0, expect.stringContaining('3 passed')]);
  }, 600_000);
});

it('has matchers whose types fit Vitest 5', () => {
  const folder = projectOf('vitest5', `${NPM} xstate@5 vitest@5 vite @types/node@22`);
  expect([...followTutorial(folder)]).toHaveLength(3);
  expect(typeErrors(folder)).toBe('');
}, 600_000);

it.each(['5.18.2', '6.0.0-alpha.52'])(
  'refuses XState %s by name',
  (version) => {
    const folder = projectOf(version, `${NPM} --legacy-peer-deps xstate@${version} zod`);
    const refusal = expect.stringContaining(`this project has XState ${version}`);
    expect(node(folder, 'model.js')).toEqual({ status: 1, output: refusal });
    expect(node(folder, 'node_modules/keyloom/dist/cli/keyloom.js', 'explore', 'model.js')).toEqual({
      status: 2,
      output: refusal,
    });
  },
  600_000,
);
