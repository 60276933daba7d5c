import type { CallInput, CallName, CallOutput } from '../../contract/calls.ts';
import type { Control, Failure, Need, Reply } from '../../contract/protocol.ts';
import { requestText } from './request.ts';
import { describeFailure, parseReply } from './screen-words.ts';
import { exchange } from './transport.ts';

class CallError extends Error {
  readonly need?: Need;

  constructor(failure: Failure) {
    super(describeFailure(failure));
    this.need = failure.need;
  }
}

/** Asks main to do something. It rejects with a message that is fit to show. */
export async function call<Name extends CallName>(
  name: Name,
  input: CallInput<Name>,
  control: Control = {},
): Promise<CallOutput<Name>> {
  const send = async (whole: boolean) =>
    parseReply(await exchange(requestText(name, input, whole), control)) as Reply<CallOutput<Name>>;
  let reply = await send(false);
  if ('failure' in reply && reply.failure.code === 'forgotten') reply = await send(true);
  if ('failure' in reply) throw new CallError(reply.failure);
  return reply.value;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The option that a failed import lacked, if it was one. */
export function needOf(error: unknown): Need | undefined {
  return error instanceof CallError ? error.need : undefined;
}
