import { describe, expect, it } from 'vitest';
import {
  assign,
  createActor,
  createMachine,
  enqueueActions,
  fromPromise,
  raise,
  sendTo,
  spawnChild,
} from 'xstate';
import {
  act,
  component,
  defineSystem,
  formatEvent,
  loggedEvent,
  ModelError,
  Simulation,
} from '../../src/index.ts';
import { typewriter } from '../support/typewriter.ts';

function simulate(config, actors = 'live', options = {}) {
  const components = { only: component(createMachine(config), options), other: component(createMachine({})) };
  return new Simulation(defineSystem({ name: 'test', components, signals: { go: { to: 'only' } } }), {
    actors,
  });
}

describe('registering a chart', () => {
  const child = createMachine({});
  it.each([
    ['after', { initial: 'a', states: { a: { after: { 5: 'a' } } } }, /`after`.*timer device/],
    ['invoke', { invoke: { src: fromPromise(async () => 1) } }, /`invoke`.*as a component/],
    ['spawnChild', { entry: spawnChild(child) }, /`spawnChild`.*as a component/],
    ['sendTo', { on: { go: { actions: sendTo('other', { type: 'x' }) } } }, /`sendTo`.*`send` in `act`/],
    ['a delayed raise', { entry: raise({ type: 'x' }, { delay: 5 }) }, /delayed `raise`.*timer device/],
    ['an unknown action', { on: { go: { actions: 'missing' } } }, /no action "missing"/],
    [
      'always in a parallel region',
      { type: 'parallel', states: { left: { initial: 'a', states: { a: { always: 'b' }, b: {} } } } },
      /state "\(machine\).left.a": `always` in a parallel region.*`raise`/,
    ],
  ])('refuses %s, and says what to use', (_, config, message) => {
    expect(() => simulate(config)).toThrow(ModelError);
    expect(() => simulate(config)).toThrow(message);
  });

  it('reports a throw while starting', () => {
    const context = () => JSON.parse('{');
    expect(() => simulate({ context })).toThrow(/component "only" failed to start/);
  });
});

describe.each(['live', 'pure'])('a faulty component on %s actors', (actors) => {
  const onGo = (actions) => ({ context: {}, on: { go: { actions } } });
  it.each([
    ['throws', onGo(act(() => JSON.parse('{'))), /"only" failed at 0 ms, on "go" from outside: .*JSON/],
    [
      'sends to nobody',
      onGo(act(({ send }) => send('nobody', { type: 'x' }))),
      /"nobody", which is not a component/,
    ],
    [
      'sends into the past',
      onGo(act(({ send }) => send('other', { type: 'x' }, { delayUs: -1 }))),
      /delay of -1/,
    ],
    ['spawns', onGo(assign({ child: ({ spawn }) => spawn(createMachine({})) })), /it spawned/],
    [
      'hides a delay',
      onGo(enqueueActions(({ enqueue }) => enqueue.raise({ type: 'x' }, { delay: 1 }))),
      /delayed event/,
    ],
    ['loops inside', onGo(raise({ type: 'go' })), /Infinite loop/],
    [
      'livelocks',
      onGo(act(({ send }) => send('only', { type: 'go' }))),
      /100000 events came without time passing/,
    ],
    [
      'floods the queues',
      onGo(act(({ send }) => Array.from({ length: 20_001 }, () => send('other', { type: 'x' })))),
      /more than 20000 events are waiting/,
    ],
  ])('stops the run when it %s', (_, config, message) => {
    const simulation = simulate(config, actors);
    expect(() => {
      simulation.input({ send: 'go' });
      simulation.advanceTo(1);
    }).toThrow(message);
  });

  it('is held to its talksTo', () => {
    const simulation = simulate(onGo(act(({ send }) => send('other', { type: 'x' }))), actors, {
      talksTo: [],
    });
    expect(() => simulation.input({ send: 'go' })).toThrow(/not in its `talksTo`/);
  });

  it('leaves the world as it was, and can go on', () => {
    let isBroken = true;
    const recipe = act(({ context }) => {
      context.done = true;
      if (isBroken) throw new Error('broken');
    });
    const simulation = simulate(onGo(recipe), actors);
    const { world } = simulation;
    expect(() => simulation.input({ send: 'go' })).toThrow(/broken/);
    expect(simulation.world).toBe(world);
    isBroken = false;
    expect(simulation.input({ send: 'go' }).after.states.only.context).toEqual({ done: true });
  });
});

describe('act', () => {
  it('gives a plain XState actor what assign and emit would', () => {
    const observe = (actions) => {
      const actor = createActor(
        createMachine({ context: { list: [1], kept: true }, on: { go: { actions } } }),
      );
      const emitted = [];
      actor.on('*', (event) => emitted.push(event));
      actor.start().send({ type: 'go' });
      const snapshot = actor.getSnapshot();
      return {
        emitted,
        fields: Object.keys(snapshot),
        snapshot: snapshot.toJSON(),
        can: snapshot.can({ type: 'go' }),
      };
    };
    const byAct = act(({ context, show }) => {
      context.list.push(2);
      show({ kind: 'beep' });
    });
    const byHand = enqueueActions(({ enqueue }) => {
      enqueue.assign({ list: [1, 2] });
      enqueue.emit({ type: 'keyloom.effects', effects: [{ kind: 'beep' }] });
    });
    expect(observe(byAct)).toEqual(observe(byHand));
  });

  it('sends what a draft held at that moment', () => {
    const recipe = act(({ context, send }) => {
      context.list.push(2);
      send('other', { type: 'list', nested: { list: context.list } });
      context.list.push(3);
    });
    const simulation = simulate({ context: { list: [1] }, on: { go: { actions: recipe } } });
    const { before, after } = simulation.input({ send: 'go' });
    expect(after.pending[0].event).toEqual({ type: 'list', nested: { list: [1, 2] } });
    expect([before, after].map(({ states }) => states.only.context.list)).toEqual([[1], [1, 2, 3]]);
  });
});

describe('the event log', () => {
  it('leads from any event back to the key behind it', () => {
    const simulation = new Simulation(typewriter);
    const log = [];
    simulation.deliveries.subscribe((delivery) => log.push(loggedEvent(delivery)));
    simulation.advanceTo(1000);
    simulation.input({ key: 'a' });
    simulation.advanceTo(10_000);
    const chain = [];
    for (
      let event = log.find((line) => line.event.type === 'transferDone');
      event;
      event = log[event.cause - 1]
    ) {
      chain.unshift(event);
    }
    expect(chain.map(({ event }) => event.type)).toEqual([
      'press',
      'readComplete',
      'key',
      'transfer',
      'transferComplete',
      'transferDone',
    ]);
    expect(formatEvent(chain[2])).toMatch(
      /#5 +1.100 ms {2}keyboard -> typist +key code=97 "a" {2}=> echoing {2}\(cause #4\)/,
    );
  });

  it('marks an event that its receiver had no transition for', () => {
    expect(loggedEvent(simulate({}).input({ send: 'go' })).ignored).toBe(true);
  });
});
