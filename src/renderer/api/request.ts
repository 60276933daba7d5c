import { KEYED_FIELDS } from '../../contract/protocol.ts';

/** A shorter value is sent as soon as named. */
const LEAST_KEYED_LENGTH = 10_000;

/** Values are compared as text, so that a key can never stand for one that has since changed. */
const lastSent = new Map<string, { readonly text: string; readonly key: string }>();

/** The text of a request. Unless it must be `whole`, it leaves out the large fields that main has had before. */
export function requestText(name: string, input: object, whole = false): string {
  const fields: Record<string, unknown> = { ...input };
  const keys: Record<string, string> = {};
  for (const field of KEYED_FIELDS) {
    const text = JSON.stringify(fields[field] ?? '');
    if (text.length < LEAST_KEYED_LENGTH) continue;
    const last = lastSent.get(field);
    const known = last?.text === text;
    keys[field] = known ? last.key : crypto.randomUUID();
    lastSent.set(field, { text, key: keys[field] });
    if (known && !whole) fields[field] = undefined;
  }
  return JSON.stringify({ name, input: fields, keys });
}
