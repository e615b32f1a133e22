import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './cli.ts';

/** A module with a system that should never beep, and does at every key. */
export const QUIET_MODULE = `
import { always, defineSystem, keyboard, screen, speaker } from '${pathToFileURL(join(ROOT, 'dist/lib/index.js')).href}';

export default defineSystem({
  name: 'quiet',
  components: {
    keyboard: keyboard({ reader: 'screen', capacity: 0, latency: { minUs: 0, maxUs: 0 } }),
    screen: screen({ rows: 1, columns: 10 }),
    speaker: speaker(),
  },
  keys: { to: 'keyboard' },
  properties: [
    always('silent', {
      world: ({ seen }) => seen.beeps === 0,
      explain: (world, memory, delivery, language) => (language === 'pt' ? 'apitou' : 'it beeped'),
    }),
  ],
});
`;
