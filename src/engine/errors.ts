/** The user's file, argument or scenario is at fault. Front ends print the message alone. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** A component or its wiring is at fault: it threw, or broke one of the engine's rules. */
export class ModelError extends Error {
  override readonly name: string = 'ModelError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
