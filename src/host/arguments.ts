/** The kinds of argument that a routine takes from a scenario's `with`. */
import { z } from 'zod';

const MAX_TEXT_LENGTH = 2 ** 24;

/** Text as bytes: a character above 255 becomes a question mark. */
export function toLatin1(text: string): string {
  return text.replace(/[\u0100-\u{10ffff}]/gu, '?');
}

export function byteString(maxLength: number = MAX_TEXT_LENGTH): z.ZodType<string> {
  return z.string().max(maxLength).transform(toLatin1);
}

/** Of any size and sign: what is out of range is for the routine to say. */
export const wholeNumber = z.number().refine(Number.isInteger, 'expected a whole number');

/** As in a register, any number but 0 is on. */
export const flag = z.union([z.boolean(), z.number()]).transform(Boolean);

/** A negative number in an unsigned argument is a very large one. */
export function unsigned(value: number): number {
  return value < 0 ? 0xffff_ffff : value;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
