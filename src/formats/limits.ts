import { InputError } from '../engine/input-error.ts';

/** Each is well above real use. They keep a wrong or hostile file from exhausting time or memory. */
export const LIMITS = {
  fileBytes: { most: 200_000_000, unit: 'bytes' },
  unpackedBytes: { most: 200_000_000, unit: 'bytes when unpacked' },
  rows: { most: 2_000_000, unit: 'rows' },
  columns: { most: 2_000, unit: 'columns' },
  lineLength: { most: 1_000_000, unit: 'characters in a line' },
  cells: { most: 40_000_000, unit: 'cells' },
  jsonDepth: { most: 32, unit: 'levels of nesting' },
  jsonValues: { most: 10_000_000, unit: 'values' },
  gridStrikes: { most: 20_000, unit: 'strikes' },
  gridCells: { most: 250_000, unit: 'grid cells' },
  curvePoints: { most: 500, unit: 'maturities' },
  scenarios: { most: 100_000, unit: 'scenarios' },
  fixings: { most: 10_000, unit: 'times' },
} as const;

/** Above 500%, a volatility is far more likely a percentage than a decimal. */
export const HIGHEST_VOL = 5;
/** Above this, a rate or a yield without a percent sign is read as a percentage. */
export const HIGHEST_BARE_RATE = 0.3;

export const MOST_YEARS = 100;

export type Limit = keyof typeof LIMITS;

export function describeExcess(limit: Limit): string {
  const { most, unit } = LIMITS[limit];
  return `has more than the limit of ${most.toLocaleString('en-US')} ${unit}. Split it or cut it down.`;
}

export function checkLimit(limit: Limit, count: number, place: string): void {
  if (count > LIMITS[limit].most) throw new InputError(`${place}: ${describeExcess(limit)}`);
}
