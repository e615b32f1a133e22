import { describe, expect, it } from 'vitest';
import { assign, createMachine, or, stateIn } from 'xstate';
import { activeStateIds, takenEdgeIds } from '../../src/chart/activity.ts';
import { drawChart } from '../../src/chart/chart-svg.ts';
import { chartOf, ruleText, statesIn } from '../../src/chart/model.ts';
import { act, component, defineSystem, postmarkOf, Simulation, stateOf } from '../../src/index.ts';
import { probe } from '../support/probe.ts';
import { attributeValues, player } from './support.ts';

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
    const { svg } = await drawChart(player);
    const [stateIds, edgeIds] = [attributeValues(svg, 'data-state'), attributeValues(svg, 'data-edge')];
    expect(stateIds).toEqual(expect.arrayContaining(drive('start').active));
    expect(edgeIds).toEqual(expect.arrayContaining([...chartOf(player).marks.values()].flat()));
    expect(new Set([...stateIds, ...edgeIds]).size).toBe(stateIds.length + edgeIds.length);
  });
});
