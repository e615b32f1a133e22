import { describe, expect, it } from 'vitest';
import {
  assign,
  createMachine,
  enqueueActions,
  fromCallback,
  fromObservable,
  fromPromise,
  raise,
  sendTo,
  spawnChild,
} from 'xstate';
import {
  exploreMachine,
  formatExploration,
  liveActorsOf,
  machineSystem,
  openTimeline,
  replay,
} from '../../../src/index.ts';
import '../../../src/vitest.ts';
import { pending, printJob, RACES } from './races.ts';

const inState = (state) => (snapshot) => snapshot.matches(state);
const propertiesOf = ({ violations }) => violations.map(({ property }) => property);
const onGo = (actions, config = {}) => createMachine({ context: {}, on: { GO: { actions } }, ...config });
const endingsOf = ({ outcomes }) =>
  outcomes.map(({ screen }) => screen[0]).sort((one, other) => one.localeCompare(other));

describe.each(Object.entries(RACES))('%s', (_, [racy, mended, options]) => {
  it('is found, and its recording replays to the same fault', async () => {
    const { violations } = await exploreMachine(racy, options);
    expect(violations).toHaveLength(1);
    const [{ recording, property }] = violations;
    const systems = [machineSystem(racy, options)];
    expect(replay(recording, { systems }).failures).toEqual([]);
    expect(recording).toContain(`"property":"${property}"`);
    expect(liveActorsOf(openTimeline(recording, { systems }).seekEvent(1))[0].logic).toBe(racy);
  });

  it('is gone once mended', async () => {
    expect(await exploreMachine(mended, options)).toHoldInEveryOrdering();
  });
});

describe('sends within a process', () => {
  it('keep their order, so messages cannot cross', async () => {
    const [, , options] = RACES['messages cross on a link'];
    expect(await exploreMachine(printJob(false), { ...options, remote: [] })).toHoldInEveryOrdering();
  });
});

describe('what needs no condition', () => {
  it.each([
    ['crash', /TypeError/, onGo(({ context }) => context.absent.field)],
    [
      'crash',
      /load failed with Error: no, and no onError/,
      createMachine({ invoke: { id: 'load', src: pending } }),
    ],
    [
      'crash',
      /at once/,
      createMachine({
        context: () => {
          throw new Error('at once');
        },
      }),
    ],
    ['endless-loop', /still handling GO/, onGo(sendTo(() => undefined, { type: 'GO' }))],
    ['endless-loop', /still handling GO/, onGo(raise({ type: 'GO' }))],
    [
      'endless-loop',
      /still handling/,
      createMachine({ initial: 'a', states: { a: { always: 'b' }, b: { always: 'a' } } }),
    ],
  ])('%s: %s', async (property, message, machine) => {
    const options = {
      events: ['GO'],
      actors: { load: { rejects: [new Error('no')] } },
      atEnd: { unasked: ({ status }) => status !== 'error' },
    };
    expect((await exploreMachine(machine, options)).violations).toMatchObject([
      { property, message: expect.stringMatching(message) },
    ]);
  });

  it('is not a machine that rests short of its final state', async () => {
    const machine = createMachine({
      initial: 'a',
      states: { a: { on: { END: 'b' } }, b: { type: 'final' } },
    });
    expect(await exploreMachine(machine, { events: [] })).toHoldInEveryOrdering();
  });
});

describe('outside events', () => {
  const log = createMachine({
    context: { text: '' },
    after: { 10: { actions: assign({ text: ({ context }) => `${context.text}t` }) } },
    on: { KEY: { actions: assign({ text: ({ context, event }) => context.text + event.key }) } },
  });

  it('come in every order that their lists allow, before and after a timer', async () => {
    const texts = new Set();
    const [a, b, c] = [...'abc'].map((key) => ({ type: 'KEY', key }));
    await exploreMachine(log, {
      events: [[a, b], c],
      atEnd: { noted: ({ context }) => Boolean(texts.add(context.text)) },
    });
    expect(texts.size).toBe(12);
    expect([...texts].filter((text) => text.indexOf('a') > text.indexOf('b'))).toEqual([]);
  });
});

