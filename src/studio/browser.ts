/** The browser's downloads, storage and sound. */
import type { Store } from './store.ts';

/** Even naming `localStorage` throws where the user has switched it off, so it is named late. */
export const browserStorage: Store = {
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
