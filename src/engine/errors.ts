import { type Text, word } from '../messages/phrase.ts';

const MAX_LINE_CHARACTERS = 2000;

/** A message may quote a name of any length. Its ends hold the place and the advice. */
function withoutMiddle(line: string): string {
  const half = MAX_LINE_CHARACTERS / 2;
  return line.length <= MAX_LINE_CHARACTERS ? line : `${line.slice(0, half)} ... ${line.slice(-half)}`;
}

export function withShortLines(message: string): string {
  return message.split('\n').map(withoutMiddle).join('\n');
}

/** An error's `message` is in English, for programs. Its phrase is kept here, for people. */
const texts = new WeakMap<object, Text>();

/** The user's file, argument or scenario is at fault. Front ends print the message alone. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(text: Text = '', options?: ErrorOptions) {
    super(withShortLines(word(text)), options);
    if (typeof text !== 'string') texts.set(this, text);
  }
}

/** A component or its wiring is at fault: it threw, or broke one of the engine's rules. */
export class ModelError extends Error {
  override readonly name: string = 'ModelError';
  /** The component that threw, if one did. */
  readonly component?: string;

  constructor(message?: string, options?: ErrorOptions & { readonly component?: string }) {
    super(message, options);
    this.component = options?.component;
  }
}

/** A model is written so that no verdict on it could be trusted. Unlike a crash, this ends a search. */
export class Refusal extends ModelError {}

/** Runs `work`, and rewords any `InputError` from it, usually to say where the fault is. */
export function rewording<Value>(reword: (text: Text) => Text, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(reword(textOf(error))) : error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** What an error says, ready to be worded in the reader's language. */
export function textOf(error: unknown): Text {
  return (error instanceof InputError ? texts.get(error) : undefined) ?? messageOf(error);
}
