import { expect, it } from 'vitest';
import { loggedEvent, Simulation } from '../../src/index.ts';
import { EventLog } from '../../src/studio/session/event-log.ts';
import { countUpTo, LogSearch } from '../../src/studio/session/log-search.ts';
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
