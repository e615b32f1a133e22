import { looksLikeSource } from '../../../../machines/cesar/assembler/keywords.ts';

export function isCesarImage(start: string): boolean {
  return start.startsWith('\x03C16');
}

export function isCesarSource(file: string, start: string): boolean {
  return /\.(ced|asm)$/i.test(file) || looksLikeSource(start);
}
