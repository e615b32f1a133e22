import {
  accessSync,
  closeSync,
  constants,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { onFile } from './file-errors.ts';
import { writeAll } from './output.ts';
import { type Replaceable, refuseToReplaceWork } from './protected-files.ts';

/** A file being written. One that is already there stays whole until `commit` swaps the new one in. */
export class OutputFile {
  readonly path: string;
  /** Where the bytes go meanwhile. */
  readonly workingPath: string;
  readonly #finalPath: string;
  readonly #isDevice: boolean;
  #descriptor: number | undefined;

  constructor(path: string, isReplaceable?: Replaceable) {
    refuseToReplaceWork(path, isReplaceable);
    const existing = onFile('write', path, () => statSync(path, { throwIfNoEntry: false }));
    const replaces = existing?.isFile() === true;
    this.path = path;
    this.#isDevice = existing !== undefined && !replaces;
    this.#finalPath = replaces ? realpathSync(path) : path;
    this.workingPath = replaces ? `${this.#finalPath}.partial` : path;
    this.#descriptor = onFile('write', path, () => {
      if (replaces) accessSync(path, constants.W_OK);
      return openSync(this.workingPath, 'w', existing?.mode);
    });
  }

  write(data: string | Uint8Array): void {
    onFile('write', this.path, () => writeAll(this.#descriptor ?? -1, data));
  }

  commit(): void {
    this.close();
    if (this.workingPath !== this.#finalPath)
      onFile('write', this.path, () => renameSync(this.workingPath, this.#finalPath));
  }

  /** Leaves things as they were before. */
  discard(): void {
    this.close();
    if (!this.#isDevice) rmSync(this.workingPath, { force: true });
  }

  /** Leaves what was written at `workingPath`. */
  close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) onFile('write', this.path, () => closeSync(descriptor));
  }
}

/** Writes all of the files or none of them. */
export function writeFiles(
  contents: Readonly<Record<string, string | Uint8Array>>,
  isReplaceable?: Replaceable,
): void {
  const files: OutputFile[] = [];
  try {
    for (const [path, data] of Object.entries(contents)) {
      const file = new OutputFile(path, isReplaceable);
      files.push(file);
      file.write(data);
    }
  } catch (error) {
    for (const file of files) file.discard();
    throw error;
  }
  for (const file of files) file.commit();
}
