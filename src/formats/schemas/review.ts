import { z } from 'zod';
import { fields, firstRepeat, label, listOf, notNegative, positive } from './fields.ts';
import { limitSetSchema } from './risk-limits.ts';
import { marketSchema } from './market.ts';
import { scenarioSetSchema, scenarioSourceSchema } from './scenarios.ts';

/** Books are checked apart, position by position. */
const book = z.unknown();

const stresses = z
  .array(fields({ name: label, scenarios: scenarioSourceSchema }))
  .refine((all) => firstRepeat(all.map(({ name }) => name)) < 0, 'gives two stresses one name. Rename one.');

export const reviewInputsSchema = fields({
  title: label.optional(),
  sources: z.array(fields({ role: z.string(), name: z.string() })).optional(),
  warnings: z.array(z.string()).optional(),
  market: marketSchema,
  book,
  omitted: z.array(z.string()).optional(),
  dynamics: listOf(label).transform((names) => [...new Set(names)]),
  risk: z.boolean().optional(),
  stresses: stresses.optional(),
  limits: limitSetSchema.optional(),
  valueAtRisk: fields({
    scenarios: scenarioSetSchema,
    confidence: z
      .number()
      .refine((level) => level >= 0.5 && level < 1, 'must be a decimal from 0.5 to below 1, such as 0.99.'),
  }).optional(),
  reverse: fields({
    loss: positive,
    scale: fields({ spot: positive, vol: positive }).optional(),
    days: notNegative.optional(),
    betas: z.record(label, z.number()).optional(),
  }).optional(),
  previous: fields({ market: marketSchema, book: book.optional() }).optional(),
  trades: book.optional(),
});

export const savedReviewSchema = fields({
  version: z.string(),
  inputs: z.unknown(),
  review: z.looseObject({}),
});
