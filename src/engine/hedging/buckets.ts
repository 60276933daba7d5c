import { DAYS_PER_YEAR } from '../market/dates.ts';
import { countAtOrBelow } from '../math/interpolation.ts';

// Observations are grouped by right, by the size of their implied delta, and by their time to expiry.

const DELTA_EDGES = [0.05, 0.2, 0.4, 0.6, 0.8, 0.95];
const MATURITY_EDGES = [14, 31, 92, 183, 366].map((days) => (days - 0.5) / DAYS_PER_YEAR);

export const DELTAS = ['0–5', '5–20', '20–40', '40–60', '60–80', '80–95', '95–100'];
export const MATURITIES = ['0–2w', '2w–1m', '1–3m', '3–6m', '6m–1y', '1y+'];

export interface Cell {
  readonly right: 'call' | 'put';
  readonly delta: string;
  readonly maturity: string;
}

export const CELLS: readonly Cell[] = (['call', 'put'] as const).flatMap((right) =>
  DELTAS.flatMap((delta) => MATURITIES.map((maturity) => ({ right, delta, maturity }))),
);

export function maturityOf(years: number): number {
  return countAtOrBelow(MATURITY_EDGES, years);
}

/** An option's place in `CELLS`. */
export function cellOf(sign: number, delta: number, years: number): number {
  const row = (sign > 0 ? 0 : DELTAS.length) + countAtOrBelow(DELTA_EDGES, Math.abs(delta));
  return row * MATURITIES.length + maturityOf(years);
}

/** Hull and White's sample: deltas from 5 to 95, with at least 14 days left. */
export function isCore({ delta, maturity }: Cell): boolean {
  return delta !== DELTAS[0] && delta !== DELTAS.at(-1) && maturity !== MATURITIES[0];
}
