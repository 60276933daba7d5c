import type { Position } from '../../engine/instruments/position.ts';
import type { UnderlyingData } from '../../engine/market/market-data.ts';

export type Measure = 'price' | 'delta' | 'gamma' | 'vega' | 'impliedVols';

/** One pricing, and what the paper prints for it. */
export interface PaperCase {
  readonly label: string;
  readonly underlying: UnderlyingData;
  readonly terms: Omit<Position, 'id' | 'underlying'>;
  readonly method: string;
  readonly steps?: number;
  readonly dynamics?: string;
  /** As text, to keep the paper's digits. Two implied volatilities are parted by ` or `. */
  readonly printed: Partial<Record<Measure, string>>;
  /** Present where the paper's figure is known to be wrong. */
  readonly erratum?: string;
}

export interface PaperTable {
  readonly paper: string;
  readonly table: string;
  readonly title: string;
  readonly notes: readonly string[];
  readonly cases: readonly PaperCase[];
}

/** Lines of figures, parted by spaces. */
export function rowsOf(text: string): string[][] {
  return text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
}
