/**
 * A key is one character, or a name in angle brackets such as `<Enter>`, `<C-x>` or `<0x7f>`.
 * Recordings hold these names, and each system turns them into its own codes.
 */
export interface KeyMap {
  /** The component that gets `{type: 'press', code}`. */
  readonly to: string;
  /** Codes of named keys, over the standard ones. Null: the key exists and gives nothing. */
  readonly named?: Readonly<Record<string, number | null>>;
  /** The code of a typed character. Default: its code point, up to 255. */
  readonly character?: (character: string) => number | null;
  /** Whether the system reads a character's code as that character. Default: it does. */
  readonly takes?: (code: number) => boolean;
}

const SILENT_KEYS = ['S-Tab', 'Up', 'Down', 'Left', 'Right', 'PageUp', 'PageDown'];
const FUNCTION_KEYS = Array.from({ length: 10 }, (_, digit) => `F${digit}`);

const STANDARD_KEYS: Readonly<Record<string, number | null>> = {
  Enter: 0x0d,
  BS: 0x08,
  Del: 0x7f,
  Tab: 0x09,
  Esc: 0x1b,
  ...Object.fromEntries([...SILENT_KEYS, ...FUNCTION_KEYS].map((name) => [name, null])),
};

export function keyNames(keys: KeyMap): string[] {
  return Object.keys({ ...STANDARD_KEYS, ...keys.named });
}

const namesByCode = new WeakMap<KeyMap, ReadonlyMap<number, string>>();

/** The key that gives a code: a named one if there is one, or else a character or a control key. */
export function keyOfCode(keys: KeyMap, code: number): string | undefined {
  let names = namesByCode.get(keys);
  if (names === undefined) {
    const characters = Array.from({ length: 0x100 }, (_, at) => String.fromCharCode(at));
    const candidates = [
      ...keyNames(keys).map((name) => `<${name}>`),
      ...characters.filter((character) => !/\p{Cc}/u.test(character)),
      ...characters.filter((character) => /[a-z]/.test(character)).map((letter) => `<C-${letter}>`),
    ];
    names = new Map(candidates.reverse().map((key) => [keyCode(keys, key) ?? -1, key]));
    namesByCode.set(keys, names);
  }
  return names.get(code);
}

/** Null if the key gives this system nothing; undefined if there is no such key. */
export function keyCode(keys: KeyMap, key: string): number | null | undefined {
  const first = key.codePointAt(0);
  if (first === undefined) return undefined;
  if (String.fromCodePoint(first) === key) {
    return keys.character === undefined ? (first <= 0xff ? first : null) : keys.character(key);
  }
  if (!key.startsWith('<') || !key.endsWith('>')) return undefined;
  const name = key.slice(1, -1);
  if (keys.named !== undefined && Object.hasOwn(keys.named, name)) return keys.named[name];
  if (Object.hasOwn(STANDARD_KEYS, name)) return STANDARD_KEYS[name];
  if (/^0x[0-9a-f]{2}$/.test(name)) return Number(name);
  if (/^C-[a-z@[\\\]^_]$/.test(name)) return name.charCodeAt(2) & 0x1f;
  return undefined;
}

/** Whether a key is a character that reaches the system, and that it cannot take as that character. */
export function isForeign(keys: KeyMap, key: string): boolean {
  const code = [...key].length === 1 ? keyCode(keys, key) : undefined;
  return typeof code === 'number' && keys.takes?.(code) === false;
}
