import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { vouchFor } from '../../../src/check/property.ts';
import { raise } from 'xstate';
import { typeOfEvent } from '../../../machines/opd/events.ts';
import * as routines from '../../../machines/opd/waiter/routines.ts';
import { opd } from '../../../machines/opd/system.ts';
import { act, explore, opdApplication, opdSystem, sometimes } from '../../../src/index.ts';
import { plansOf } from '../../../src/library/options.ts';
import { ROOT } from '../../support/cli.ts';
import { call, started } from './support.ts';

/** The OPD with some of one component's actions or guards replaced. */
function withBug(name, implementations, system = opd) {
  const wire = (setup) => {
    const wiring = system.wire(setup);
    const component = wiring.components[name];
    const buggy = { ...component, machine: component.machine.provide(implementations) };
    return { ...wiring, components: { ...wiring.components, [name]: buggy } };
  };
  return { ...system, wire };
}

const race = (...lanes) => ({ race: { lanes: lanes.map((lane) => [lane].flat()) } });
const onHost = (...steps) => ({ system: 'opd', program: 'none', steps });
const [suspend, abandon, timeout] = [{ send: 'suspend' }, { send: 'abandon' }, { send: 'timeout' }];
const menu = started('waiter', { lines: ['one', 'two'] });
const field = started('fieldEditor', { width: 3 });
const nothing = act(() => undefined);

/** Sends itself the answer that it should have waited for. */
const pretend = (event, then) =>
  act((turn) => [
    then?.(turn),
    turn.send(turn.before.caller === 'host' && 'settings' in turn.before ? 'waiter' : 'fieldEditor', event),
  ]);

const BUGS = [
  [
    'only-owner-draws',
    'a screen channel draws from the background',
    'host.screenChannel',
    { guards: { hasScreen: () => true } },
    onHost(race(call('waiterSuspend'), call('WPUTSTR', { text: 'x' }))),
  ],
  [
    'waiter-screen-event',
    'Waiter does not wait for its transfer',
    'waiter',
    { actions: { writeLine: pretend({ type: 'screenDone', outcome: 'completed' }, routines.writeLine) } },
    onHost(call('WPUTSTR', { text: 'x' })),
  ],
  [
    'waiter-keyboard-event',
    'Waiter does not cancel its read',
    'waiter',
    { guards: { mustCancelRead: () => false } },
    onHost(menu, race(suspend)),
  ],
  [
    'editor-io-outstanding',
    'Field Editor does not cancel its read',
    'fieldEditor',
    { actions: { cancelRead: pretend({ type: 'readCancelled' }) } },
    onHost(field, race(suspend)),
  ],
  [
    'editor-local-event',
    'Field Editor does not cancel its write',
    'fieldEditor',
    { actions: { cancelWrite: pretend({ type: 'screenDone', outcome: 'cancelled' }) } },
    onHost(field, race(abandon)),
  ],
  [
    'editor-event-pending',
    'Kernel clears an event that was only watched',
    'kernel',
    { actions: { watchEvents: act(({ context }) => (context.activities.host.routine = 'fieldEditor')) } },
    onHost(field, race(suspend)),
  ],
  [
    'editor-lost-key',
    'Field Editor flushes the keyboard to cancel its read',
    'fieldEditor',
    {
      actions: {
        cancelRead: act(({ send }) =>
          ['flush', 'cancelRead'].forEach((type) => send('host.keyboardChannel', { type })),
        ),
      },
    },
    onHost(field, race(suspend, { type: 'a' })),
  ],
  [
    'editor-lost-key',
    'Field Editor does nothing with a key',
    'fieldEditor',
    { actions: { actOnKey: nothing } },
    onHost(field, race({ type: 'a' })),
  ],
  [
    'routine-returns',
    'Waiter forgets an event',
    'waiter',
    { actions: { noteEvent: nothing } },
    onHost(menu, race(abandon)),
  ],
  [
    'routine-returns',
    'Field Editor forgets an event that comes during a write',
    'fieldEditor',
    { actions: { noteEvent: nothing } },
    onHost(field, race(suspend)),
  ],
  [
    'application-answers',
    'the pad ignores what Waiter reports',
    'pad',
    { actions: { raiseEvent: nothing } },
    { system: 'opd', steps: [{ wait: '100ms' }, race({ type: '2' }, suspend)] },
  ],
  [
    'no-lost-event',
    'a suspended application drops its time-out',
    'directory',
    { actions: { 'opd.hold': nothing } },
    { system: 'opd', steps: [{ wait: '100ms' }, { type: '1' }, suspend, { wait: '10ms' }, race(timeout)] },
  ],
  [
    'no-lost-event',
    'an application acts on only the most urgent of the events that Waiter reports',
    'directory',
    { actions: { raiseEvent: raise(({ event }) => ({ type: typeOfEvent(event.events[0]) })) } },
    { system: 'opd', steps: [{ wait: '100ms' }, { type: '1' }, race([suspend, timeout])] },
  ],
  [
    'no-lost-event',
    'Waiter forgets a time-out',
    'waiter',
    { actions: { noteEvent: nothing } },
    onHost(menu, race(timeout)),
  ],
  [
    'application-listens',
    'an application does nothing when Waiter is interrupted',
    'directory',
    { actions: { raiseEvent: nothing } },
    { system: 'opd', steps: [{ wait: '100ms' }, { type: '1' }, race(timeout)] },
  ],
  [
    'resumed-display',
    'WMN1 carries on from the line it had reached',
    'waiter',
    {
      actions: {
        beginCall: act((turn) =>
          routines.beginCall({
            context: turn.context,
            event: turn.event,
            before: { ...turn.before, savedEvents: [] },
          }),
        ),
      },
    },
    onHost(menu, race(suspend), call('waiterSuspend'), call('waiterReenter'), { send: 'resume' }),
  ],
];

