import { describe, expect, it } from 'vitest';
import { MermaidSequence } from '../../src/chart/mermaid.ts';
import { drawSequence } from '../../src/chart/sequence-svg.ts';
import { wiringGraph } from '../../src/chart/wiring-graph.ts';
import { drawWiring, narrowed } from '../../src/chart/wiring-svg.ts';
import { defaultSetup } from '../../src/engine/system.ts';
import { chart, component, defineSystem, Simulation, systems } from '../../src/index.ts';
import { typewriter } from '../support/typewriter.ts';
import { AWKWARD, attributeValues, awkward, player } from './support.ts';

function sequenceMermaid(events) {
  const sequence = new MermaidSequence([...new Set(events.flatMap(({ from, to }) => [from, to]))]);
  return sequence.head() + events.map((event) => sequence.message(event)).join('');
}

const drawn = (system) => drawWiring(wiringGraph(system, defaultSetup(system)));
const deck = defineSystem({ name: 'deck', components: { player: component(player, { talksTo: [] }) } });
const lines = (text) => text.split('\n').map((line) => line.trim());

describe('the wiring', () => {
  it('joins the outside and the clock to what they drive', async () => {
    const { links } = await drawn(systems.find(({ name }) => name === 'cesar'));
    expect(links.map(({ id }) => id)).toEqual(
      expect.arrayContaining(['outside>keyboard', 'clock>cpu', 'keyboard>cpu', 'cpu>screen']),
    );
  });

  it('can be narrowed to some links and their actors', async () => {
    const { links, boxes } = await drawWiring(
      narrowed(wiringGraph(typewriter, {}), ['outside>keyboard', 'timer>timer']),
    );
    expect([links.map(({ id }) => id), [...boxes.keys()]]).toEqual([
      ['outside>keyboard'],
      ['outside', 'keyboard', 'timer'],
    ]);
  });

  it('gives each link a route from its sender to its receiver', async () => {
    const { links, boxes, svg } = await drawn(typewriter);
    const actorAt = ({ x, y }) =>
      [...boxes].find(
        ([, box]) => x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height,
      )[0];
    expect(links.map(({ points }) => `${actorAt(points[0])}>${actorAt(points.at(-1))}`)).toEqual([
      'outside>keyboard',
      'outside>typist',
      'keyboard>typist',
      'keyboard>speaker',
    ]);
    expect(attributeValues(svg, 'data-link')).toEqual(links.map(({ id }) => id.replace('>', '&gt;')));
  });

  it('gives two actors that talk to each other one wire, with a link each way', async () => {
    const { links } = await drawn(systems.find(({ name }) => name === 'cesar'));
    const [there, back] = ['cpu>timer', 'timer>cpu'].map((id) => links.find((link) => link.id === id).points);
    expect(back).toEqual(there.toReversed());
  });

  it.each(systems)('of $name has a link for all that its programs send as they run', async (system) => {
    for (const program of system.programs) {
      const setup = defaultSetup(system, program);
      const known = new Set((await drawWiring(wiringGraph(system, setup))).links.map(({ id }) => id));
      const simulation = new Simulation(system, { setup });
      const used = new Set();
      simulation.deliveries.subscribe(
        ({ envelope: { from, to } }) => from !== to && used.add(`${from}>${to}`),
      );
      simulation.advanceTo(200_000);
      simulation.input({ key: '1' });
      simulation.advanceTo(400_000);
      expect([...used].filter((id) => !known.has(id))).toEqual([]);
    }
  });

  it('labels each link with the events that go along it, each way', async () => {
    expect(lines(await chart('cesar', { format: 'mermaid', detail: 'events' }))).toEqual(
      expect.arrayContaining(['outside -->|"press"| keyboard', 'keyboard -->|"key"| cpu']),
    );
    expect(lines(await chart('cesar', { format: 'dot', detail: 'events' }))).toContain(
      '"keyboard" -> "cpu" [label="key\\l"];',
    );
    expect(await chart('cesar')).toMatch(/data-label="timer&gt;cpu"><title>timer → cpu: \w+<.*?>↑ /);
    expect(await chart('cesar', { detail: 'states' })).not.toContain('data-label');
  });

  it('warns of components that do not say whom they talk to', async () => {
    const warnings = [];
    await chart(typewriter, { format: 'dot', onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual(['no arrows leave typist, screen, timer: give each a `talksTo`']);
  });
});

describe('a sequence diagram', () => {
  const events = [
    {
      id: 7,
      timeMs: 1,
      from: 'outside',
      to: 'keys',
      event: { type: 'press', code: 97 },
      cause: null,
      entered: 'busy',
    },
    { id: 8, timeMs: 1, from: 'keys', to: 'keys', event: { type: 'done' }, cause: 7 },
    { id: 12, timeMs: 2.5, from: 'keys', to: 'app', event: { type: 'key' }, cause: 8, ignored: true },
  ];

  it('has a row for each event, with the current one marked', () => {
    const { svg, height } = drawSequence(events, { current: 8, actors: ['app'] });
    expect(attributeValues(svg, 'data-actor')).toEqual(['app', 'outside', 'keys']);
    expect([...svg.matchAll(/class="taken" data-event="(\d+)"/g)].map((match) => match[1])).toEqual(['8']);
    const [first, second, third] = Array.from(
      svg.matchAll(/class="band" x="0" y="(\d+)" width="[\d.]+" height="(\d+)"/g),
      (band) => ({ y: Number(band[1]), height: Number(band[2]) }),
    );
    expect([second.y, third.y]).toEqual([first.y + first.height, second.y + second.height]);
    expect(third.y + third.height).toBeLessThan(height);
  });

  it('can be empty', () => {
    expect(drawSequence([]).svg).not.toMatch(/NaN|Infinity/);
  });

  it("keeps the log's numbers, times and states in Mermaid", () => {
    expect(lines(sequenceMermaid(events))).toEqual([
      'sequenceDiagram',
      'participant outside',
      'participant keys',
      'participant app',
      'autonumber 7',
      'Note left of outside: 1 ms',
      'outside->>keys: press code=97 #34;a#34;',
      'Note over keys: busy',
      'keys->>keys: done',
      'autonumber 12',
      'Note left of outside: 2.5 ms',
      'keys-->>app: key (ignored)',
      '',
    ]);
  });
});

describe('a state chart as text', () => {
  it('is nested in Mermaid', async () => {
    expect(lines(await chart(deck, { component: 'player', format: 'mermaid' }))).toEqual(
      expect.arrayContaining([
        'stateDiagram-v2',
        'state "running (parallel)" as running {',
        '[*] --> idle',
        'running --> idle : stop, pause',
        'in_player --> gone : unplug / fail(7)',
        'gone --> [*]',
        'state "H#42;" as last',
      ]),
    );
  });

  it('has clusters in DOT, whose borders arrows end on', async () => {
    expect(lines(await chart(deck, { component: 'player', format: 'dot' }))).toEqual(
      expect.arrayContaining([
        'subgraph "cluster_running" {',
        '"idle" -> "running" [label=" start \\l", lhead="cluster_running"];',
        '"worn" -> "gone" [label=" always \\l", style=dashed];',
        '"gone" [label="gone", peripheries=2];',
      ]),
    );
  });
});

describe('awkward text', () => {
  const events = AWKWARD.map((text, id) => ({
    id,
    timeMs: 0,
    from: text,
    to: 'end',
    event: { type: text, text },
    cause: null,
    entered: text,
  }));
  const both = (format) =>
    Promise.all([undefined, AWKWARD[0]].map((name) => chart(awkward, { component: name, format })));
  const FORBIDDEN = /(?!\n)[\p{Control}\p{Surrogate}\u202e\uffff]/u;

  it('adds no markup to SVG', async () => {
    for (const svg of [...(await both('svg')), drawSequence(events).svg]) {
      const text = svg.replace(
        /<\/?(?:svg|style|g|rect|path|circle|text|tspan|title)(?: [\w:-]+="[^"<]*")*\/?>/g,
        '',
      );
      expect(text).not.toMatch(/<|]]>|&(?!(?:amp|lt|gt|quot|apos);)/);
      expect(text).toContain('&lt;/text&gt;&lt;script&gt;');
      expect(svg).not.toMatch(FORBIDDEN);
    }
  });

  it('stays inside its quotes in DOT', async () => {
    for (const dot of await both('dot')) {
      expect(dot.replace(/"(?:[^"\\\n]|\\["\\ln])*"/g, '')).not.toMatch(/["\\<%&]|quoted/);
      expect(dot).toContain(String.raw`\"quoted\" \\N \\`);
      expect(dot).toContain('&amp;amp;');
      expect(dot).not.toMatch(FORBIDDEN);
    }
  });

  it('gives Mermaid no directive, markup or keyword', async () => {
    for (const mermaid of [...(await both('mermaid')), sequenceMermaid(events)]) {
      const bare = mermaid.replace(/#\d+;|<br>/g, '');
      expect(bare).not.toMatch(
        /[%<;#$&\\]|direction\s|\[\[|\*\*|^\s*end\b|(?:>|participant|as) ?end\b(?!$)/m,
      );
      expect(mermaid).toContain('#60;script#62;');
      expect(mermaid).not.toMatch(FORBIDDEN);
    }
  });
});
