/**
 * The CESAR programs in the editor, kept in the browser's storage. An edited text that is replaced or
 * removed goes on a shelf, from which it can be brought back.
 */
import { z } from 'zod';
import { MAX_FILES } from '../../files/kinds.ts';
import { unusedName } from '../../files/names.ts';
import type { Store } from '../../store.ts';
import { type Arrangement, allOf } from './arrangement.ts';
import { BUILTIN_FILES, isSource, isUnsaved, type ProgramFile, type SourceFile } from './program-files.ts';
import { textFormSchema } from './text-form.ts';

/** Every later release must read this key and format. One may add optional fields; any other change needs a new key. */
export const STORAGE_KEY = 'keyloom.editor.1';
const MAX_SHELVED = 30;

const range = z.string().optional();
const source = z.object({
  name: z.string(),
  range,
  text: z.string(),
  encoding: z.enum(['utf-8', 'windows-1252']),
  edited: z.boolean(),
  isSaved: z.boolean().optional(),
  form: textFormSchema.optional(),
});
const image = z.object({ name: z.string(), range, base64: z.base64() });
const stored = z.object({
  version: z.literal(1),
  files: z
    .array(z.union([source, image]))
    .min(1)
    .max(MAX_FILES),
  spares: z.array(z.union([source, image])).default([]),
  shelf: z.array(source.extend({ shelvedAt: z.number().optional() })),
});

/** `shelvedAt` is in milliseconds since 1970. It is absent from what release 1 stored. */
export type Shelved = SourceFile & { readonly shelvedAt?: number };

function parsed(text: string): z.infer<typeof stored> | undefined {
  try {
    return stored.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export class Workspace implements Arrangement {
  readonly #store: Store;
  readonly #onConflict: () => void;
  #own: Arrangement = { files: BUILTIN_FILES, spares: [] };
  #shelf: readonly Shelved[] = [];
  /** What the store held when last seen, which shows whether another tab has written since. */
  #lastSeen: string | null = null;
  #otherTab: Arrangement | undefined;
  #isStored = true;

  /** `onConflict` is called when a change here has put another tab's text on the shelf. */
  constructor(store: Store, onConflict: () => void = () => undefined) {
    this.#store = store;
    this.#onConflict = onConflict;
    this.#guarded(() => {
      this.#own = this.#readOthers() ?? this.#own;
    });
  }

  get files(): readonly ProgramFile[] {
    return this.#own.files;
  }

  get spares(): readonly ProgramFile[] {
    return this.#own.spares;
  }

  /** Newest first. */
  get shelf(): readonly Shelved[] {
    return this.#shelf;
  }

  /** What another tab has stored, while this one has neither taken it nor stored its own. */
  get otherTab(): Arrangement | undefined {
    return this.#otherTab;
  }

  /** False if the browser refused to keep the latest change. */
  get isStored(): boolean {
    return this.#isStored;
  }

  /** Whether closing the page would lose a text: one that is in no file, and that the browser has not kept. */
  get isAtRisk(): boolean {
    return !this.#isStored && [...allOf(this), ...this.#shelf].some(isUnsaved);
  }

  change(name: string, change: Partial<Pick<SourceFile, 'text' | 'range' | 'isSaved'>>): void {
    const edited = change.text === undefined ? {} : { edited: true, isSaved: false };
    const changed = (file: ProgramFile): ProgramFile =>
      file.name === name ? { ...file, ...change, ...edited } : file;
    this.#own = { files: this.files.map(changed), spares: this.spares.map(changed) };
    this.#write();
  }

  replace({ files, spares }: Arrangement): void {
    const before = this.#own;
    this.#own = { files, spares };
    this.#shelveEdited(before);
    this.#write();
  }

  /** Puts a shelved text back, in place of the source of the same name if there is one. */
  bringBack(file: SourceFile): void {
    const isSame = (other: ProgramFile): boolean => other.name === file.name;
    const files = this.files.some(isSame)
      ? this.files.map((other) => (isSame(other) ? file : other))
      : [...this.files, file].slice(-MAX_FILES);
    this.replace({ files, spares: this.spares.filter((other) => !isSame(other)) });
  }

  /** Adds an empty source, and gives its name. */
  addSource(): string {
    const name = unusedName(
      'new.ced',
      allOf(this).map((file) => file.name),
    );
    this.bringBack({ name, text: '', encoding: 'utf-8', edited: false });
    return name;
  }

  lookForOtherTab(): void {
    try {
      const others = this.#readOthers();
      const textOf = ({ files }: Arrangement): string =>
        JSON.stringify(files.map((file) => [file.name, isSource(file) ? file.text : file.base64]));
      if (others !== undefined) this.#otherTab = textOf(others) === textOf(this) ? undefined : others;
    } catch {
      // A store that cannot be read holds no other tab's work.
    }
  }

  /** Whether any of it was new to the shelf. */
  #shelveEdited(arrangement: Arrangement): boolean {
    const edited = allOf(arrangement)
      .filter(isSource)
      .filter((file) => file.edited);
    const shelvedAt = Date.now();
    const known = new Set(this.#shelf.map(({ text }) => text));
    this.#shelve(edited.filter(({ text }) => !known.has(text)).map((file) => ({ ...file, shelvedAt })));
    return this.#shelf.some(({ text }) => !known.has(text));
  }

  #shelve(files: readonly Shelved[]): void {
    const kept = new Set(
      allOf(this)
        .filter(isSource)
        .map(({ text }) => text),
    );
    this.#shelf = [...files, ...this.#shelf]
      .filter(({ text }) => !kept.has(text) && kept.add(text))
      .toSorted((one, other) => (other.shelvedAt ?? 0) - (one.shelvedAt ?? 0))
      .slice(0, MAX_SHELVED);
  }

  /** The files that something else has stored, if it has. Its shelf joins ours; so does what cannot be read. */
  #readOthers(): Arrangement | undefined {
    const text = this.#store.getItem(STORAGE_KEY);
    if (text === null || text === this.#lastSeen) return undefined;
    this.#lastSeen = text;
    const found = parsed(text);
    this.#shelve(
      found?.shelf ?? [
        { name: 'unreadable.txt', text, encoding: 'utf-8', edited: true, shelvedAt: Date.now() },
      ],
    );
    return found && { files: found.files, spares: found.spares };
  }

  #write(): void {
    this.#guarded(() => {
      const otherTab = this.#readOthers() ?? this.#otherTab;
      this.#otherTab = undefined;
      if (otherTab !== undefined && this.#shelveEdited(otherTab)) this.#onConflict();
      const text = JSON.stringify({ version: 1, ...this.#own, shelf: this.#shelf });
      this.#store.setItem(STORAGE_KEY, text);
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
