import { z } from 'zod';
import { isIsoTime } from '../../engine/market/dates.ts';
import { describeExcess, LIMITS, MOST_YEARS } from '../limits.ts';
import { nearSpelling, quoted } from '../wording.ts';

/** An object that refuses unknown fields, since they are usually misspellings. */
export function fields<Shape extends z.ZodRawShape>(shape: Shape) {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    error(issue) {
      if (issue.code !== 'unrecognized_keys') return undefined;
      const near = nearSpelling(issue.keys[0], known);
      const remedy = near ? `Did you mean "${near}"?` : `The fields are ${known.join(', ')}.`;
      return `unknown field ${quoted(issue.keys[0])}. ${remedy}`;
    },
  });
}

/** A union that picks its schema by the value's form, so that a fault is reported for that form alone. */
export function byForm<Value>(choose: (value: unknown) => z.ZodType<Value>): z.ZodType<Value> {
  return z.unknown().transform((value, context) => {
    const result = choose(value).safeParse(value, { reportInput: true });
    if (result.success) return result.data;
    context.issues.push(...(result.error.issues as z.core.$ZodRawIssue[]));
    return z.NEVER;
  });
}

/** A number that would be absurd as a decimal beyond ±`most`. */
export function decimal(most: number) {
  return z.number().refine((value) => Math.abs(value) <= most, {
    error: ({ input }) =>
      `${String(input)} looks like a percentage. Write ${String(input)}% as ${Number(input) / 100}.`,
  });
}

export function listOf<Item extends z.ZodType>(item: Item) {
  return z.array(item).min(1, 'is empty. Give at least one entry.');
}

export function firstRepeat<Item>(items: readonly Item[]): number {
  const seen = new Set<Item>();
  return items.findIndex((item) => item !== undefined && seen.size === seen.add(item).size);
}

export const positive = z
  .number()
  .positive({ error: ({ input }) => `must be above zero, not ${String(input)}.` });
export const notNegative = z
  .number()
  .min(0, { error: ({ input }) => `must not be negative, as ${String(input)} is.` });
export const label = z.string().trim().min(1, 'is blank. Give it a name.');
export const currency = label.toUpperCase();

export const date = z.string().refine(isIsoTime, {
  error: ({ input }) => `${quoted(String(input))} is not a real date. Write it as YYYY-MM-DD.`,
});

const years = z.number().refine((value) => Math.abs(value) <= MOST_YEARS, {
  error: ({ input }) => `${String(input)} is not a number of years. Write a date in quotes, as "YYYY-MM-DD".`,
});

export const time = byForm<string | number>((value) => (typeof value === 'number' ? years : date));
export const times = listOf(time).max(LIMITS.fixings.most, describeExcess('fixings'));
