/** Recordings that release 1 made of behaviour which has since been corrected. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { corrections } from '../../../machines/opd/corrections.ts';
import { opd } from '../../../machines/opd/system.ts';
import { exportRecording, opdSystem, openTimeline, replay } from '../../../src/index.ts';
import { applications } from '../../fixtures/corrected/applications.js';
import { ROOT } from '../../support/cli.ts';
import { pictureOf } from './support.ts';

const options = { systems: [opd, opdSystem({ name: 'own', applications })] };
const read = (name) => readFileSync(join(ROOT, 'test/fixtures', `${name}.jsonl`), 'utf8');
const endOf = (recording) => JSON.parse(recording.trim().split('\n').at(-1)).atUs;

const CASES = [
  ['lost-timeout', 'is no longer lost', 'TOP LEVEL MENU'],
  ['own-display', 'any number of times', 'TOP LEVEL MENU'],
  ['draft', 'kept draft', 'TOP LEVEL MENU'],
  ['review-read', 'a review key now ends the read', 'END'],
  ['long-array', 'an array longer than its field', 'END'],
  ['one-library', 'only the text library that it is given', 'END'],
  ['suspend-bit', 'clears the suspend bit', 'END'],
  ['read-default', 'names no source', 'END'],
  ['columns', '64 columns', 'END'],
];

describe("release 1's recording of a fault", () => {
  it.each(CASES)('%s plays to its end, and names the correction', (name, correction, lastScreen) => {
    const recording = read(`corrected/${name}`);
    const result = replay(recording, options);
    expect(result.failures).toEqual([
      expect.stringMatching(new RegExp(`before this correction: .*${correction}`)),
    ]);
    expect([result.timeMs * 1000, pictureOf(result)]).toEqual([
      endOf(recording),
      expect.stringContaining(lastScreen),
    ]);
  });

  it('is exported to its end, with a warning', () => {
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    const cast = exportRecording(read('corrected/long-array'), { format: 'asciicast', onWarning });
    expect([cast, warnings]).toEqual([
      expect.stringContaining('END'),
      [expect.stringContaining('before this correction')],
    ]);
  });

  it('is kept for every correction', () => {
    expect(CASES).toHaveLength(corrections.length);
  });

  it('can be sought past the departure, and back', () => {
    const recording = read('corrected/draft');
    const timeline = openTimeline(recording, options);
    const { events } = timeline.seekTime(endOf(recording));
    timeline.seekTime(1000);
    expect([timeline.seekTime(endOf(recording)).events, events]).toEqual([events, replay(recording).events]);
  });
});

describe('a departure stops the replay, and is put down to no correction,', () => {
  it.each([
    ['if none was met', read('recordings/1.0.0/opd').replace('TOP LEVEL', 'TIP LEVEL')],
    [
      'if the recording was made since',
      read('corrected/columns').replace('"version":1,"screen', '"version":1,"revision":2,"screen'),
    ],
  ])('%s', (_, recording) => {
    const { failures, timeMs } = replay(recording);
    expect(failures).toEqual([expect.stringContaining('departs')]);
    expect([failures[0].includes('correction'), timeMs * 1000 < endOf(recording)]).toEqual([false, true]);
  });
});
