import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../../../support/cli.ts';
import { checked, missesIn } from './support.ts';

const EXAMPLES = join(ROOT, 'examples/cesar/assignments');
const FAULT = /^(\w+:)?.*; FAULT (.+) => (.+)$/gm;

const validate = new Ajv({ strict: false }).compile(
  JSON.parse(readFileSync(join(ROOT, 'docs/assignment.schema.json'), 'utf8')),
);

// test/docs.test.ts holds each solution to its whole assignment.
describe.each(readdirSync(EXAMPLES))('the assignment %s', (name) => {
  const readFile = (file) => new Uint8Array(readFileSync(join(EXAMPLES, name, file)));
  const [assignment, solution] = ['assignment.yaml', 'solution.ced'].map((file) =>
    new TextDecoder().decode(readFile(file)),
  );
  const faults = Array.from(solution.matchAll(FAULT), ([line, label = '', start, instruction]) => [
    start,
    instruction,
    solution.replace(line, `${label} ${instruction}`),
  ]);

  it('fits the JSON Schema, as a misspelt copy does not, and has faults to plant', () => {
    expect([validate(parse(assignment)), validate.errors]).toEqual([true, null]);
    expect(validate(parse(assignment.replace('steps:', 'step:')))).toBe(false);
    expect(faults.length).toBeGreaterThan(5);
  });

  it.each(faults)('fails "%s..." on %s', (start, _, source) => {
    const report = checked(assignment, source, { start, readFile });
    expect(missesIn(report)).not.toEqual([]);
    expect(missesIn(report).join()).not.toContain('counts only once');
  });
});

it.each([0, 1])('2020/1 fails a kernel that loses a key at every second tick, from tick %i', (first) => {
  const readFile = (file) => new Uint8Array(readFileSync(join(EXAMPLES, '2020-1', file)));
  const solution = new TextDecoder().decode(readFile('solution.ced'));
  const wipes = 'AND #HFE,INTS\n INC odd\n AND #1,odd\n BEQ even\n CLR INTS\neven: NOP';
  const source = `${solution.replace(/AND +#HFE,INTS.*/, wipes)}odd: DW ${first}`;
  const start = 'races: getchar gets a key typed at any instant round';
  expect(missesIn(checked(readFile('assignment.yaml'), source, { start, readFile }))).toEqual([
    expect.stringContaining('is lost'),
  ]);
});
