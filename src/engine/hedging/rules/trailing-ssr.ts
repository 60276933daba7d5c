import { skewStickiness } from '../../dynamics/remapping.ts';
import { clamp } from '../../math/interpolation.ts';
import { MATURITIES, maturityOf } from '../buckets.ts';
import { stickinessAt } from '../stickiness.ts';
import type { DeltaRule } from './rule.ts';
import { deltasUnder } from './under-dynamics.ts';

/** About three months. */
const WINDOW = 63;
/** A few quiet days can give any estimate at all. */
const RATIOS = { least: -1, most: 4 };

export const trailingSsr: DeltaRule = {
  name: 'ssr-trailing',
  label: 'SSR, trailing',
  description: `The skew-stickiness ratio that the last ${WINDOW} days realised at the option's maturity. It is sticky strike until there is an estimate.`,
  heavy: true,
  on({ market, past }) {
    const recent = past.slice(-WINDOW).map(({ skewMoves }) => skewMoves);
    const byMaturity = MATURITIES.map((_, i) =>
      skewStickiness(clamp(stickinessAt(recent, i)?.ratio ?? 1, RATIOS.least, RATIOS.most)),
    );
    return (series) => deltasUnder(market, byMaturity[maturityOf(series.expiry)], series);
  },
};
