import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, keyloom } from '../support/cli.ts';

describe('a simulated program', () => {
  it("never drives the user's terminal with its bytes", () => {
    const text = 'a\x1b\x1b[2J\x9b31m\x1b]0;title\x07\x0e\bz';
    const scenarios = Object.entries({ pi: 'print', textvideo: 'Write', cpm: 'print' }).map(
      ([system, call]) => ({
        system,
        program: 'none',
        steps: [{ call, with: { text } }],
      }),
    );
    const folder = folderWith({ 'bytes.json': JSON.stringify(scenarios) });
    for (const flags of [[], ['--json']]) {
      const { status, stdout } = keyloom(['run', 'bytes.json', ...flags], folder);
      expect([status, stdout]).toEqual([0, expect.stringContaining('title')]);
      expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    }
  });
});

describe("the example of commands added to the Pi's shell", () => {
  it('runs from a module, and its recording replays with that module only', () => {
    const [module, file] = [['--module', 'examples/pi/commands.js'], join(folderWith(), 'sum.jsonl')];
    const run = keyloom([
      'run',
      'pi',
      ...module,
      '--keys',
      'sum 1 20<Enter>alarm<Enter>',
      '--record',
      file,
      '--json',
    ]);
    expect(JSON.parse(run.stdout)).toMatchObject({
      led: true,
      screen: expect.arrayContaining(['21, or 15 in hex']),
    });
    expect(keyloom(['replay', file, ...module, '--json']).stdout).toBe(run.stdout);
    expect(keyloom(['replay', file])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--module'),
    });
  });
});
