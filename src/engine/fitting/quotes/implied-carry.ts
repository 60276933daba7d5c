import { InputError } from '../../input-error.ts';
import { Carry } from '../../market/carry.ts';
import type { Curve } from '../../market/curve.ts';
import type { RateData, UnderlyingData } from '../../market/market-data.ts';
import { median, sum } from '../../math/collections.ts';
import { clamp } from '../../math/interpolation.ts';
import type { Chain } from '../chain.ts';
import { parityDiscount, parityForward, type Estimate, type ParityPair } from './parity.ts';
import type { Series } from './screen-quotes.ts';

/** An underlying without its volatility. */
export type CarryData = Omit<UnderlyingData, 'vol'>;

export interface ImpliedCarry {
  readonly data: CarryData;
  readonly carry: Carry;
  readonly warnings: readonly string[];
}

interface Observation extends Estimate {
  readonly time: string;
  readonly years: number;
}

/** How far zero rates, and the logarithm of the forward, wander from their trend over a year of expiries. */
const RATE_WANDER = 0.004;
const FORWARD_WANDER = 0.01;
/** A rate that parity leaves this uncertain is no guide. */
const USELESS_RATE_ERROR = 0.05;
/** Early-exercise premiums found at a wrong rate hide about half of its error, so a pass goes this much further. */
const OVERSHOOT = 0.6;
/** The gap between the given spot and the options' own that is worth a warning, and that is refused. */
const SPOT_GAP = { noticed: 0.001, refused: 0.2 };

/** The most likely path of a random walk that was observed with errors. */
function smoothWalk(observations: readonly Observation[], wander: number): number[] {
  const step = (i: number): number => wander ** 2 * (observations[i].years - observations[i - 1].years);
  const means = observations.map(({ value }) => value);
  const variances = observations.map(({ error }) => error ** 2);
  for (let i = 1; i < means.length; i++) {
    const prior = variances[i - 1] + step(i);
    const gain = prior / (prior + variances[i]);
    means[i] = means[i - 1] + gain * (means[i] - means[i - 1]);
    variances[i] *= gain;
  }
  for (let i = means.length - 2; i >= 0; i--)
    means[i] += (variances[i] / (variances[i] + step(i + 1))) * (means[i + 1] - means[i]);
  return means;
}

function rounded(value: number): number {
  return Number(value.toPrecision(9));
}

/** Short expiries say little about the discount, so they lean on their neighbours. Premiums were found at `assumed`. */
function impliedRates(
  series: readonly Series[],
  pairs: readonly ParityPair[][],
  assumed?: Curve,
): RateData | undefined {
  const observed = series.flatMap(({ time, years }, i) => {
    const discount = parityDiscount(pairs[i]);
    if (!discount) return [];
    const [value, error] = [-Math.log(discount.value) / years, discount.error / discount.value / years];
    return Math.abs(value) < 1 ? { time, years, value, error } : [];
  });
  if (sum(observed.map(({ error }) => error ** -2)) < USELESS_RATE_ERROR ** -2) return undefined;
  let rates = smoothWalk(observed, RATE_WANDER);
  for (let round = 0; round < 5; round++) {
    const doubted = observed.map((each, i) => ({
      ...each,
      error: Math.hypot(each.error, each.value - rates[i]),
    }));
    rates = smoothWalk(doubted, RATE_WANDER);
  }
  return observed.map(({ time, years }, i) => {
    const correction = assumed ? rates[i] - assumed.integral(years) / years : 0;
    return { time, rate: rounded(clamp(rates[i] + OVERSHOOT * correction, -1, 1)) };
  });
}

/** The logarithm of what each forward costs today, with the known dividends put back: ln spot less the yield. */
function logPrepaidForwards(
  series: readonly Series[],
  pairs: readonly ParityPair[][],
  carry: Carry,
): Observation[] {
  return series.flatMap(({ time, years }, i) => {
    const discount = carry.rates.discount(years);
    const forward = parityForward(pairs[i], discount);
    if (!forward) return [];
    const value = Math.log((forward.value + carry.dividendDrag(years)) * discount);
    return { time, years, value, error: forward.error / forward.value };
  });
}

