/** The browser's files, storage and sound. */
import { InputError } from '../engine/errors.ts';
import { kindOf, MAX_FILE_BYTES, type NamedFile, type OpenedList } from './files/kinds.ts';

/** Even naming `localStorage` throws where the user has switched it off, so it is named late. */
export const browserStorage: Pick<Storage, 'getItem' | 'setItem'> = {
  getItem: (key) => localStorage.getItem(key),
  setItem: (key, value) => localStorage.setItem(key, value),
};

/** Reads a small preference, after writing it if a value is given. Without storage there are none. */
export function preference(name: string, value?: string): string | null {
  try {
    if (value !== undefined) localStorage.setItem(`keyloom.${name}`, value);
    return localStorage.getItem(`keyloom.${name}`);
  } catch {
    return null;
  }
}

export function readFiles(files: Iterable<File>): Promise<NamedFile[]> {
  return Promise.all(
    Array.from(files, async (file) => {
      const { name, size } = file;
      if (size > MAX_FILE_BYTES)
        throw new InputError(`${name}: the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
      const buffer = await file.arrayBuffer().catch(() => undefined);
      if (buffer === undefined)
        throw new InputError(`cannot read ${name}: it is a folder, or it has been moved`);
      return { name, bytes: new Uint8Array(buffer) };
    }),
  );
}

/** The files that `keyloom studio FILE` named. A program is given once, so that a reload keeps its edits. */
export async function namedFiles(): Promise<NamedFile[]> {
  const { id, names } = (await (await fetch('opened.json')).json()) as OpenedList;
  const files = await Promise.all(
    names.map(async (name, index) => ({
      name,
      bytes: new Uint8Array(await (await fetch(`opened/${index}`)).arrayBuffer()),
    })),
  );
  const [first] = files;
  if (first === undefined || kindOf(first) !== 'program') return files;
  const state = history.state as { opened?: string } | null;
  history.replaceState({ opened: id }, '');
  return state?.opened === id ? [] : files;
}

export function download(name: string, content: string | Uint8Array): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

const BEEP = { hertz: 880, seconds: 0.08, volume: 0.05 } as const;
let audio: AudioContext | undefined;
let quietAt = 0;

export function beep(): void {
  // A browser allows no sound before the user has done something, and complains of the attempt.
  if (!navigator.userActivation?.hasBeenActive) return;
  audio ??= new AudioContext();
  if (audio.currentTime < quietAt) return;
  const tone = new OscillatorNode(audio, { type: 'square', frequency: BEEP.hertz });
  tone.connect(new GainNode(audio, { gain: BEEP.volume })).connect(audio.destination);
  quietAt = audio.currentTime + BEEP.seconds;
  tone.start();
  tone.stop(quietAt);
}
