import type { SeriesOption, TooltipComponentOption } from 'echarts';
import { fixed } from '../../../contract/numbers.ts';
import type { Palette } from '../../style/palettes.ts';
import type { ExpiryRow } from './expiry-rows.ts';
import type { Overlay } from './sight.ts';

export type OverlaySmile = NonNullable<Overlay['smiles'][number]> & { readonly label: string };

export function overlayAt(overlay: Overlay | undefined, { id }: ExpiryRow): OverlaySmile | undefined {
  const smile = overlay?.smiles[Number(id)];
  return overlay && smile ? { ...smile, label: overlay.label } : undefined;
}

export function pairs(xs: readonly number[], ys: readonly number[], scale = 1): number[][] {
  return xs.map((x, i) => [x, scale * ys[i]]);
}

/** The other date or model looks the same in every chart. */
export function overlayLine(
  name: string | undefined,
  data: number[][] | undefined,
  { series }: Palette,
): SeriesOption[] {
  return data ? [{ type: 'line', name, color: series[2], lineStyle: { type: [6, 3] }, data }] : [];
}

/** ECharts escapes the names of the series. */
export function figuresTooltip(describeX: (x: number) => string, decimals = 2): TooltipComponentOption {
  return {
    trigger: 'axis',
    axisPointer: { label: { formatter: ({ value }) => describeX(Number(value)) } },
    valueFormatter: (value) => fixed(Number(value), decimals),
  };
}

/** Expiries crowd at the short end, so time is drawn by its square root. */
export function rootTimeAxis(horizon: number) {
  const tenors = {
    '1W': 7 / 365,
    '1M': 1 / 12,
    '3M': 0.25,
    '6M': 0.5,
    '1Y': 1,
    '2Y': 2,
    '3Y': 3,
    '5Y': 5,
    '10Y': 10,
    '20Y': 20,
  };
  const marked = Object.entries(
    horizon < 0.1 ? { '1D': 1 / 365, '3D': 3 / 365, '2W': 14 / 365, ...tenors } : tenors,
  );
  const customValues = marked.flatMap(([, years]) => (years <= 1.01 * horizon ? Math.sqrt(years) : []));
  const formatter = (root: number) => marked.find(([, years]) => Math.sqrt(years) === root)?.[0] ?? '';
  return {
    type: 'value' as const,
    min: 0,
    max: 1.02 * Math.sqrt(horizon),
    splitLine: { show: false },
    axisLine: { onZero: false },
    axisTick: { show: true, customValues },
    axisLabel: { customValues, formatter },
  };
}
