import { stickyStrike } from '../../dynamics/remapping.ts';
import type { Option } from '../../instruments/instrument.ts';
import { Diffusion, type DiffusionStep } from '../../kernels/diffusion.ts';
import { withScratch } from '../../kernels/kernels.ts';
import type { Carry } from '../../market/carry.ts';
import { SAME_INSTANT } from '../../market/dates.ts';
import type { Underlying } from '../../market/underlying.ts';
import { sortedDistinct, sum } from '../../math/collections.ts';
import { errorTarget } from '../method.ts';
import { type Estimate, estimateLimit } from './convergence.ts';
import { driftDominates } from './exercise-foci.ts';
import { type KnockOut, KnockOutColumns } from './knock-out-columns.ts';
import { MOST_HURRIED_ERROR, pde } from './pde.ts';
import { stepBetween } from './timeline.ts';
import { suitsTable, varianceTable } from './variance-table.ts';

// European barriers of one market, solved together on the levels of its table of local volatility. The mesh
// depends only on the market, so they share every step's factorisation, and no price depends on another.

const REFINEMENTS = [1, 2, 4, 8, 16];
/** Less than usual: on a shocked surface, three values that are far apart can look convergent by chance. */
const REGULARITY = 10;
/** Bounds the memory of one solve, and keeps it near the processor's cache. */
const MOST_TOGETHER = 128;
const FIRST_TIME = 2e-4;
const TIME_RATIO = 1.25;
/** Short implicit steps, which leave no ripples from a payoff's jump. */
const DAMPED_STEPS = { atExpiry: 2, today: 3 };
/** The table's levels suit strikes and barriers this near to spot, and deviations this large, in logarithms. */
const [FURTHEST, WIDEST_DEVIATION] = [1.5, 0.8];
/** As a share of spot. More would carry it away from where the levels crowd. */
const MOST_DIVIDENDS = 0.2;
/** In years. An option's own first steps pay no dividend, so they need room after the last. */
const LEAST_SINCE_EX_DATE = 1e-3;

/** The damped steps before an expiry or an ex-date take a quarter of a shared step. */
function dampedFrom(time: number, refinement: number): number {
  return time * (1 - (TIME_RATIO ** (1 / refinement) - 1) / 4);
}

function sinceExDate(carry: Carry, expiry: number): number {
  return expiry - (carry.dividendsUntil(expiry).at(-1)?.time ?? -Infinity);
}

export function suitsBatch(option: Option, underlying: Underlying): boolean {
  const { kind, exercise, barrier, strike, expiry } = option;
  if (kind !== 'vanilla' || exercise !== 'european' || !barrier || barrier.monitoring) return false;
  if ((barrier.lower > 0 && barrier.upper < Infinity) || !suitsTable(option, underlying)) return false;
  const { spot, carry, surface } = underlying;
  const deviation = surface.smile(expiry)(spot) * Math.sqrt(expiry);
  return (
    [strike, barrier.lower || barrier.upper].every((level) => Math.abs(Math.log(level / spot)) < FURTHEST) &&
    deviation < WIDEST_DEVIATION &&
    carry.dividendDrag(expiry) < MOST_DIVIDENDS * spot &&
    sinceExDate(carry, expiry) > LEAST_SINCE_EX_DATE &&
    !driftDominates(option, carry, deviation)
  );
}

/** An option as knock-outs, and the direction of its barrier from spot. */
interface Entry {
  readonly direction: number;
  /** From here to its expiry it takes damped steps, and it joins the rest at the shared time before. */
  readonly joinsAt: number;
  readonly claims: readonly KnockOut[];
}

/** A knock-in is the plain option, less a knock-out that pays the same but for the rebate. */
function entryOf({ sign, strike, expiry, barrier }: Option, carry: Carry, refinement: number): Entry {
  const { knock = 'out', lower = 0, upper = Infinity, rebate = 0 } = barrier ?? {};
  const plain = { sign, strike, expiry, offset: 0, rebate: 0 };
  const knockOut = { ...plain, barrier: lower || upper };
  return {
    direction: lower > 0 ? -1 : 1,
    joinsAt: Math.max(dampedFrom(expiry, refinement), expiry - sinceExDate(carry, expiry) / 2),
    claims: knock === 'out' ? [{ ...knockOut, rebate }] : [plain, { ...knockOut, offset: rebate }],
  };
}

/** Rising from 0, and all before `last`. */
function timesBefore(last: number, exDates: readonly number[], refinement: number): number[] {
  const timeAt = (i: number): number =>
    (FIRST_TIME * (TIME_RATIO ** (i / refinement) - 1)) / (TIME_RATIO - 1);
  const times = Array.from({ length: DAMPED_STEPS.today + 1 }, (_, i) => (i * timeAt(1)) / 10);
  for (let i = 1; timeAt(i) < last - SAME_INSTANT; i++) times.push(timeAt(i));
  for (const exDate of exDates) {
    const from = dampedFrom(exDate, refinement);
    times.push(...[from, (from + exDate) / 2, exDate].filter((time) => time < last - SAME_INSTANT));
  }
  return sortedDistinct(times, SAME_INSTANT);
}

