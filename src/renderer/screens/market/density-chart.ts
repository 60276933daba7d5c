import { fixed } from '../../../contract/numbers.ts';
import { type ChartOption, dataAxis, yAxis } from '../../charts/chart-theme.ts';
import type { Palette } from '../../style/palettes.ts';
import type { ExpiryRow } from './expiry-rows.ts';
import { figuresTooltip, overlayLine, type OverlaySmile, pairs } from './lines.ts';

/** A tail below this share of the peak is cut off. */
const FAINT = 0.004;

/** As the chance, in percent, of ending in a band as wide as 1% of the forward. */
export function densityChart(
  row: ExpiryRow,
  overlay: OverlaySmile | undefined,
  palette: Palette,
): ChartOption {
  const { strikes, densities, forward } = row;
  const peak = Math.max(...densities);
  const isPlain = (density: number) => Math.abs(density) > FAINT * peak;
  const [first, last] = [densities.findIndex(isPlain), densities.findLastIndex(isPlain)];
  const shown = (values: readonly number[]) => pairs(strikes, values, forward).slice(first, last + 1);
  const negative = shown(densities).filter(([, chance]) => chance < -1e-6);
  return {
    grid: { top: 12, bottom: 24 },
    xAxis: dataAxis(''),
    yAxis: { ...yAxis(''), scale: false, splitNumber: 3 },
    tooltip: figuresTooltip((level) => `Ending near ${fixed(level, 2)}, %`),
    series: [
      {
        type: 'line',
        name: 'Fit',
        color: palette.series[0],
        areaStyle: { opacity: 0.12 },
        data: shown(densities),
      },
      ...overlayLine(overlay?.label, overlay && shown(overlay.densities), palette),
      { type: 'scatter', name: 'Arbitrage', color: palette.roles.loss, symbolSize: 4, data: negative },
    ],
  };
}
