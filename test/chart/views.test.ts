import { describe, expect, it } from 'vitest';
import { createMachine } from 'xstate';
import { chartOf, ruleText, statesIn, titleOf } from '../../src/chart/model.ts';
import { configurationOf } from '../../src/chart/simplify.ts';
import { viewOf } from '../../src/chart/view-options.ts';
import { fitSurroundings, scaleToFit, viewed } from '../../src/chart/views.ts';
import { chart } from '../../src/index.ts';
import { phrases } from '../../src/messages/phrase.ts';
import { AWKWARD, attributeValues, awkward, builtInCharts, player } from './support.ts';

const last = (id) => id.split('.').at(-1);

function shown(options) {
  const { root, edges } = viewed(chartOf(player), viewOf(chartOf(player), options));
  const transitions = edges.filter(({ kind }) => kind === 'transition');
  return {
    states: statesIn(root).slice(1).map(titleOf),
    arrows: transitions.map(
      ({ source, target, rules }) => `${last(source)}>${last(target)} ${rules.map(ruleText).join('; ')}`,
    ),
  };
}

describe('a view of a chart', () => {
  it('draws a collapsed group as one state, which takes the arrows that cross its border', () => {
    const { states, arrows } = shown({ collapse: 'running' });
    expect(states).toEqual(['idle', 'running +7', 'checking', 'worn', 'gone']);
    expect(arrows).toContain('idle>running start, resume');
    expect(arrows.join()).not.toContain('tick');
  });

  it('opens only the groups that hold the active state', () => {
    expect(shown({ view: 'path' }).states).toContain('running +7');
    expect(shown({ view: 'path', state: 'read', collapse: 'lamp' }).states).toEqual(
      expect.arrayContaining(['running', 'reading', 'lamp +2']),
    );
  });

  it.each([
    ['full', 'key [isDigit and not isZero] / note'],
    ['guards', 'key [isDigit and not isZero]'],
    ['events', 'key'],
    ['states', ''],
  ])('at the level %s has the label "%s"', (detail, label) => {
    expect(shown({ detail }).arrows).toContain(`reading>reading ${label}`);
  });

  it('keeps what it leaves out of a label for hovering', async () => {
    for (const detail of ['events', 'states']) {
      expect(await chart(player, { detail })).toContain('<title>eject / note</title>');
    }
  });

  it('of a state has its ways in and out, with those of the groups round it', async () => {
    expect(shown({ state: 'checking' }).arrows).toEqual([
      'player>gone unplug / fail(7)',
      'running>checking eject / note',
      'checking>idle always [not isWorn]',
      'checking>worn always [else]',
    ]);
    const svg = await chart(player, { state: 'checking' });
    const ways = [...svg.matchAll(/class="way-(\w+).*?data-neighbour="player\.(\w+)"/g)].map(
      ([, way, name]) => `${way} ${name}`,
    );
    expect(ways).toEqual(['in running', 'out idle', 'out worn', 'out gone']);
  });

  it('refuses states that cannot be active together', () => {
    expect(() => shown({ state: ['idle', 'worn'] })).toThrow('idle and worn cannot be active together');
    expect(shown({ state: ['read', 'lamp.on'] }).arrows).toContain('on>off tick');
  });

  it('keeps awkward names as text', async () => {
    const svg = await chart(awkward, { component: AWKWARD[0], view: 'state' });
    expect(svg).toContain('&lt;script&gt;');
    expect(svg).not.toContain('<script');
  });

  it('explains states, events and guards, in the language asked for', async () => {
    const say = phrases('views test', { full: { en: 'No room.', pt: 'Sem espaço.' } });
    const machine = createMachine({
      meta: { guards: { isFull: say.full() }, events: { put: 'One more.' } },
      description: 'A box.',
      on: { put: { guard: 'isFull', description: 'Refused.' } },
    });
    const svg = await chart(machine, { language: 'pt' });
    expect(svg).toContain(': A box.</title>');
    expect(svg).toContain('<title>Refused.\nput: One more.\nisFull: Sem espaço.</title>');
  });
});

describe('the active state', () => {
  // A laptop's pane, at the scale that makes the text 11 px.
  const room = { width: 680, height: 480 };

  it.each(builtInCharts())(
    'of %s %s has every way out in a small pane, whichever it is',
    (_, __, machine) => {
      const whole = chartOf(machine);
      for (const { id } of statesIn(whole.root)) {
        const active = configurationOf(whole, [id]);
        const { svg, waysOut } = fitSurroundings(whole, { name: 'state', active }, room);
        const wanted = whole.edges.filter(
          ({ kind, source }) => kind === 'transition' && active.includes(source),
        );
        expect(attributeValues(svg, 'data-edge')).toEqual(
          expect.arrayContaining(wanted.map((edge) => edge.id)),
        );
        expect(scaleToFit(waysOut, room), id).toBeGreaterThanOrEqual(1);
      }
    },
  );
});
