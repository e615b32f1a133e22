import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from './support/cli.ts';

const files = ['src', 'devices', 'machines'].flatMap((top) =>
  readdirSync(join(ROOT, top), { recursive: true, encoding: 'utf8' })
    .map((name) => `${top}/${name.replaceAll('\\', '/')}`)
    .filter((name) => /\.tsx?$/.test(name)),
);

const imports = files.flatMap((file) =>
  Array.from(
    readFileSync(join(ROOT, file), 'utf8').matchAll(/(?:from |import |import\()'([^']+)'/g),
    ([, name]) => ({
      file,
      target: name.startsWith('.') ? posix.join(posix.dirname(file), name) : name,
    }),
  ),
);

const breaking = (from, to) => imports.filter(({ file, target }) => from.test(file) && to.test(target));
const computerOf = (path) => /^machines\/([^/]+)\//.exec(path)?.[1];

describe('imports', () => {
  it('are found', () => {
    expect(breaking(/^devices\//, /^src\/engine\//).length).toBeGreaterThan(10);
  });

  it.each([
    [
      'the engine knows no device, computer or tool',
      /^src\/engine\//,
      /^(devices|machines|src\/(?!engine|text|display|hash|messages|components|check\/property))/,
    ],
    [
      'devices know no computer and no tool',
      /^devices\//,
      /^(machines|src\/(cli|studio|recording|scenario|explore|chart))/,
    ],
    ['tools are handed a system', /^src\/(recording|scenario|explore|chart|run|check|text)\//, /^machines\//],
    [
      'nothing below the front ends imports them',
      /^(devices|machines|src\/(?!cli\/|studio\/))/,
      /^src\/(cli|studio)\//,
    ],
    ["only the command line touches Node's APIs", /^(?!src\/cli\/)/, /^(node:|commander|tinypool)/],
  ])('run one way: %s', (_, from, to) => {
    expect(breaking(from, to)).toEqual([]);
  });

  it('never join two computers', () => {
    const joins = breaking(/^machines\/[^/]+\//, /^machines\//);
    expect(joins.filter(({ file, target }) => computerOf(file) !== computerOf(target))).toEqual([]);
  });
});

describe('the source', () => {
  it('has no import cycle, even of types', () => {
    const targets = new Map(files.map((file) => [file, imports.filter((one) => one.file === file)]));
    const [cycles, done] = [[], new Set()];
    const visit = (file, way) => {
      if (way.includes(file)) return void cycles.push([...way.slice(way.indexOf(file)), file].join(' > '));
      if (done.has(file)) return;
      for (const { target } of targets.get(file) ?? []) visit(target, [...way, file]);
      done.add(file);
    };
    for (const file of files) visit(file, []);
    expect(cycles).toEqual([]);
  });

  it('names a computer only in its own folders and in the registries', () => {
    const names = readdirSync(join(ROOT, 'machines')).filter((name) => !name.includes('.'));
    const naming = new RegExp(`\\b(${names.join('|')})\\b`, 'i');
    // Words of an identifier count too, so `cesarSetup` names the CESAR.
    const wordsOf = (file) =>
      readFileSync(join(ROOT, file), 'utf8')
        .replaceAll('Math.PI', '')
        .replace(/([a-z])([A-Z])|_/g, '$1 $2');
    const generic = files.filter((file) => !/(^|\/)machines\//.test(file) && file !== 'src/index.ts');
    expect(names).toContain('cesar');
    expect(generic.filter((file) => naming.test(wordsOf(file)))).toEqual([]);
  });
});
