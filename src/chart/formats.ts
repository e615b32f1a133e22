import { InputError } from '../engine/errors.ts';

export function chosenFormat<Format extends string>(
  name: string | undefined,
  formats: readonly Format[],
): Format {
  const format = formats.find((known) => known === name);
  if (format !== undefined) return format;
  const fault = name === undefined ? 'no format was given' : `unknown format "${name}"`;
  throw new InputError(`${fault}. Choose from: ${formats.join(', ')}.`);
}
