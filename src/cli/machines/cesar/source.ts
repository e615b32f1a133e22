import { looksLikeSource } from '../../../../machines/cesar/assembler/keywords.ts';

export function isCesarSource(file: string, start: string): boolean {
  return /\.(ced|asm)$/i.test(file) || looksLikeSource(start);
}
