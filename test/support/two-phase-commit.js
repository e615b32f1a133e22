/**
 * Two-phase commit, after Gray and Lamport's "Consensus on Transaction Commit". Each state of this system is
 * one state of theirs, so the counts agree: 288 with 3 resource managers and 8,832 with 5.
 *
 * A manager prepares when its write to the disk is done, and aborts if its watchdog fires first. The
 * coordinator commits through the disk too. Labelled messages race; the others take no time.
 */
import { setup } from 'xstate';

const RACES = { label: 'message' };
const CAN_BE_WITHDRAWN = { ...RACES, tag: 'work' };

/** Takes the library, so that tests can give it the source and benchmarks the built package. */
export function twoPhaseCommit({ act, always, component, defineSystem, sometimes }, count, quorum = count) {
  const names = Array.from({ length: count }, (_, index) => `rm${index}`);
  const withdrawing = (tag) => act(({ withdraw }) => withdraw(tag));
  const announcing = (decision) =>
    act(({ send }) => names.forEach((name) => send(name, { type: 'post', decision })));
  const answering = (type) =>
    setup({}).createMachine({
      on: { '*': { actions: act(({ postmark, send }) => send(postmark.sender, { type })) } },
    });

  const manager = (name) =>
    setup({}).createMachine({
      initial: 'undecided',
      states: {
        undecided: {
          initial: 'working',
          exit: withdrawing('inbox'),
          on: {
            post: {
              actions: act(({ event, send }) =>
                send(name, { type: event.decision }, { ...RACES, tag: 'inbox' }),
              ),
            },
            commit: 'committed',
            abort: 'aborted',
          },
          states: {
            working: {
              entry: act(({ send }) => {
                send('disk', { type: 'write' }, CAN_BE_WITHDRAWN);
                send('watchdog', { type: 'expire' }, CAN_BE_WITHDRAWN);
              }),
              exit: withdrawing('work'),
              on: { written: 'prepared', expired: '#aborted' },
            },
            prepared: { entry: act(({ send }) => send('coordinator', { type: 'vote', name }, RACES)) },
          },
        },
        committed: { type: 'final' },
        aborted: { id: 'aborted', type: 'final' },
      },
    });

  const note = act(({ context, event }) => {
    context.votes[event.name] = true;
  });
  const commitOnQuorum = act(({ before, send }) => {
    if (Object.values(before.votes).filter(Boolean).length === quorum)
      send('disk', { type: 'write' }, CAN_BE_WITHDRAWN);
  });
  const coordinator = setup({}).createMachine({
    context: { votes: Object.fromEntries(names.map((name) => [name, false])) },
    on: { vote: { actions: note } },
    initial: 'collecting',
    states: {
      collecting: {
        entry: act(({ send }) => send('watchdog', { type: 'expire' }, CAN_BE_WITHDRAWN)),
        exit: withdrawing('work'),
        on: { vote: { actions: [note, commitOnQuorum] }, written: 'committed', expired: 'aborted' },
      },
      committed: { entry: announcing('commit') },
      aborted: { entry: announcing('abort') },
    },
  });

  const howMany = ({ states }, value) => names.filter((name) => states[name].value === value).length;
  return defineSystem({
    name: `commit-${count}-${quorum}`,
    messages: 'atomic',
    components: {
      coordinator: component(coordinator),
      disk: component(answering('written')),
      watchdog: component(answering('expired')),
      ...Object.fromEntries(names.map((name) => [name, component(manager(name))])),
    },
    properties: [
      always('consistent', (world) => howMany(world, 'committed') === 0 || howMany(world, 'aborted') === 0),
      sometimes('all commit', (world) => howMany(world, 'committed') === count),
    ],
  });
}
