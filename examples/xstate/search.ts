import { assign, fromPromise, setup } from 'xstate';

export const search = setup({
  types: {
    context: {} as { query: string; results: string[] },
    events: {} as { type: 'TYPE'; query: string },
  },
  actions: { remember: assign({ query: ({ event }) => event.query }) },
  actors: {
    find: fromPromise<string[], string>(async ({ input }) => (await fetch(`/find?q=${input}`)).json()),
  },
}).createMachine({
  id: 'search',
  context: { query: '', results: [] },
  initial: 'idle',
  on: { TYPE: { actions: 'remember' } },
  states: {
    idle: { on: { TYPE: { target: 'typing', actions: 'remember' } } },
    typing: { after: { 300: 'loading' } },
    loading: {
      invoke: {
        src: 'find',
        input: ({ context }) => context.query,
        onDone: { target: 'idle', actions: assign({ results: ({ event }) => event.output }) },
        onError: { target: 'idle', actions: assign({ results: [] }) },
      },
    },
  },
});
