import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createMachine } from 'xstate';
import { drawChart } from '../../src/chart/chart-svg.ts';
import { layOutChart } from '../../src/chart/layout.ts';
import { chartOf } from '../../src/chart/model.ts';
import { collapsed } from '../../src/chart/simplify.ts';
import { lineWidth, wrapRule } from '../../src/chart/text.ts';
import { builtInCharts, player } from './support.ts';

const grown = ({ x, y, width, height }, by) => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});
const overlaps = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const holds = (a, { x, y, width = 0, height = 0 }) =>
  x >= a.x && y >= a.y && x + width <= a.x + a.width && y + height <= a.y + a.height;
const span = (a, b) => ({
  x: Math.min(a.x, b.x),
  y: Math.min(a.y, b.y),
  width: Math.abs(a.x - b.x),
  height: Math.abs(a.y - b.y),
});

/** Whatever would make a drawing hard to read. */
async function flawsOf(machine, { direction, shown = (chart) => chart } = {}) {
  const { width, height, states, edges } = await layOutChart(shown(chartOf(machine)), direction);
  const texts = [
    ...states.map(({ state, heading }) => ({ id: state.id, box: grown(heading, -1) })),
    ...edges.filter(({ label }) => label).map(({ edge, label }) => ({ id: edge.id, box: grown(label, -1) })),
  ];
  const flaws = [];
  for (const { state, box, heading } of states)
    if (!holds(grown(box, 1), heading)) flaws.push(`${state.id} is too small`);
  texts.forEach(({ id, box }, index) => {
    if (!holds({ x: 0, y: 0, width, height }, box)) flaws.push(`${id} is clipped`);
    for (const other of texts.slice(index + 1))
      if (overlaps(box, other.box)) flaws.push(`${id} overlaps ${other.id}`);
  });
  for (const { edge, points } of edges) {
    const touches = (id, point) => holds(grown(states.find(({ state }) => state.id === id).box, 1), point);
    if (points.length < 2 || !touches(edge.source, points[0]) || !touches(edge.target, points.at(-1)))
      flaws.push(`${edge.id} is loose`);
    const segments = points.slice(1).map((point, index) => span(points[index], point));
    for (const { id, box } of texts) {
      if (id !== edge.id && segments.some((segment) => overlaps(segment, box)))
        flaws.push(`${edge.id} crosses ${id}`);
    }
  }
  return flaws;
}

/** Each state picks an earlier one as its parent, and transitions join any two. */
const anyMachine = fc
  .record({
    states: fc.array(fc.record({ parent: fc.nat(), isParallel: fc.boolean(), rules: fc.nat(2) }), {
      maxLength: 8,
    }),
    transitions: fc.array(fc.record({ from: fc.nat(), to: fc.nat(), length: fc.nat(20) }), { maxLength: 12 }),
  })
  .map(({ states, transitions }) => {
    const nodes = [{ id: 'n0', states: {}, on: {} }];
    for (const { parent, isParallel, rules } of states) {
      const node = {
        id: `n${nodes.length}`,
        states: {},
        on: {},
        entry: Array(rules).fill('aLongishActionName'),
      };
      const outer = nodes[parent % nodes.length];
      outer.states[node.id] = node;
      if (!outer.initial && !outer.type)
        Object.assign(outer, isParallel ? { type: 'parallel' } : { initial: node.id });
      nodes.push(node);
    }
    transitions.forEach(({ from, to, length }, index) => {
      nodes[from % nodes.length].on[`e${index}${'x'.repeat(length)}`] = `#n${to % nodes.length}`;
    });
    return nodes[0];
  });

describe('a layout', () => {
  it.each([['a test', 'player', player], ...builtInCharts()])(
    'of %s %s has nothing overlapping, crossed or clipped',
    async (_system, _name, machine) => {
      expect(await flawsOf(machine)).toEqual([]);
    },
  );

  it('of any machine has nothing overlapping, crossed or clipped', async () => {
    const isClean = fc.asyncProperty(anyMachine, async (config) => {
      expect(await flawsOf(createMachine(config))).toEqual([]);
    });
    await fc.assert(isClean, { numRuns: 25 });
  });

  it('has none of those with groups collapsed, down or across', async () => {
    const directions = fc.constantFrom('DOWN', 'RIGHT');
    const isClean = fc.asyncProperty(anyMachine, directions, fc.nat(), async (config, direction, bits) => {
      const shown = (chart) => collapsed(chart, ({ id }) => (bits >> Number(id.slice(1))) % 2 === 1);
      expect(await flawsOf(createMachine(config), { direction, shown })).toEqual([]);
    });
    await fc.assert(isClean, { numRuns: 25 });
  });

  it('leads an arrow that goes back straight up, not round its group', async () => {
    const { edges } = await layOutChart(chartOf(player));
    const { points } = edges.find(
      ({ edge }) => edge.source === 'player.running' && edge.target === 'player.idle',
    );
    const heights = points.map(({ y }) => y);
    expect(heights).toEqual(heights.toSorted((one, other) => other - one));
  });

  it('breaks a wide parallel state into rows', async () => {
    const region = { entry: 'a'.repeat(50) };
    const machine = createMachine({
      type: 'parallel',
      states: { a: region, b: region, c: region, d: region, e: region, f: region },
    });
    const { states } = await layOutChart(chartOf(machine));
    expect(new Set(states.slice(1).map(({ box }) => box.y)).size).toBeGreaterThan(1);
    expect(await flawsOf(machine)).toEqual([]);
  });

  it('is the same every time', async () => {
    const first = await drawChart(chartOf(player));
    await drawChart(chartOf(createMachine({ initial: 'a', states: { a: { on: { go: 'b' } }, b: {} } })));
    expect((await drawChart(chartOf(createMachine(player.config)))).svg).toBe(first.svg);
  });

  it('wraps a long label without losing a word', () => {
    const rule = {
      id: '',
      events: ['suspend', 'terminate', 'abandon'],
      guard: 'isOwner and not isBusy',
      actions: ['cancelTransfers', 'answer'],
    };
    const lines = wrapRule(rule, 150);
    expect(Math.max(...lines.map(lineWidth))).toBeLessThanOrEqual(150);
    expect(lines.map((line) => line.map(({ text }) => text).join('')).join(' ')).toBe(
      'suspend, terminate, abandon [isOwner and not isBusy] / cancelTransfers, answer',
    );
  });
});