describe('a machine that polls for ever', () => {
  const poller = (onError) =>
    createMachine({
      type: 'parallel',
      states: {
        beat: { initial: 'on', states: { on: { after: { 700: { target: 'on', reenter: true } } } } },
        poll: {
          initial: 'idle',
          states: {
            idle: { after: { 1000: 'asking' } },
            asking: { invoke: { id: 'ask', src: pending, onDone: 'idle', onError } },
            stuck: {},
          },
        },
      },
    });
  const atEnd = { idle: inState({ poll: 'idle' }) };
  const ask = { resolves: [1], rejects: [0] };

  it('holds a condition that keeps coming true', async () => {
    expect(await exploreMachine(poller('idle'), { actors: { ask }, atEnd })).toHoldInEveryOrdering();
  });

  it.each([
    ['a state that it cannot leave', 'stuck', ask],
    ['a promise that never settles', 'idle', { ...ask, never: true }],
  ])('fails one that stays false in %s', async (_, onError, declaration) => {
    expect(
      propertiesOf(await exploreMachine(poller(onError), { actors: { ask: declaration }, atEnd })),
    ).toEqual(['idle']);
  });

  it('fails it in a sampled ordering too', async () => {
    const report = await exploreMachine(poller('stuck'), {
      actors: { ask },
      atEnd,
      strategy: 'random',
      runs: 5,
    });
    expect(propertiesOf(report)).toEqual(['idle']);
  });
});

describe('declared actors', () => {
  const listener = (src, entry = []) =>
    createMachine({
      entry,
      invoke: { id: 'source', src, onDone: '.done', onError: '.failed' },
      initial: 'none',
      states: {
        none: { on: { A: 'a', B: 'b' } },
        a: { on: { B: 'ab' } },
        b: {},
        ab: {},
        done: {},
        failed: {},
      },
    });
  const callback = fromCallback(() => expect.unreachable());
  const observable = fromObservable(() => expect.unreachable());

  it.each([
    [listener(callback), { emits: ['A', 'B'] }, ['ab']],
    [listener(callback), { emits: ['A', 'B'], never: true }, ['a', 'ab', 'none']],
    [listener(callback), { emitsAtStart: ['A'], emits: ['B'] }, ['ab']],
    [
      listener(callback, sendTo('source', { type: 'PING' })),
      { emits: ['A'], replies: { PING: 'B' } },
      ['ab', 'b'],
    ],
    [listener(callback, sendTo('source', { type: 'A' })), { replies: (event) => [event, 'B'] }, ['ab']],
    [listener(observable), { emits: [1], completes: true, rejects: [0] }, ['done', 'failed']],
    [listener(pending), { resolves: [1], rejects: [0], never: true }, ['done', 'failed', 'none']],
  ])('do all that they may: %#', async (machine, source, endings) => {
    const report = await exploreMachine(machine, { actors: { source } });
    expect([endingsOf(report), report.ok, report.complete]).toEqual([endings, true, true]);
  });

  it('run a real body once for each input, and a replay runs it no more', async () => {
    const inputs = [];
    const double = fromPromise(async ({ input }) => (inputs.push(input), new Map([['n', input * 2]])));
    const machine = createMachine({
      context: { n: 1 },
      initial: 'doubling',
      states: {
        doubling: {
          always: { guard: ({ context }) => context.n > 4, target: 'big' },
          invoke: {
            id: 'double',
            src: double,
            input: ({ context }) => context.n,
            onDone: {
              target: 'doubling',
              reenter: true,
              actions: assign({ n: ({ event }) => event.output.get('n') }),
            },
          },
        },
        big: {},
      },
    });
    const options = {
      events: ['NOISE'],
      actors: { double: { real: true } },
      always: { small: ({ context }) => context.n < 8 },
    };
    const { violations, complete } = await exploreMachine(machine, options);
    expect(replay(violations[0].recording, { systems: [machineSystem(machine, options)] })).toMatchObject({
      ok: true,
      context: { n: 8 },
    });
    expect([inputs, complete]).toEqual([[1, 2, 4], true]);
  });

  it('are followed when a second child takes the id of the first', async () => {
    const machine = onGo(spawnChild(pending, { id: 'job' }), { entry: spawnChild(pending, { id: 'job' }) });
    const { orderings } = await exploreMachine(machine, {
      events: ['GO'],
      actors: { job: { resolves: [1] } },
    });
    expect(orderings).toBe(3);
  });
});

