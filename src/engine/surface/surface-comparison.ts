import { SAME_INSTANT, yearsFrom } from '../market/dates.ts';
import type { MarketData } from '../market/market-data.ts';
import { loadUnderlying } from './load-underlying.ts';
import { densityAt } from './surface-shape.ts';
import { sampleMesh, type SurfaceRequest, type SurfaceView, viewSurface } from './surface-view.ts';

export interface ComparisonRequest extends SurfaceRequest {
  readonly other: MarketData;
  /** Like is matched with like by expiry date and strike, or by time to expiry and strike over spot. */
  readonly basis: 'contract' | 'tenor';
}

/** Another surface at the points of a view, in the view's own prices. `null` is where it does not reach. */
export interface SurfaceComparison {
  readonly smiles: readonly (Pick<
    SurfaceView['smiles'][number],
    'forward' | 'rate' | 'atmVol' | 'vols' | 'densities'
  > | null)[];
  readonly mesh: Pick<SurfaceView['mesh'], 'implied' | 'local'>;
}

/** A tenor may pass the other surface's last expiry by this share, as it does from one day to the next. */
const OVERHANG = 0.05;

export function compareSurfaces(request: ComparisonRequest): SurfaceComparison {
  const { market, underlying: name, quoted, basis } = request;
  const { spot, smiles, mesh } = viewSurface(market, name, quoted);
  const other = loadUnderlying(request.other, name);
  const { carry, surface } = other;
  const lag = basis === 'contract' ? yearsFrom(request.other.asOf, market.asOf) : 0;
  const scale = basis === 'tenor' ? other.spot / spot : 1;
  const horizon = (surface.breaks.at(-1) ?? Infinity) * (1 + OVERHANG);
  const reaches = (years: number): boolean => years + lag > SAME_INSTANT && years + lag <= horizon;

  const rows = mesh.years.filter(reaches);
  const first = mesh.years.indexOf(rows[0]);
  const times = [Math.max((mesh.years[first - 1] ?? 0) + lag, 0), ...rows.map((years) => years + lag)];
  const strikes = mesh.strikes.map((strike) => strike * scale);
  const sampled = rows.length > 0 ? sampleMesh(other, strikes, times) : undefined;
  const padded = (measure: 'implied' | 'local') =>
    mesh.years.map((_, i) => sampled?.[measure][i - first] ?? strikes.map(() => null));

  return {
    smiles: smiles.map((own) => {
      if (!reaches(own.years)) return null;
      const years = own.years + lag;
      const [smile, density] = [surface.smile(years), densityAt(other, years)];
      const forward = carry.forward(other.spot, years);
      return {
        forward: forward / scale,
        rate: carry.rates.integral(years) / years,
        atmVol: smile(forward),
        vols: own.strikes.map((strike) => smile(strike * scale)),
        densities: own.strikes.map((strike) => density(strike * scale) * scale),
      };
    }),
    mesh: { implied: padded('implied'), local: padded('local') },
  };
}
