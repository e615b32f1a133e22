import { describe, expect, it } from 'vitest';
import { keyboard, speaker } from '../../src/index.ts';
import { probe } from '../support/probe.ts';

function rig(options = { reader: 'probe', capacity: 2, latency: { minUs: 10, maxUs: 20 } }) {
  const { simulation, received, tell } = probe(
    { keyboard: keyboard(options), speaker: speaker() },
    { keys: { to: 'keyboard' } },
  );
  const wait = () => simulation.advanceTo(simulation.world.nowUs + 100);
  return {
    simulation,
    received,
    wait,
    ask: (type) => tell('keyboard', { type }),
    press: (text) => [...text].forEach((key) => simulation.input({ key })),
    text: () => String.fromCharCode(...received.map(({ code }) => code)),
  };
}

describe('the keyboard', () => {
  it('passes keys straight on to a listener', () => {
    const { press, wait, received } = rig({ listener: 'probe' });
    press('a');
    wait();
    expect(received).toEqual([{ atUs: 0, type: 'key', code: 97 }]);
  });

  it('answers each read with one key, a latency later', () => {
    const { press, ask, wait, received } = rig();
    press('ab');
    ask('readKey');
    wait();
    expect(received).toEqual([{ atUs: 10, type: 'key', code: 97 }]);
  });

  it('keeps the key of a cancelled read', () => {
    const { press, ask, wait, text } = rig();
    ask('readKey');
    press('a');
    ask('cancelRead');
    wait();
    expect(text()).toBe('');
    ask('readKey');
    wait();
    expect(text()).toBe('a');
  });

  it('goes on waiting after a flush', () => {
    const { press, ask, wait, text } = rig();
    press('ab');
    ask('readKey');
    ask('flush');
    wait();
    press('c');
    wait();
    expect(text()).toBe('c');
  });

  it('drops a key that has no room, with a beep', () => {
    const { press, ask, wait, text, simulation } = rig();
    press('abc');
    for (let read = 0; read < 3; read++) {
      ask('readKey');
      wait();
    }
    expect([text(), simulation.world.seen.beeps]).toEqual(['ab', 1]);
  });
});