describe('data that is changed in place', () => {
  it('is rewound, and is left as it was found', async () => {
    const context = { list: [], counts: new Map(), inner: { isSet: false } };
    const note = ({ context: { list, counts, inner }, event }) => {
      list.push(event.type);
      counts.set(event.type, list.length);
      inner.isSet = true;
    };
    const machine = createMachine({ context, on: { '*': { actions: note } } });
    const report = await exploreMachine(machine, {
      events: ['A', 'B', 'C'],
      atEnd: { three: (snapshot) => snapshot.context.list.length === 3 },
      always: { 'not CBA': (snapshot) => snapshot.context.list.join('') !== 'CBA' },
    });
    expect([propertiesOf(report), report.complete, report.orderings]).toEqual([['not CBA'], true, 6]);
    expect(context).toEqual({ list: [], counts: new Map(), inner: { isSet: false } });
  });
});

describe('what a search cannot follow is named', () => {
  let isArmed = false;
  let isLatched = false;
  const [latch, isOpen] = [() => void (isLatched = true), () => !isLatched];
  const meter = {
    hits: 0,
    hit() {
      this.hits++;
    },
    isHit() {
      return this.hits > 0;
    },
  };
  const bus = { on: () => undefined };
  class Counter {
    #count = 0;
    next() {
      return this.#count++;
    }
  }
  const later = (actor) => Promise.resolve().then(() => actor.send({ type: 'LATE' }));

  it.each([
    [/starts "load", which is not declared/, createMachine({ invoke: { id: 'load', src: pending } })],
    [/Date\.now/, onGo(assign({ at: () => Date.now() }))],
    [/new Date/, createMachine({ context: () => ({ at: new Date() }) })],
    [/Math\.random/, onGo(assign({ roll: () => Math.random() }))],
    [/randomUUID/, onGo(assign({ id: () => crypto.randomUUID() }))],
    [/late send of LATE/, onGo(({ self }) => void later(self))],
    [
      /\(async\), which may make a late send/,
      onGo(async ({ self }) => self.send({ type: await new Promise(() => undefined) })),
    ],
    [/\(setTimeout\)/, onGo(({ self }) => void setTimeout(() => self.send({ type: 'LATE' }), 60_000))],
    [/\(then\)/, onGo(enqueueActions(({ self }) => void later(self)))],
    [/listens to "bus"/, onGo(({ self }) => bus.on('x', () => self.send({ type: 'LATE' })))],
    [
      /variable "isArmed"/,
      createMachine({ on: { GO: { actions: () => (isArmed = true) }, FIRE: { guard: () => isArmed } } }),
    ],
    [
      /variable "isLatched"/,
      createMachine({ on: { GO: { actions: () => latch() }, FIRE: { guard: () => isOpen() } } }),
    ],
    [
      /variable "this.hits"/,
      createMachine({ on: { GO: { actions: () => meter.hit() }, FIRE: { guard: () => meter.isHit() } } }),
    ],
    [
      /invokes "absent", for which it has no logic/,
      createMachine({ initial: 'a', states: { a: { on: { GO: 'b' } }, b: { invoke: { src: 'absent' } } } }),
    ],
    [/class Counter/, createMachine({ context: () => ({ counter: new Counter() }) })],
    [/longer than a host timer/, createMachine({ after: { [2 ** 31]: {} } })],
  ])('%s', async (note, machine) => {
    const report = await exploreMachine(machine, { events: ['GO'] });
    expect(report).toMatchObject({ ok: true, complete: false, stoppedBy: ['unfollowed'] });
    expect(report.notes.join('\n')).toMatch(note);
  });

  it('and work that can reach no actor is not', async () => {
    const sent = [];
    const machine = onGo([
      async ({ event }) => void sent.push(await event.type),
      assign({ callback: () => () => 1 }),
    ]);
    expect(await exploreMachine(machine, { events: ['GO'] })).toHoldInEveryOrdering();
  });

  it('and a failure that hangs on a random id and the clock still replays', async () => {
    const entry = enqueueActions(({ enqueue }) =>
      enqueue.spawnChild(
        createMachine({
          after: {
            250: {
              actions: () => {
                throw new Error(new Date().toISOString());
              },
            },
          },
        }),
        { id: crypto.randomUUID() },
      ),
    );
    const machine = createMachine({ entry });
    const [{ message, recording }] = (await exploreMachine(machine)).violations;
    expect(message).toContain('00:00:00.250Z');
    expect(replay(recording, { systems: [machineSystem(machine)] })).toMatchObject({
      status: 'error',
      failures: [],
    });
  });

  it.each([
    [{ remote: ['printr'] }, /never starts an actor "printr"/],
    [{ mustHandle: ['ABROT'] }, /never gets an event ABROT/],
  ])('as is a misspelt name in %j', async (options, note) => {
    const report = await exploreMachine(printJob(true), {
      events: ['ABORT'],
      actors: { page: { resolves: [1] } },
      ...options,
    });
    expect([report.complete, report.notes.join()]).toEqual([false, expect.stringMatching(note)]);
  });
});

