import { isOutputClosed, print } from './output.ts';
import { OutputFile } from './write-file.ts';

/** Writes text that comes in whole lines to a file, or else prints it. A failure leaves an earlier file as it was. */
export function writePieces(pieces: Iterable<string>, path: string | undefined): void {
  if (path === undefined || path === '-') {
    for (const piece of pieces) {
      if (piece !== '') print(piece.replace(/\n$/, ''));
      if (isOutputClosed()) return;
    }
    return;
  }
  const file = new OutputFile(path);
  try {
    for (const piece of pieces) file.write(piece);
  } catch (error) {
    file.discard();
    throw error;
  }
  file.commit();
}
