import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { machineModel } from '../../../src/components/actor-tree/model.ts';
import { TIMERS } from '../../../src/engine/envelope.ts';
import { Simulation } from '../../../src/engine/simulation.ts';
import { Playback } from '../../../src/recording/playback.ts';
import { readRecording } from '../../../src/recording/reader.ts';
import { createRecorder } from '../../../src/record/index.ts';
import { ACTORS, EVENTS, picture, plainTree, randomMachine, randomOf } from './random-trees.ts';

const TREES = Number(process.env.KEYLOOM_TREES ?? 60);
const SEED = Number(process.env.KEYLOOM_SEED ?? 1984);
const STEPS = 25;
const seeds = Array.from({ length: TREES }, (_, index) => SEED * 7919 + index * 104_729);

// Plain XState warns of sends to stopped actors, and rethrows some errors from a host timer.
beforeEach(() => {
  vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  vi.useFakeTimers({ toFake: ['setTimeout'] });
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const inputOf = ({ event }) => /"([.\d]+)"/.exec(event.type)[1];
const verbOf = ({ type }) => /resolves|rejects|emits/.exec(type)[0];

/** Makes a random move, and returns how to make it on the oracle. */
function randomMove(simulation, { below, pick, chance }) {
  const { nowUs, pending } = simulation.world;
  const limitUs = Math.min(nowUs + 2000, ...pending.map(({ latestUs }) => latestUs));
  const atUs = nowUs + 1000 * below((limitUs - nowUs) / 1000 + 1);
  const timers = pending.filter(({ queue }) => queue === TIMERS);
  const others = pending.filter(({ queue }) => queue !== TIMERS);
  if (timers.length > 0 && chance(40)) {
    simulation.take(simulation.enabled().find(({ queue }) => queue === TIMERS));
    return (plain) => plain.fireTimer();
  }
  if (others.length > 0 && chance(60)) {
    const envelope = pick(others);
    const alternative = envelope.alternatives && chance(30) ? 0 : undefined;
    const { event } = simulation.take(envelope, atUs, { alternative }).envelope;
    return (plain) => (plain.idleUntil(atUs / 1000), plain.act(inputOf(envelope), verbOf(event)));
  }
  const type = pick(EVENTS);
  simulation.input({ send: type }, atUs);
  return (plain) => (plain.idleUntil(atUs / 1000), plain.actor.send({ type }));
}

describe('a generated actor tree', () => {
  it.each(['pure', 'live'])(
    'does what plain XState does, on %s actors, with detours between its steps',
    async (actors) => {
      let compared = 0;
      for (const seed of seeds) {
        const { system } = machineModel({ machine: randomMachine(seed), actors: ACTORS, events: EVENTS });
        const [simulation, plain, random] = [
          new Simulation(system, { actors }),
          plainTree(seed),
          randomOf(seed + 1),
        ];
        const isActive = () => simulation.world.states.machine.status === 'active';
        for (let step = 0; step < STEPS; step++) {
          const { world } = simulation;
          const place = `seed ${seed}, step ${step}`;
          expect(picture(world.states.machine), place).toEqual(picture(plain.actor.getSnapshot()));
          if (!isActive()) break;
          const timers = world.pending.filter(({ queue }) => queue === TIMERS);
          const others = world.pending.filter(({ queue }) => queue !== TIMERS);
          const dueMs = timers.map(({ earliestUs }) => earliestUs / 1000).sort((one, other) => one - other);
          expect(dueMs, place).toEqual(plain.dueMs());
          expect(new Set(others.map(inputOf)), place).toEqual(new Set(plain.open.keys()));
          compared++;

          const detour = actors === 'pure' || step % 8 === 7 ? random.below(4) : 0;
          for (let count = 0; count < detour && isActive(); count++) randomMove(simulation, random);
          simulation.restore(world);
          await randomMove(simulation, random)(plain);
        }
      }
      expect(compared).toBeGreaterThan(TREES * 10);
    },
    600_000,
  );

  it('replays from a live recording to where the application ended', async () => {
    for (const seed of seeds) {
      const recorder = createRecorder();
      const [plain, { pick, chance }] = [plainTree(seed, { inspect: recorder.inspect }), randomOf(seed + 2)];
      for (let step = 0; step < STEPS && plain.actor.getSnapshot().status === 'active'; step++) {
        const input = pick([...plain.open.keys()]);
        if (plain.dueMs().length > 0 && chance(40)) plain.fireTimer();
        else if (input !== undefined && chance(60))
          await plain.act(input, pick(Object.keys(plain.open.get(input))));
        else plain.actor.send({ type: pick(EVENTS) });
      }
      const { system } = machineModel({ machine: randomMachine(seed) });
      const playback = new Playback(readRecording(recorder.text(), { systems: [system] }));
      playback.play();
      const state = playback.simulation.world.states.machine;
      expect([recorder.losses(), state.record.divergence], `seed ${seed}`).toEqual([[], undefined]);
      expect(picture(state), `seed ${seed}`).toEqual(picture(plain.actor.getSnapshot()));
    }
  }, 600_000);
});
