import { exploreMachine } from 'keyloom';
import { assign, createActor, createMachine, fromPromise, sendParent, sendTo } from 'xstate';

/** Running from the start costs more the longer the orderings are, so there is a wide tree and a deep one. */
const TREES = [
  { uploads: 4, tries: 3 },
  { uploads: 2, tries: 25 },
];

/** Uploads that each try several times, report to their parent, and can all be cancelled. */
function uploader(put, { uploads, tries }) {
  const names = Array.from({ length: uploads }, (_, index) => `upload${index}`);
  const upload = createMachine({
    context: { tries: 0 },
    initial: 'sending',
    on: { CANCEL: '.cancelled' },
    states: {
      sending: {
        entry: assign({ tries: ({ context }) => context.tries + 1 }),
        invoke: {
          id: 'put',
          src: put,
          onDone: { target: 'sent', actions: sendParent({ type: 'SENT' }) },
          onError: [
            { guard: ({ context }) => context.tries < tries, target: 'sending', reenter: true },
            'failed',
          ],
        },
      },
      sent: {},
      failed: {},
      cancelled: {},
    },
  });
  return createMachine({
    context: { sent: 0 },
    invoke: names.map((id) => ({ id, src: upload })),
    on: {
      SENT: { actions: assign({ sent: ({ context }) => context.sent + 1 }) },
      CANCEL: { actions: names.map((id) => sendTo(id, { type: 'CANCEL' })) },
    },
  });
}

/** The same search on plain actors, which have to be run from the start to reach each state. */
function searchByRerunning(tree) {
  const machine = uploader(
    fromPromise(() => new Promise(() => undefined)),
    tree,
  );
  const [seen, orders] = [new Set(), [[]]];
  for (const order of orders) {
    const actor = createActor(machine).start();
    const uploads = Object.values(actor.getSnapshot().children);
    for (const [index, type] of order) (uploads[index]?.getSnapshot().children.put ?? actor).send({ type });
    const snapshots = uploads.map((one) => one.getSnapshot());
    const key = JSON.stringify([
      actor.getSnapshot().context,
      snapshots.map(({ value, context }) => [value, context]),
    ]);
    if (seen.has(key)) continue;
    seen.add(key);
    if (snapshots[0].value !== 'cancelled') orders.push([...order, [-1, 'CANCEL']]);
    for (const [index, { children }] of snapshots.entries()) {
      if (children.put === undefined) continue;
      for (const outcome of ['resolve', 'reject'])
        orders.push([...order, [index, `xstate.promise.${outcome}`]]);
    }
  }
  return seen.size;
}

async function searchByRewinding(tree) {
  const { states, complete } = await exploreMachine(
    uploader(
      fromPromise(() => undefined),
      tree,
    ),
    {
      events: ['CANCEL'],
      actors: { put: { resolves: [undefined], rejects: [undefined] } },
      always: { counted: ({ context }) => context.sent <= tree.uploads },
    },
  );
  if (!complete) throw new Error('the search is not complete');
  return states;
}

/** The best of several rounds, in processor time. */
async function timed(search, rounds) {
  let [states, seconds] = [0, Infinity];
  for (let round = 0; round < rounds; round++) {
    const start = process.cpuUsage();
    states = await search();
    seconds = Math.min(seconds, process.cpuUsage(start).user / 1e6);
  }
  return { states, rate: Math.round(states / seconds) };
}

export default async function measure() {
  const rows = [];
  for (const tree of TREES) {
    const ours = await timed(() => searchByRewinding(tree), 3);
    const rerun = await timed(() => searchByRerunning(tree), 1);
    if (ours.states !== rerun.states)
      throw new Error(`${ours.states} states, and ${rerun.states} by running again`);
    rows.push({
      work: `Exploring an actor tree: ${tree.uploads} uploads of ${tree.tries} tries, ${ours.states} states`,
      measured: `${ours.rate} states/s`,
      baseline: `${rerun.rate} by running from the start`,
      ratio: ours.rate / rerun.rate,
    });
  }
  return rows;
}
