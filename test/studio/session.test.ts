import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { digestOf } from '../../src/display/seen.ts';
import { recordScenario, replay, runScenario, screenText, systems as builtIn } from '../../src/index.ts';
import { openSession, readRecording } from '../../src/studio/files/open.ts';
import { originOfRecording } from '../../src/studio/files/recorded-origin.ts';
import { word } from '../../src/messages/phrase.ts';
import { saveScenario } from '../../src/studio/files/save-scenario.ts';
import { PASTING_GAP_US } from '../../src/studio/session/session.ts';
import { typewriter } from '../support/typewriter.ts';
import { boot, fileOf, finish, runFor, type } from './support.ts';

const systems = [typewriter, ...builtIn];
const shown = (session) => screenText(session.world.seen.frame).join('\n');
const opening = (text) =>
  openSession(finish(readRecording(fileOf('run.jsonl', text), systems, originOfRecording)));
const open = (text) => {
  const { session, warnings } = finish(opening(text).loading);
  return { session, warnings: warnings.map((one) => word(one)) };
};
const recorded = (steps) => recordScenario({ system: 'typewriter', steps }, { systems }).recording;

describe('running', () => {
  it('keeps pace with the host, times the speed', () => {
    const session = boot();
    runFor(session, 100);
    session.speed = 0.001;
    for (let frame = 0; frame < 100; frame++) session.advance(0.5, () => false);
    expect(session.world.nowUs).toBe(100_050);
  });

  it('makes up at most 100 ms after the host has slept', () => {
    const session = boot();
    session.advance(60_000, () => false);
    expect(session.world.nowUs).toBe(100_000);
  });

  it('stops when its slice of time is up', () => {
    const session = boot();
    session.speed = 1000;
    let asked = 0;
    session.advance(100, () => ++asked === 10);
    expect(session.world.events).toBe(10);
  });

  it('spaces pasted keys, so that a small buffer drops none', () => {
    const session = boot();
    for (const key of 'abcdefghij') session.send({ key }, PASTING_GAP_US);
    runFor(session, 1100);
    expect([shown(session), session.world.seen.beeps]).toEqual(['abcdefghij', 0]);
  });

  it('takes a key while paused, and stays paused', () => {
    const session = boot();
    session.pause();
    session.send({ key: 'a' });
    expect([session.mode, session.branch.log.line(session.world.events).text]).toEqual([
      'paused',
      'press code=97 "a"',
    ]);
  });
});

describe('time travel', () => {
  it('shows an earlier screen, and plays from there into the present', () => {
    const session = boot();
    type(session, 'abc');
    session.seekTime(150_000);
    expect(shown(session)).toBe('ab');
    session.play();
    runFor(session, 400);
    expect([shown(session), session.branch.isLive, session.branches.length]).toEqual(['abc', true, 1]);
  });

  it('steps back and forward one event at a time', () => {
    const session = boot();
    type(session, 'a');
    const { events } = session.world;
    const visited = ['stepBack', 'stepBack', 'stepBack', 'stepForward', 'stepForward', 'stepForward'].map(
      (move) => {
        session[move]();
        return session.world.events - events;
      },
    );
    expect(visited).toEqual([0, -1, -2, -1, 0, 1]);
  });

  it('starts a branch on typing in the past, and keeps the first', () => {
    const session = boot();
    type(session, 'abc');
    session.seekTime(50_000);
    type(session, 'X');
    expect(shown(session)).toBe('aX');
    const screens = session.branches.map((branch) => replay(branch.save().text, { systems }).screen);
    expect(screens).toEqual([['abc'], ['aX']]);
  });

  it('lets another enabled event go next, and records that it did', () => {
    const session = boot();
    runFor(session, 27);
    type(session, 'a', 0.5);
    const [first, second] = session.enabled();
    expect([first.label, second.label]).toEqual(['completion', 'tick']);
    session.take(second);
    expect(session.branch.save().text).toContain('"take":"tick"');
  });

  it('traces an event back to the key behind it', () => {
    const session = boot();
    type(session, 'a');
    const echo = session.branch.lookout.lastHandledBy('keyboard').after.events;
    expect(session.branch.log.causes(echo, 100).length).toBeGreaterThan(2);
    session.seekEvent(3);
    expect(session.branch.lookout.lastHandledBy('keyboard').envelope.event.type).toBe('press');
    expect(session.world.events).toBe(3);
  });

  const move = fc.oneof(
    fc.tuple(fc.constant('run'), fc.integer({ min: 1, max: 90 })),
    fc.tuple(
      fc.constantFrom('key', 'abandon', 'back', 'forward', 'take', 'time', 'event', 'switch'),
      fc.nat(1000),
    ),
  );
  const moves = {
    run: (session, ms) => (session.play(), runFor(session, ms)),
    key: (session, n) => session.send({ key: 'a12'[n % 3] }),
    abandon: (session) => session.system.signals && session.send({ send: 'abandon' }),
    back: (session) => session.stepBack(),
    forward: (session) => session.stepForward(),
    take: (session, n) =>
      session.enabled().length > 0 && session.take(session.enabled()[n % session.enabled().length]),
    time: (session, n) => session.seekTime((session.branch.head.nowUs * n) / 1000),
    event: (session, n) => session.seekEvent(n % (session.branch.head.events + 1)),
    switch: (session, n) => session.switchTo(session.branches[n % session.branches.length]),
  };

  it.each([
    ['typewriter', 80],
    ['cesar', 15],
    ['opd', 10],
  ])('leaves every branch on the %s a recording that replays to its digest and its log', (name, numRuns) => {
    fc.assert(
      fc.property(fc.array(move, { minLength: 10, maxLength: 50 }), (script) => {
        const session = boot(systems.find((system) => system.name === name));
        for (const [verb, amount] of script) moves[verb](session, amount);
        for (const branch of session.branches) {
          const { text, digest } = branch.save();
          expect(replay(text, { systems })).toMatchObject({ ok: true, digest });
          const fresh = open(text).session.branch;
          for (let id = branch.log.length; id > 0; id -= 7) {
            expect(branch.log.line(id)).toEqual(fresh.log.line(id));
            for (const one of [branch, fresh]) one.seekEvent(id);
            expect(digestOf(branch.world.seen)).toBe(digestOf(fresh.world.seen));
          }
        }
      }),
      { numRuns },
    );
  });
});

