import type { VolData } from '../../market/market-data.ts';
import { sum } from '../../math/collections.ts';
import { inPercent } from '../../math/decimals.ts';
import { buildSurface } from '../../surface/build-surface.ts';
import type { ChainFit, FittedExpiry, FittedQuote, QuoteRepair } from '../chain.ts';
import { describeArbitrage, fitArbitrage } from '../models/check-fit.ts';
import type { Surface } from '../../surface/surface.ts';
import { impliedIncome } from './implied-income.ts';
import { countReasons, type PreparedChain, type PreparedSeries } from './prepare-chain.ts';
import { quotePrices } from './quote-prices.ts';

/** An override that is missed by more than this is reported. */
const OVERRIDE_TOLERANCE = 5e-4;
/** A fit that leaves more than this share of its quotes outside their spreads says so. */
const POOR_FIT = 0.2;

function fittedExpiry(prepared: PreparedChain, series: PreparedSeries, surface: Surface): FittedExpiry {
  const { chain, spot, carry } = prepared;
  const { expiry, settlement, years } = series;
  const smile = surface.smile(years);
  const vols = series.quotes.map(({ strike }) => smile(strike));
  const prices = quotePrices(
    prepared,
    chain.exercise,
    years,
    series.quotes.map(({ quote }) => quote),
    vols,
  );
  const quotes: FittedQuote[] = [];
  const rejected: FittedExpiry['rejected'][number][] = [];
  series.quotes.forEach((point, i) => {
    const { row, strike, right, bid, ask } = point.quote;
    const [bidVol, askVol] = [Math.sqrt(point.bid / years), Math.sqrt(point.ask / years)];
    const fitted = {
      row,
      strike,
      right,
      bid,
      ask,
      bidVol,
      askVol,
      fittedVol: vols[i],
      fittedPrice: prices[i],
    };
    const reason = prepared.rejected.get(point.quote);
    if (reason) rejected.push({ ...fitted, reason });
    else quotes.push(fitted);
  });
  const [forward, discount] = [carry.forward(spot, years), carry.rates.discount(years)];
  return { expiry, settlement, years, forward, discount, quotes, rejected };
}

function missedOverrides({ series }: PreparedChain, surface: Surface): string[] {
  return series.flatMap(({ expiry, years, overrides }) =>
    overrides.flatMap(({ strike, vol }) => {
      const fitted = surface.smile(years)(strike);
      if (Math.abs(fitted - vol) <= OVERRIDE_TOLERANCE) return [];
      return `The model cannot reach the override of ${inPercent(vol)} at ${expiry} ${strike}. It gives ${inPercent(fitted)}.`;
    }),
  );
}

function describeRepairs(repairs: readonly QuoteRepair[]): string[] {
  if (repairs.length === 0) return [];
  const [{ row, side, from, to }] = repairs;
  return [
    `The quotes hold arbitrage, which goes once ${repairs.length} of them are moved. The largest move is the ${side} in row ${row}, from ${from} to ${Number(to.toPrecision(6))}.`,
  ];
}

/** Judges a fitted volatility as a user of the market would meet it: built afresh, and repriced. */
export function reportFit(
  prepared: PreparedChain,
  model: string,
  vol: VolData,
  repairs: readonly QuoteRepair[],
): ChainFit {
  const { chain, spot, carry } = prepared;
  const { surface } = buildSurface(vol, spot, carry, chain.asOf);
  const expiries = prepared.series
    .filter(({ quotes, overrides }) => quotes.length + overrides.length > 0)
    .map((series) => fittedExpiry(prepared, series, surface));
  const used = expiries.flatMap(({ quotes }) => quotes);
  const rejected = expiries.flatMap((expiry) =>
    expiry.rejected.map(({ row, right, reason }) => ({ row, right, reason })),
  );
  const droppedQuotes = [...prepared.dropped, ...rejected].sort((a, b) => a.row - b.row);
  const insideSpread = used.filter(
    ({ bid, ask, fittedPrice }) => bid <= fittedPrice && fittedPrice <= ask,
  ).length;
  const squares = sum(used.map(({ bidVol, askVol, fittedVol }) => (fittedVol - (bidVol + askVol) / 2) ** 2));
  const arbitrage = fitArbitrage({ spot, carry, surface }, expiries);

  const warnings = [
    ...prepared.warnings,
    ...describeRepairs(repairs),
    ...missedOverrides(prepared, surface),
    ...describeArbitrage(model, arbitrage),
  ];
  // A price without a spread has no inside.
  const outliers = rejected.filter(({ reason }) => reason === 'outlier').length;
  const judged = used.filter(({ bid, ask }) => bid < ask).length + outliers;
  if (insideSpread < (1 - POOR_FIT) * judged && judged > POOR_FIT * used.length)
    warnings.push(`The ${model} fit reprices only ${insideSpread} of ${judged} quotes inside their spread.`);
  return {
    market: { asOf: chain.asOf, underlyings: { [chain.underlying]: { ...prepared.data, vol } } },
    fit: {
      quotes: used.length + droppedQuotes.length,
      used: used.length,
      insideSpread,
      rmse: Math.sqrt(squares / Math.max(used.length, 1)),
      dropped: countReasons(droppedQuotes),
      model,
      arbitrage,
    },
    expiries,
    droppedQuotes,
    repairs,
    ...(chain.exercise === 'american' && { income: impliedIncome(prepared) }),
    warnings,
  };
}
