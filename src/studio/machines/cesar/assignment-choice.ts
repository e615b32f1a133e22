/** Which assignment Check uses: a built-in one, or the teacher's file that was opened last. The browser keeps both. */
import { z } from 'zod';
import {
  BUILTIN_ASSIGNMENTS,
  barePlansOf,
  type CheckRequest,
} from '../../../../machines/cesar/assignments/plans.ts';
import { fromBase64, toBase64 } from '../../files/base64.ts';
import type { NamedFile } from '../../files/kinds.ts';
import { findFile, gatheringReader } from '../../files/origin.ts';
import { Setting, type Store } from '../../store.ts';

const storedFile = z.object({ name: z.string(), base64: z.base64() });
/** A teacher's file, with those that it loads. */
const openedSchema = z.object({ file: storedFile, loaded: z.array(storedFile) }).nullable();
type Opened = z.infer<typeof openedSchema>;

const toStore = ({ name, bytes }: NamedFile): z.infer<typeof storedFile> => ({
  name,
  base64: toBase64(bytes),
});

export class AssignmentChoice {
  readonly #opened: Setting<Opened>;
  readonly #chosen: Setting<string>;
  #isFromEarlier: boolean;

  constructor(store: Store) {
    this.#opened = new Setting(store, 'cesar.assignment', openedSchema, null);
    this.#chosen = new Setting(store, 'cesar.assignment.chosen', z.string(), '');
    this.#isFromEarlier = this.name !== BUILTIN_ASSIGNMENTS[0];
  }

  get names(): string[] {
    const opened = this.#opened.value;
    return [...(opened ? [opened.file.name] : []), ...BUILTIN_ASSIGNMENTS];
  }

  get name(): string {
    return this.names.find((name) => name === this.#chosen.value) ?? this.names[0] ?? '';
  }

  /** The same value for as long as the assignment is the same. Two teachers' files may share a name. */
  get identity(): unknown {
    return this.#inUse ?? this.name;
  }

  /**
   * Whether it was only found in the store, and neither came with this page nor has been chosen in it. Chrome
   * gives all pages on disk one store, so it may be another course's.
   */
  get isFromEarlier(): boolean {
    return this.#isFromEarlier;
  }

  /** The part of a check's request that says what is asked of the kernel. */
  get request(): Pick<CheckRequest, 'assignment' | 'file' | 'readFile'> {
    const opened = this.#inUse;
    const loaded = (opened?.loaded ?? []).map((one) => ({ name: one.name, bytes: fromBase64(one.base64) }));
    return {
      assignment: opened ? fromBase64(opened.file.base64) : this.name,
      file: this.name,
      readFile: (path) => findFile(loaded, path).bytes,
    };
  }

  choose(name: string): void {
    this.#chosen.value = name;
    this.#isFromEarlier = false;
  }

  /** Takes a teacher's file, and says whether it displaced another. A faulty one throws, and changes nothing. */
  open(file: NamedFile, others: readonly NamedFile[]): boolean {
    const { readFile, read } = gatheringReader(others);
    barePlansOf({ assignment: file.bytes, file: file.name, readFile });
    const before = this.#opened.value;
    const opened = { file: toStore(file), loaded: Array.from(read.values(), toStore) };
    this.#opened.value = opened;
    this.choose(file.name);
    return before !== null && before.file.base64 !== opened.file.base64;
  }

  get #inUse(): Opened {
    return this.#opened.value?.file.name === this.name ? this.#opened.value : null;
  }
}
