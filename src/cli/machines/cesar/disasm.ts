import { memoryOfImage } from '../../../../machines/cesar/assembler/image.ts';
import { disassemble, LISTING_HEADING } from '../../../../machines/cesar/assembler/listing.ts';
import { print, printWarning, STATUS } from '../../output.ts';
import { readBytes } from '../../read-file.ts';
import { refuseToOverwrite } from '../../protected-files.ts';
import { writeFiles } from '../../write-file.ts';

interface Options {
  readonly output?: string;
}

/** An earlier listing may be replaced, unlike the source that the image came from. */
const isListing = (start: string): boolean => start.startsWith(LISTING_HEADING);

export function main(file: string, { output }: Options): number {
  const listing = disassemble(memoryOfImage(readBytes(file), file, printWarning));
  if (output === undefined) {
    print(listing.trimEnd());
  } else {
    refuseToOverwrite(output, [file], isListing);
    writeFiles({ [output]: listing }, isListing);
  }
  return STATUS.held;
}