/** The yield between most neighbouring expiries, which leaves out the dividends of a single stock. */
function usualYield(prepaid: readonly Observation[]): number {
  if (prepaid.length < 3) return 0;
  const yields = prepaid
    .slice(1)
    .map(({ value, years }, i) => (prepaid[i].value - value) / (years - prepaid[i].years));
  return clamp(median(yields), -0.5, 0.5);
}

function chooseSpot(chain: Chain, implied: number, years: number, warnings: string[]): number {
  const shown = Number(implied.toPrecision(6));
  if (chain.spot === undefined) {
    warnings.push(`The chain has no spot. Put-call parity implies ${shown}; give --spot to use another.`);
    return shown;
  }
  // An unknown dividend or yield explains more of a gap the later the first expiry is.
  const gap = Math.abs(Math.log(implied / chain.spot)) - 0.03 * years;
  if (Math.abs(Math.log(implied / chain.spot)) > Math.max(SPOT_GAP.refused, 0.9 * years)) {
    throw new InputError(
      `Spot is ${chain.spot}, but put-call parity implies about ${shown}. Correct it with --spot, or check that prices and strikes are in one unit.`,
    );
  }
  if (gap > SPOT_GAP.noticed) {
    warnings.push(
      `Spot is ${chain.spot}, but the options were quoted with it near ${shown}, or a dividend is due. The gap is kept as a yield until the first expiry, where it shows as time decay. Give --spot ${shown} to remove it.`,
    );
  }
  return chain.spot;
}

/**
 * The rates and forwards that put-call parity implies. Whatever the rate and the chain's own dividends
 * leave unexplained in a forward becomes a yield. `previous` is the last pass's answer, if there was one.
 */
export function implyCarry(
  chain: Chain,
  series: readonly Series[],
  pairs: readonly ParityPair[][],
  previous?: ImpliedCarry,
): ImpliedCarry {
  const warnings: string[] = [];
  const rate =
    chain.rate ??
    impliedRates(series, pairs, chain.exercise === 'american' ? previous?.carry.rates : undefined);
  if (rate === undefined)
    warnings.push('Put-call parity does not settle the interest rate, so it is taken as 0. Give --rate.');
  const known = { rate: rate ?? 0, ...(chain.dividends?.length && { dividends: chain.dividends }) };
  // Cash dividends grow at the rate less the yield, so the yield of the last pass is needed to put them back.
  const prepaid = logPrepaidForwards(
    series,
    pairs,
    Carry.fromData({ ...previous?.data, ...known }, chain.asOf),
  );

  if (prepaid.length === 0) {
    if (chain.spot === undefined)
      throw new InputError('The chain has no spot, and no strike with both a call and a put. Give --spot.');
    warnings.push(
      'No strike has both a call and a put, so forwards assume no yield and no cost of borrowing.',
    );
    const data = { spot: chain.spot, ...known };
    return { data, carry: Carry.fromData(data, chain.asOf), warnings };
  }

  const trend = usualYield(prepaid);
  const logSpots = smoothWalk(
    prepaid.map((each) => ({ ...each, value: each.value + trend * each.years })),
    FORWARD_WANDER,
  );
  const spot = chooseSpot(chain, Math.exp(logSpots[0]), prepaid[0].years, warnings);
  const dividendYield = prepaid.map(({ time, years }, i) => ({
    time,
    rate: rounded(trend + (Math.log(spot) - logSpots[i]) / years),
  }));
  // Over the hours left of today, a gap of a cent would be a huge yield, and every option's theta would show it.
  const later = dividendYield.filter(({ time }) => time.slice(0, 10) > chain.asOf.slice(0, 10));
  const data = { spot, ...known, dividendYield: later.length > 0 ? later : 0 };
  return { data, carry: Carry.fromData(data, chain.asOf), warnings };
}
