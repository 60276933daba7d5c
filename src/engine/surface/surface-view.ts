import { dateAt, DAYS_PER_YEAR, SAME_INSTANT, type Time, yearsFrom } from '../market/dates.ts';
import type { MarketData } from '../market/market-data.ts';
import { loadUnderlying } from './load-underlying.ts';
import { atmDeviation, type Underlying } from '../market/underlying.ts';
import { evenlySpaced, sortedDistinct } from '../math/collections.ts';
import { clamp } from '../math/interpolation.ts';
import type { Arbitrage } from './arbitrage.ts';
import type { MovedPoint } from './grid.ts';
import { arbitrageMap, densityAt, meanLocalVols } from './surface-shape.ts';

/** An expiry of the input, and strikes of it that a view must include. */
export interface QuotedExpiry {
  readonly time: Time;
  readonly strikes: readonly number[];
}

export interface SurfaceRequest {
  readonly market: MarketData;
  readonly underlying: string;
  /** Defaults to the points of the market's own grid, if it has one. */
  readonly quoted?: readonly QuotedExpiry[];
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
  /** The mesh's rows again, at strikes so many at-the-money deviations from each forward. */
  readonly standardised: Pick<SurfaceView['mesh'], 'implied' | 'local'> & {
    readonly distances: readonly number[];
  };
  /** The points of a grid that were moved to remove arbitrage. */
  readonly moved: readonly MovedPoint[];
  readonly warnings: readonly string[];
}

const TENORS = [7 / DAYS_PER_YEAR, 1 / 12, 0.25, 0.5, 1, 2];
export const SMILE_POINTS = 121;
const WING_POINTS = 25;
const MESH = { years: 32, strikes: 49 };
/** A strike this many of its own deviations from the forward has no price to speak of. */
const REMOTE = 4.5;

/** Strikes that span so many at-the-money deviations below and above the forward. */
export function strikesAround(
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

/** Close together near the money, and on through the wings to the last of the `quoted` strikes. */
function smileStrikes(underlying: Underlying, years: number, quoted: readonly number[]): number[] {
  const core = strikesAround(underlying, years, 6, 4, SMILE_POINTS);
  const wing = (from: number, to: number) =>
    from < to ? evenlySpaced(from, to, WING_POINTS).slice(1, -1) : [];
  const wings = [wing(Math.min(...quoted), core[0]), wing(core[SMILE_POINTS - 1], Math.max(...quoted))];
  return sortedDistinct([...core, ...wings.flat(), ...quoted]);
}

function viewSmile(
  underlying: Underlying,
  asOf: string,
  years: number,
  quoted: readonly number[],
): SurfaceView['smiles'][number] {
  const { spot, carry, surface } = underlying;
  const smile = surface.smile(years);
  const forward = carry.forward(spot, years);
  const strikes = smileStrikes(underlying, years, quoted);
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

function whereShown<Value>(implied: readonly (number | null)[][], rows: Value[][]): (Value | null)[][] {
  return rows.map((row, i) => row.map((value, j) => (implied[i][j] === null ? null : value)));
}

/** A row for each of `times` but the first, from which the first row's local volatility is averaged. */
export function sampleMesh(underlying: Underlying, strikes: readonly number[], times: readonly number[]) {
  const { spot, carry, surface } = underlying;
  const implied = times.slice(1).map((time) => {
    const [smile, forward] = [surface.smile(time), carry.forward(spot, time)];
    return strikes.map((strike) => {
      const vol = smile(strike);
      return Math.abs(Math.log(strike / forward)) > REMOTE * vol * Math.sqrt(time) ? null : vol;
    });
  });
  return { implied, local: whereShown(implied, meanLocalVols(underlying, strikes, times)) };
}

function viewMesh(underlying: Underlying, first: number, horizon: number): SurfaceView['mesh'] {
  const { spot } = underlying;
  const start = clamp(Math.sqrt(first / horizon), 1 / MESH.years, 0.15);
  const years = evenlySpaced(start, 1, MESH.years).map((root) => root * root * horizon);
  const ends = strikesAround(underlying, Math.min(horizon, 1), 2.5, 1.75, 2);
  const strikes = evenlySpaced(Math.min(ends[0], spot), Math.max(ends[1], spot), MESH.strikes);
  const { implied, local } = sampleMesh(underlying, strikes, [0, ...years]);
  const arbitrage = whereShown(implied, arbitrageMap(underlying, strikes, [years[0] / 10, ...years]));
  return { years, strikes, implied, local, arbitrage };
}

function viewStandardised(underlying: Underlying, years: readonly number[]): SurfaceView['standardised'] {
  const distances = evenlySpaced(-2, 2, 41);
  const rows = years.map((time, i) => {
    const [forward, deviation] = [
      underlying.carry.forward(underlying.spot, time),
      atmDeviation(underlying, time),
    ];
    const strikes = distances.map((distance) => forward * Math.exp(distance * deviation));
    return sampleMesh(underlying, strikes, [years[i - 1] ?? 0, time]);
  });
  return {
    distances,
    implied: rows.flatMap(({ implied }) => implied),
    local: rows.flatMap(({ local }) => local),
  };
}

/** The live expiries that a surface was built on, or else standard tenors. */
export function expiriesOf(market: MarketData, name: string, quoted?: readonly QuotedExpiry[]) {
  const { breaks } = loadUnderlying(market, name).surface;
  const { vol } = market.underlyings[name];
  const own: QuotedExpiry[] =
    typeof vol === 'object' && 'vols' in vol
      ? vol.expiries.map((time, i) => ({ time, strikes: vol.strikes.filter((_, j) => vol.vols[i][j]) }))
      : (breaks.length > 0 ? breaks : TENORS).map((time) => ({ time, strikes: [] }));
  return (quoted?.length ? quoted : own)
    .map(({ time, strikes }) => ({ years: yearsFrom(market.asOf, time), strikes }))
    .filter(({ years }) => years > SAME_INSTANT)
    .sort((a, b) => a.years - b.years);
}

export function viewSurface(market: MarketData, name: string, quoted?: readonly QuotedExpiry[]): SurfaceView {
  const underlying = loadUnderlying(market, name);
  const expiries = expiriesOf(market, name, quoted);
  const tenors = expiries.map(({ years }) => years);
  const horizon = tenors[tenors.length - 1];
  const mesh = viewMesh(underlying, tenors[0], horizon);
  return {
    spot: underlying.spot,
    smiles: expiries.map(({ years, strikes }) => viewSmile(underlying, market.asOf, years, strikes)),
    mesh,
    standardised: viewStandardised(underlying, mesh.years),
    moved: underlying.moved,
    warnings: underlying.warnings,
  };
}
