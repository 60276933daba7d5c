import { z } from 'zod';
import { type ScenarioSet, VOL_MODES } from '../../engine/risk/scenario.ts';
import {
  FRTB_WEIGHTS,
  isTemplateName,
  type Template,
  TIMS_CLASSES,
} from '../../engine/risk/scenarios/templates.ts';
import { describeExcess, HIGHEST_VOL, LIMITS } from '../limits.ts';
import { quoted } from '../wording.ts';
import {
  byForm,
  decimal,
  fields,
  firstRepeat,
  label,
  list,
  listOf,
  notNegative,
  positive,
} from './fields.ts';

const spot = z.number().gt(-1, {
  error: ({ input }) =>
    `${String(input)} takes spot to zero or below. A shock is relative: write a 20% fall as -0.2.`,
});
const volShift = decimal(HIGHEST_VOL).refine((shift) => shift !== HIGHEST_VOL && shift !== -HIGHEST_VOL, {
  error: 'looks like a percentage. Write 5 points as 0.05.',
});
const rate = decimal(1);

const byUnderlying = <Value extends z.ZodType>(value: Value) => z.record(label, value);
const betas = byUnderlying(z.number());
const damping = notNegative.max(2, 'is a power of time, such as 0.5 for its square root.');
const share = positive.max(1, 'is a share of at most 1, such as 0.35.');
const volStyle = { volMode: z.enum(VOL_MODES), damping, observed: z.boolean() };

const surface = fields({
  years: listOf(positive).refine(
    (years) => years.every((time, i) => i === 0 || time > years[i - 1]),
    'must rise.',
  ),
  start: z.number(),
  step: positive,
  changes: listOf(listOf(volShift)),
}).refine(
  ({ years, changes }) =>
    changes.length === years.length && changes.every((row) => row.length === changes[0].length),
  'needs one row of "changes" for each of its "years", all of one length.',
);

const move = {
  spot,
  vol: volShift,
  skew: volShift,
  curvature: volShift,
  term: volShift,
  rate,
  surface,
  ...volStyle,
};

const scenario = fields({
  name: label,
  ...move,
  days: notNegative,
  betas,
  underlyings: byUnderlying(fields(move).partial()),
  weight: share,
}).partial();

const axis = (size: z.ZodType<number>) =>
  listOf(size, 'scenarios').refine((sizes) => firstRepeat(sizes) < 0, 'gives a value twice. Keep one.');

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
    { error: () => describeExcess('scenarios') },
  );

const scenarios = list(scenario, 'scenarios').superRefine((all, context) => {
  const repeat = firstRepeat(all.map(({ name }) => name));
  if (repeat < 0) return;
  const message = `${quoted(all[repeat].name ?? '')} is used twice. Give each scenario its own name.`;
  context.addIssue({ code: 'custom', path: [repeat, 'name'], message });
});

// The output of `scenarios --json` has warnings, and is a set too.
export const scenarioSetSchema: z.ZodType<ScenarioSet> = fields({
  warnings: z.unknown(),
  scenarios,
  grid,
  ...volStyle,
  betas,
  charge: fields({ floor: notNegative, netOfDelta: z.boolean() }).partial(),
  horizon: z.int().min(1),
  notes: list(z.string()),
})
  .partial()
  .refine(
    (set) => set.grid ?? set.scenarios?.length,
    'has no scenarios. Give a "scenarios" list or a "grid".',
  )
  .transform(({ warnings, ...set }) => set);

const spotRange = positive.pipe(decimal(1));
const bucketFault = `must be a whole number from 1 to ${FRTB_WEIGHTS.length}.`;
const bucket = z.number().refine((number) => FRTB_WEIGHTS[number - 1] !== undefined, bucketFault);

function template<Name extends string, Shape extends z.ZodRawShape>(name: Name, settings: Shape) {
  return fields({ template: z.literal(name), ...z.object(settings).partial().shape });
}

const TEMPLATES = {
  tims: template('tims', { classes: byUnderlying(z.enum(TIMS_CLASSES)), floor: notNegative }),
  span: template('span', {
    spotRange,
    spotRanges: byUnderlying(spotRange),
    volRange: notNegative.pipe(decimal(1)),
    extremeRanges: positive,
    extremeWeight: share,
  }),
  frtb: template('frtb', { buckets: byUnderlying(bucket) }),
  history: template('history', { betas, damping }),
};

export const scenarioSourceSchema = byForm<Template | ScenarioSet>((value) => {
  if (typeof value !== 'object' || value === null || !('template' in value)) return scenarioSetSchema;
  const name = String(value.template);
  return isTemplateName(name)
    ? TEMPLATES[name]
    : z.custom<never>(
        () => false,
        `there is no template ${quoted(name)}. Choose from ${Object.keys(TEMPLATES).join(', ')}.`,
      );
});
