import { applyToRow } from '../kernels/rows.ts';
import type { Remap, Surface } from './surface.ts';

const unchanged = (strike: number): number => strike;

function remapOf(surface: Surface): Remap {
  return surface.remap ?? { base: surface, laterBy: 0, strikeToday: unchanged };
}

/**
 * Writes the volatilities of some strikes of one expiry, by surface and then strike. Neighbours that remap one smile
 * are looked up in it as one row.
 */
export function lookUpVols(
  surfaces: readonly Surface[],
  years: number,
  strikes: readonly number[],
  vols: Float64Array,
): void {
  const remaps = surfaces.map(remapOf);
  let from = 0;
  remaps.forEach(({ base, laterBy, strikeToday }, i) => {
    const start = i * strikes.length;
    for (let row = 0; row < strikes.length; row++) vols[start + row] = strikeToday(strikes[row]);
    const next = remaps.at(i + 1);
    if (next?.base === base && next.laterBy === laterBy) return;
    applyToRow(base.smile(years + laterBy), vols.subarray(from, start + strikes.length));
    from = start + strikes.length;
  });
}
