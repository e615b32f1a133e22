import { existsSync } from 'node:fs';
import { readImage } from '../../../../machines/cesar/assembler/image.ts';
import { disassemble, LISTING_HEADING } from '../../../../machines/cesar/assembler/listing.ts';
import { InputError } from '../../../engine/errors.ts';
import { decodeText } from '../../../text/decode.ts';
import { print, printWarning, STATUS } from '../../output.ts';
import { readBytes } from '../../read-file.ts';
import { refuseToOverwrite, writeFiles } from '../../write-file.ts';

interface Options {
  readonly output?: string;
}

export function main(file: string, { output }: Options): number {
  const { memory, warnings } = readImage(readBytes(file), file);
  for (const warning of warnings) printWarning(warning);
  const listing = disassemble(memory);
  if (output === undefined) {
    print(listing.trimEnd());
  } else {
    refuseToOverwrite(output, [file]);
    refuseToReplaceSource(output);
    writeFiles({ [output]: listing });
  }
  return STATUS.held;
}

/** The natural name for the listing of kernel.mem is that of the source it came from. */
function refuseToReplaceSource(path: string): void {
  if (!/\.ced$/i.test(path) || !existsSync(path)) return;
  const { text } = decodeText(readBytes(path));
  if (text === '' || text.startsWith(LISTING_HEADING)) return;
  throw new InputError(
    `cannot write ${path}: it is a source, and its comments and names would be lost; choose another name`,
  );
}
