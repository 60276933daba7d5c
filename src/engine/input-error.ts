/** A fault in what the user supplied. Its message names the place, the cause and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Runs `work`, and puts `place` in front of any input error that it raises. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

export function demand(holds: unknown, message: string): asserts holds {
  if (!holds) throw new InputError(message);
}
