import { inspect } from 'node:util';
import { z } from 'zod';
import { CALLS, type CallName } from '../../contract/calls.ts';
import type { Control, Exchange } from '../../contract/protocol.ts';
import { InputError } from '../../engine/input-error.ts';
import { toFailure } from '../failure.ts';
import { finiteJson } from '../finite-json.ts';
import { printAside } from '../terminal.ts';
import type { Handlers } from './service.ts';

const envelope = z.strictObject({ name: z.enum(Object.keys(CALLS) as CallName[]), input: z.unknown() });

function parse<Value>(schema: z.ZodType<Value>, value: unknown): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(`${path.join('.') || 'Request'}: ${message}.`);
}

function readJson(request: string): unknown {
  try {
    return JSON.parse(request);
  } catch {
    throw new InputError('Request: not valid JSON.');
  }
}

/** The only way from a page to the services: it checks each request, and answers every one. */
export function createExchange(services: Handlers<typeof CALLS>, beforeEach: () => void): Exchange {
  return async (request, control) => {
    try {
      const { name, input } = parse(envelope, readJson(request));
      beforeEach();
      const handler = services[name] as (input: unknown, control: Control) => unknown;
      return finiteJson({ value: await handler(parse<unknown>(CALLS[name].input, input), control) });
    } catch (error) {
      const failure = toFailure(error);
      if (failure.code === 'internal') printAside(inspect(error));
      return JSON.stringify({ failure });
    }
  };
}
