import { InputError } from '../../input-error.ts';
import { settlementTime } from '../../market/dates.ts';
import { interpolateLinear } from '../../math/interpolation.ts';
import type { Chain, Contract, DroppedQuote, FitOptions, Quote } from '../chain.ts';
import type { ListedPoint, Slice } from '../../surface/variance-quotes.ts';
import { logMoneyness } from '../../surface/variance-surface.ts';
import { implyCarry, type CarryData, type ImpliedCarry } from './implied-carry.ts';
import { parityPairs } from './parity.ts';
import { quotePremiums, type Spot } from './quote-prices.ts';
import { quoteVariances, type QuotePoint } from './quote-variances.ts';
import { screenQuotes, type Series } from './screen-quotes.ts';

export interface PreparedSeries extends Omit<Series, 'quotes'> {
  readonly quotes: readonly QuotePoint[];
  readonly overrides: readonly ListedPoint[];
}

/** A chain with its forwards settled and its prices turned into variances, ready for any model. */
export interface PreparedChain extends Spot {
  readonly chain: Chain;
  readonly data: CarryData;
  readonly series: readonly PreparedSeries[];
  /** The quotes in `series` that a fit must not use, and why. */
  readonly rejected: ReadonlyMap<Quote, string>;
  readonly dropped: readonly DroppedQuote[];
  readonly warnings: readonly string[];
}

const MOST_PASSES = 4;
/** Premiums have settled when nine in ten move by less than this share of their quote's spread. */
const SETTLED = 0.1;

export function countReasons(dropped: readonly DroppedQuote[]): { reason: string; count: number }[] {
  return [...Map.groupBy(dropped, ({ reason }) => reason)]
    .map(([reason, { length }]) => ({ reason, count: length }))
    .sort((a, b) => b.count - a.count);
}

function refuseEmpty(dropped: readonly DroppedQuote[]): never {
  const reasons = countReasons(dropped).map(({ reason, count }) => `${count} ${reason}`);
  throw new InputError(
    `The chain has no quote that can be fitted${reasons.length > 0 ? ` (${reasons.join(', ')})` : ''}. It needs a bid and an ask on an option that expires after its date; check --date.`,
  );
}

function placeOf({ expiry, settlement, strike }: Omit<Contract, 'right'>): string {
  return `${settlementTime(expiry, settlement)} ${strike}`;
}

function rejectedByUser({ quotes }: Chain, { exclude = [], overrides = [] }: FitOptions): Map<Quote, string> {
  const rejected = new Map<Quote, string>();
  if (exclude.length + overrides.length === 0) return rejected;
  const byPlace = Map.groupBy(quotes, placeOf);
  for (const override of overrides)
    for (const quote of byPlace.get(placeOf(override)) ?? []) rejected.set(quote, 'overridden');
  for (const contract of exclude) {
    const matches = byPlace.get(placeOf(contract))?.filter(({ right }) => right === contract.right) ?? [];
    if (matches.length === 0) {
      throw new InputError(
        `The chain has no ${contract.expiry} ${contract.strike} ${contract.right} to exclude. Take it off the list.`,
      );
    }
    for (const quote of matches) rejected.set(quote, 'excluded');
  }
  return rejected;
}

function overridePoints(
  { spot, carry }: Spot,
  series: readonly Series[],
  { overrides = [] }: FitOptions,
): ListedPoint[][] {
  const points = series.map((): ListedPoint[] => []);
  for (const { expiry, settlement, strike, vol } of overrides) {
    const at = series.findIndex(({ time }) => time === settlementTime(expiry, settlement));
    if (at < 0)
      throw new InputError(`The chain has no live expiry ${expiry} to override. Choose one of its own.`);
    if (!(strike > 0 && vol > 0 && vol <= 10)) {
      throw new InputError(
        `The override at ${expiry} has strike ${strike} and volatility ${vol}. Both must be positive; write 20% as 0.2.`,
      );
    }
    const { time, years } = series[at];
    const variance = vol * vol * years;
    const moneyness = logMoneyness(spot, carry, years)(strike);
    points[at].push({ moneyness, bid: variance, ask: variance, expiry: time, strike, vol, pinned: true });
  }
  return points;
}

/** Each quote's premium, at the volatility that the series shows at its strike. */
function nextPremiums(chain: Chain, underlying: Spot, series: Series, premiums: Float64Array): Float64Array {
  const points = quoteVariances(underlying, chain.exercise, series, premiums);
  if (points.length === 0) return premiums;
  const [strikes, vols] = [points.map(({ strike }) => strike), points.map(({ vol }) => vol)];
  const quoteVols = series.quotes.map(({ strike }) => interpolateLinear(strikes, vols, strike));
  return quotePremiums(underlying, chain.exercise, series.years, series.quotes, quoteVols);
}

/** Parity holds once the premiums are taken off, but they depend on the forwards, so the two are found in turn. */
function settleCarry(chain: Chain, series: readonly Series[], excluded: ReadonlySet<Quote>) {
  let premiums: Float64Array[] = series.map(({ quotes }) => new Float64Array(quotes.length));
  const imply = (previous?: ImpliedCarry): ImpliedCarry => {
    const pairs = series.map(({ quotes }, i) => parityPairs(quotes, premiums[i], excluded));
    return implyCarry(chain, series, pairs, previous);
  };
  let implied = imply();
  if (chain.exercise === 'european' && implied.carry.dividends.length === 0) return { implied, premiums };

  for (let pass = 1; ; pass++) {
    const underlying = { spot: implied.data.spot, carry: implied.carry };
    const before = premiums;
    premiums = series.map((each, i) => nextPremiums(chain, underlying, each, before[i]));
    const isSettled = series.every(({ quotes }, i) => {
      const moving = quotes.filter(
        ({ bid, ask }, j) => Math.abs(premiums[i][j] - before[i][j]) > SETTLED * (ask - bid),
      );
      return moving.length <= quotes.length / 10;
    });
    if ((isSettled && pass > 1) || pass === MOST_PASSES) return { implied, premiums };
    implied = imply(implied);
  }
}

export function prepareChain(chain: Chain, options: FitOptions = {}): PreparedChain {
  const dropped = [...chain.dropped];
  const screened = screenQuotes(chain, dropped);
  if (screened.length === 0) refuseEmpty(dropped);
  const rejected = rejectedByUser(chain, options);
  const excluded = new Set([...rejected.keys()].filter((quote) => rejected.get(quote) === 'excluded'));
  const { implied, premiums } = settleCarry(chain, screened, excluded);
  const underlying = { spot: implied.data.spot, carry: implied.carry };
  const overrides = overridePoints(underlying, screened, options);
  const series = screened.map((each, i) => ({
    ...each,
    quotes: quoteVariances(underlying, chain.exercise, each, premiums[i], dropped),
    overrides: overrides[i],
  }));
  if (slicesToFit(series, rejected).length === 0) refuseEmpty(dropped);
  return { ...implied, ...underlying, chain, series, rejected, dropped };
}

export function slicesToFit(
  series: readonly PreparedSeries[],
  rejected: ReadonlyMap<Quote, string>,
): Slice<ListedPoint>[] {
  return series
    .map(({ years, quotes, overrides }) => ({
      years,
      quotes: [...quotes.filter(({ quote }) => !rejected.has(quote)), ...overrides].sort(
        (a, b) => a.strike - b.strike,
      ),
    }))
    .filter(({ quotes }) => quotes.length > 0);
}
