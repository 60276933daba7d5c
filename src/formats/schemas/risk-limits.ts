import { z } from 'zod';
import { GREEK_MEASURES, isGreek, type LimitSet, LOSS_MEASURES } from '../../engine/risk/limits.ts';
import { fields, label, listOf, positive } from './fields.ts';

const limit = fields({
  name: label.optional(),
  measure: z.enum([...GREEK_MEASURES, ...LOSS_MEASURES]),
  limit: positive,
  side: z.enum(['long', 'short']).optional(),
  stress: label.optional(),
  underlying: label.optional(),
  account: label.optional(),
  tag: label.optional(),
})
  .refine(({ measure, side }) => !side || isGreek(measure), 'only a Greek has a "side". Remove it.')
  .refine(
    ({ measure, stress }) => !stress || measure === 'stressLoss' || measure === 'charge',
    'only a stressLoss or a charge names a "stress". Remove it.',
  );

export const limitSetSchema: z.ZodType<LimitSet> = fields({ limits: listOf(limit) });
