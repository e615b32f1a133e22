/** The usual kind of component: one XState chart, which keeps all its state in its snapshot and talks through `act`. */
import type { ComponentKind } from '../../engine/component.ts';
import { checkChart } from './chart-rules.ts';
import { LiveActor } from './live-actor.ts';
import { PureActor } from './pure-actor.ts';
import { hashSnapshot } from './snapshot-hash.ts';

export const chartKind: ComponentKind = {
  check: (name, { machine }) => checkChart(name, machine),
  boot: (_name, component) => new PureActor().boot(component),
  actor: (name, _component, mode) => (mode === 'live' ? new LiveActor(name) : new PureActor()),
  hash: hashSnapshot,
};
