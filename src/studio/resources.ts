/**
 * The files that come with the page. A server serves them beside it; a saved page holds each in an element
 * `<script data-resource="PATH">`, in base 64.
 */
import { z } from 'zod';
import { fromBase64 } from './files/base64.ts';
import type { NamedFile, OpenedList } from './files/kinds.ts';
import { Setting, type Store } from './store.ts';

const MAX_REMEMBERED_PAGES = 50;

export function embedded(path: string): Uint8Array<ArrayBuffer> | undefined {
  const holder = [...document.querySelectorAll<HTMLElement>('script[data-resource]')].find(({ dataset }) =>
    path.endsWith(dataset.resource ?? ''),
  );
  return holder && fromBase64(holder.textContent);
}

export async function resource(path: string): Promise<Uint8Array> {
  return embedded(path) ?? new Uint8Array(await (await fetch(path)).arrayBuffer());
}

const assetUrls = new Map<string, string>();

/** Where a script that is built apart can be had. `url` is from `import url from './name.ts?worker&url'`. */
export function assetUrl(url: string): string {
  if (!assetUrls.has(url)) {
    const script = embedded(url.replace(/^.*\//, 'assets/'));
    assetUrls.set(url, script ? URL.createObjectURL(new Blob([script], { type: 'text/javascript' })) : url);
  }
  return assetUrls.get(url) ?? url;
}

/** A page on disk can start only a classic worker. */
export function startWorker(url: string): Worker {
  return new Worker(assetUrl(url));
}

/** Resolves when the script has run, or has failed to load. */
export function runScript(src: string): Promise<unknown> {
  return new Promise((resolve) =>
    document.head.append(
      Object.assign(document.createElement('script'), { src, onload: resolve, onerror: resolve }),
    ),
  );
}

/**
 * Whether these files have been handed over before. A command's are new in each tab, since the user has just
 * asked for them. A saved page is opened day after day, and its programs must not displace the work of yesterday.
 */
function isRepeat(id: string, store: Store): boolean {
  if (embedded('opened.json') === undefined) {
    const state = history.state as { opened?: string } | null;
    history.replaceState({ opened: id }, '');
    return state?.opened === id;
  }
  const seen = new Setting(store, 'pages', z.array(z.string()), []);
  const wasSeen = seen.value.includes(id);
  if (!wasSeen) seen.value = [...seen.value, id].slice(-MAX_REMEMBERED_PAGES);
  return wasSeen;
}

let opened: Promise<OpenedList> | undefined;

export function openedList(): Promise<OpenedList> {
  opened ??= resource('opened.json').then(
    (bytes) => JSON.parse(new TextDecoder().decode(bytes)) as OpenedList,
  );
  return opened;
}

/** The files that `keyloom studio FILE...` named, and those that they load. */
export async function namedFiles(
  store: Store,
): Promise<{ files: NamedFile[]; loaded: NamedFile[]; isRepeat: boolean; system?: string }> {
  const { id, names, system, named = 1 } = await openedList();
  const all = await Promise.all(
    names.map(async (name, index) => ({ name, bytes: await resource(`opened/${index}`) })),
  );
  return {
    files: all.slice(0, named),
    system,
    loaded: all.slice(named),
    isRepeat: all.length > 0 && isRepeat(id, store),
  };
}
