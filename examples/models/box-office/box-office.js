/**
 * Two kiosks sell the last seat of a show. Each asks the office whether a seat is free, and then takes it.
 * `box-office-racy` has a bug: both can be told yes before either takes it. `box-office` mends that.
 */
import { act, always, component, defineSystem, eventually, sometimes, stateOf } from 'keyloom';
import { createMachine, setup } from 'xstate';

const tellOffice = (type) => act(({ send }) => send('office', { type }));

const kiosk = setup({ actions: { ask: tellOffice('ask'), take: tellOffice('take') } }).createMachine({
  id: 'kiosk',
  initial: 'open',
  states: {
    open: { tags: 'idle', on: { customer: 'asking' } },
    asking: { entry: 'ask', on: { yes: 'taking', no: 'soldOut' } },
    taking: { entry: 'take', on: { yes: 'sold', no: 'soldOut' } },
    sold: { type: 'final' },
    soldOut: { type: 'final' },
  },
});

const reply = (type) => act(({ postmark, send }) => send(postmark.sender, { type }));
const sell = act(({ context }) => {
  context.seats--;
});
const ifFree = (...actions) => [
  { guard: ({ context }) => context.seats > 0, actions },
  { actions: reply('no') },
];

function boxOffice(name, take) {
  const office = createMachine({
    id: 'office',
    context: { seats: 1 },
    on: { ask: ifFree(reply('yes')), take },
  });
  const hasSold = (world, kioskName) => stateOf(world, kioskName).matches('sold');
  return defineSystem({
    name,
    components: {
      office: component(office, { talksTo: ['north', 'south'] }),
      north: component(kiosk, { talksTo: ['office'] }),
      south: component(kiosk, { talksTo: ['office'] }),
    },
    signals: {
      northCustomer: { to: 'north', event: { type: 'customer' } },
      southCustomer: { to: 'south', event: { type: 'customer' } },
    },
    properties: [
      always('no seat is sold twice', (world) => stateOf(world, 'office').context.seats >= 0),
      eventually('the seat is sold', (world) => hasSold(world, 'north') || hasSold(world, 'south')),
      sometimes('south gets the seat', (world) => hasSold(world, 'south')),
    ],
  });
}

// The bug: the office trusts that its earlier yes still holds.
export const racy = boxOffice('box-office-racy', { actions: [sell, reply('yes')] });

// The fix: it looks again in the same step as it sells.
export const mended = boxOffice('box-office', ifFree(sell, reply('yes')));
