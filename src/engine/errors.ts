const MAX_LINE_CHARACTERS = 2000;

/** A message may quote a name of any length. Its ends hold the place and the advice. */
function withoutMiddle(line: string): string {
  const half = MAX_LINE_CHARACTERS / 2;
  return line.length <= MAX_LINE_CHARACTERS ? line : `${line.slice(0, half)} ... ${line.slice(-half)}`;
}

/** The user's file, argument or scenario is at fault. Front ends print the message alone. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(message = '', options?: ErrorOptions) {
    super(message.split('\n').map(withoutMiddle).join('\n'), options);
  }
}

/** A component or its wiring is at fault: it threw, or broke one of the engine's rules. */
export class ModelError extends Error {
  override readonly name: string = 'ModelError';
}

/** Runs `work`, and rewords any `InputError` from it, usually to say where the fault is. */
export function rewording<Value>(reword: (message: string) => string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(reword(error.message)) : error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
