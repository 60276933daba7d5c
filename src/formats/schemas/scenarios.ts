import { z } from 'zod';
import type { ScenarioSet } from '../../engine/risk/scenario.ts';
import { describeExcess, LIMITS } from '../limits.ts';
import { quoted } from '../wording.ts';
import { decimal, fields, firstRepeat, HIGHEST_VOL, label, listOf, notNegative } from './fields.ts';

const spot = z.number().gt(-1, {
  error: ({ input }) =>
    `${String(input)} takes spot to zero or below. A shock is relative: write a 20% fall as -0.2.`,
});
const volShift = decimal(HIGHEST_VOL).refine((shift) => shift !== HIGHEST_VOL && shift !== -HIGHEST_VOL, {
  error: 'looks like a percentage. Write 5 points as 0.05.',
});
const rate = decimal(1);

const scenario = fields({
  name: label,
  spot,
  vol: volShift,
  days: notNegative,
  skew: volShift,
  curvature: volShift,
  term: volShift,
  rate,
}).partial();

const axis = (size: z.ZodType<number>) =>
  listOf(size).refine((sizes) => firstRepeat(sizes) < 0, 'gives a value twice. Keep one.');

const grid = fields({
  spot: axis(spot),
  vol: axis(volShift),
  days: axis(notNegative),
  skew: axis(volShift),
  curvature: axis(volShift),
  term: axis(volShift),
  rate: axis(rate),
})
  .partial()
  .refine((axes) => Object.keys(axes).length > 0, 'is empty. Give at least one list, such as "spot".')
  .refine(
    (axes) =>
      Object.values(axes).reduce((cells, sizes) => cells * (sizes?.length ?? 1), 1) <= LIMITS.scenarios.most,
    describeExcess('scenarios'),
  );

const scenarios = z
  .array(scenario)
  .max(LIMITS.scenarios.most, describeExcess('scenarios'))
  .superRefine((list, context) => {
    const repeat = firstRepeat(list.map(({ name }) => name));
    if (repeat < 0) return;
    const message = `${quoted(list[repeat].name ?? '')} is used twice. Give each scenario its own name.`;
    context.addIssue({ code: 'custom', path: [repeat, 'name'], message });
  });

export const scenarioSetSchema: z.ZodType<ScenarioSet> = fields({ scenarios, grid })
  .partial()
  .refine(
    (set) => set.grid ?? set.scenarios?.length,
    'has no scenarios. Give a "scenarios" list or a "grid".',
  );
