import { isCesarImage, isCesarSource } from './cesar/source.ts';

/** Whether a file, by its name or the start of its text, is a computer's source, which no output may replace. */
export function isSource(file: string, start: string): boolean {
  return [isCesarSource].some((test) => test(file, start));
}

/** Whether a file, by its start, is an assembled program. Its source may be somebody else's, or gone. */
export function isImage(start: string): boolean {
  return [isCesarImage].some((test) => test(start));
}
