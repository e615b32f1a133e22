import { describe, expect, it } from 'vitest';
import {
  assign,
  cancel,
  createMachine,
  emit,
  fromPromise,
  or,
  raise,
  sendParent,
  sendTo,
  spawnChild,
  stateIn,
  stopChild,
} from 'xstate';
import { activeStateIds, edgeIdsOf } from '../../src/chart/activity.ts';
import { drawChart } from '../../src/chart/chart-svg.ts';
import { chartOf, ruleText, statesIn } from '../../src/chart/model.ts';
import { reenact } from '../../src/chart/reenact.ts';
import { act, component, defineSystem, postmarkOf, Simulation, stateOf } from '../../src/index.ts';
import { probe } from '../support/probe.ts';
import { attributeValues, player } from './support.ts';

const takenEdgeIds = (delivery) => edgeIdsOf(reenact(delivery).transitions);
const { root, edges } = chartOf(player);
const state = (name) => statesIn(root).find((one) => one.name === name);
const last = (id) => id.split('.').at(-1);
const arrows = (from) =>
  edges
    .filter(({ source }) => last(source) === from)
    .map(({ kind, target, rules }) => [kind, last(target), ...rules.map(ruleText)]);

describe('a chart read from a machine', () => {
  it('has every kind of state', () => {
    const kinds = ['player', 'idle', 'running', 'read', 'last'].map((name) => state(name).kind);
    expect(kinds).toEqual(['compound', 'atomic', 'parallel', 'final', 'deepHistory']);
  });

  it('lists entry, exit and targetless transitions inside their state', () => {
    expect(state('running').rules.map(ruleText)).toEqual(['entry / open', 'exit / close', 'ping / note']);
  });

  it('merges the transitions between two states into one arrow', () => {
    expect(arrows('running')).toEqual([
      ['transition', 'idle', 'stop, pause'],
      ['transition', 'checking', 'eject / note'],
    ]);
  });

  it('spells out combined guards, else, raised events and fixed parameters', () => {
    expect(arrows('reading')).toEqual([
      ['transition', 'reading', 'key [isDigit and not isZero] / note'],
      ['transition', 'read', 'key [else] / raise(tick)'],
    ]);
    expect(arrows('player')).toEqual([
      ['initial', 'idle'],
      ['transition', 'gone', 'unplug / fail(7)'],
    ]);
  });

  it("has eventless transitions and a history state's default", () => {
    expect(arrows('worn')).toEqual([['transition', 'gone', 'always']]);
    expect(arrows('last')).toEqual([['default', 'on']]);
  });

  it('numbers the guards of one event in the order that they are tried', () => {
    const go = [{ guard: 'isFirst', target: '.b' }, { guard: 'isSecond' }, { target: '.b' }];
    const chart = chartOf(createMachine({ initial: 'a', on: { go }, states: { a: {}, b: {} } }));
    expect(chart.edges[1].rules.map(ruleText)).toEqual(['go [1. isFirst]', 'go [else]']);
    expect(chart.root.rules.map(ruleText)).toEqual(['go [2. isSecond] / nothing']);
  });

  it('says so where a guard or an action has no name', () => {
    const guard = or([stateIn({ a: 'b' }), () => true]);
    const machine = createMachine({
      on: { go: { guard, actions: [act(() => undefined), assign({}), () => undefined] } },
    });
    expect(chartOf(machine).root.rules.map(ruleText)).toEqual([
      'go [in a.b or inline] / inline, assign, inline',
    ]);
  });
});

