import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { chart, systems } from '../../src/index.ts';
import { ROOT } from '../support/cli.ts';

/** A picture's name says what it shows: SYSTEM[_PROGRAM][-COMPONENT].svg. */
const PICTURE = /\]\(charts\/((?<system>[a-z]+)(?:_(?<program>\w+))?(?:-(?<component>[\w.]+))?\.svg)\)/g;

const page = readFileSync(join(ROOT, 'docs/charts.md'), 'utf8');
const pictures = [...page.matchAll(PICTURE)].map((match) => ({ file: match[1], ...match.groups }));
const files = pictures.map(({ file }) => file);

describe('the charts in the docs', () => {
  it.each(pictures)('$file is current', async ({ file, system, program, component }) => {
    const [path, svg] = [join(ROOT, 'docs/charts', file), await chart(system, { program, component })];
    if (import.meta.env.MODE === 'redraw') writeFileSync(path, svg);
    // A diff of two drawings is pages long and says nothing.
    expect(readFileSync(path, 'utf8') === svg, 'it is out of date: run `npm run docs:charts`').toBe(true);
  });

  it('include the wiring of every system', () => {
    expect(files).toEqual(expect.arrayContaining(systems.map(({ name }) => `${name}.svg`)));
  });

  it('are all shown', () => {
    expect(files).toEqual(expect.arrayContaining(readdirSync(join(ROOT, 'docs/charts'))));
  });
});
