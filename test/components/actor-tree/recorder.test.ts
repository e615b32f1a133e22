import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { assign, createActor, createMachine, fromCallback, fromPromise, sendTo, waitFor } from 'xstate';
import { machineSystem, openTimeline, replay } from '../../../src/index.ts';
import { createRecorder } from '../../../src/record/index.ts';
import { ROOT } from '../../support/cli.ts';

const keeper = createMachine({
  id: 'keeper',
  context: ({ input }) => ({ kept: [input] }),
  on: { KEEP: { actions: assign({ kept: ({ context, event }) => [...context.kept, event.value] }) } },
});

function record(machine, events, options, input) {
  const recorder = createRecorder(options);
  const actor = createActor(machine, { inspect: recorder.inspect, input }).start();
  for (const event of events) actor.send(event);
  return { recorder, actor };
}

const keep = (value) => ({ type: 'KEEP', value });
const replayed = (recorder, machine) => replay(recorder.text(), { systems: [machineSystem(machine)] });
const lastContext = (recorder, machine) =>
  openTimeline(recorder.text(), { systems: [machineSystem(machine)] }).seekTime(1e12).states[machine.id]
    .context;

describe('a live recording', () => {
  const app = (body, last = 'shown') =>
    createMachine({
      id: 'app',
      context: { heard: [], user: null },
      invoke: {
        id: 'socket',
        src: fromCallback(({ sendBack, receive }) => {
          body();
          sendBack({ type: 'HEAR', what: 'hello' });
          receive(() => sendBack({ type: 'HEAR', what: 'pong' }));
        }),
      },
      on: { HEAR: { actions: assign({ heard: ({ context, event }) => [...context.heard, event.what] }) } },
      initial: 'loading',
      states: {
        loading: {
          invoke: {
            src: fromPromise(async () => (body(), 'ada')),
            onDone: { target: 'pausing', actions: assign({ user: ({ event }) => event.output }) },
          },
        },
        pausing: { entry: sendTo('socket', { type: 'PING' }), after: { 5: last } },
        shown: {},
        hidden: {},
      },
    });

  async function session() {
    const { recorder, actor } = record(
      app(() => undefined),
      [],
    );
    actor.subscribe(
      (snapshot) =>
        snapshot.matches('shown') &&
        snapshot.context.heard.length < 3 &&
        actor.send({ type: 'HEAR', what: 'seen' }),
    );
    await waitFor(actor, ({ context }) => context.heard.length === 3);
    actor.stop();
    return recorder;
  }

  it('replays promises, timers, callbacks and sends in mid-turn from the file', async () => {
    const body = vi.fn<() => void>();
    expect(replayed(await session(), app(body))).toMatchObject({
      ok: true,
      events: 2,
      state: 'shown',
      context: { user: 'ada', heard: ['hello', 'pong', 'seen'] },
    });
    expect(body).not.toHaveBeenCalled();
  });

  it('names the first place at which a changed machine differs', async () => {
    expect(
      replayed(
        await session(),
        app(() => undefined, 'hidden'),
      ).failures,
    ).toEqual([
      expect.stringMatching(
        /^recording:3: .*in the recording app is then "shown", and in the replay app is then "hidden"/,
      ),
    ]);
  });

  it.each([
    [
      { on: { ROLL: { actions: assign({ roll: () => Math.random() }) } }, context: { roll: 0 } },
      /^recording:2: .*context\.roll/,
    ],
    [{ context: () => ({ roll: Math.random() }) }, /^recording:1: .*context\.roll/],
  ])('names the field that a random number reached', (config, failure) => {
    const machine = createMachine(config);
    expect(replayed(record(machine, [{ type: 'ROLL' }]).recorder, machine).failures).toEqual([
      expect.stringMatching(failure),
    ]);
  });

  it('keeps what JSON cannot', () => {
    const values = [
      new Map([[1, new Set([2n])]]),
      new Date(5),
      Number.NaN,
      undefined,
      { $: 'Date' },
      Object.assign(new TypeError('no'), { code: 7 }),
    ];
    const { recorder } = record(keeper, values.map(keep), {}, new Set([1]));
    const { kept } = lastContext(recorder, keeper);
    expect(kept.slice(0, -1)).toEqual([new Set([1]), ...values.slice(0, -1)]);
    expect(kept.at(-1)).toMatchObject({ name: 'TypeError', message: 'no', code: 7 });
    expect([recorder.losses(), replayed(recorder, keeper).ok]).toEqual([[], true]);
  });

  it('says what it could not store', () => {
    const loop = {};
    loop.next = loop;
    const { recorder } = record(keeper, [() => 1, loop, new URL('about:blank')].map(keep));
    expect(recorder.losses()).toEqual([
      'a function in KEEP, at "value"',
      'a circular value in KEEP, at "next"',
      'the class URL in KEEP, at "value"',
    ]);
    expect(recorder.text().match(/"not recorded"/g)).toHaveLength(3);
  });

  it('leaves secrets out, with any digest of them, and still replays', () => {
    const redact = (key, value) => (key === 'password' ? '***' : value);
    const texts = ['hunter2', 'another'].map((password) => {
      const { recorder } = record(
        keeper,
        [keep({ deep: new Map([['password', password]]) })],
        { redact },
        { password },
      );
      expect(replayed(recorder, keeper).ok).toBe(true);
      return recorder.text().replace(/"atUs":\d+|x:\d+/g, '');
    });
    expect(texts[0]).toBe(texts[1]);
  });

  it('stops at its size limit, and what it has replays', () => {
    const { recorder } = record(
      keeper,
      Array.from({ length: 200 }, () => keep('é'.repeat(50))),
      { maxBytes: 4000 },
    );
    expect(Buffer.byteLength(recorder.text())).toBeLessThanOrEqual(4000);
    expect(recorder.losses()).toEqual(['the rest of the session, since it would pass 4000 bytes']);
    expect(replayed(recorder, keeper)).toMatchObject({
      ok: true,
      events: expect.toSatisfy((count) => count > 5),
    });
  });

  it('never throws into the application', () => {
    const redact = (key, value) => (key === 'value' ? null.field : value);
    const { recorder, actor } = record(keeper, [keep(1), keep(2)], { redact }, 0);
    for (const odd of [null, {}, { type: '@xstate.event' }]) createRecorder().inspect(odd);
    expect(actor.getSnapshot().context.kept).toEqual([0, 1, 2]);
    expect(recorder.losses()).toEqual([expect.stringContaining('TypeError')]);
    expect(replayed(recorder, keeper).ok).toBe(true);
  });

  it('is refused with its place if a step is damaged', () => {
    const text = record(keeper, [keep(1)], {}, 0)
      .recorder.text()
      .replace('"to":0', '"to":null');
    expect(() => replay(text, { systems: [machineSystem(keeper)] })).toThrow(
      /recording:2: .*this step is damaged/,
    );
  });

  it('starts from a persisted snapshot', () => {
    const snapshot = record(keeper, [keep(1)], {}, 0).actor.getPersistedSnapshot();
    const recorder = createRecorder();
    createActor(keeper, { inspect: recorder.inspect, snapshot }).start().send(keep(2));
    expect(replayed(recorder, keeper)).toMatchObject({ ok: true, context: { kept: [0, 1, 2] } });
  });

  it("goes on through the restart of React's strict mode", () => {
    const { recorder, actor } = record(keeper, [], {}, 0);
    const snapshot = actor.getSnapshot();
    Object.assign(actor.stop(), { _processingStatus: 0, _snapshot: snapshot });
    actor.start().send(keep(1));
    expect(replayed(recorder, keeper)).toMatchObject({ ok: true, context: { kept: [0, 1] } });
  });

  it('is made by an entry of under 5 kB that imports nothing', () => {
    const code = readFileSync(join(ROOT, 'dist/record/index.js'), 'utf8');
    expect(code).not.toMatch(/^import /m);
    expect(gzipSync(code).length).toBeLessThan(5000);
  });
});