describe('the names in a chart', () => {
  const linesOf = (config) => {
    const chart = chartOf(createMachine({ initial: 'a', states: { a: config, b: {} } }));
    return [...chart.root.children, ...chart.edges].flatMap(({ rules }) => rules.map(ruleText));
  };

  it('give a delay as it was written, without the actions that XState adds for it', () => {
    expect(
      linesOf({
        entry: 'open',
        after: { 500: 'b', 0.5: { target: 'b', guard: 'isLate' }, PATIENCE: { actions: 'nag' } },
      }),
    ).toEqual(['entry / open', 'after PATIENCE / nag', 'after 500 ms', 'after 0.5 ms [isLate]']);
  });

  it.each([
    [{ src: 'save' }, 'save'],
    [{ src: 'save', id: 'draft' }, 'draft'],
    [{ src: fromPromise(async function upload() {}) }, 'upload'],
    [{ src: createMachine({ id: 'wizard' }) }, 'wizard'],
    [{ src: fromPromise(async () => {}) }, 'inline'],
  ])('give an invoked actor its id, or else its source (%#)', (invoke, name) => {
    const outcomes = { onDone: 'b', onError: { actions: 'warn' }, onSnapshot: { actions: 'note' } };
    expect(linesOf({ invoke: { ...invoke, ...outcomes } })).toEqual([
      `invoke: ${name}`,
      `${name} error / warn`,
      `${name} snapshot / note`,
      `${name} done`,
    ]);
  });

  it('tell two invocations of one source apart, and name the ends of spawned actors', () => {
    const on = { 'xstate.done.actor.kid': 'b', 'xstate.error.actor.*': 'b' };
    expect(linesOf({ invoke: [{ src: 'save' }, { src: 'save', onDone: 'b' }], on })).toEqual([
      'invoke: save 1',
      'invoke: save 2',
      'kid done, * error, save 2 done',
    ]);
  });

  it('say what a built-in action is done to', () => {
    const entry = [
      sendTo('kid', { type: 'GO' }),
      sendParent({ type: 'BYE' }),
      raise({ type: 'NAG' }, { delay: 20, id: 'nag' }),
      cancel('nag'),
      spawnChild('worker'),
      stopChild('kid'),
      emit({ type: 'saved' }),
    ];
    expect(linesOf({ entry })).toEqual([
      'entry / sendTo(kid, GO), sendParent(BYE), raise(NAG) after 20 ms, cancel(nag), spawnChild(worker), stopChild(kid), emit(saved)',
    ]);
  });
});

describe('what to light', () => {
  const rules = [...statesIn(root), ...edges].flatMap((owner) => owner.rules);

  function drive(...events) {
    const { simulation, tell } = probe({ player: component(player) });
    let ids;
    simulation.inbox('player').subscribe((delivery) => (ids = takenEdgeIds(delivery)));
    for (const event of events) tell('player', typeof event === 'string' ? { type: event } : event);
    const lines = ids.flatMap((id) => rules.filter((rule) => rule.id === id)).map(ruleText);
    return { ids, lines, active: activeStateIds(stateOf(simulation.world, 'player')) };
  }

  it('is every active state, in each region', () => {
    expect(new Set(drive('start').active.map(last))).toEqual(
      new Set(['keys', 'lamp', 'off', 'player', 'reading', 'running']),
    );
  });

  it('is the branch whose guard held, and what its raised event took', () => {
    expect(drive('start', { type: 'key', code: 5 }).lines).toEqual(['key [isDigit and not isZero] / note']);
    expect(drive('start', { type: 'key', code: 0 }).lines).toEqual(['key [else] / raise(tick)', 'tick']);
  });

  it('is a whole chain of eventless transitions', () => {
    expect(drive('start', 'eject').lines).toEqual(['eject / note', 'always [else]', 'always']);
  });

  it('is the line of a targetless transition', () => {
    expect(drive('start', 'ping').ids).toEqual([state('running').rules[2].id]);
  });

  it('is nothing for an ignored event, or once the machine has finished', () => {
    expect(drive('ping').ids).toEqual([]);
    expect(drive('unplug', 'unplug').ids).toEqual([]);
  });

  it('follows a guard that reads the time of the event', () => {
    const isLate = ({ event }) => postmarkOf(event).nowUs >= 500;
    const machine = createMachine({ on: { go: [{ guard: isLate }, {}] } });
    const system = defineSystem({
      name: 'late',
      components: { one: component(machine) },
      signals: { go: { to: 'one' } },
    });
    const simulation = new Simulation(system);
    const taken = [499, 500].map((atUs) => takenEdgeIds(simulation.input({ send: 'go' }, atUs)));
    const [late, otherwise] = chartOf(machine).root.rules;
    expect(taken).toEqual([[otherwise.id], [late.id]]);
  });

  it('is named by ids that the drawing has, each once', async () => {
    const { svg } = await drawChart(chartOf(player));
    const [stateIds, edgeIds] = [attributeValues(svg, 'data-state'), attributeValues(svg, 'data-edge')];
    expect(stateIds).toEqual(expect.arrayContaining(drive('start').active));
    expect(edgeIds).toEqual(expect.arrayContaining([...chartOf(player).marks.values()].flat()));
    expect(new Set([...stateIds, ...edgeIds]).size).toBe(stateIds.length + edgeIds.length);
  });
});
