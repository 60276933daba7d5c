import type { CallInput, CallName, CallOutput } from '../../contract/calls.ts';
import type { Control, Reply } from '../../contract/protocol.ts';
import { exchange } from './transport.ts';

/** Asks main to do something. It rejects with a message that is fit to show. */
export async function call<Name extends CallName>(
  name: Name,
  input: CallInput<Name>,
  control: Control = {},
): Promise<CallOutput<Name>> {
  const reply = JSON.parse(await exchange(JSON.stringify({ name, input }), control)) as Reply<
    CallOutput<Name>
  >;
  if ('failure' in reply) throw new Error(reply.failure.message);
  return reply.value;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
