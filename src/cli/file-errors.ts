import { InputError, messageOf } from '../engine/errors.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'there is no space left on the disk',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file has reached the largest size allowed',
  EPIPE: 'the pipe was closed',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'its name is too long',
  EBUSY: 'another program is using it',
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function explainFileError(error: unknown): string {
  return CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
}

/** Runs file operations, and turns the system's complaint into one that names the file. */
export function onFile<Value>(verb: 'read' | 'write', path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot ${verb} ${path}: ${explainFileError(error)}`);
  }
}
