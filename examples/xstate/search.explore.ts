import { defineMachineModule } from 'keyloom';
import { search } from './search';

export default defineMachineModule({
  machine: search,
  events: [
    [
      { type: 'TYPE', query: 'c' },
      { type: 'TYPE', query: 'cat' },
    ],
  ],
  actors: { find: { resolves: (query) => [[`about ${query}`]], rejects: [new Error('offline')] } },
  atEnd: {
    fresh: ({ context }) => context.results.every((result) => result === `about ${context.query}`),
  },
});