describe('a first call', () => {
  it('prints a declaration that can be pasted', async () => {
    const machine = createMachine({
      initial: 'idle',
      states: {
        idle: { on: { "it's": 'busy' } },
        busy: {
          invoke: [
            { src: pending, onError: 'idle' },
            { id: 'hub', src: fromCallback(() => undefined) },
          ],
        },
      },
    });
    const first = await exploreMachine(machine);
    const [, pasted] = /data:\n\n(.*?)\n\n/s.exec(formatExploration(first));
    const { default: options } = await import(
      `data:text/javascript,${encodeURIComponent(`export default {${pasted}}`)}`
    );
    const second = await exploreMachine(machine, options);
    expect([first.complete, second.complete, endingsOf(second)]).toEqual([false, true, ['busy', 'idle']]);
  });
});

describe('bad options', () => {
  const machine = createMachine({ invoke: { id: 'load', src: pending } });
  it.each([
    [{ atend: {} }, /no option "atend". Did you mean "atEnd"/],
    [{ events: 'GO' }, /events: expected a list/],
    [{ events: [{ kind: 'GO' }] }, /events.0: expected an event/],
    [{ always: { a: true } }, /always.a: expected a function/],
    [{ actors: { load: { resolve: [1] } } }, /actors.load: .*Did you mean "resolves"/],
    [{ actors: { load: { resolves: 1 } } }, /actors.load.resolves: expected a list/],
    [{ actors: { load: { emits: ['A'] } } }, /promise logic takes .*, and not emits/],
    [{ actors: { load: { resolves: () => 1 } } }, /actors.load: the function for resolves must give a list/],
    [{ actors: { load: { resolves: [] } } }, /no outcome/],
    [{ maxStates: 0 }, /maxStates/],
  ])('%j', async (options, message) => {
    await expect(exploreMachine(machine, options)).rejects.toThrow(message);
  });
});

describe('a machine that is given no input', () => {
  it.each([
    { context: ({ input }) => ({ name: input.name }) },
    { invoke: { src: createMachine({}), input: ({ event }) => event.input.name } },
  ])('is told so when it cannot start', async (config) => {
    const { violations } = await exploreMachine(createMachine(config));
    expect(violations).toMatchObject([{ message: expect.stringContaining('was given no `input`') }]);
  });
});
