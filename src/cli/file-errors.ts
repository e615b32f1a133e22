import { InputError, messageOf } from '../engine/errors.ts';
import type { Text } from '../messages/phrase.ts';
import { say } from './file.phrases.ts';

const CAUSES: Readonly<Record<string, Text>> = {
  ENOENT: say.missing(),
  ENOTDIR: say.notAFolder(),
  EISDIR: say.isFolder(),
  EACCES: say.denied(),
  EPERM: say.denied(),
  EROFS: say.readOnly(),
  ENOSPC: say.diskFull(),
  EDQUOT: say.quotaUsed(),
  EFBIG: say.largestSize(),
  EPIPE: say.pipeClosed(),
  ELOOP: say.linkLoop(),
  ENAMETOOLONG: say.nameTooLong(),
  EBUSY: say.busy(),
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function explainFileError(error: unknown): Text {
  return CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
}

/** Runs file operations, and turns the system's complaint into one that names the file. */
export function onFile<Value>(verb: 'read' | 'write', path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const complaint = verb === 'read' ? say.cannotRead : say.cannotWrite;
    throw new InputError(complaint({ path, cause: explainFileError(error) }));
  }
}
