/**
 * The CESAR programs in the editor, kept in the browser's storage. An edited text that is replaced or
 * removed goes on a shelf, from which it can be brought back.
 */
import { z } from 'zod';
import { MAX_FILES } from '../../files/kinds.ts';
import { unusedName } from '../../files/origin.ts';
import { BUILTIN_FILES, isSource, type ProgramFile, type SourceFile } from './program-files.ts';

/** Every later release must read this key and format. One that changes the format uses a new key. */
export const STORAGE_KEY = 'keyloom.editor.1';
const MAX_SHELVED = 30;

const range = z.string().optional();
const source = z.object({
  name: z.string(),
  range,
  text: z.string(),
  encoding: z.enum(['utf-8', 'windows-1252']),
  edited: z.boolean(),
});
const image = z.object({ name: z.string(), range, base64: z.base64() });
const stored = z.object({
  version: z.literal(1),
  files: z
    .array(z.union([source, image]))
    .min(1)
    .max(MAX_FILES),
  shelf: z.array(source),
});

type Store = Pick<Storage, 'getItem' | 'setItem'>;

function parsed(text: string): z.infer<typeof stored> | undefined {
  try {
    return stored.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export class Workspace {
  readonly #storage: Store;
  #files: readonly ProgramFile[] = BUILTIN_FILES;
  #shelf: readonly SourceFile[] = [];
  /** What storage held when last seen, which shows whether another tab has written since. */
  #lastSeen: string | null = null;
  #isStored = true;

  constructor(storage: Store) {
    this.#storage = storage;
    this.#guarded(() => {
      this.#files = this.#readOthers() ?? this.#files;
    });
  }

  /** In the order of loading. */
  get files(): readonly ProgramFile[] {
    return this.#files;
  }

  /** Newest first. */
  get shelf(): readonly SourceFile[] {
    return this.#shelf;
  }

  /** False if the browser refused to keep the latest change. */
  get isStored(): boolean {
    return this.#isStored;
  }

  change(name: string, change: Partial<Pick<SourceFile, 'text' | 'range'>>): void {
    const edited = change.text === undefined ? {} : { edited: true };
    this.#files = this.#files.map((file) => (file.name === name ? { ...file, ...change, ...edited } : file));
    this.#store();
  }

  replace(files: readonly ProgramFile[]): void {
    const before = this.#files;
    this.#files = files;
    this.#shelve(before);
    this.#store();
  }

  /** Puts a shelved text back, in place of the source of the same name if there is one. */
  bringBack(file: SourceFile): void {
    const isSame = (other: ProgramFile): boolean => other.name === file.name;
    const files = this.#files;
    this.replace(
      files.some(isSame)
        ? files.map((other) => (isSame(other) ? file : other))
        : [...files, file].slice(-MAX_FILES),
    );
  }

  /** Adds an empty source, and gives its name. */
  addSource(): string {
    const name = unusedName(
      'new.ced',
      this.#files.map((file) => file.name),
    );
    this.bringBack({ name, text: '', encoding: 'utf-8', edited: false });
    return name;
  }

  #shelve(files: readonly ProgramFile[]): void {
    const all = [...files.filter(isSource).filter(({ edited }) => edited), ...this.#shelf];
    const kept = new Set(this.#files.filter(isSource).map(({ text }) => text));
    this.#shelf = all.filter(({ text }) => !kept.has(text) && kept.add(text)).slice(0, MAX_SHELVED);
  }

  /** The files that something else has stored, if it has. Its shelf joins ours; so does what cannot be read. */
  #readOthers(): readonly ProgramFile[] | undefined {
    const text = this.#storage.getItem(STORAGE_KEY);
    if (text === null || text === this.#lastSeen) return undefined;
    this.#lastSeen = text;
    const found = parsed(text);
    this.#shelve(found?.shelf ?? [{ name: 'unreadable.txt', text, encoding: 'utf-8', edited: true }]);
    return found?.files;
  }

  #store(): void {
    this.#guarded(() => {
      this.#shelve(this.#readOthers() ?? []);
      const text = JSON.stringify({ version: 1, files: this.#files, shelf: this.#shelf });
      this.#storage.setItem(STORAGE_KEY, text);
      this.#lastSeen = text;
    });
  }

  /** Storage throws when it is full or switched off. */
  #guarded(work: () => void): void {
    try {
      work();
      this.#isStored = true;
    } catch {
      this.#isStored = false;
    }
  }
}
