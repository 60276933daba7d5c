import {
  type FutureRequest,
  type SurfaceRequest,
  viewFutureSmiles,
} from '../../engine/surface/surface-view.ts';

export function run({ market, underlying, move }: SurfaceRequest & { move: FutureRequest }) {
  return viewFutureSmiles(market, underlying, move);
}
