import { isCesarSource } from './cesar/source.ts';

/** Whether a file, by its name or the start of its text, is a computer's source, which no output may replace. */
export function isSource(file: string, start: string): boolean {
  return [isCesarSource].some((test) => test(file, start));
}
