import { createMachine } from 'xstate';
import { z } from 'zod';
import { act, component, defineSystem, Simulation } from '../../src/index.ts';

/** Wires devices to a `probe` that sends what the test tells it to, and notes what it gets back. */
export function probe(devices, extra = {}) {
  const machine = createMachine({
    on: { tell: { actions: act(({ event: { args }, send }) => send(args.to, args.event, args.options)) } },
  });
  const system = defineSystem({
    name: 'probe',
    messages: 'atomic',
    components: { ...devices, probe: component(machine) },
    calls: { tell: { to: 'probe', args: z.any() } },
    ...extra,
  });
  const simulation = new Simulation(system);
  const received = [];
  simulation.inbox('probe').subscribe(({ envelope, after }) => {
    if (envelope.from !== 'outside') received.push({ atUs: after.nowUs, ...envelope.event });
  });
  const tell = (to, event, options) => {
    simulation.input({ call: 'tell', with: { to, event, options } });
    simulation.drain();
  };
  return { simulation, received, tell };
}