describe('a planted bug', () => {
  it.each(BUGS)('breaks %s when %s', (property, _, component, bug, scenario) => {
    const systems = [withBug(component, bug)];
    const violation = explore(scenario, { systems }).violations.find((one) => one.property === property);
    expect(violation).toBeDefined();
    expect(violation.story.length).toBeLessThanOrEqual(12);

    expect(explore(scenario)).toMatchObject({ ok: true, complete: true });
  });

  it('breaks no-lost-event when a screen is drawn again in place of holding the event that it is on its way to take', () => {
    const application = opdApplication({
      name: 'mine',
      title: 'Mine',
      data: {},
      initial: 'only',
      screens: {
        only: {
          initial: 'greeting',
          states: {
            greeting: { entry: 'ask', on: { returned: 'asking' } },
            asking: { entry: 'ask', on: { timeout: 'late' } },
            late: { entry: 'ask' },
          },
        },
      },
      actions: { ask: (turn) => turn.opd.waiter({}) },
    });
    const desk = opdSystem({ name: 'office', applications: [application] });
    const steps = [{ wait: '200ms' }, { type: '3' }, { wait: '100ms' }, race({ type: 'x' }, timeout)];
    const buggy = withBug('mine', { guards: { 'opd.isAwaitedAhead': () => false } }, desk);
    expect(explore(buggy, { steps }).violations.map(({ property }) => property)).toEqual(['no-lost-event']);
    expect(explore(desk, { steps })).toMatchObject({ ok: true, complete: true });
  });

  it('is there for every property', () => {
    expect(new Set(BUGS.map(([property]) => property))).toEqual(
      new Set(opd.properties.map(({ name }) => name)),
    );
  });
});

describe('exploring', () => {
  it.each(['waiter', 'field-editor', 'reentry', 'applications'])(
    'the example for %s is complete, with no violation',
    (name) => {
      const source = readFileSync(join(ROOT, `examples/opd/explore-${name}.yaml`), 'utf8');
      for (const { scenario } of plansOf(source, {})) {
        expect(explore(scenario)).toMatchObject({ violations: [], complete: true });
      }
    },
  );

  it.each([
    ['Waiter', onHost(menu, race(suspend, abandon, timeout, { type: 'a' }))],
    ['Field Editor', onHost(field, race(suspend, abandon, timeout, { type: 'a' }))],
    [
      'the desk',
      {
        system: 'opd',
        steps: [{ wait: '200ms' }, { type: '2' }, race([suspend, { send: 'resume' }], timeout)],
      },
    ],
  ])(
    'with the guarantees watched, in %s, sees them read and change nothing that they may not',
    (_, scenario) => {
      // Still ours, but without our word that they are timeless.
      const watched = {
        ...opd,
        properties: vouchFor(
          opd.properties.map((property) => ({ ...property })),
          {},
        ),
      };
      const { states, notes } = explore(scenario);
      expect(explore(scenario, { systems: [watched] })).toMatchObject({
        ok: true,
        complete: true,
        states,
        notes,
      });
    },
  );

  it.each([[menu], [field], [call('waiterSuspend'), menu]])(
    'raises no alarm when a scenario ends while %j waits',
    (...steps) => {
      expect(explore(onHost(...steps))).toMatchObject({ ok: true, complete: true });
    },
  );

  const isWriting = (world) => world.states['host.screenChannel'].matches({ open: 'transferring' });
  const told = (type, holds) => ({
    delivery: ({ envelope, before }) =>
      /waiter|fieldEditor/.test(envelope.to) && envelope.event.type === type && holds(before),
  });

  it.each([
    ['suspend during a transfer', told('suspendForeground', isWriting)],
    ['abandon during a transfer', told('abandon', isWriting)],
    [
      'an event with the key of an outstanding read already there',
      told('suspendForeground', (world) => world.states['host.keyboardChannel'].context.keys.length > 0),
    ],
    [
      'two events notified together',
      told('abandon', (world) => world.pending.some(({ event }) => event.type === 'suspendForeground')),
    ],
    [
      'an event together with a completion',
      told('abandon', (world) => world.pending.some(({ event }) => event.type === 'screenDone')),
    ],
  ])('reaches %s, in both routines', (name, condition) => {
    const unreached = (routine) =>
      explore(onHost(routine, race(suspend, abandon, { type: 'a' })), {
        properties: [sometimes(name, condition)],
      }).violations;
    expect([unreached(menu), unreached(field)]).toEqual([[], []]);
  });
});
