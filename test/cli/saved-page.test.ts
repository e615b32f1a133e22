import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { resourcesFor } from '../../src/cli/studio/opened-files.ts';
import { savedPage } from '../../src/cli/studio/saved-page.ts';
import { folderWith, ROOT } from '../support/cli.ts';

const SCRIPT = 'globalThis.seen = ["</script>", "<!--", "$&", /<\\/SCRIPT/.source.length];';
const BUILD = Object.entries({
  '/index.html':
    '<meta charset="utf-8" /><link rel="icon" href="./icon.svg" /><script type="module" crossorigin src="./assets/a.js"></script>' +
    '<link rel="stylesheet" crossorigin href="./assets/a.css"><body></body>',
  '/icon.svg': '<svg/>',
  '/assets/a.js': SCRIPT,
  '/assets/a.css': 'a{}',
  '/licences.md': 'Copyright the authors --> of a library',
}).map(([path, text]) => [path, Buffer.from(text)]);

const heldIn = (page, path) =>
  Buffer.from(page.split(`data-resource="${path}">`)[1].split('<')[0], 'base64').toString();

it('holds a script whatever its strings say, and the licences', () => {
  const page = savedPage(new Map(BUILD));
  const [, script] = /<script type="module">(.*?)<\/script/is.exec(page);
  expect(script).not.toContain('<!--');
  expect([...script.matchAll(/"(.*?)"/g)].map(([, text]) => text.replace('\\x3C', '<'))).toEqual([
    '</script>',
    '<!--',
    '$&',
  ]);
  expect(/<!--(.*?)-->/s.exec(page)[1]).toMatch(/Copyright the authors.*of a library/);
  expect(page).not.toMatch(/(src|href)="\./);
});

it('holds the programs of a folder and nothing else of it, with their text kept from the markup', () => {
  const text = 'HLT ; </script><img src=x>';
  const folder = folderWith({
    'k.ced': text,
    'apps/<b>.ced': 'NOP',
    'marks.csv': 'private',
    'notes.txt': 'private notes',
    '.git/x.ced': 'NOP',
  });
  const page = savedPage(new Map([...BUILD, ...resourcesFor([folder]).resources]));
  expect([JSON.parse(heldIn(page, 'opened.json')).names, heldIn(page, 'opened/0')]).toEqual([
    ['k.ced', '<b>.ced'],
    text,
  ]);
  expect(page).not.toMatch(/<img|<b>/);
});

it('holds an assignment and what it loads, and its solution only if that is named', () => {
  const folder = join(ROOT, 'examples/cesar/assignments/2020-1');
  const held = (...paths) => resourcesFor(paths, { isForPage: true }).read.map((path) => basename(path));
  expect(held(folder)).toContain('entry.ced');
  expect([...held(folder), ...held(join(folder, 'assignment.yaml'))]).not.toContain('solution.ced');
  expect(held(folder, join(folder, 'solution.ced'))).toContain('solution.ced');
});
