import { InputError } from '../../input-error.ts';
import { eventTimes, exerciseValueToday, touchAsKnockOut } from '../../instruments/events.ts';
import { isOneTouch, listedOption, type Option } from '../../instruments/instrument.ts';
import { payoff } from '../../instruments/payoff.ts';
import { SAME_INSTANT } from '../../market/dates.ts';
import type { Underlying } from '../../market/underlying.ts';
import { valueListed } from '../listed/listed-value.ts';
import { errorTarget, type ExerciseRange, type Method, type MethodSettings } from '../method.ts';
import { reach } from '../pde/mesh.ts';
import { FutureMarket, hasCostlySmiles } from './future-market.ts';
import { type Design, Portfolio } from './portfolio.ts';

const STEPS = 128;
/** Where every future smile takes a solve. */
const FEWER_STEPS = 16;
const CELLS = 48;
/** Each event brings a strip, and every strip is valued at every earlier date. */
const MOST_EVENTS = 64;

function obstacle(option: Option, { carry }: Underlying): string | undefined {
  const { kind, sign, strike, expiry, exercise, barrier } = option;
  if (option.path) return 'an Asian or a lookback, which no fixed portfolio of Europeans pays';
  if (eventTimes(option, carry).length > MOST_EVENTS) return `more than ${MOST_EVENTS} dates and dividends`;
  if (exercise === 'european') return undefined;
  if (kind === 'digital')
    return isOneTouch(option) && !barrier ? undefined : 'this early exercise of a digital';
  if (exercise === 'bermudan') return undefined;
  const [earned, forgone] = sign < 0 ? [carry.rates, carry.yields] : [carry.yields, carry.rates];
  const hasBand = [0, ...carry.breaksUntil(expiry)].some(
    (time) => earned.rateAt(time) < 0 && forgone.rateAt(time) < earned.rateAt(time),
  );
  if (hasBand) return 'an American with two exercise boundaries, as these negative rates give';
  if (barrier?.knock !== 'out') return undefined;
  const [near, far] = sign > 0 ? [barrier.lower, barrier.upper] : [barrier.upper, barrier.lower];
  const waitsForRebate = far > 0 && sign * (far - strike) > 0 && barrier.rebate > payoff(option, far);
  const exercisesAtBoth = barrier.monitoring && payoff(option, near) > 0;
  return waitsForRebate || exercisesAtBoth
    ? 'an American that this barrier gives two exercise boundaries'
    : undefined;
}

/** Between each event and the next, the paper's (26): steps shrink towards the end, where the boundary is steep. */
function hedgeDates(events: readonly number[], counts: readonly number[]): number[] {
  const periods = events.flatMap((end, i) => {
    const length = end - (events[i - 1] ?? 0);
    return Array.from({ length: counts[i] }, (_, step) => end - length * (1 - (step + 1) / counts[i]) ** 2);
  });
  return [0, ...periods];
}

/** The design at a `share` of full refinement: 1, 1/2 or 1/4. */
function designer(
  option: Option,
  underlying: Underlying,
  { steps, dynamics }: MethodSettings,
): (share: number) => Design {
  const { spot, carry, surface } = underlying;
  const { expiry, exercise, barrier } = option;
  const events = eventTimes(option, carry);
  const isContinuous = exercise === 'american' || (barrier && !barrier.monitoring);
  const total = steps ?? (hasCostlySmiles(underlying, dynamics) ? FEWER_STEPS : STEPS);
  const group = steps === undefined ? 4 : 1;
  const least = steps === undefined && events.length <= 6 ? 2 : 1;
  const groupsUntil = (time = 0): number => Math.round((total * time) / (expiry * group));
  const counts = events.map(
    (end, i) => group * Math.max(groupsUntil(end) - groupsUntil(events[i - 1]), least),
  );
  const cells = Math.min(CELLS, 4 * Math.ceil(256 / events.length));
  const range = reach(underlying, expiry, false);
  const deviation = surface.smile(expiry)(spot) * Math.sqrt(expiry);
  return (share) => ({
    dates: hedgeDates(
      events,
      counts.map((count) => (isContinuous ? Math.ceil(count * share) : 1)),
    ),
    cells: Math.ceil(cells * share),
    range,
    deviation,
  });
}

