/**
 * Which events go along each link of a system. A component says whom it talks to but not what it says, so
 * that is found by watching a few short runs, which are the same every time.
 */
import { OUTSIDE } from '../engine/envelope.ts';
import { envelopeFor, type Input } from '../engine/input.ts';
import { keyNames } from '../engine/keys.ts';
import { Simulation } from '../engine/simulation.ts';
import type { System } from '../engine/system.ts';

export interface Sending {
  readonly from: string;
  readonly to: string;
  readonly type: string;
}

const INPUT_GAP_US = 60_000;
/** So that a system that never rests is still drawn. */
const MAX_EVENTS_PER_INPUT = 300;

/** Each run picks from a menu, types, and then tries every other input once, starting at a different one. */
function trialsOf(system: System, setup: unknown): Input[][] {
  const keys = (names: readonly string[]): Input[] =>
    system.keys === undefined ? [] : names.map((key) => ({ key }));
  const named = system.keys === undefined ? [] : keyNames(system.keys).filter((name) => !name.includes('-'));
  const calls = Object.entries(system.calls ?? {}).filter(
    ([, call]) => call.refusal?.(setup) === undefined && call.args.safeParse({}).success,
  );
  const others = [
    ...calls.map(([call]) => ({ call })),
    ...Object.keys(system.signals ?? {}).map((send) => ({ send })),
    ...keys(named.map((name) => `<${name}>`)),
  ];
  return ['1', '2', '3'].map((choice, run, { length }) => {
    const start = Math.floor((others.length * run) / length);
    return [
      ...keys([choice, 'a', '<Enter>', 'a', '<BS>', '<BS>']),
      ...others.slice(start),
      ...others.slice(0, start),
    ];
  });
}

export function sampleTraffic(system: System, setup: unknown): Sending[] {
  const seen = new Map<string, Sending>();
  const note = (from: string, to: string, type: string): void =>
    void seen.set(JSON.stringify([from, to, type]), { from, to, type });
  for (const [name, { to, event }] of Object.entries(system.signals ?? {}))
    note(OUTSIDE, to, event?.type ?? name);
  for (const [name, call] of Object.entries(system.calls ?? {}))
    if (call.refusal?.(setup) === undefined) note(OUTSIDE, call.to, name);
  // One component alone hears only the outside, so its code need not be run.
  const isAlone = system.keys === undefined && Object.keys(system.wire(setup).components).length === 1;
  for (const inputs of isAlone ? [] : trialsOf(system, setup)) {
    try {
      const simulation = new Simulation(system, { setup, actors: 'pure' });
      simulation.deliveries.subscribe(
        ({ envelope: { from, to, event, label } }) => label === 'call' || note(from, to, event.type),
      );
      for (const [index, input] of inputs.entries()) {
        const atUs = (index + 3) * INPUT_GAP_US;
        for (let left = MAX_EVENTS_PER_INPUT; left > 0 && simulation.step(atUs) !== undefined; left--);
        if (simulation.peek(atUs) !== undefined) break;
        if (envelopeFor(system, setup, input, atUs) !== null) simulation.input(input, atUs);
      }
    } catch {
      // A system may refuse these inputs, or be broken. It is drawn all the same, with what was seen until then.
    }
  }
  return [...seen.values()];
}
