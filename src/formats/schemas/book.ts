import { z } from 'zod';
import { BARRIER_TYPES, EXERCISES, KINDS, RIGHTS } from '../../engine/instruments/position.ts';
import {
  byForm,
  currency,
  fields,
  label,
  list,
  listOf,
  notNegative,
  positive,
  time,
  times,
} from './fields.ts';

const barrier = fields({
  type: z.enum(BARRIER_TYPES),
  level: positive.optional(),
  lower: positive.optional(),
  upper: positive.optional(),
  rebate: notNegative.optional(),
  monitoring: times.optional(),
  touched: z.boolean().optional(),
});

const id = byForm<string>((value) => (typeof value === 'number' ? z.number().transform(String) : label));

export const positionSchema = fields({
  id: id.optional(),
  underlying: label,
  kind: z.enum(KINDS).optional(),
  right: z.enum(RIGHTS).optional(),
  strike: positive.optional(),
  expiry: time.optional(),
  exercise: z.enum(EXERCISES).optional(),
  exerciseTimes: times.optional(),
  settlement: z.enum(['am', 'pm']).optional(),
  barrier: barrier.optional(),
  fixings: times.optional(),
  observed: list(positive, 'fixings').optional(),
  quantity: z.number().optional(),
  multiplier: positive.optional(),
  account: label.optional(),
  tags: list(label).optional(),
  currency: currency.optional(),
  mark: notNegative.optional(),
});

/** The positions are checked one by one, so that a table's rows and a JSON list share one path. */
export const bookSchema = fields({
  positions: listOf(z.unknown()),
  // The output of `strategy` is a book too.
  warnings: z.unknown().optional(),
});
