import { looksLikeImage } from '../../../../machines/cesar/assembler/image.ts';
import { hasExtension, type ProgramKind } from '../../files/kinds.ts';
import { say } from './phrases.ts';

const EXTENSIONS = ['.ced', '.mem', '.asm', '.txt'];

export const cesarPrograms: ProgramKind = {
  description: say.programs(),
  extensions: EXTENSIONS,
  accepts: ({ name, bytes }) => hasExtension(name, EXTENSIONS) || looksLikeImage(bytes),
};
