import type { MarketData } from '../../engine/market/market-data.ts';
import { type SurfaceView, viewSurface } from '../../engine/surface/surface-view.ts';

export function run({ market, underlying }: { market: MarketData; underlying: string }): SurfaceView {
  return viewSurface(market, underlying);
}
