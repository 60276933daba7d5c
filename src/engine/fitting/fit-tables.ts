import { within } from '../input-error.ts';
import { Carry } from '../market/carry.ts';
import type { MarketData, UnderlyingData } from '../market/market-data.ts';
import { sum } from '../math/collections.ts';
import type { Arbitrage } from '../surface/arbitrage.ts';
import { buildSurface } from '../surface/build-surface.ts';
import type { FitReport } from './chain.ts';
import { gridSlices } from '../surface/grid.ts';
import { describeArbitrage, fitArbitrage } from './models/check-fit.ts';
import { modelNamed } from './models/models.ts';
import { matchPoints } from '../surface/spline/match-points.ts';

export interface TablesFit {
  readonly market: MarketData;
  /** Each point counts as a quote, and as inside its spread where it is matched to a basis point. */
  readonly fit: FitReport;
  readonly warnings: readonly string[];
}

const MATCHED = 1e-4;

/** Replaces each volatility grid of a market by a model's fit to its points. */
export function fitTables(market: MarketData, modelName?: string): TablesFit {
  const model = modelNamed(modelName);
  const { asOf } = market;
  const misses: number[] = [];
  const arbitrage: Arbitrage[] = [];
  const warnings: string[] = [];

  const refit = (name: string, data: UnderlyingData): UnderlyingData => {
    const { spot, vol: grid } = data;
    if (typeof grid === 'number' || !('vols' in grid)) {
      warnings.push(
        `${name} has no table of volatilities, so the model "${model.name}" was not used for it.`,
      );
      return data;
    }
    const carry = Carry.fromData(data, asOf);
    const { slices, warnings: notes } = gridSlices(grid, spot, carry, asOf);
    const vol = model.fit({ slices, spline: matchPoints(slices), spot, carry });
    const { surface } = buildSurface(vol, spot, carry, asOf);
    for (const { years, quotes } of slices) {
      const smile = surface.smile(years);
      misses.push(...quotes.map((point) => smile(point.strike) - point.vol));
    }
    const found = fitArbitrage({ spot, carry, surface }, slices);
    arbitrage.push(...found);
    warnings.push(...[...notes, ...describeArbitrage(model.name, found)].map((note) => `${name}: ${note}`));
    return { ...data, vol };
  };

  const underlyings = Object.fromEntries(
    Object.entries(market.underlyings).map(([name, data]) => [
      name,
      within(`Underlying "${name}"`, () => refit(name, data)),
    ]),
  );
  const fit = {
    quotes: misses.length,
    used: misses.length,
    insideSpread: misses.filter((miss) => Math.abs(miss) <= MATCHED).length,
    rmse: Math.sqrt(sum(misses.map((miss) => miss * miss)) / Math.max(misses.length, 1)),
    dropped: [],
    model: model.name,
    arbitrage,
  };
  return { market: { asOf, underlyings }, fit, warnings };
}
