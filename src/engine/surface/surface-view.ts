import { DYNAMICS_CATALOGUE, dynamicsNamed, moveUnderlying } from '../dynamics/dynamics.ts';
import { InputError } from '../input-error.ts';
import { dateAt, DAYS_PER_YEAR } from '../market/dates.ts';
import type { MarketData } from '../market/market-data.ts';
import { loadUnderlying } from '../market/market.ts';
import type { Underlying } from '../market/underlying.ts';
import { evenlySpaced } from '../math/collections.ts';
import type { Arbitrage } from './arbitrage.ts';
import type { MovedPoint } from './grid.ts';
import { arbitrageMap, atmDeviation, densityAt, meanLocalVols } from './surface-shape.ts';

/** A move of spot and time, and the expiry whose smile is wanted after it. */
export interface FutureRequest {
  /** Relative. */
  readonly spot: number;
  readonly days: number;
  /** Years from today. */
  readonly expiry: number;
}

export interface FutureSmiles extends FutureRequest {
  readonly strikes: readonly number[];
  readonly today: readonly number[];
  readonly dynamics: readonly {
    readonly name: string;
    readonly label: string;
    readonly vols: readonly number[];
  }[];
}

/** A surface sampled for charts. `null` marks a point too far in the wings to mean anything. */
export interface SurfaceView {
  readonly spot: number;
  /** One smile for each expiry that the surface was built on, or for standard tenors. */
  readonly smiles: readonly {
    readonly years: number;
    readonly date: string;
    readonly forward: number;
    readonly rate: number;
    readonly atmVol: number;
    readonly strikes: readonly number[];
    readonly vols: readonly number[];
    /** The risk-neutral density of spot at this expiry, per unit of price. Negative where there is arbitrage. */
    readonly densities: readonly number[];
  }[];
  /** `implied[i][j]` belongs to `years[i]` and `strikes[j]`. */
  readonly mesh: {
    readonly years: readonly number[];
    readonly strikes: readonly number[];
    readonly implied: readonly (readonly (number | null)[])[];
    /** The root mean square since the row before. */
    readonly local: readonly (readonly (number | null)[])[];
    /** `null` where there is none. */
    readonly arbitrage: readonly (readonly (Arbitrage['kind'] | null)[])[];
  };
  /** For a fall of 5%. `viewFutureSmiles` takes any move. */
  readonly future: FutureSmiles;
  /** The points of a grid that were moved to remove arbitrage. */
  readonly moved: readonly MovedPoint[];
  readonly warnings: readonly string[];
}

const TENORS = [7 / DAYS_PER_YEAR, 1 / 12, 0.25, 0.5, 1, 2];
const SMILE_POINTS = 121;
const MESH = { years: 32, strikes: 49 };
/** A strike this many of its own deviations from the forward has no price to speak of. */
const REMOTE = 4.5;

/** Strikes that span so many at-the-money deviations below and above the forward. */
function strikesAround(
  underlying: Underlying,
  years: number,
  below: number,
  above: number,
  count: number,
): number[] {
  const forward = underlying.carry.forward(underlying.spot, years);
  const deviation = Math.min(atmDeviation(underlying, years), 0.6);
  return evenlySpaced(-below, above, count).map((distance) => forward * Math.exp(distance * deviation));
}

function viewSmile(underlying: Underlying, asOf: string, years: number): SurfaceView['smiles'][number] {
  const { spot, carry, surface } = underlying;
  const smile = surface.smile(years);
  const forward = carry.forward(spot, years);
  const strikes = strikesAround(underlying, years, 6, 4, SMILE_POINTS);
  return {
    years,
    date: dateAt(asOf, years),
    forward,
    rate: carry.rates.integral(years) / years,
    atmVol: smile(forward),
    strikes,
    vols: strikes.map((strike) => smile(strike)),
    densities: strikes.map(densityAt(underlying, years)),
  };
}

function viewMesh(underlying: Underlying, horizon: number): SurfaceView['mesh'] {
  const { spot, carry, surface } = underlying;
  const years = evenlySpaced(0.15, 1, MESH.years).map((root) => root * root * horizon);
  const ends = strikesAround(underlying, Math.min(horizon, 1), 2.5, 1.75, 2);
  const strikes = evenlySpaced(Math.min(ends[0], spot), Math.max(ends[1], spot), MESH.strikes);
  const implied = years.map((time) => {
    const [smile, forward] = [surface.smile(time), carry.forward(spot, time)];
    return strikes.map((strike) => {
      const vol = smile(strike);
      return Math.abs(Math.log(strike / forward)) > REMOTE * vol * Math.sqrt(time) ? null : vol;
    });
  });
  const shown = <T>(rows: T[][]): (T | null)[][] =>
    rows.map((row, i) => row.map((value, j) => (implied[i][j] === null ? null : value)));
  return {
    years,
    strikes,
    implied,
    local: shown(meanLocalVols(underlying, strikes, [0, ...years])),
    arbitrage: shown(arbitrageMap(underlying, strikes, [years[0] / 10, ...years])),
  };
}

/** One expiry's smile today, and as each dynamics would have it after a move. */
export function viewFutureSmiles(market: MarketData, name: string, request: FutureRequest): FutureSmiles {
  const today = loadUnderlying(market, name);
  const elapsed = request.days / DAYS_PER_YEAR;
  if (!(request.spot > -1 && elapsed >= 0 && request.expiry > elapsed)) {
    throw new InputError(
      'A future smile needs a spot move above -100%, days that are not negative, and an expiry after those days.',
    );
  }
  const strikes = strikesAround(today, request.expiry, 3, 2.5, SMILE_POINTS);
  const volsOf = ({ surface }: Underlying, years: number): number[] => {
    const smile = surface.smile(years);
    return strikes.map((strike) => smile(strike));
  };
  const dynamics = DYNAMICS_CATALOGUE.map(({ name, label }) => {
    const moved = moveUnderlying(today, dynamicsNamed(name), today.spot * (1 + request.spot), elapsed);
    return { name, label, vols: volsOf(moved, request.expiry - elapsed) };
  });
  return { ...request, strikes, today: volsOf(today, request.expiry), dynamics };
}

export function viewSurface(market: MarketData, name: string): SurfaceView {
  const underlying = loadUnderlying(market, name);
  const { breaks } = underlying.surface;
  const tenors = breaks.length > 0 ? breaks : TENORS;
  const horizon = tenors[tenors.length - 1];
  const expiry = tenors.find((years) => years >= 0.24) ?? horizon;
  const days = Math.min(Math.floor((expiry * DAYS_PER_YEAR) / 3), 30);
  return {
    spot: underlying.spot,
    smiles: tenors.map((years) => viewSmile(underlying, market.asOf, years)),
    mesh: viewMesh(underlying, horizon),
    future: viewFutureSmiles(market, name, { spot: -0.05, days, expiry }),
    moved: underlying.moved,
    warnings: underlying.warnings,
  };
}
