import { expect, it } from 'vitest';
import { kernelOf } from '../../machines/opd/inspect.ts';
import { screenText } from '../../src/display/frame.ts';
import { examples } from '../../src/studio/machines/opd/examples.ts';
import { meanings } from '../../src/studio/machines/opd/phrases.ts';
import { goToStop, startTour, tourOf } from '../../src/studio/machines/opd/tour.ts';
import { newStudio } from './support.ts';

/** What there is to see at each stop of an example, and at its end. */
async function walk(example) {
  const studio = newStudio();
  studio.selectSystem('opd');
  await startTour(studio, example);
  const tour = tourOf(studio);
  expect(tour.events).toHaveLength(example.stops.length);
  const look = () => {
    const { world, branch } = studio.session;
    return {
      screen: screenText(world.seen.frame).join('\n'),
      owner: kernelOf(world).owner,
      event: branch.log.line(world.events).text,
    };
  };
  const stops = example.stops.map((_, index) => (goToStop(studio, tour, index), look()));
  studio.session.seekTime(Infinity);
  return { stops, end: look(), studio };
}

const [ahead, suspension, abandon, timeOut] = examples;

it('types ahead while the pad draws, and loses no key', async () => {
  const { stops, end } = await walk(ahead);
  expect(stops[1].screen).not.toContain('Latest messages');
  expect(stops.slice(1).map(({ event }) => event)).toEqual([
    'key code=72 "H"',
    'key code=72 "H"',
    'typeAhead codes=[72,105]',
    'keyRead code=72 "H"',
    'keyRead code=105 "i"',
  ]);
  expect(end.screen).toMatch(/^ +Hi *$/m);
});

it('suspends a display after its first line, loses a key, and completes the display', async () => {
  const { stops, end } = await walk(suspension);
  expect(stops.map(({ owner }) => owner)).toEqual(['pad', 'pad', 'pad', null, null, 'pad', 'pad']);
  expect(stops[2].event).toContain('ERR.UV');
  expect(stops[3].screen.trim().split('\n')[0]).toContain('MESSAGE PAD');
  expect(stops[3].screen).not.toContain('Type a message');
  expect(stops[6].screen).toContain('Latest messages');
  expect(end.screen).not.toMatch(/^ +x *$/m);
});

it('cancels the transfer that an abandon meets', async () => {
  const { stops } = await walk(abandon);
  expect(stops[3].event).toBe('screenDone outcome=cancelled');
  expect(stops[3].screen).not.toMatch(/^ +H *$/m);
  expect(stops[5]).toMatchObject({ owner: 'topMenu', screen: expect.stringContaining('TOP LEVEL MENU') });
});

it('keeps the text through a time-out, and ends when the user does something else', async () => {
  const { stops, studio } = await walk(timeOut);
  expect(stops[2].event).toMatch(/ERR.UV text="Hi .*cursor=2/);
  expect(stops[4].screen).toMatch(/^ +Hi *$/m);
  studio.send({ key: '!' });
  expect(tourOf(studio)).toBeUndefined();
});

it('says what every outside event means', () => {
  const { signals } = newStudio().systems.find(({ name }) => name === 'opd');
  expect(Object.keys(meanings).sort()).toEqual(Object.keys(signals).sort());
});
