/** The values that a field of a result can have, so that an expectation which rules out none can be refused. */
export type Shape =
  | 'anything'
  | 'text'
  /** A number from 0 up, whole or not. */
  | 'amount'
  /** A set of fields with these names, which hold anything. */
  | readonly string[]
  | { readonly oneOf: readonly unknown[] }
  /** A whole number. */
  | { readonly min: number; readonly max: number }
  | { readonly list: Shape; readonly length?: number }
  /** With `areOptional`, any of them may be missing. */
  | { readonly fields: Readonly<Record<string, Shape>>; readonly areOptional?: boolean }
  /** A set of fields with any names. */
  | { readonly each: Shape };

export const FLAG: Shape = { oneOf: [true, false] };
export const COUNT: Shape = { min: 0, max: Infinity };
export const BYTE: Shape = { min: 0, max: 0xff };
export const BYTES: Shape = { list: BYTE };

export function fieldNamesOf(shape: Shape): readonly string[] {
  if (typeof shape === 'string') return [];
  return 'fields' in shape ? Object.keys(shape.fields) : Array.isArray(shape) ? shape : [];
}
