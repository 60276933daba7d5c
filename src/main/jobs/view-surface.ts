import { type SurfaceRequest, type SurfaceView, viewSurface } from '../../engine/surface/surface-view.ts';

export function run({ market, underlying, quoted }: SurfaceRequest): SurfaceView {
  return viewSurface(market, underlying, quoted);
}
