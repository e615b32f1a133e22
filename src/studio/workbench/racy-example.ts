import type { NamedFile } from '../files/kinds.ts';
import { BUILTIN_FILES } from './program-files.ts';

/** Our kernel with the commonest mistake made in it: the handler clears every request, and not just the timer's. */
export const RACY_EXAMPLE: readonly NamedFile[] = [
  {
    name: 'racy-kernel.ced',
    bytes: new TextEncoder().encode(
      BUILTIN_FILES[0]?.text.replace(
        /AND +#BUT_TIMER,INTS.*/,
        'CLR     INTS                    ; the mistake: a key’s request goes too',
      ),
    ),
  },
];
