import { act, component, defineSystem, recordScenario } from 'keyloom';
import { assign, createActor, sendTo, setup } from 'xstate';
import { bestSeconds } from './measure.js';

const EVENTS = 40_000;
const player = (actions) => setup({}).createMachine({ context: { hits: 0 }, on: { ball: { actions } } });

/** Two XState actors that count a ball and send it back, with nothing between them. */
function bareRally() {
  const actors = [];
  const hitter = (other) =>
    setup({}).createMachine({
      context: { hits: 0 },
      on: {
        ball: {
          guard: ({ context }) => context.hits < EVENTS / 2,
          actions: [
            assign({ hits: ({ context }) => context.hits + 1 }),
            sendTo(() => actors[other], { type: 'ball' }),
          ],
        },
      },
    });
  actors.push(createActor(hitter(1)).start(), createActor(hitter(0)).start());
  actors[0].send({ type: 'ball' });
  if (actors[1].getSnapshot().context.hits !== EVENTS / 2) throw new Error('the bare rally stopped early');
}

const hitTo = (other) =>
  component(
    player(
      act(({ context, send }) => {
        if (++context.hits <= EVENTS / 2) send(other, { type: 'ball' }, { delayUs: 1 });
      }),
    ),
  );

const rally = defineSystem({
  name: 'rally',
  components: { left: hitTo('right'), right: hitTo('left') },
  signals: { ball: { to: 'left' } },
});

function recordedRally() {
  const { result } = recordScenario({ system: 'rally', steps: [{ send: 'ball' }] }, { systems: [rally] });
  if (result.events < EVENTS) throw new Error('the recorded rally stopped early');
}

export default function measure() {
  const [ours, bare] = bestSeconds([recordedRally, bareRally], 25).map((seconds) => EVENTS / seconds);
  const rate = (perSecond) => `${Math.round(perSecond / 1000)},000 events/s`;
  return [
    {
      work: 'Events through the engine, recording on',
      measured: rate(ours),
      baseline: `${rate(bare)}, two bare XState actors`,
      ratio: ours / bare,
    },
  ];
}
