import { DIRECTIVES, OPERATIONS } from './isa.ts';
import { splitLine, upper } from './lexer.ts';

export const KEYWORDS: readonly string[] = [...OPERATIONS.keys(), ...DIRECTIVES];

export function isKeyword(text: string): boolean {
  return KEYWORDS.includes(upper(text));
}

/** Whether most of a text's statements are the assembler's, whatever its file is called. */
export function looksLikeSource(text: string): boolean {
  const operations = text.split('\n').flatMap((line) => splitLine(line).operation?.text ?? []);
  return operations.filter(isKeyword).length * 2 > operations.length;
}
