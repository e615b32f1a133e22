import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { InputError, runScenario, runScenarios } from '../../src/index.ts';
import { ROOT } from '../support/cli.ts';

const validate = new Ajv().compile(JSON.parse(readFileSync(join(ROOT, 'docs/scenario.schema.json'), 'utf8')));

function isAccepted(source) {
  try {
    runScenarios(source);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const step = (text) => `system: textvideo\nprogram: none\nsteps: [${text}]`;

describe('the JSON Schema, a file and its data', () => {
  it.each([
    [step('{type: 007}'), true],
    [step('{type: true}'), true],
    [step('{type: 1.50}'), true],
    [step('{call: 0x05, with: {row: 1, col: 2}}'), true],
    [step('{call: 5, with: {row: 1, col: 2}, await: false}'), true],
    [step('{wait: 0}'), true],
    [step('{race: {within: 0, lanes: [[{type: 1}]]}}'), true],
    [step('{expect: {absent: 2023}}'), true],
    ['{name: 2023, description: 1.5, system: pi}', true],
    ['[{system: pi}]', true],
    [step('{wait: 5}'), false],
    [step('{wait: true}'), false],
    [step('{type: [a]}'), false],
    [step('{type: {}}'), false],
    [step('{with: {}}'), false],
    [step('{type: a, with: {}}'), false],
    [step('{wait: 1s, await: false}'), false],
    [step('{type: a, wait: 1s}'), false],
    [step('{expect: {}}'), false],
    [step('{race: {lanes: []}}'), false],
    [step('{race: {lanes: [[{send: a, with: {}}]]}}'), false],
    ['{system: pi, stpes: []}', false],
    ['{name: a}', false],
    ['[]', false],
  ])('agree on %j: %s', (text, isValid) => {
    const data = parse(text);
    const verdicts = [validate(data), isAccepted(text), isAccepted(JSON.stringify(data)), isAccepted(data)];
    expect(verdicts).toEqual([isValid, isValid, isValid, isValid]);
  });

  it("call the same routine by its number, and leave the caller's data alone", () => {
    const text = step('{call: 0x05, with: {row: 1, col: 2}}');
    const data = parse(text);
    expect(runScenario(data).returns).toEqual(runScenario(text).returns);
    expect(runScenario(data).returns).toHaveLength(1);
    expect(data).toEqual(parse(text));
  });
});
