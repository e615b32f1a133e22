import { and, createMachine, not, raise, setup } from 'xstate';
import { defaultSetup } from '../../src/engine/system.ts';
import { act, component, defineSystem, systems } from '../../src/index.ts';

const nothing = act(() => undefined);

/** One of everything that a chart can hold. */
export const player = setup({
  actions: { open: nothing, close: nothing, note: nothing, fail: nothing },
  guards: {
    isDigit: ({ event }) => event.code < 10,
    isZero: ({ event }) => event.code === 0,
    isWorn: () => true,
  },
}).createMachine({
  id: 'player',
  initial: 'idle',
  on: { unplug: { target: '.gone', actions: { type: 'fail', params: { code: 7 } } } },
  states: {
    idle: { description: 'Waits to be started.', on: { start: 'running', resume: 'running.last' } },
    running: {
      type: 'parallel',
      entry: 'open',
      exit: 'close',
      on: {
        stop: 'idle',
        pause: 'idle',
        eject: { target: 'checking', actions: 'note' },
        ping: { actions: 'note' },
      },
      states: {
        keys: {
          initial: 'reading',
          states: {
            reading: {
              on: {
                key: [
                  { guard: and(['isDigit', not('isZero')]), target: 'reading', actions: 'note' },
                  { target: 'read', actions: raise({ type: 'tick' }) },
                ],
              },
            },
            read: { type: 'final' },
          },
        },
        lamp: { initial: 'off', states: { off: { on: { tick: 'on' } }, on: { on: { tick: 'off' } } } },
        last: { type: 'history', history: 'deep', target: 'lamp.on' },
      },
    },
    checking: { always: [{ guard: not('isWorn'), target: 'idle' }, { target: 'worn' }] },
    worn: { always: 'gone' },
    gone: { type: 'final' },
  },
});

export const AWKWARD = [
  '</text><script>alert(1)</script> &amp; ]]>',
  '"quoted" \\N \\',
  '%%{init:{"theme":"dark"}}%% ;#35;',
  'direction LR',
  '**a** _b_ $$x$$ [[fork]] fa:fa-car',
  'two\nlines \x1b[2J \x9b \u202e \ud800 \uffff',
  'end',
  '} --> {',
];

const awkwardMachine = createMachine({
  id: 'awkward',
  initial: AWKWARD[0],
  states: Object.fromEntries(
    AWKWARD.map((text, index) => {
      const on = { [text]: { target: `#s${(index + 1) % AWKWARD.length}`, guard: text } };
      return [text, { id: `s${index}`, description: text, on }];
    }),
  ),
});

/** Every name in it is awkward. */
export const awkward = defineSystem({
  name: AWKWARD[1],
  components: Object.fromEntries(
    AWKWARD.map((name) => [name, component(awkwardMachine, { talksTo: AWKWARD })]),
  ),
});

/** Each chart of each built-in system once, as `[system, component, machine]`. */
export function builtInCharts() {
  const charts = new Map();
  for (const system of systems) {
    for (const program of system.programs) {
      for (const [name, { machine }] of Object.entries(
        system.wire(defaultSetup(system, program)).components,
      )) {
        if (!charts.has(machine)) charts.set(machine, [system.name, name, machine]);
      }
    }
  }
  return [...charts.values()];
}

export const attributeValues = (svg, name) =>
  [...svg.matchAll(new RegExp(` ${name}="([^"]*)"`, 'g'))].map((match) => match[1]);