/** The option as it is replicated, and its designs. Refuses one that cannot be. */
export function prepare(
  written: Option,
  underlying: Underlying,
  settings: MethodSettings,
): { option: Option; designAt: (share: number) => Design } {
  const reason = obstacle(written, underlying);
  if (reason) throw new InputError(`replication cannot price ${reason}. Use pde or monte-carlo.`);
  const option = touchAsKnockOut(written, underlying.spot);
  return { option, designAt: designer(option, underlying, settings) };
}

export function boundaryOf(portfolio: Portfolio, { sign }: Option): ExerciseRange[] {
  return (portfolio.inner ?? portfolio).stages.flatMap(({ time, edge }) =>
    edge === undefined ? [] : [{ years: time, low: sign > 0 ? edge : 0, high: sign > 0 ? Infinity : edge }],
  );
}

/** With cash dividends, a future European has only an approximate formula. This is about what that costs. */
function dividendError(
  option: Option,
  underlying: Underlying,
  { dynamics }: MethodSettings,
  deviation: number,
): number {
  const { spot, carry } = underlying;
  const { expiry } = option;
  if (carry.dividendsUntil(expiry).length === 0) return 0;
  const market = new FutureMarket(underlying, dynamics, 0, deviation);
  const misses = ([-1, 1] as const).map((sign) => {
    const strike = carry.forward(spot, expiry) * Math.exp((sign * deviation) / 2);
    const exact = valueListed(listedOption(sign, strike, expiry), underlying, { dynamics });
    return (
      market.value([{ expiry, cash: 0, legs: [{ kind: 'vanilla', sign, strike, quantity: 1 }] }], spot) -
      exact.price
    );
  });
  return Math.hypot(...misses) / (option.kind === 'digital' ? spot * deviation : 1);
}

export const replication: Method = {
  description: "Jäckel and Rebonato's portfolio of Europeans, on the future smiles of the chosen dynamics",
  value(written, underlying, settings) {
    const { option, designAt } = prepare(written, underlying, settings);
    const build = (share: number, aged = option, market = underlying): Portfolio => {
      const design = designAt(share);
      const later = design.dates.map((date) => date - (option.expiry - aged.expiry));
      const dates = [0, ...later.slice(1).filter((date) => date > SAME_INSTANT)];
      return new Portfolio(aged, market, settings.dynamics, { ...design, dates });
    };
    const costOf = ({ stages }: Portfolio, spot = underlying.spot): number => stages[0].after(spot);
    const finest = build(1);
    const price = Math.max(costOf(finest), exerciseValueToday(written, underlying.spot));
    const errorOf = (): number => {
      if (settings.steps !== undefined) {
        // A few steps are too far from the limit to judge their own error.
        const converged = replication.value(written, underlying, { dynamics: settings.dynamics });
        return Math.abs(price - converged.price) + converged.error;
      }
      const [fine, middle, coarse] = [finest, build(1 / 2), build(1 / 4)].map((each) => costOf(each));
      const stepError = Math.max(Math.abs(fine - middle), Math.abs(middle - coarse) / 2);
      return stepError + dividendError(option, underlying, settings, designAt(1).deviation);
    };
    const error = errorOf();
    const missesTolerance =
      settings.tolerance !== undefined && error > errorTarget(option, underlying.spot, settings);
    return {
      price,
      error,
      warnings: missesTolerance
        ? [`replication leaves an error of about ${error.toPrecision(2)}, above the tolerance.`]
        : [],
      smoothOver: 0.05,
      reprice: (aged, market) =>
        Math.max(
          costOf(build(1, touchAsKnockOut(aged, market.spot), market), market.spot),
          exerciseValueToday(aged, market.spot),
        ),
      boundary: option.exercise === 'european' ? undefined : () => boundaryOf(finest, option),
    };
  },
};
