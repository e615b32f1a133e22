import { expect, it } from 'vitest';
import { opd } from '../../machines/opd/system.ts';
import { loggedEvent, Simulation } from '../../src/index.ts';
import { BOOT, EventLog } from '../../src/studio/session/event-log.ts';
import { countUpTo } from '../../src/studio/session/count-up-to.ts';
import { LogSearch } from '../../src/studio/session/log-search.ts';
import { LogStory } from '../../src/studio/session/log-story.ts';
import { typewriter } from '../support/typewriter.ts';

function logged(keys, untilUs, log = new EventLog()) {
  const simulation = new Simulation(typewriter, { actors: 'pure' });
  const deliveries = [];
  simulation.deliveries.subscribe((delivery) => (deliveries.push(delivery), log.append(delivery)));
  for (const key of keys) {
    simulation.advanceTo(simulation.world.nowUs + 50_000);
    simulation.input({ key });
  }
  simulation.advanceTo(untilUs);
  return { log, deliveries, simulation };
}

const found = (log, text, hidesTicks = false) => [...new LogSearch(log, { text, hidesTicks }).ids];

it('gives back every event, across chunks, from a few wordings', () => {
  const { log, deliveries } = logged('ab', 100_000_000);
  expect(log.length).toBeGreaterThan(9000);
  expect(log.wordings.length).toBeLessThan(30);
  const expected = deliveries.map(loggedEvent).map(({ id, from, to, cause }) => [id, from, to, cause]);
  expect(
    expected.map(([id]) => log.line(id)).map(({ id, from, to, cause }) => [id, from, to, cause]),
  ).toEqual(expected);
});

it('lets a fork grow without changing its parent', () => {
  const { log, deliveries } = logged('a', 60_000_000);
  const before = log.line(5001);
  const fork = log.fork(5000);
  fork.append(deliveries.find(({ envelope }) => envelope.from === 'outside'));
  expect([fork.line(5001).from, fork.line(5002), log.line(5001)]).toEqual(['outside', undefined, before]);
});

it('keeps only the type of a new wording once it has too many', () => {
  const { log } = logged('abc', 300_000, new EventLog(3));
  expect(found(log, 'press').map((id) => log.line(id).text)).toEqual(Array(3).fill('press ...'));
});

it('finds events by every word, in any case, and leaves out words after a minus', () => {
  const { log } = logged('ab', 300_000);
  expect(found(log, 'PRESS outside')).toHaveLength(2);
  expect(found(log, 'press -code=97').map((id) => log.line(id).text)).toEqual(['press code=98 "b"']);
  expect(found(log, 'outside -> keyboard')).toHaveLength(2);
});

it('hides recurring ticks and what they lead to', () => {
  const { log } = logged('a', 300_000);
  expect(found(log, 'blink').length).toBeGreaterThan(5);
  expect(found(log, 'blink', true).map((id) => log.line(id).to)).toEqual(['timer']);
});

it('finds events that came after the search began', () => {
  const { log, simulation } = logged('a', 100_000);
  const search = new LogSearch(log, { text: 'press', hidesTicks: false });
  expect(search.ids).toHaveLength(1);
  simulation.input({ key: 'z' });
  expect([search.ids.length, countUpTo(search.ids, log.length - 1)]).toEqual([2, 1]);
});

it('folds each event under the input that caused it, and unfolds only what is asked for', () => {
  const { log, simulation } = logged('ab', 300_000);
  const search = new LogSearch(log, { text: '', hidesTicks: true });
  const story = new LogStory(log, search);
  const listed = (...open) => {
    const rows = story.rows(new Set(open));
    return Array.from({ length: rows.length }, (_, index) => rows.at(index).id);
  };
  const [a, b] = found(log, 'outside');
  expect(listed()).toEqual([BOOT, a, b]);

  const causedBy = (input) =>
    [...search.ids].filter((id) => id !== input && log.causes(id, 99).at(-1).id === input);
  expect(causedBy(a).length).toBeGreaterThan(1);
  expect(listed(b, a)).toEqual([BOOT, a, ...causedBy(a), b, ...causedBy(b)]);
  expect(story.summaryOf(a).events).toBe(causedBy(a).length);
  const [inner] = causedBy(b);
  expect([story.rows(new Set()).indexOf(inner), story.rows(new Set([a, b])).indexOf(inner)]).toEqual([
    2,
    listed(a, b).indexOf(inner),
  ]);

  simulation.input({ key: 'c' });
  expect(listed()).toEqual([BOOT, a, b, log.length]);
});

it('sums an input up by the states that it changed for good', () => {
  const [log, simulation] = [new EventLog(), new Simulation(opd, { actors: 'pure' })];
  simulation.deliveries.subscribe((delivery) => log.append(delivery, opd));
  simulation.advanceTo(200_000);
  const { after } = simulation.input({ key: '2' });
  simulation.advanceTo(900_000);
  const { changes, milestones } = new LogStory(
    log,
    new LogSearch(log, { text: '', hidesTicks: true }),
  ).summaryOf(after.events);
  expect(Object.fromEntries(changes).pad).toMatch(/editingMessage$/);
  expect(changes.map(([name]) => name)).not.toContain('screen');
  expect(milestones.completion).toBeGreaterThan(1);
});
