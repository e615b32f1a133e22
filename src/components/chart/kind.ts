/** The usual kind of component: one XState chart, which keeps all its state in its snapshot and talks through `act`. */
import type { ActorMode, Component, ComponentKind, Reaction } from '../../engine/component.ts';
import { Tripwire } from '../../hash/tripwire.ts';
import { checkResolver } from '../xstate/check.ts';
import { checkChart } from './chart-rules.ts';
import { LiveActor } from './live-actor.ts';
import { PureActor } from './pure-actor.ts';
import { hashSnapshot } from './snapshot-hash.ts';
import { changedInPlace, WatchedActor } from './watched-actor.ts';

/** Every boot may share its context with the first, so an earlier run that changed it in place spoils a search. */
const firstContexts = new WeakMap<object, Tripwire>();

function boot(name: string, component: Component, mode: ActorMode): Reaction {
  const literal: unknown = component.machine.config.context;
  const source = typeof literal === 'object' && literal !== null ? literal : component;
  const change = mode === 'watched' ? firstContexts.get(source)?.change : undefined;
  if (change !== undefined) throw changedInPlace(name, change);
  const reaction = (mode === 'watched' ? new WatchedActor(name, component) : new PureActor(name)).boot(
    component,
  );
  if (component.fingerprint === undefined && !firstContexts.has(source))
    firstContexts.set(source, new Tripwire({ context: reaction.state.context }));
  return reaction;
}

export const chartKind: ComponentKind = {
  check(name, { machine }) {
    checkResolver();
    checkChart(name, machine);
  },
  boot,
  actor: (name, component, mode) => {
    if (mode === 'live') return new LiveActor(name);
    return mode === 'pure' ? new PureActor(name) : new WatchedActor(name, component);
  },
  hash: hashSnapshot,
};
