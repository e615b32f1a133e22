/** Reads the files and folders that the user has picked or dropped. */
import { InputError } from '../../engine/errors.ts';
import {
  hasExtension,
  isHidden,
  MAX_FILE_BYTES,
  MAX_FOLDER_ENTRIES,
  MAX_FOUND_BYTES,
  type NamedFile,
} from './kinds.ts';
import { say } from './phrases.ts';

async function readFile(file: File, isFound: boolean, isWanted: boolean): Promise<NamedFile> {
  const { name, size } = file;
  if (!isWanted || (isFound && size > MAX_FOUND_BYTES)) return { name, bytes: new Uint8Array(), isFound };
  if (size > MAX_FILE_BYTES)
    throw new InputError(say.tooLarge({ name, megabytes: MAX_FILE_BYTES / 2 ** 20 }));
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (buffer === undefined) throw new InputError(say.unreadable({ name }));
  return { name, bytes: new Uint8Array(buffer), isFound };
}

/** Of several files, one with none of these extensions is given by its name alone. */
export function readFiles(
  files: readonly File[],
  extensions: readonly string[],
  isFound: boolean = false,
): Promise<NamedFile[]> {
  const isWanted = ({ name }: File): boolean => files.length === 1 || hasExtension(name, extensions);
  const pathOf = ({ webkitRelativePath }: File): string[] => webkitRelativePath.split('/').slice(1);
  // The first of two namesakes is the one that is loaded, and that must not be a copy in a subfolder.
  const shown = files
    .filter((file) => !pathOf(file).some(isHidden))
    .toSorted((one, other) => pathOf(one).length - pathOf(other).length);
  return Promise.all(
    shown.map((file) => readFile(file, isFound || file.webkitRelativePath !== '', isWanted(file))),
  );
}

async function filesIn(entries: readonly FileSystemEntry[]): Promise<File[]> {
  const [waiting, files] = [[...entries], [] as File[]];
  for (const entry of waiting) {
    if (waiting.length > MAX_FOLDER_ENTRIES)
      throw new InputError(say.hugeFolder({ most: MAX_FOLDER_ENTRIES }));
    if (entry.isFile) {
      files.push(
        await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
      );
      continue;
    }
    // A reader gives a folder's entries a batch at a time.
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const nextBatch = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch())
      waiting.push(...batch.filter(({ name }) => !isHidden(name)));
  }
  return files;
}

/** It must be called while the drop is being handled, after which the browser empties `transfer`. */
export async function readDropped(
  transfer: DataTransfer,
  extensions: readonly string[],
): Promise<NamedFile[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  const hasFolder = entries.some(({ isDirectory }) => isDirectory);
  return readFiles(hasFolder ? await filesIn(entries) : [...transfer.files], extensions, hasFolder);
}
