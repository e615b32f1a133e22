import { describe, expect, it } from 'vitest';
import { keyloom } from '../support/cli.ts';
import { projectWith } from '../support/project.ts';

const DOOR = `
import { createMachine } from 'xstate';
import { DELAY } from '@/settings';
import './door.css';
enum Kind { Plain }
export const door = createMachine({
  id: 'door',
  context: { kind: Kind.Plain as Kind, file: import.meta.url.split('/').slice(-2).join('/') },
  initial: 'open',
  states: { open: { after: { [DELAY]: 'shut' } }, shut: {} },
});
`;

const SOURCES = {
  'src/door.ts': DOOR,
  'src/door.css': '',
  'src/settings.ts': 'export const DELAY: number = 500;',
};
const PATHS =
  '{ /* with a comment */ "compilerOptions": { "paths": { "@/*": ["./src/*"] } }, "include": ["src"] }';

const runDoor = (module, files) => keyloom(['run', 'door', '--module', module, '--json'], projectWith(files));

describe('a module in TypeScript', () => {
  it.each([
    ['one tsconfig.json', { 'tsconfig.json': PATHS }],
    [
      "Vite's",
      {
        'tsconfig.json': '{"files":[],"references":[{"path":"./tsconfig.app.json"}]}',
        'tsconfig.app.json': PATHS,
      },
    ],
    ['a CommonJS project', { 'tsconfig.json': PATHS, 'package.json': '{}' }],
  ])('loads with the path aliases of %s', (_, files) => {
    const { stdout, stderr } = runDoor('src/door.ts', { ...SOURCES, ...files });
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toMatchObject({ state: 'shut', context: { kind: 0, file: 'src/door.ts' } });
  });

  it('loads through JavaScript that imports it, and by the name of its export', () => {
    const files = {
      ...SOURCES,
      'tsconfig.json': PATHS,
      'all.mjs': "export { door, door as other } from './src/door';",
    };
    expect(JSON.parse(runDoor('all.mjs#other', files).stdout).state).toBe('shut');
  });
});

