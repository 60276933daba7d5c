import { InputError } from '../input-error.ts';
import type { Carry } from '../market/carry.ts';
import type { VolData } from '../market/market-data.ts';
import { flatSurface, type Surface } from './surface.ts';

export interface BuiltSurface {
  readonly surface: Surface;
  readonly warnings: readonly string[];
}

export function buildSurface(vol: VolData, _spot: number, _carry: Carry, _asOf: string): BuiltSurface {
  if (typeof vol === 'number') return { surface: flatSurface(vol), warnings: [] };
  throw new InputError('only a flat volatility can be read.');
}
