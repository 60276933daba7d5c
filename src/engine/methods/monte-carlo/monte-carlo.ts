import { eventTimes, exerciseValueToday, touchAsKnockOut } from '../../instruments/events.ts';
import { isOneTouch, type Option } from '../../instruments/instrument.ts';
import { withScratch } from '../../kernels/kernels.ts';
import { SAME_INSTANT } from '../../market/dates.ts';
import type { Underlying } from '../../market/underlying.ts';
import { evenlySpaced } from '../../math/collections.ts';
import { clamp } from '../../math/interpolation.ts';
import { errorTarget, type Method, type MethodSettings, type Valuation } from '../method.ts';
import { reach } from '../pde/mesh.ts';
import { ContractPaths, type ExerciseHook, watchedSides } from './contract-paths.ts';
import { ControlledMean } from './controlled-mean.ts';
import { ExercisePolicy } from './exercise-policy.ts';
import { BATCH_PATHS } from './path-batch.ts';
import { coarsened, pathModel } from './path-model.ts';
import { smoothingWidth } from './smoothing.ts';

const STEPS = 96;
/** Path steps for a price, with and without early exercise, and for learning when to exercise. */
const WORK = { european: 2.5e7, exercised: 1.25e7, training: 3.2e6 };
const MOST_BATCHES = 512;
/** A tolerance that the user sets can buy this many times the usual paths. */
const MOST_EXTRA = 8;
/** One batch in this many is run again with coarser steps, to measure the bias. */
const COARSE_EVERY = 4;
/** What imperfect rules lose, as shares of the early-exercise premium and of the price. Measured against the PDE. */
const POLICY_LOSS = { onSpot: { premium: 0.005, price: 0.0003 }, onPath: { premium: 0.015, price: 0.002 } };
/** A smile is steepest at short expiries, so steps are even in this power of time. */
const TIME_POWER = 0.75;

/** What stays fixed while Greeks are taken. */
interface Plan {
  readonly ends: readonly number[];
  readonly range: readonly number[];
  readonly width: number;
  /** Options of one expiry share their paths, so a spread is precise; other expiries err independently. */
  readonly seed: number;
}

/** The ends of about `steps` steps, in groups of `group`, with one on every event. */
function stepEnds(events: readonly number[], steps: number, group: number): number[] {
  const expiry = events[events.length - 1];
  const clock = (time: number): number => (time / expiry) ** TIME_POWER;
  const ends: number[] = [];
  events.forEach((event, i) => {
    const count = group * Math.max(Math.round((steps * clock(event) - ends.length) / group), 1);
    const inner = evenlySpaced(clock(events[i - 1] ?? 0), clock(event), count + 1).slice(1, -1);
    ends.push(...inner.map((tick) => expiry * tick ** (1 / TIME_POWER)), event);
  });
  return ends;
}

function planFor(option: Option, underlying: Underlying, steps: number | undefined): Plan {
  const { spot, carry, surface } = underlying;
  const events = eventTimes(option, carry);
  // Under flat volatility a step is exact, however long, unless something can happen within it.
  const isExact =
    surface.flat !== undefined && option.exercise !== 'american' && watchedSides(option).length === 0;
  const group = events.length > STEPS ? 1 : 2;
  return {
    ends:
      steps !== undefined ? stepEnds(events, steps, 1) : isExact ? events : stepEnds(events, STEPS, group),
    seed: Math.imul(Math.round(option.expiry * 1e6), 0x9e3779b1),
    range: reach(underlying, option.expiry, false),
    width: smoothingWidth(option, spot, surface.smile(option.expiry)(spot)),
  };
}

function batchesFor(work: number, { ends }: Plan): number {
  return clamp(Math.round(work / (BATCH_PATHS * ends.length)), COARSE_EVERY, MOST_BATCHES);
}

function bounded(price: number, option: Option, spot: number): number {
  return Math.max(price, exerciseValueToday(option, spot));
}

interface Simulation {
  readonly fine: ControlledMean;
  /** What halving the steps would take off the price, and so about what the steps still miss. */
  readonly gain: ControlledMean;
  readonly policy: ExercisePolicy | undefined;
  readonly batches: number;
}