describe('a bad module gets status 2 and one message', () => {
  const machine = "import { createMachine } from 'xstate';\nconst machine = createMachine({});\n";
  it.each([
    ['m.ts', {}, /m\.ts: there is no such file/],
    [
      'm.ts',
      { 'm.ts': "import './a';", 'a.ts': "type A = 1;\n\nthrow new Error('boom');" },
      /m\.ts: a\.ts:3:\d+: boom/,
    ],
    ['m.mjs', { 'm.mjs': "\nthrow new Error('boom');" }, /m\.mjs:2:7: boom/],
    ['m.mjs', { 'm.mjs': 'process.exit(0);' }, /m\.mjs: it ends the process/],
    ['m.ts', { 'm.ts': 'await new Promise(() => {}); export {};' }, /m\.ts: .*never comes/],
    ['m.mjs', { 'm.mjs': 'throw null;' }, /m\.mjs: null/],
    ['m.mjs', { 'm.mjs': '\nconst = 1;' }, /m\.mjs:2:7: Expected identifier/],
    ['m.ts', { 'm.ts': "\nimport 'absent';" }, /m\.ts:2:8: Could not resolve "absent"/],
    ['m.mjs', { 'm.mjs': "import './absent.js';" }, /m\.mjs:1:8: Could not resolve/],
    ['m.ts', { 'm.ts': 'export const a = 1;' }, /m\.ts: it exports no system and no machine/],
    ['m.ts', { 'm.ts': 'export default { machine: {} };' }, /m\.ts: machine: expected a machine/],
    [
      'm.ts',
      { 'm.ts': `${machine}export default { machine, alway: {} };` },
      /"alway". Did you mean "always"/,
    ],
    ['m.ts', { 'm.ts': `${machine}export { machine as a, machine as b };` }, /name one, as in m\.ts#a/],
    [
      'm.ts#mashine',
      { 'm.ts': `${machine}export { machine };` },
      /no machine "mashine". Did you mean "machine"/,
    ],
    [
      'm.ts',
      { 'm.ts': machine, 'node_modules/xstate/package.json': '{"version":"6.0.0-alpha.5"}' },
      /has XState 6\.0\.0-alpha\.5/,
    ],
  ])('%s of %j', (module, files, message) => {
    const { status, stdout, stderr } = runDoor(module, files);
    expect(stderr).toMatch(message);
    expect([status, stdout, stderr.trim().split('\n').length]).toEqual([2, '', 1]);
  });
});

describe('a module with doings of its own', () => {
  it('neither keeps the command alive nor prints among its results', () => {
    const noisy = "export { door } from './src/door';\nconsole.log('hello');\nsetInterval(() => {}, 1000);";
    const { status, stdout, stderr } = runDoor('m.ts', { ...SOURCES, 'tsconfig.json': PATHS, 'm.ts': noisy });
    expect([status, JSON.parse(stdout).state, stderr]).toEqual([0, 'shut', 'hello\n']);
  });
});

describe("a machine's recording", () => {
  it('asks for --module when it is replayed without one', () => {
    const folder = projectWith({ ...SOURCES, 'tsconfig.json': PATHS });
    keyloom(['run', 'door', '--module', 'src/door.ts', '--record', 'door.jsonl'], folder);
    expect(keyloom(['replay', 'door.jsonl'], folder).stderr).toMatch(/unknown system "door".*--module/);
  });
});

describe('explore, given a module that exports a machine', () => {
  const FORM = `
import { assign, createMachine, fromPromise } from 'xstate';
const save = fromPromise(async ({ input }) => (console.error('saved', input), input));
const machine = createMachine({
  id: 'form',
  context: { text: '', saved: '' },
  on: { EDIT: { actions: [assign({ text: 'new' }), () => console.log('edited')] } },
  initial: 'saving',
  states: {
    saving: { invoke: { id: 'save', src: save, input: ({ context }) => context.text, onDone: { target: 'idle', actions: assign({ saved: ({ event }) => event.output }) } } },
    idle: { on: { EDIT: { target: 'saving', actions: assign({ text: 'new' }) } } },
  },
});
const options = { events: ['EDIT'], atEnd: { saved: ({ context }) => context.saved === context.text } };
export const real = { machine, ...options, actors: { save: { real: true } } };
export const bounded = { ...real, maxStates: 1 };
export default { machine, ...options, actors: { save: { resolves: (text: string) => [text] } } };
`;

  it('saves a counterexample that replays and exports', () => {
    const folder = projectWith({ 'form.ts': FORM });
    const found = keyloom(['explore', 'form.ts', '--out', 'r.jsonl', '--json', '--jobs', '2'], folder);
    expect([found.status, JSON.parse(found.stdout)]).toMatchObject([
      1,
      { complete: true, violations: [{ property: 'saved' }] },
    ]);
    expect(found.stderr).toContain('keyloom studio r.jsonl --module form.ts');
    const replayed = keyloom(['replay', 'r.jsonl', '--events', '--module', 'form.ts'], folder);
    expect(replayed.stdout).toMatch(/EDIT\n.*save resolves with "" +=> idle/);
    for (const format of ['sequence', 'trace', 'asciicast']) {
      const exported = keyloom(['export', 'r.jsonl', '--format', format, '--module', 'form.ts'], folder);
      expect(exported).toMatchObject({ status: 0, stdout: expect.stringContaining('idle') });
    }
  });

  it('awaits real bodies once, and its recording carries their outcomes', () => {
    const folder = projectWith({ 'form.ts': FORM });
    const { stderr } = keyloom(['explore', 'form.ts#real', '--out', 'r.jsonl', '--jobs', '2'], folder);
    expect(stderr.match(/^saved.*/gm)).toEqual(['saved ', 'saved new']);
    const replayed = keyloom(['replay', 'r.jsonl', '--json', '--module', 'form.ts#real'], folder);
    expect(JSON.parse(replayed.stdout)).toMatchObject({ failures: [], context: { text: 'new', saved: '' } });
    expect(replayed.stderr).not.toMatch(/^saved/m);
  });

  it("takes the module's budgets, unless a flag gives others", () => {
    const folder = projectWith({ 'form.ts': FORM });
    const stoppedBy = (...flags) =>
      JSON.parse(keyloom(['explore', 'form.ts#bounded', '--json', ...flags], folder).stdout).stoppedBy;
    expect([stoppedBy(), stoppedBy('--max-states', '100')]).toEqual([['states'], []]);
  });

  it("takes its machine's name for the module", () => {
    expect(keyloom(['explore', 'form', '--module', 'form.ts'], projectWith({ 'form.ts': FORM })).status).toBe(
      1,
    );
  });

  it('never runs one that it finds in a folder, nor writes over one', () => {
    const folder = projectWith({ 'all.ts/m.ts': "console.log('ran');", 'form.ts': FORM });
    expect(keyloom(['explore', 'all.ts'], folder)).toMatchObject({ status: 2, stdout: '' });
    expect(keyloom(['explore', 'form.ts#real', '--out', 'form.ts'], folder).status).toBe(2);
  });
});
