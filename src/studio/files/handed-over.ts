/** The files that the command has put with the page, for it to open as it starts. */
import { z } from 'zod';
import { embedded, resource } from '../resources.ts';
import { Setting, type Store } from '../store.ts';
import type { NamedFile, OpenedList } from './kinds.ts';

const MAX_REMEMBERED_PAGES = 50;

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
