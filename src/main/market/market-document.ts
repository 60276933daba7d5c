import { fitOf } from '../../contract/market-fit.ts';
import type { MarketDocument } from '../../contract/market.ts';
import type { MarketData } from '../../engine/market/market-data.ts';
import { sum } from '../../engine/math/collections.ts';
import type { FitReport } from '../../engine/fitting/chain.ts';
import { mergeMarkets } from '../analysis/merge-markets.ts';
import type { FittedUnderlying } from './fit-underlying.ts';

export function partsOf(document: MarketDocument): FittedUnderlying[] {
  return Object.entries(document.market.underlyings).map(([underlying, data]) => ({
    underlying,
    data,
    fit: fitOf(document, underlying),
  }));
}

export function documentOf(
  { asOf, fx }: Omit<MarketData, 'underlyings'>,
  parts: readonly FittedUnderlying[],
): MarketDocument {
  const underlyings = Object.fromEntries(parts.map(({ underlying, data }) => [underlying, data]));
  return {
    market: { asOf, underlyings, ...(fx && { fx }) },
    source: [...new Set(parts.map(({ fit }) => fit.read.source))].join(', '),
    fits: Object.fromEntries(parts.map(({ underlying, fit }) => [underlying, fit])),
    warnings: [...new Set(parts.flatMap(({ fit }) => fit.warnings))],
  };
}

export function mergeDocuments(documents: readonly MarketDocument[]): MarketDocument {
  return documentOf(mergeMarkets(documents), documents.flatMap(partsOf));
}

/** The fits of all the underlyings as one. Absent where nothing was fitted. */
export function reportOf(document: MarketDocument): FitReport | undefined {
  const reports = partsOf(document).flatMap(({ fit }) => fit.report ?? []);
  if (reports.length <= 1) return reports.at(0);
  const total = (read: (report: FitReport) => number) => sum(reports.map(read));
  const used = total(({ used }) => used);
  const reasons = Map.groupBy(
    reports.flatMap(({ dropped }) => dropped),
    ({ reason }) => reason,
  );
  return {
    quotes: total(({ quotes }) => quotes),
    used,
    insideSpread: total(({ insideSpread }) => insideSpread),
    rmse: Math.sqrt(total(({ rmse, used }) => used * rmse ** 2) / used),
    dropped: [...reasons].map(([reason, counts]) => ({
      reason,
      count: sum(counts.map(({ count }) => count)),
    })),
    model: [...new Set(reports.map(({ model }) => model))].join(', '),
    arbitrage: reports.flatMap(({ arbitrage }) => arbitrage),
  };
}
