import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, jsonLines, keyloom } from '../support/cli.ts';
import { QUIET_MODULE } from '../support/quiet.ts';

const files = {
  'quiet.mjs': QUIET_MODULE,
  'a.yaml':
    '- {system: quiet, steps: [{type: a}]}\n- {system: quiet, steps: [{wait: 1s}, {type: b}]}\n- {system: quiet}',
};
const WARNING = 'warning: silent at 48.9 ms: it beeped\n';
const command = (args, folder = folderWith(files)) => keyloom([...args, '--module', 'quiet.mjs'], folder);

describe('a finding', () => {
  it.each(['run', 'test'])('is one warning of %s, and fails it only with --strict', (name) => {
    expect(command([name, 'a.yaml'])).toMatchObject({ status: 0, stderr: WARNING });
    const { status, stdout, stderr } = command([name, 'a.yaml', '--strict', '--json']);
    expect([status, stderr]).toEqual([1, expect.stringContaining(WARNING)]);
    expect(jsonLines(stdout).map(({ ok }) => ok)).toEqual([false, false, true]);
  });

  it('is a failure in the JUnit report of a strict test', () => {
    const folder = folderWith(files);
    command(['test', 'a.yaml', '--strict', '--junit', 'r.xml'], folder);
    expect(readFileSync(join(folder, 'r.xml'), 'utf8')).toContain('tests="3" failures="2"');
  });

  it('comes back in a replay, in the language that it was recorded in', () => {
    const folder = folderWith(files);
    const stderr = 'aviso: silent em 248,9 ms: apitou\n';
    const run = command(['run', 'quiet', '--keys', 'a', '--record', 'r.jsonl', '--lang', 'pt'], folder);
    expect(run).toMatchObject({ status: 0, stderr });
    expect(command(['replay', 'r.jsonl', '--lang', 'pt'], folder)).toMatchObject({ status: 0, stderr });
    expect(command(['replay', 'r.jsonl', '--strict'], folder).status).toBe(1);
  });
});
