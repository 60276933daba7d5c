import { InputError } from '../../input-error.ts';
import { atmDeviation, type Underlying } from '../../market/underlying.ts';
import { sortedDistinct } from '../../math/collections.ts';
import { clamp } from '../../math/interpolation.ts';
import { LocalVarianceWalk } from '../../surface/local-vol.ts';
import { type Axis, levelsOf, planAxis } from '../pde/axis.ts';
import { type Lattice, scaled, type Scheme } from './lattice.ts';
import { latticeMethod } from './lattice-method.ts';
import { explicitSpacing, reachOf } from './reach.ts';
import { longestStep, type Schedule, timesOf } from './schedule.ts';
import { callsToMatch, chancesAfterDividend, chancesToday, leanOnLocal, misfitOf } from './state-prices.ts';
import { ThetaStep } from './theta-step.ts';
import { Tridiagonal } from './tridiagonal.ts';
import { fitVariances } from './variance-fit.ts';
import { wallLevels } from './walls.ts';

const EXPLICIT = 0;
const CRANK_NICOLSON = 0.5;
const IMPLICIT = 1;

const LEAST_CELLS = 12;
const MOST_CELLS = 2000;

/** The nodes at expiry. Those that `drift` move with the forward, and the others stand still. */
interface Mesh {
  readonly levels: Float64Array;
  readonly drifts: boolean;
}

/** Short steps at both ends of a stretch, where the chances and then the values are sharp. */
function graded(share: number): number {
  return share * share * (3 - 2 * share);
}

function fitLattice(
  underlying: Underlying,
  { levels, drifts }: Mesh,
  schedule: Schedule,
  theta: number,
  everywhere: boolean,
): Lattice {
  const { spot, carry } = underlying;
  const times = timesOf(schedule, theta === EXPLICIT ? undefined : graded);
  const ends = new Set(schedule.map(({ end }) => end));
  const finalGrowth = carry.growth(times[times.length - 1]);
  const scaleAt = (time: number): number => (drifts ? carry.growth(time) / finalGrowth : 1);
  const nodesAt = (time: number): Float64Array => (drifts ? scaled(levels, scaleAt(time)) : levels);
  const walk = everywhere ? new LocalVarianceWalk(underlying, levels, { scaleAt }) : undefined;
  const system = new Tridiagonal(levels.length);
  const variances = new Float64Array(levels.length).fill(NaN);
  const steps: ThetaStep[] = [];
  let from = nodesAt(0);
  let chances = chancesToday(from, spot);
  let misfit: Lattice['misfit'];

  for (let step = 1; step < times.length; step++) {
    const [start, end] = [times[step - 1], times[step]];
    const to = nodesAt(end);
    // Crank-Nicolson would leave a kink ringing, so the step before each event is implicit.
    const implicitShare = theta === CRANK_NICOLSON && ends.has(end) ? IMPLICIT : theta;
    const growth = drifts ? 1 : carry.growth(end) / carry.growth(start);
    const drift = (growth - 1) / (implicitShare * growth + 1 - implicitShare);
    const discount = carry.rates.discount(end) / carry.rates.discount(start);
    const frame = { start, end, from, to, implicitShare, discount, drift };
    const targets = callsToMatch(underlying, end, to);
    fitVariances(frame, chances, targets, system, variances);
    if (walk) leanOnLocal(variances, walk.advance(end, new Float64Array(levels.length)), chances);
    steps.push(new ThetaStep(frame, variances, system));
    chances = steps[step - 1].rollForward(chances);
    if (step === times.length - 1) misfit = misfitOf(underlying, end, to, chances);
    chances = chancesAfterDividend(to, chances, carry.dividendAt(end));
    from = to;
  }
  return { steps, misfit };
}

/** Andersen and Brotherton-Ratcliffe's lattice, with a node on each barrier. */
function thetaScheme(theta: number, description: string): Scheme {
  const order = theta === CRANK_NICOLSON ? 2 : 1;
  return {
    description,
    order,
    stretches: theta !== EXPLICIT,
    plan(option, underlying, schedule, { steps, multiple }) {
      const { spot, carry } = underlying;
      const { expiry, strike } = option;
      const growth = carry.growth(expiry);
      const [least, most] = reachOf(underlying, expiry);
      const deviation = atmDeviation(underlying, expiry);
      const still = [spot * least * Math.min(growth, 1), spot * most * Math.max(growth, 1)];
      const walls = wallLevels(option).filter((level) => level > still[0] && level < still[1]);
      const drifts = walls.length === 0;
      const room = Math.exp(deviation);
      const [low, high] = drifts
        ? [spot * least * growth, spot * most * growth]
        : [Math.min(still[0], Math.min(...walls) / room), Math.max(still[1], Math.max(...walls) * room)];
      const forward = carry.forward(spot, expiry);
      const today = drifts ? spot * growth : spot;
      const level = Math.sqrt(today * forward);
      let axis: Axis;
      if (theta === EXPLICIT) {
        // The strike is no anchor here, since a short cell would need shorter steps.
        const { gap, width } = explicitSpacing(underlying, expiry, longestStep(schedule) * multiple);
        const sorted = sortedDistinct(walls);
        if (sorted.some((wall, i) => Math.log(wall / sorted[i - 1]) < 2.5 * gap)) {
          throw new InputError(
            `explicit steps are unstable between levels as close as ${sorted.join(' and ')}. Use lattice.`,
          );
        }
        const span = Math.asinh(Math.log(high / level) / width) - Math.asinh(Math.log(low / level) / width);
        axis = planAxis(low, high, walls, [{ level, width }], (span * width) / gap);
      } else {
        const width = 1.5 * deviation + Math.abs(Math.log(today / forward)) / 2;
        const cells = clamp(order === 2 ? 2.5 * steps : 9 * Math.sqrt(steps), LEAST_CELLS, MOST_CELLS);
        const crowded = walls.some((wall) => Math.abs(Math.log(wall / strike)) < deviation / 8);
        axis = planAxis(low, high, crowded ? walls : [...walls, strike], [{ level, width }], cells);
      }
      const mesh = { levels: levelsOf(axis, multiple ** (order / 2)), drifts };
      return (market, aged, everywhere) => fitLattice(market, mesh, aged, theta, everywhere);
    },
  };
}

export const lattice = latticeMethod(
  thetaScheme(CRANK_NICOLSON, 'A Crank-Nicolson lattice, fitted to bonds, forwards and calls'),
);
export const implicitLattice = latticeMethod(thetaScheme(IMPLICIT, 'The fitted lattice with implicit steps'));
export const explicitLattice = latticeMethod(thetaScheme(EXPLICIT, 'The fitted lattice with explicit steps'));
