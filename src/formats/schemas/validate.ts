import type { z } from 'zod';
import { InputError } from '../../engine/input-error.ts';
import { quoted } from '../wording.ts';

function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the text ${quoted(value)}`;
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

const TYPE_NAMES: Record<string, string> = {
  string: 'text in quotes',
  array: 'a list',
  object: 'an object',
  record: 'an object',
  boolean: 'true or false',
};

function describeIssue(issue: z.core.$ZodIssue): string {
  if (issue.code !== 'invalid_type' && issue.code !== 'invalid_value') return issue.message;
  if (issue.input === undefined) return 'is missing. Add it.';
  const expected =
    issue.code === 'invalid_value'
      ? `one of ${issue.values.map(String).join(', ')}`
      : (TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`);
  return `must be ${expected}, not ${describeValue(issue.input)}.`;
}

function describePath(path: readonly PropertyKey[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
  return steps.join('').replace(/^\./, '');
}

/** Returns the checked value, or throws its first fault after `place`. */
export function validate<Value>(schema: z.ZodType<Value>, value: unknown, place: string): Value {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt field also leaves one missing, and the misspelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = describePath(issue.path);
  throw new InputError(`${place}${path && `, ${path}`}: ${describeIssue(issue)}`);
}
