import { type FutureRequest, viewFutureSmiles } from '../../engine/dynamics/future-smiles.ts';
import type { SurfaceRequest } from '../../engine/surface/surface-view.ts';

export function run({ market, underlying, move }: SurfaceRequest & { move: FutureRequest }) {
  return viewFutureSmiles(market, underlying, move);
}
