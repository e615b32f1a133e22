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
