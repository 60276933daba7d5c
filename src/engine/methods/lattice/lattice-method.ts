import { InputError } from '../../input-error.ts';
import { exerciseValueToday } from '../../instruments/events.ts';
import { isOneTouch, type Option } from '../../instruments/instrument.ts';
import { atmDeviation, type Underlying } from '../../market/underlying.ts';
import { errorTarget, type Method, type MethodSettings, type Valuation } from '../method.ts';
import { induceBackward } from './backward-induction.ts';
import { singleColumn } from './columns.ts';
import { exerciseRanges } from './exercise-ranges.ts';
import type { Lattice, Misfit, Resolution, Scheme } from './lattice.ts';
import { explicitSpacing } from './reach.ts';
import { agedSchedule, exactSchedule, multiplied, type Schedule, scheduleOf, stepCount } from './schedule.ts';
import { wallLevels } from './walls.ts';

const BASE_STEPS = { 1: 60, 2: 32 } as const;
const PATH_BASE_STEPS = 36;
/** A default price stops refining at about so many steps. One with a tolerance of its own goes further. */
const USUAL_STEPS = { 1: 1000, 2: 600 } as const;
const MOST_STEPS = { 1: 10_000, 2: 2000 } as const;
/** The coarsest tree needs so many gaps between two walls, and may take so many steps to get them. */
const CORRIDOR_GAPS = 6;
const MOST_BASE_STEPS = 800;
/** A default price with an error above this share of spot is refused. A digital has a scale of its own. */
const UNSETTLED = 0.005;
const DIGITAL_SCALE = 10;
/** The nodes of a lattice pass an exercise boundary one by one, so Greeks must look across a few. */
const SMOOTH_OVER = 0.08;

/** One lattice's price, and the means to find it again on the same nodes. */
interface Solution extends Pick<Lattice, 'misfit' | 'warnings'> {
  readonly price: number;
  readonly reprice: Valuation['reprice'];
  readonly boundary: Valuation['boundary'];
}

function solve(
  scheme: Scheme,
  option: Option,
  underlying: Underlying,
  base: Schedule,
  resolution: Resolution,
): Solution {
  const schedule = multiplied(base, resolution.multiple);
  const build = scheme.plan(option, underlying, schedule, resolution);
  const columnsOf = scheme.planColumns?.(option, underlying, resolution) ?? singleColumn;
  const { steps, misfit, warnings } = build(underlying, schedule, false);
  return {
    price: induceBackward(option, underlying, { steps }, columnsOf(option, underlying)),
    misfit,
    warnings,
    reprice(aged, market) {
      const lattice = build(market, agedSchedule(schedule, aged, market), false);
      return induceBackward(aged, market, lattice, columnsOf(aged, market));
    },
    boundary:
      option.exercise === 'european' || option.path || isOneTouch(option)
        ? undefined
        : () => exerciseRanges(option, underlying, build(underlying, schedule, true)),
  };
}

/** `price` within what no lattice is needed to tell. */
function bounded(price: number, option: Option, spot: number): number {
  return Math.max(price, exerciseValueToday(option, spot));
}

/** The steps at which an explicit scheme has nodes enough between two walls. */
function stepsForCorridor(option: Option, underlying: Underlying): number {
  const { spot } = underlying;
  const walls = wallLevels(option);
  const lower = Math.max(0, ...walls.filter((level) => level < spot));
  const upper = Math.min(...walls.filter((level) => level > spot));
  const oneStep = explicitSpacing(underlying, option.expiry, option.expiry).gap;
  const steps = Math.ceil(((CORRIDOR_GAPS * oneStep) / Math.log(upper / lower)) ** 2);
  if (steps <= MOST_BASE_STEPS) return steps;
  throw new InputError(
    `this method's nodes are too far apart for barriers as close as ${lower} and ${upper}. Use lattice or pde.`,
  );
}

/** The lattice behind a valuation, what is known of its error, and how its price is found on another market. */
interface Estimate extends Pick<Valuation, 'price' | 'error' | 'reprice'> {
  readonly finest: Solution;
}

/** The price of exactly `steps` steps. Lattices of other sizes tell its error. */
function withSteps(scheme: Scheme, option: Option, underlying: Underlying, steps: number): Estimate {
  const most = MOST_STEPS[scheme.order];
  if (!(Number.isInteger(steps) && steps >= 1 && steps <= most))
    throw new InputError(`this method cannot take ${steps} steps. Give a whole number from 1 to ${most}.`);
  const solveAt = (count: number, multiple = 1): Solution =>
    solve(scheme, option, underlying, exactSchedule(option, underlying, count), {
      steps: count,
      multiple,
    });
  const finest = solveAt(steps);
  const { price, reprice } = finest;
  // Coarser lattices are cheaper, but tell nothing once they are down to a step or two between events.
  const plenty =
    steps >= Math.max(2 * BASE_STEPS[scheme.order], 8 * scheduleOf(option, underlying, 0).length);
  const others = plenty ? [solveAt(steps >> 1), solveAt(steps >> 2)] : [solveAt(steps, 2), solveAt(steps, 4)];
  const error = Math.max(...others.map((other) => Math.abs(other.price - price)));
  return { price, error, reprice, finest };
}

