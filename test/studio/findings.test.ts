import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { cpuView } from '../../machines/cesar/debugger.ts';
import { explore, screenText } from '../../src/index.ts';
import { word } from '../../src/messages/phrase.ts';
import { benchWith, runFor } from './support.ts';

const example = (name) => readFileSync(new URL(`../../examples/cesar/${name}`, import.meta.url), 'utf8');

it('docks what the checks see as the machine runs, in both languages, with a line that follows edits', async () => {
  const text = 'again: MOV #1,next\nnext:  INC R1\n       BR again\n';
  const { session, bench } = await benchWith({ 'p.ced': text });
  runFor(session, 20);
  const { message } = session.findings.find(({ kind }) => kind === 'writes-code');
  expect([word(message), word(message, 'pt')]).toEqual(Array(2).fill(expect.stringContaining('p.ced:1')));
  expect(word(message)).not.toBe(word(message, 'pt'));
  bench.change('p.ced', { text: `; a comment\n${text}` });
  bench.showLine('p.ced', 1);
  expect(bench.wanted).toEqual({ page: 'p.ced', line: 2 });
});

it('opens each window of a lost key as a run in which the key is lost', async () => {
  // The timer's part of this handler also throws away a key that is waiting.
  const kernel = example('racy-kernel.ced').replace(/INC +ticks/, '$&\n        CLR TECST');
  const files = { 'k.ced': kernel, 'echo.ced': example('echo.ced') };
  const steps = [{ wait: '20ms' }, { race: { lanes: [[{ type: 'a' }]] } }, { wait: '50ms' }];
  const { violations } = explore({ system: 'cesar', load: Object.keys(files), steps }, { files });
  const { session, sources } = await benchWith({ 'lost.jsonl': violations[0].recording });
  const [finding] = session.findings;
  const cited = Array.from(finding.message.matchAll(/^Window: .*?k\.ced:(\d+)/gm), ([, line]) =>
    Number(line),
  );
  expect(cited.length).toBeGreaterThan(1);
  const visits = finding.windows.map((_, index) => {
    session.visit(finding, index);
    const { line } = sources.lineOf(cpuView(session.world).registers[7]) ?? {};
    return [
      line,
      session.branch.inputsSoFar().length,
      screenText(session.branch.head.seen.frame).join(''),
      session.findings[0],
    ];
  });
  expect(visits).toEqual(cited.map((line) => [line, 1, '', finding]));
});
