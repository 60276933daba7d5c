import { z } from 'zod';
import { isIsoTime } from '../../engine/market/dates.ts';
import { describeExcess, type Limit, LIMITS, MOST_YEARS } from '../limits.ts';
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

function reportFaults(context: z.core.ParsePayload, error: z.ZodError, ...within: number[]): never {
  for (const issue of error.issues)
    context.issues.push({ ...issue, path: [...within, ...issue.path] } as z.core.$ZodRawIssue);
  return z.NEVER;
}

/** A union that picks its schema by the value's form, so that a fault is reported for that form alone. */
export function byForm<Value>(choose: (value: unknown) => z.ZodType<Value>): z.ZodType<Value> {
  return z.unknown().transform((value, context) => {
    const result = choose(value).safeParse(value, { reportInput: true });
    return result.success ? result.data : reportFaults(context, result.error);
  });
}

/** A number that would be absurd as a decimal beyond ±`most`. */
export function decimal(most: number) {
  return z.number().refine((value) => Math.abs(value) <= most, {
    error: ({ input }) =>
      `${String(input)} looks like a percentage. Write ${String(input)}% as ${Number(input) / 100}.`,
  });
}

const SHORT_LIST = 200;

/** A long list is checked for length, and then only up to its first fault, since millions would exhaust memory. */
export function list<Item>(item: z.ZodType<Item>, limit: Limit = 'rows'): z.ZodType<Item[]> {
  const short = z.array(item);
  const long = z
    .array(z.unknown())
    .max(LIMITS[limit].most, { error: () => describeExcess(limit) })
    .transform((values, context) => {
      const items: Item[] = [];
      for (const value of values) {
        const result = item.safeParse(value, { reportInput: true });
        if (!result.success) return reportFaults(context, result.error, items.length);
        items.push(result.data);
      }
      return items;
    });
  return byForm((value) => (Array.isArray(value) && value.length > SHORT_LIST ? long : short));
}

/** A list with at least one entry. */
export function listOf<Item>(item: z.ZodType<Item>, limit?: Limit): z.ZodType<Item[]> {
  return list(item, limit).refine(({ length }) => length > 0, 'is empty. Give at least one entry.');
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
export const times = listOf(time, 'fixings');