/** Richardson's extrapolation over ever finer lattices, until the tolerance is met or the steps run out. */
function refined(scheme: Scheme, option: Option, underlying: Underlying, settings: MethodSettings): Estimate {
  const { order } = scheme;
  const usual = option.path ? PATH_BASE_STEPS : BASE_STEPS[order];
  const steps = scheme.stretches ? usual : Math.max(usual, stepsForCorridor(option, underlying));
  const base = scheduleOf(option, underlying, steps, order);
  const count = stepCount(base);
  // Halving the gap between nodes takes four times the steps, which a crowded schedule cannot afford.
  const factor = order === 1 && count <= 2 * usual ? 4 : 2;
  const extrapolate = (coarse: number, fine: number): number =>
    fine + (fine - coarse) / (factor ** order - 1);
  const solveAt = (multiple: number): Solution =>
    solve(scheme, option, underlying, base, { steps: Math.max(steps, count / 8), multiple });
  const target = errorTarget(option, underlying.spot, settings);
  const most = (settings.tolerance === undefined ? USUAL_STEPS : MOST_STEPS)[order] / (option.path ? 4 : 1);

  // An exercise boundary, a barrier or a running extreme falls between nodes, which leaves convergence uneven.
  const uneven = option.exercise !== 'european' || option.barrier || option.kind === 'lookback';
  const caution = uneven ? 2 : 1;

  let [middle, finest] = [solveAt(1), solveAt(factor)];
  let [multiple, lastChange] = [factor, 0];
  let price: number;
  let error: number;
  do {
    const before = extrapolate(middle.price, finest.price);
    multiple *= factor;
    [middle, finest] = [finest, solveAt(multiple)];
    price = extrapolate(middle.price, finest.price);
    // Two extrapolations can agree by chance, so the correction itself and the change before also count.
    const change = Math.abs(price - before);
    error = caution * Math.max(change / 2, Math.abs(price - finest.price) / 3, lastChange / 16);
    lastChange = change;
  } while (error > target && count * multiple * factor <= most);

  const reprice: Valuation['reprice'] = (aged, market) =>
    extrapolate(middle.reprice(aged, market), finest.reprice(aged, market));
  return { price, error, reprice, finest };
}

/** The worst misfit among the strikes that the option depends on. */
function relevantMisfit(option: Option, underlying: Underlying, misfit: Misfit): number {
  const { kind, strike, expiry, exercise, barrier, path } = option;
  const [forward, deviation] = [
    underlying.carry.forward(underlying.spot, expiry),
    atmDeviation(underlying, expiry),
  ];
  const distances = barrier || path ? [-2, -1, 0, 1, 2] : exercise === 'european' ? [] : [-1, 0, 1];
  const strikes = [
    strike || forward,
    ...distances.map((distance) => forward * Math.exp(distance * deviation)),
  ];
  return Math.max(...strikes.map((each) => misfit(each)[kind === 'digital' ? 'digital' : 'call']));
}

export function latticeMethod(scheme: Scheme): Method {
  return {
    description: scheme.description,
    value(option, underlying, settings) {
      if (option.path && !scheme.planColumns) {
        throw new InputError(
          'this method follows spot alone, and not its average or extreme. Use implied-tree or pde.',
        );
      }
      const { steps, tolerance } = settings;
      const { spot } = underlying;
      const { price, error, reprice, finest } =
        steps === undefined
          ? refined(scheme, option, underlying, settings)
          : withSteps(scheme, option, underlying, steps);
      const digital = option.kind === 'digital';
      const misfit = finest.misfit ? relevantMisfit(option, underlying, finest.misfit) : 0;
      const total = error + misfit + 1e-9 * (digital ? 1 : spot);
      const scale = digital ? DIGITAL_SCALE : Math.max(spot, Math.min(Math.abs(price), option.strike));
      if (!(total < (steps === undefined ? UNSETTLED : 1) * scale && Number.isFinite(price))) {
        throw new InputError(
          `this method does not settle on a price here: its error is about ${total.toPrecision(2)}. Use pde.`,
        );
      }

      const warnings = [...(finest.warnings ?? [])];
      const target = errorTarget(option, spot, settings);
      if (misfit > 10 * target)
        warnings.push(
          `the surface could not be matched: an option is mispriced by ${misfit.toPrecision(2)}.`,
        );
      else if (steps === undefined && tolerance !== undefined && total > target)
        warnings.push(`the most steps leave an error of about ${total.toPrecision(2)}, above the tolerance.`);
      return {
        price: bounded(price, option, spot),
        error: total,
        warnings,
        reprice: (aged, market) => bounded(reprice(aged, market), aged, market.spot),
        smoothOver: SMOOTH_OVER,
        boundary: finest.boundary,
      };
    },
  };
}
