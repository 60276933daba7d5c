import type { Chain, ChainFit, FitOptions } from './chain.ts';
import { modelNamed } from './models/models.ts';
import { prepareChain, slicesToFit } from './quotes/prepare-chain.ts';
import { reportFit } from './quotes/report-fit.ts';
import { vetQuotes } from './quotes/vet-quotes.ts';
import { fitSpreads } from '../surface/spline/fit-spreads.ts';

/** A market from one day's quotes. Whatever the model, the robust spline is fitted first, to find the stale ones. */
export function fitChain(chain: Chain, options: FitOptions = {}): ChainFit {
  const model = modelNamed(options.model);
  const prepared = prepareChain(chain, options);
  const spline = fitSpreads(slicesToFit(prepared.series, prepared.rejected));
  // Judged against an override, the sound quotes beside it would pass for outliers.
  const unpinned = slicesToFit(
    prepared.series.map((each) => ({ ...each, overrides: [] })),
    prepared.rejected,
  );
  const judge = options.overrides?.length && unpinned.length > 0 ? fitSpreads(unpinned) : spline;
  const { vetted, repairs } = vetQuotes(prepared, judge);
  const slices = slicesToFit(vetted.series, vetted.rejected);
  const vol = model.fit({ slices, spline, spot: prepared.spot, carry: prepared.carry });
  return reportFit(vetted, model.name, vol, repairs);
}
