/** State that an installed package keeps is not rewound, so a search that meets some must not say "complete". */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ROOT } from '../support/cli.ts';
import { projectWith } from '../support/project.ts';

/** Each is the text of a package that exports `ask`. None changes its answer in the few calls of a search. */
const STATEFUL = {
  counter: 'let calls = 0; export const ask = () => ++calls > 5000;',
  deep: 'const state = { n: 0 }; const bump = (one) => one.n++; const inner = () => bump(state); export const ask = () => inner() > 5000;',
  log: 'const calls = []; export function ask(key) { calls.push(key); return calls.length > 5000; }',
  seen: 'const seen = new Set(); export const ask = (key) => seen.add(key).size > 5000;',
  tally:
    'const counts = new Map(); export function ask(key) { const n = counts.get(key) ?? 0; counts.set(key, n + 1); return n > 5000; }',
  weak: 'const counts = new WeakMap(); export function ask(key, of = Math) { counts.set(of, (counts.get(of) ?? 0) + 1); return counts.get(of) > 5000; }',
  'weak-set':
    'const met = new WeakSet(); export function ask(key, of = Math) { const is = met.has(of); met.add(of); return is && key === "z"; }',
  'weak-last':
    'const last = new WeakMap(); export function ask(key, of = Math) { const was = last.get(of); last.set(of, key); return was === "z"; }',
  'weak-held':
    'const cell = new WeakMap([[Math, []]]); export const ask = (key) => cell.get(Math).push(key) > 5000;',
  toggle: 'let isOn = false; export function ask(key) { isOn = !isOn; return isOn && key === "z"; }',
  first: 'let first; export function ask(key) { first ??= { key }; return first.key === "z"; }',
  instance:
    'class Limit { #n = 0; take() { return ++this.#n > 5000; } } const limit = new Limit(); export const ask = () => limit.take();',
  table:
    'let n = 0; const ways = { one: () => ++n > 5000 }; export const ask = (key, way = "one") => ways[way]();',
  'short-key':
    'const cache = {}; export function ask(key, all = "key") { return (cache[all] ??= key === "z"); }',
};

const PURE = {
  plain: 'const BAD = ["z"]; export const ask = (key) => BAD.includes(key);',
  memo: 'const cache = new Map(); export function ask(key) { if (!cache.has(key)) cache.set(key, key === "z"); return cache.get(key); }',
  wrapper: `function memoize(func) {
    const memoized = function () {
      var args = arguments, key = args[0], cache = memoized.cache;
      if (cache.has(key)) return cache.get(key);
      var result = func.apply(this, args);
      memoized.cache = cache.set(key, result) || cache;
      return result;
    };
    return Object.assign(memoized, { cache: new Map() });
  }
  export const ask = memoize((key) => key === 'z');`,
  'weak-memo':
    'const cache = new WeakMap(); export function ask(key, of = Math) { if (!cache.has(of)) cache.set(of, "z" in of); return cache.get(of); }',
  'weak-fields':
    'const own = new WeakMap(); class Key { constructor(key) { own.set(this, key); } } export const ask = (key) => own.get(new Key(key)) === "z";',
  lazy: 'let table; export function ask(key) { table ??= { z: true }; return table[key] === true; }',
  statistics: 'let calls = 0; export function ask(key) { calls++; return key === "z"; }',
  restored:
    'let depth = 0; export function ask(key) { depth++; try { return depth > 1 || key === "z"; } finally { depth--; } }',
  libraries: `import { produce } from 'immer'; import { map, of } from 'rxjs'; import { z } from 'zod'; import { matchesState } from 'xstate';
  const schema = z.object({ key: z.string().min(1) });
  export function ask(key) {
    let answer;
    of(produce({}, (draft) => void (draft.key = key))).pipe(map((one) => schema.parse(one))).subscribe((one) => (answer = matchesState('z', one.key)));
    return answer;
  }`,
};

const OTHERS = {
  exported: 'export const stats = { hits: 0 }; export function hit() { stats.hits++; }',
  cell: 'export class Cell { held = 0; get value() { return this.held; } next(value) { this.held = value; } }',
  thrower: 'let calls = 0; export function check() { if (++calls > 5000) throw new Error("worn out"); }',
  logger: 'const lines = []; export function track(line) { if (lines.length < 5000) lines.push(line); }',
};

const scriptFor = (names) => `
import { act, component, defineSystem, explore, exploreMachine } from 'keyloom';
import { createMachine } from 'xstate';
import { hit, stats } from 'exported-tree';
import { track } from 'logger-tree';
import { Cell } from 'cell-tree';
import { check } from 'thrower-tree';
const machineOf = (transition) => createMachine({ on: { a: transition, b: transition } });
const asking = ({ ask }) => machineOf({ guard: ({ event }) => ask(event.type), actions: act(() => {}) });
const asTree = (machine) => exploreMachine(machine, { events: ['a', 'b'] });
const asChart = (machine) => explore(
  defineSystem({ name: 'model', components: { one: component(machine) }, signals: { a: { to: 'one' }, b: { to: 'one' } } }),
  { steps: [{ race: { lanes: [[{ send: 'a' }], [{ send: 'b' }]] } }] },
);
const reports = {};
for (const name of ${JSON.stringify(names)})
  reports[name] = [await asTree(asking(await import(name + '-tree'))), asChart(asking(await import(name + '-chart')))];
reports.exported = [await asTree(machineOf({ guard: () => stats.hits < 5000, actions: () => hit() }))];
const cell = new Cell();
reports.cell = [await asTree(machineOf({ guard: () => cell.value < 5000, actions: () => cell.next(cell.value + 1) }))];
reports.thrower = [await asTree(machineOf({ actions: () => { check(); } }))];
const logging = machineOf({ actions: ({ event }) => track(event.type) });
reports.logger = [await asTree(logging), asChart(logging)];
console.log(JSON.stringify(reports, ['ok', 'complete', 'notes', ...Object.keys(reports)]));
`;

