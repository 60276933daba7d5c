import { inspect } from 'node:util';
import { z } from 'zod';
import { CALLS, type CallName } from '../../contract/calls.ts';
import { type Control, type Exchange, KEYED_FIELDS } from '../../contract/protocol.ts';
import { InputError } from '../../engine/input-error.ts';
import { toFailure } from '../failure.ts';
import { finiteJson } from '../finite-json.ts';
import { printAside } from '../terminal.ts';
import { KeyedFields } from './keyed-fields.ts';
import type { Handlers } from './service.ts';

const envelope = z.strictObject({
  name: z.enum(Object.keys(CALLS) as CallName[]),
  input: z.record(z.string(), z.unknown()),
  keys: z.partialRecord(z.enum(KEYED_FIELDS), z.uuid()).default({}),
});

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
  const keyed = new KeyedFields();
  return async (request, control) => {
    try {
      const { name, input: given, keys } = parse(envelope, readJson(request));
      const input = keyed.restore(given, keys);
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
