import { InputError } from '../engine/errors.ts';
import type { Phrase } from '../messages/phrase.ts';
import { say } from './phrases.ts';

/** `name`, if it is one of `known`. */
export function chosen<Name extends string>(
  name: string,
  known: readonly Name[],
  refusal: (values: { name: string; known: readonly string[] }) => Phrase,
): Name {
  const found = known.find((one) => one === name);
  if (found === undefined) throw new InputError(refusal({ name, known }));
  return found;
}

export function chosenFormat<Format extends string>(
  name: string | undefined,
  formats: readonly Format[],
): Format {
  if (name === undefined) throw new InputError(say.noFormat({ known: formats }));
  return chosen(name, formats, say.unknownFormat);
}