/** By package: the report of a machine that calls it, and of a component that does. */
function reportsWith(asked) {
  const packages = Object.entries({ ...asked, ...OTHERS }).flatMap(([name, text]) =>
    ['tree', 'chart'].flatMap((kind) => [
      [`node_modules/${name}-${kind}/package.json`, '{"type":"module","main":"index.js"}'],
      [`node_modules/${name}-${kind}/index.js`, text],
    ]),
  );
  const folder = projectWith({ ...Object.fromEntries(packages), 'search.js': scriptFor(Object.keys(asked)) });
  for (const name of ['immer', 'rxjs', 'zod'])
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  const { stdout, stderr } = spawnSync(process.execPath, ['search.js'], { cwd: folder, encoding: 'utf8' });
  if (stderr !== '') throw new Error(stderr);
  return JSON.parse(stdout);
}

it('names a package that keeps state', () => {
  const reports = reportsWith(STATEFUL);
  for (const name of [...Object.keys(STATEFUL), 'exported', 'cell', 'thrower']) {
    const notes = [expect.stringMatching(`the package "${name}-.*stub the call`)];
    for (const report of reports[name])
      expect.soft(report, name).toEqual({ ok: true, complete: false, notes });
  }
});

it('is complete with a package whose state can change no answer', () => {
  const reports = reportsWith(PURE);
  for (const name of [...Object.keys(PURE), 'logger'])
    for (const report of reports[name])
      expect.soft(report, name).toEqual({ ok: true, complete: true, notes: [] });
});

it('trusts a memoized function only as far as its key', () => {
  const MEMOIZE = `export function memoize(func, resolver) {
    const memoized = function () {
      var args = arguments, key = resolver ? resolver.apply(this, args) : args[0], cache = memoized.cache;
      if (cache.has(key)) return cache.get(key);
      var result = func.apply(this, args);
      memoized.cache = cache.set(key, result) || cache;
      return result;
    };
    return Object.assign(memoized, { cache: new Map() });
  }`;
  const joined = '(item, count) => `${item.name}:${count}`';
  const right = [
    joined,
    '(...all) => JSON.stringify(all)',
    '({ name }, count) => [name, count].join()',
    '(item, count) => item.name + "/" + count',
  ];
  const wrong = [
    'undefined',
    '(item) => item.name',
    '(item, count) => item.name + count',
    '(item, count) => `${item}:${count}`',
    '(item, count) => `${item.id}:${count}`',
    '(item, count) => `${item.name}:${count > 0}`',
    '(item, count) => `${item.name}-${count}`',
  ];
  const folder = projectWith({
    'node_modules/memo/package.json': '{"type":"module","main":"index.js"}',
    'node_modules/memo/index.js': MEMOIZE,
    'search.js': `
      import { exploreMachine } from 'keyloom';
      import { memoize } from 'memo';
      import { createMachine } from 'xstate';
      const reports = [];
      for (const key of [${[...right, ...wrong].join(', ')}]) {
        const label = memoize((item, count) => item.name.repeat(count), key);
        const guard = ({ event }) => label({ id: 1, name: event.type }, 2) === 'z';
        reports.push(await exploreMachine(createMachine({ on: { 'a-b': { guard } } }), { events: ['a-b'] }));
      }
      console.log(JSON.stringify(reports, ['complete', 'notes']));`,
  });
  const { stdout } = spawnSync(process.execPath, ['search.js'], { cwd: folder, encoding: 'utf8' });
  expect(JSON.parse(stdout)).toEqual([
    ...right.map(() => ({ complete: true, notes: [] })),
    ...wrong.map(() => ({ complete: false, notes: [expect.stringMatching(/"memo".*JSON.stringify/)] })),
  ]);
});

it.each([
  ['memoize-one', 'isEqual'],
  ['reselect', 'equalityCheck'],
])("trusts %s, but not with a user's own test of equality", (name, test) => {
  const folder = projectWith({
    [`node_modules/${name}/package.json`]: '{"type":"module","main":"index.js"}',
    [`node_modules/${name}/index.js`]: `export function memoize(func, ${test} = (one, other) => one === other) {
      let last;
      return (key) => (last && ${test}(last.key, key) ? last : (last = { key, value: func(key) })).value;
    }`,
    'search.js': `
      import { exploreMachine } from 'keyloom';
      import { memoize } from '${name}';
      import { createMachine } from 'xstate';
      const reports = [];
      for (const test of [undefined, (one, other) => one.length === other.length]) {
        const isLast = memoize((key) => key === 'z', test);
        const guard = ({ event }) => isLast(event.type);
        reports.push(await exploreMachine(createMachine({ on: { a: { guard } } }), { events: ['a'] }));
      }
      console.log(JSON.stringify(reports, ['complete', 'notes']));`,
  });
  const { stdout } = spawnSync(process.execPath, ['search.js'], { cwd: folder, encoding: 'utf8' });
  expect(JSON.parse(stdout)).toEqual([
    { complete: true, notes: [] },
    { complete: false, notes: [expect.stringContaining(name)] },
  ]);
});
