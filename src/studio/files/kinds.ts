/** What the studio can open. The server uses this too. */
import { looksLikeImage } from '../../../machines/cesar/assembler/image.ts';
import { InputError } from '../../engine/errors.ts';
import { looksLikeRecording } from '../../recording/reader.ts';
import { decodeText } from '../../text/decode.ts';

export const MAX_FILE_BYTES: number = 256 * 1024 * 1024;
export const MAX_FILES = 65;

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The server's `opened.json`. The bytes of each file are at `opened/INDEX`. */
export interface OpenedList {
  /** It changes when the files do. */
  readonly id: string;
  readonly names: readonly string[];
}

export function kindOf({ name, bytes }: NamedFile): 'recording' | 'scenario' | 'program' {
  if (looksLikeRecording(decodeText(bytes.subarray(0, 256)).text) || /\.jsonl$/i.test(name))
    return 'recording';
  if (/\.(ya?ml|json)$/i.test(name)) return 'scenario';
  if (/\.(ced|mem|asm|txt)$/i.test(name) || looksLikeImage(bytes)) return 'program';
  throw new InputError(
    `${name}: the studio opens recordings (.jsonl), scenarios (.yaml, .json) and CESAR programs (.ced, .mem)`,
  );
}
