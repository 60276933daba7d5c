import type { Scenario, Shock, StressCell } from '../../contract/engine-data.ts';
import { signed } from '../../contract/numbers.ts';

/** A slider, in the units that it shows: `scale` of them make one of the shock's. */
export interface ShockControl {
  readonly field: keyof Shock;
  readonly label: string;
  readonly hint: string;
  readonly unit: string;
  readonly scale: number;
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

const POINTS = { unit: ' pt', scale: 100, min: -10, max: 10, step: 0.25 };

/** The two axes of the maps. Each slider sets how far its axis reaches, in `steps` either way. */
export const AXES: readonly (ShockControl & { steps: number })[] = [
  {
    field: 'spot',
    label: 'Spot',
    hint: 'How far the grid moves spot, either way',
    unit: '%',
    scale: 100,
    min: 5,
    max: 90,
    step: 5,
    steps: 10,
  },
  {
    field: 'vol',
    label: 'Volatility',
    hint: 'How far the grid shifts every volatility, either way',
    ...POINTS,
    min: 2.5,
    max: 50,
    step: 2.5,
    steps: 5,
  },
];

/** The shocks that every cell of a map shares. */
export const BACKDROP: readonly ShockControl[] = [
  {
    field: 'days',
    label: 'Days passed',
    hint: 'Calendar days',
    unit: ' d',
    scale: 1,
    min: 0,
    max: 180,
    step: 1,
  },
  {
    field: 'skew',
    label: 'Skew',
    hint: 'Added about 10% below spot, and taken off about 10% above it',
    ...POINTS,
  },
  { field: 'curvature', label: 'Curvature', hint: 'Added about 10% either side of spot', ...POINTS },
  {
    field: 'term',
    label: 'Short end',
    hint: 'Added at the shortest expiries, fading over about six months',
    ...POINTS,
  },
  {
    field: 'rate',
    label: 'Rates',
    hint: 'Added to every zero rate',
    unit: ' bp',
    scale: 10_000,
    min: -300,
    max: 300,
    step: 5,
  },
];

/** A relative shift of volatility is a share of itself, and reaches further than one in points. */
export function inMode<Control extends ShockControl>(
  control: Control,
  volMode: Scenario['volMode'],
): Control {
  return control.field === 'vol' && volMode === 'relative'
    ? { ...control, unit: '%', min: 5, max: 95, step: 5 }
    : control;
}

export function describeVol({ vol, volMode }: Pick<Scenario, 'vol' | 'volMode'>): string {
  return describeSize(inMode(AXES[1], volMode), Number(vol.toFixed(5)));
}

export const VOL_MODES = { absolute: 'In points', relative: 'In proportion' };

export function describeSize({ scale, unit }: ShockControl, size: number): string {
  return signed(scale * size) + unit;
}

export function describeBackdrop(shock: Shock): string {
  const moved = BACKDROP.filter(({ field }) => shock[field] !== 0);
  return moved
    .map((control) => `${control.label.toLowerCase()} ${describeSize(control, shock[control.field])}`)
    .join(', ');
}

/** The shock alone, without whatever else a cell holds. */
export function shockOf(cell: StressCell): Partial<Scenario> {
  const { dynamics, scenario, pnl, arbitrage, floored, ...shock } = cell;
  return shock;
}
