/**
 * A terminal starts the sequence of an arrow or a function key with Esc's own code. So Node takes an Esc that
 * another key follows at once for one strange key, and this takes them apart again.
 */
import type { Key } from 'node:readline';

const ESCAPE = '\x1b';
/** The sequence of a key that Node has no name for. It is still one key. */
const UNNAMED_SEQUENCE = /^\[[\d;]+[@-~]$/;

const NAMES: Readonly<Record<string, string>> = {
  [ESCAPE]: 'escape',
  '\r': 'return',
  '\n': 'enter',
  '\t': 'tab',
  '\b': 'backspace',
  '\x7f': 'backspace',
};

function pressOf(sequence: string): Key {
  const code = sequence.charCodeAt(0);
  if (Object.hasOwn(NAMES, sequence)) return { sequence, name: NAMES[sequence] };
  return code >= 1 && code <= 26
    ? { sequence, name: String.fromCharCode(code + 0x60), ctrl: true }
    : { sequence };
}

export function separatePresses(press: Key): Key[] {
  const { sequence = '', name = 'undefined' } = press;
  if (!sequence.startsWith(ESCAPE) || sequence === ESCAPE) return [press];
  const rest = sequence.slice(1);
  if (rest.startsWith(ESCAPE)) return [pressOf(ESCAPE), ...separatePresses({ ...press, sequence: rest })];
  const isOneKey = /^[[O]./.test(rest) && (name !== 'undefined' || UNNAMED_SEQUENCE.test(rest));
  return isOneKey ? [press] : Array.from(sequence, pressOf);
}