describe('an opened recording', () => {
  const text = recorded([{ type: 'abc' }]);

  it('is never added to', () => {
    const { session } = open(text);
    type(session, 'd');
    expect(session.branches.map((branch) => replay(branch.save().text, { systems }).screen)).toEqual([
      ['abc'],
      ['abcd'],
    ]);
  });

  it('plays again from its start, and stops at its end', () => {
    const { session } = open(text);
    session.play();
    expect(shown(session)).toBe('');
    runFor(session, 1000);
    expect([shown(session), session.mode, session.world.nowUs]).toEqual(['abc', 'browsing', 300_000]);
  });

  it('opens at the moment that its mark points to, and branches before the mark', () => {
    const mark = { atUs: 300_000, mark: { property: 'expect', message: 'here', focusUs: 260_000 } };
    const lines = text.trim().split('\n');
    const marked = [...lines.slice(0, -2), JSON.stringify(mark), ...lines.slice(-2)].join('\n');
    const { session } = open(marked);
    expect(session.world.nowUs).toBe(260_000);
    session.seekEvent(session.branch.head.events - 1);
    type(session, 'd');
    expect(replay(session.branch.save().text, { systems }).ok).toBe(true);
  });

  it('says that it is cut short', () => {
    expect(open(text.slice(0, -30)).warnings).toEqual([expect.stringContaining('cut short')]);
  });

  it('is shown up to where its replay departs from it', () => {
    const { session, warnings } = open(text.replace('"key":"c"', '"key":"z"'));
    expect(warnings[0]).toMatch(/^.*shown only up to.*\nrun\.jsonl:\d+: the replay departs/);
    expect(replay(session.branch.save().text, { systems })).toMatchObject({ ok: true, screen: ['abz'] });
  });
});

describe('saving as a scenario', () => {
  it('types words whole, and expects each screen that the user stopped at', () => {
    const session = boot();
    type(session, 'a<b', 130);
    runFor(session, 1000);
    type(session, '1');
    const { text, isFaithful } = finish(saveScenario(session));
    expect(text).toContain('- type: a<lt>b\n');
    expect(text.match(/expect:/g)).toHaveLength(2);
    expect([isFaithful, runScenario(text, { systems })]).toMatchObject([
      true,
      { ok: true, screen: ['a<b1'] },
    ]);
  });

  it('keeps the exact times when the outcome depends on them', () => {
    const session = boot();
    type(session, 'a', 1);
    session.pause();
    session.send({ send: 'abandon' });
    const { text, isFaithful } = finish(saveScenario(session));
    expect(text).toContain('keyIntervalMs: 0');
    expect([isFaithful, runScenario(text, { systems })]).toMatchObject([true, { ok: true, screen: [] }]);
  });

  it('ends at the moment being looked at', () => {
    const session = boot();
    type(session, 'abc');
    session.seekTime(150_000);
    expect(runScenario(finish(saveScenario(session)).text, { systems })).toMatchObject({
      ok: true,
      screen: ['ab'],
    });
  });
});

describe('a recording that is still loading', () => {
  const text = recorded([{ type: 'ab' }, { wait: '60s' }, { type: 'c' }]);

  it('can be looked at, and ends up as one that was left alone', () => {
    const { session, loading } = opening(text);
    loading.next();
    expect(session.branch.head.nowUs).toBeLessThan(60e6);
    session.seekTime(Infinity);
    expect(shown(session)).toBe('ab');
    loading.next();
    session.seekTime(500_000);
    finish(loading);
    expect(session.world.nowUs).toBe(500_000);
    const { branch } = open(text).session;
    expect([session.branch.save(), session.branch.log.length]).toEqual([branch.save(), branch.log.length]);
  });

  it('can be given up, and what was loaded still replays', () => {
    const { session, loading } = opening(text);
    loading.next();
    expect(() => session.branch.save()).toThrow('still loading');
    session.branch.cutShort();
    expect(replay(session.branch.save().text, { systems })).toMatchObject({ ok: true, screen: ['ab'] });
  });
});
