import { createMachine } from 'xstate';
import { act, component, defineSystem } from '../../src/index.ts';

export const sending = (to, type, options) => act(({ send }) => send(to, { type }, options));

/** A system from chart configurations. Any name is a signal to its first component. */
export function systemOf(charts, rest = {}) {
  const [to] = Object.keys(charts);
  return defineSystem({
    name: 'model',
    components: Object.fromEntries(
      Object.entries(charts).map(([name, chart]) => [name, component(createMachine(chart))]),
    ),
    signals: { x: { to }, y: { to }, z: { to } },
    ...rest,
  });
}

/** Returns the type of each event that it gets, so an outcome's returns are the order of arrival. */
export const log = {
  on: { '*': { actions: act(({ event, show }) => show({ kind: 'return', value: { call: event.type } })) } },
};

export const ordersOf = ({ outcomes }) =>
  outcomes
    .map(({ returns }) => returns.map(({ call }) => call).join(''))
    .sort((one, other) => one.localeCompare(other));

/** Keeps the order of arrival in its context. */
export const memo = {
  context: { order: '' },
  on: {
    '*': {
      actions: act(({ context, event }) => {
        context.order += event.type;
      }),
    },
  },
};

/** `a`, `b` and so on each send their own name to `first`. */
export function racing(first, names = 'ab', rest = {}) {
  const senders = [...names].map((name) => [name, { entry: sending('first', name) }]);
  return systemOf({ first, ...Object.fromEntries(senders) }, rest);
}

export const orderIn = (world) => world.states.first.context.order;
export const textsOf = ({ story }) => story.map(({ text }) => text);
export const brokenIn = ({ violations }) => violations.map(({ property }) => property);
