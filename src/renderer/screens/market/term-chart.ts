import { fixed } from '../../../contract/numbers.ts';
import { type ChartOption, xAxis, yAxis } from '../../charts/chart-theme.ts';
import type { Palette } from '../../style/palettes.ts';
import type { ExpiryRow } from './expiry-rows.ts';

export function termChart(
  rows: readonly ExpiryRow[],
  chosen: ExpiryRow,
  { roles, series }: Palette,
): ChartOption {
  const point = ({ years, atmVol }: ExpiryRow) => [years, 100 * atmVol];
  return {
    xAxis: { ...xAxis('Years to expiry'), min: 0 },
    yAxis: yAxis('Volatility, %'),
    tooltip: {
      trigger: 'axis',
      formatter(items) {
        const { label, atmVol } = rows[[items].flat()[0].dataIndex];
        return `${label}<br><b>${fixed(100 * atmVol, 2)}%</b>`;
      },
    },
    series: [
      { type: 'line', color: series[0], symbol: 'circle', symbolSize: 4, data: rows.map(point) },
      {
        type: 'scatter',
        color: roles.text,
        symbolSize: 8,
        z: 4,
        tooltip: { show: false },
        data: [point(chosen)],
      },
    ],
  };
}