function simulate(
  option: Option,
  underlying: Underlying,
  plan: Plan,
  target: number,
  effort: number,
): Simulation {
  const { spot, carry } = underlying;
  const model = pathModel(underlying, plan.ends, plan.range);
  const paths = new ContractPaths(option, carry, model, plan);
  const coarsePaths = new ContractPaths(option, carry, coarsened(model), plan);
  const policy =
    option.exercise === 'european' || isOneTouch(option)
      ? undefined
      : new ExercisePolicy(option, carry, paths, Math.min(batchesFor(WORK.training, plan), 64));
  const decideLessOften: ExerciseHook = (date, batch) => {
    if (date.isAtEvent || date.index % 4 === 3) policy?.decide(date, batch);
  };
  const usual = batchesFor(effort * (policy ? WORK.exercised : WORK.european), plan);
  const [fine, gain] = [new ControlledMean(), new ControlledMean()];
  let batches = 0;
  for (; batches < usual || (batches < MOST_EXTRA * usual && fine.standardError > target / 2); batches++) {
    paths.run(batches, policy?.decide);
    fine.add(paths.cash, paths.hedges, spot);
    if (batches % COARSE_EVERY !== 0) continue;
    coarsePaths.run(batches, policy && decideLessOften);
    const gaps = (row: 'cash' | 'hedges'): Float64Array =>
      paths[row].map((value, p) => value - coarsePaths[row][p]);
    gain.add(gaps('cash'), gaps('hedges'), 0);
  }
  return { fine, gain, policy, batches };
}

function resimulate(
  option: Option,
  underlying: Underlying,
  plan: Plan,
  { policy, batches }: Simulation,
): number {
  const elapsed = plan.ends[plan.ends.length - 1] - option.expiry;
  const ends = plan.ends.map((end) => (end - elapsed > SAME_INSTANT ? end - elapsed : 0));
  const paths = new ContractPaths(option, underlying.carry, pathModel(underlying, ends, plan.range), plan);
  const estimate = new ControlledMean();
  for (let batch = 0; batch < batches; batch++) {
    paths.run(batch, policy?.decide);
    estimate.add(paths.cash, paths.hedges, underlying.spot);
  }
  return estimate.mean;
}

function valueByPaths(
  written: Option,
  underlying: Underlying,
  settings: MethodSettings,
  effort = 1,
): Valuation {
  const { spot, surface } = underlying;
  const { steps, tolerance } = settings;
  const option = touchAsKnockOut(written, spot);
  const plan = planFor(option, underlying, steps);
  const target = tolerance === undefined ? Infinity : errorTarget(option, spot, settings);
  const simulation = withScratch(() => simulate(option, underlying, plan, target, effort));
  const { fine, gain, policy, batches } = simulation;
  // Exercise today is open to both runs, so an option that is exercised at once is not extrapolated past its payoff.
  const [finer, coarser] = [fine.mean, fine.mean - gain.mean].map((mean) => bounded(mean, written, spot));
  const correction = steps === undefined ? finer - coarser : 0;
  const price = bounded(finer + correction, written, spot);

  // An outcome that no path met may still be as likely as one path.
  const typicalPayoff =
    option.kind === 'digital' ? 1 : spot * surface.smile(option.expiry)(spot) * Math.sqrt(option.expiry);
  const unseen = typicalPayoff / (batches * BATCH_PATHS);
  const lost = option.path ? POLICY_LOSS.onPath : POLICY_LOSS.onSpot;
  const policyLoss = policy ? lost.premium * policy.premium + lost.price * price : 0;
  let error = Math.hypot(fine.standardError, gain.standardError, correction / 2, policyLoss, unseen);
  if (steps !== undefined) {
    // A few steps are too far from the limit to judge their own bias.
    const converged = valueByPaths(written, underlying, { dynamics: settings.dynamics }, 1 / 4);
    error = Math.hypot(price - converged.price, converged.error, fine.standardError);
  }
  return {
    price,
    error,
    warnings:
      error > target
        ? [`the most paths leave an error of about ${error.toPrecision(2)}, above the tolerance.`]
        : [],
    smoothOver: 0.2,
    reprice: (aged, market) => {
      const mean = withScratch(() =>
        resimulate(touchAsKnockOut(aged, market.spot), market, plan, simulation),
      );
      return bounded(bounded(mean, aged, market.spot) + correction, aged, market.spot);
    },
    boundary: policy && !option.path ? () => policy.boundary() : undefined,
  };
}

export const monteCarlo: Method = {
  description: 'Seeded, antithetic local-volatility paths, with Longstaff-Schwartz for early exercise',
  value: (option, underlying, settings) => valueByPaths(option, underlying, settings),
};
