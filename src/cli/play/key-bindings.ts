import type { Key } from 'node:readline';
import type { Input } from '../../engine/input.ts';
import { keyCode } from '../../engine/keys.ts';
import type { System } from '../../engine/system.ts';
import type { Text } from '../../messages/phrase.ts';
import { keyForCharacter } from '../../scenario/key-notation.ts';
import type { Shortcut } from '../command.ts';
import { worded } from '../language.ts';
import { machines } from '../machines/index.ts';
import { separatePresses } from './escape-key.ts';
import { say } from './phrases.ts';

/** Ctrl-], as in telnet. No simulated machine needs it, and they do need Ctrl-C. */
export const LEAVE = '\x1d';

const ALT_RETURN = '\x1b\r';

const NAMED_KEYS: Readonly<Record<string, string>> = {
  backspace: '<BS>',
  delete: '<Del>',
  insert: '<Insert>',
  escape: '<Esc>',
  tab: '<Tab>',
  up: '<Up>',
  down: '<Down>',
  left: '<Left>',
  right: '<Right>',
  pageup: '<PageUp>',
  pagedown: '<PageDown>',
};

const PANS: Readonly<Record<string, readonly [down: number, right: number]>> = {
  up: [-1, 0],
  down: [1, 0],
  left: [0, -1],
  right: [0, 1],
};

/** Shift and an arrow moves the view over a screen that the terminal is too small for. */
export function panFor({ shift, name = '' }: Key): readonly [down: number, right: number] | undefined {
  return shift ? PANS[name] : undefined;
}

/** What the real keyboard's keys mean to one system. */
export class KeyBindings {
  readonly #system: System;
  readonly #shortcuts: readonly Shortcut[];

  constructor(system: System) {
    this.#system = system;
    this.#shortcuts = machines
      .flatMap(({ shortcuts = [] }) => shortcuts)
      .filter(({ input, needs = input }) => this.#accepts(needs));
  }

  /** For the status line. */
  get hints(): string[] {
    const hintFor = (key: string, hint: Text): string[] => (this.#accepts({ key }) ? [worded(hint)] : []);
    return [
      worded(say.leave()),
      ...this.#shortcuts.map(({ letter, label }) => `^${letter.toUpperCase()} ${worded(label)}`),
      ...hintFor('<F0>', say.functionZero()),
      ...hintFor('<PageUp>', say.scroll()),
      ...hintFor('<C-c>', say.controlC()),
    ];
  }

  /** The keys that were pressed, of what Node took for one. Esc and Return at once is also how Alt-Return is sent. */
  pressesIn(press: Key): Key[] {
    return press.sequence === ALT_RETURN && this.#accepts({ key: '<A-Return>' })
      ? [press]
      : separatePresses(press);
  }

  inputFor(press: Key): Input | undefined {
    const shortcut = this.#shortcuts.find(({ letter }) => press.ctrl && press.name === letter);
    if (shortcut !== undefined) return shortcut.input;
    const key = keysFor(press).find((candidate) => this.#accepts({ key: candidate }));
    return key === undefined ? undefined : { key };
  }

  #accepts(input: Input): boolean {
    const { keys, signals = {} } = this.#system;
    if ('key' in input) return keys !== undefined && typeof keyCode(keys, input.key) === 'number';
    return 'send' in input && Object.hasOwn(signals, input.send);
  }
}

/** The keys that a press could be, best first. */
function keysFor({ name = '', sequence = '', ctrl, meta, shift }: Key): string[] {
  if (name === 'return') return [...(meta ? ['<A-Return>'] : []), '<Return>', '<Enter>'];
  if (name === 'tab' && shift) return ['<S-Tab>'];
  if (name === 'delete' && (ctrl || shift)) return [ctrl ? '<Remove>' : '<Insert>', '<Del>'];
  if (Object.hasOwn(NAMED_KEYS, name)) return [NAMED_KEYS[name] ?? ''];
  if (/^f(\d|10)$/.test(name)) return [`<F${name.at(-1)}>`];
  if (ctrl && /^[a-z]$/.test(name)) return [`<C-${name}>`];
  return [...sequence].length === 1 ? [keyForCharacter(sequence)] : [];
}