function solveTogether(entries: readonly Entry[], underlying: Underlying, refinement: number): number[] {
  const table = varianceTable(underlying, refinement);
  const { levels } = table;
  const readVariances = table.reader();
  const diffusion = new Diffusion(levels);
  /** Readies one of some equal `steps` between two times. */
  const prepare = (start: number, end: number, implicitShare = 0.5, steps = 1): DiffusionStep => {
    const step = stepBetween(underlying.carry, start, start + (end - start) / steps, implicitShare);
    readVariances(start, end, diffusion.variances);
    diffusion.prepare(step);
    return step;
  };
  const sides = new Map(
    [...Map.groupBy(entries, ({ direction }) => direction)].map(([direction, own]) => [
      direction,
      new KnockOutColumns(
        diffusion,
        levels,
        direction,
        own.flatMap(({ claims }) => claims),
      ),
    ]),
  );
  const waiting = entries.toSorted((a, b) => a.joinsAt - b.joinsAt);
  const exDates = underlying.carry.dividends.map(({ time }) => time);
  const times = timesBefore(waiting[waiting.length - 1].joinsAt, exDates, refinement);
  const isDamped = (step: number): boolean =>
    step < DAMPED_STEPS.today ||
    exDates.some(
      (exDate) => times[step] >= dampedFrom(exDate, refinement) && times[step] < exDate - SAME_INSTANT,
    );
  for (let i = times.length - 1; i >= 0; i--) {
    if (i < times.length - 1) {
      const step = prepare(times[i], times[i + 1], isDamped(i) ? 1 : 0.5);
      for (const side of sides.values()) side.stepBack(step);
    }
    // Each option takes its own first steps, from its expiry to a shared time.
    while (waiting.length > 0 && waiting[waiting.length - 1].joinsAt > times[i] + SAME_INSTANT) {
      const [{ direction, claims, joinsAt }] = waiting.splice(-1);
      withScratch(() => {
        const own = new KnockOutColumns(diffusion, levels, direction, claims);
        for (const claim of claims) own.start(claim);
        const [{ expiry }] = claims;
        const damped = prepare(joinsAt, expiry, 1, DAMPED_STEPS.atExpiry);
        for (let taken = 0; taken < DAMPED_STEPS.atExpiry; taken++) own.stepBack(damped);
        own.stepBack(prepare(times[i], joinsAt));
        sides.get(direction)?.takeOver(own);
      });
    }
    const cash = underlying.carry.dividendAt(times[i]);
    if (cash > 0) for (const side of sides.values()) side.payDividend(cash);
  }
  const atSpot = (levels.length - 1) / 2;
  return entries.map(({ direction, claims }) =>
    sum(claims.map((claim, i) => (i ? -1 : 1) * (sides.get(direction)?.valueAt(claim, atSpot) ?? NaN))),
  );
}

/** The values on one mesh. Every option must suit the batch. */
export function barrierValues(
  options: readonly Option[],
  underlying: Underlying,
  refinement: number,
): number[] {
  const entries = options.map((option) => entryOf(option, underlying.carry, refinement));
  const values: number[] = [];
  while (values.length < entries.length) {
    const together = entries.slice(values.length, values.length + MOST_TOGETHER);
    values.push(...withScratch(() => solveTogether(together, underlying, refinement)));
  }
  return values;
}

/**
 * Each option is refined until it meets the default tolerance. One that the finest mesh leaves far from it gets a
 * mesh of its own.
 */
export function barrierPrices(options: readonly Option[], underlying: Underlying): Estimate[] {
  const rows = options.map((option) => ({
    option,
    target: errorTarget(option, underlying.spot, {}),
    values: [] as number[],
  }));
  for (const refinement of REFINEMENTS) {
    const open = rows.filter(
      ({ values, target }) => values.length < 3 || estimateLimit(values, REGULARITY).error > target / 2,
    );
    const values = barrierValues(
      open.map(({ option }) => option),
      underlying,
      refinement,
    );
    open.forEach((row, i) => row.values.push(values[i]));
  }
  return rows.map(({ option, values, target }) => {
    const { price, error } = estimateLimit(values, REGULARITY);
    if (!(error <= MOST_HURRIED_ERROR * target))
      return pde.value(option, underlying, { dynamics: stickyStrike, hurried: true });
    // Where the finest mesh has not settled, differences may shrink by only a third, which leaves twice the last.
    const [fine, finest] = values.slice(-2);
    const unsettled = error > target / 2 ? 2 * Math.abs(finest - fine) : 0;
    return { price: Math.max(price, 0), error: Math.max(error, unsettled) };
  });
}
