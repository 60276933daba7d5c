import type { Failure } from '../contract/protocol.ts';
import { InputError } from '../engine/input-error.ts';
import { OptionNeededError } from '../formats/option-needed.ts';
import { storageFault } from './store/storage-fault.ts';

export class Cancelled extends Error {
  override readonly name = 'Cancelled';
  override readonly message = 'Cancelled.';
}

export class Forgotten extends Error {
  override readonly name = 'Forgotten';
  override readonly message = 'The request gives a key whose value is not kept. Send it whole.';
}

/** An error loses its class between processes, so it crosses as tagged data. */
export function toFailure(error: unknown): Failure {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof OptionNeededError)
    return { code: 'input', message, need: { option: error.option, choices: error.choices } };
  if (error instanceof InputError) return { code: 'input', message };
  if (error instanceof Forgotten) return { code: 'forgotten', message };
  const fault = error instanceof Error && error.name === 'SqliteError' && storageFault(error);
  if (fault)
    return { code: 'input', message: `The workspace's database is left as it was, because ${fault}` };
  return { code: error instanceof Cancelled ? 'cancelled' : 'internal', message };
}

export function toError({ code, message, need }: Failure): Error {
  if (need) return Object.assign(new OptionNeededError(need.option, '', need.choices), { message });
  if (code === 'cancelled') return new Cancelled();
  return code === 'input' ? new InputError(message) : new Error(message);
}
