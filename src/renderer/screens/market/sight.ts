import type { MarketData, SurfaceComparison, SurfaceView } from '../../../contract/engine-data.ts';
import type { UnderlyingFit } from '../../../contract/market.ts';
import type { ExpiryRow } from './expiry-rows.ts';

export interface Overlay extends SurfaceComparison {
  readonly label: string;
}

/** All that the screen's views draw, from one revision of one underlying. */
export interface Sight {
  readonly market: MarketData;
  readonly underlying: string;
  readonly fit: UnderlyingFit;
  readonly view: SurfaceView;
  readonly rows: ExpiryRow[];
  /** Another date or model. */
  readonly overlay?: Overlay;
}
