import type { CustomSeriesRenderItem, SeriesOption } from 'echarts';
import type { SurfaceView } from '../../../contract/engine-data.ts';
import { fixed } from '../../../contract/numbers.ts';
import { type ChartOption, colourBar, xAxis } from '../../charts/chart-theme.ts';
import type { Palette } from '../../style/palettes.ts';
import { rootTimeAxis } from './lines.ts';

type Mesh = SurfaceView['mesh'];
export type Heights = readonly (readonly (number | null)[])[];

/** The share of cells at each end that may be off the colour scale, so that a spike does not wash out the rest. */
const OFF_SCALE = 0.02;

/** A cell for each `[strike, root of years, value]`, which reaches back to the row before. */
export function cellSeries({ strikes, years }: Mesh, data: number[][], more: object): SeriesOption {
  const [width, height] = [strikes[1] - strikes[0], Math.sqrt(years[1]) - Math.sqrt(years[0])];
  const renderItem: CustomSeriesRenderItem = (_params, api) => {
    const [strike, root] = [Number(api.value(0)), Number(api.value(1))];
    const [left, top] = api.coord([strike - width / 2, root]).map(Math.round);
    const [right, bottom] = api.coord([strike + width / 2, root - height]).map(Math.round);
    return {
      type: 'rect',
      shape: { x: left, y: top, width: right - left, height: bottom - top },
      style: { fill: api.visual('color') as string },
    };
  };
  return { type: 'custom', clip: true, progressive: 0, renderItem, encode: { x: 0, y: 1 }, data, ...more };
}

export function cellsOf<Value>(
  { strikes, years }: Mesh,
  values: readonly (readonly Value[])[],
  read: (value: Value) => number | null,
): number[][] {
  return values.flatMap((row, i) =>
    row.flatMap((value, j) => {
      const figure = read(value);
      return figure === null ? [] : [[strikes[j], Math.sqrt(years[i]), figure]];
    }),
  );
}

export function mapAxes({ strikes, years }: Mesh, moreStrikes: readonly number[] = []) {
  const [min, max] = [Math.min(...strikes, ...moreStrikes), Math.max(...strikes, ...moreStrikes)];
  const margin = moreStrikes.length > 0 ? (max - min) / 50 : 0;
  return {
    xAxis: {
      ...xAxis('Strike'),
      min: min - margin,
      max: max + margin,
      splitLine: { show: false },
      axisLabel: { showMinLabel: false, showMaxLabel: false },
    },
    yAxis: rootTimeAxis(years[years.length - 1]),
  };
}

export function describePlace([strike, root]: number[]): string {
  return `Strike ${fixed(strike, 2)}, ${fixed(365 * root * root, 0)} days`;
}

/** Volatilities, or differences of them, which are coloured about zero. */
export function heatMap(
  mesh: Mesh,
  vols: Heights,
  isDifference: boolean,
  { roles, ramp }: Palette,
): ChartOption {
  const cells = cellsOf(mesh, vols, (vol) => (vol === null ? null : 100 * vol));
  const sorted = cells.map(([, , vol]) => vol).sort((a, b) => a - b);
  const cut = Math.floor(OFF_SCALE * sorted.length);
  const [low = 0, high = 0] = [sorted.at(cut), sorted.at(-1 - cut)];
  const reach = Math.max(Math.ceil(10 * Math.max(-low, high)) / 10, 0.1);
  const [min, max] = isDifference ? [-reach, reach] : [Math.floor(low), Math.floor(high) + 1];
  const unit = isDifference ? ' pt' : '%';
  const { xAxis, yAxis } = mapAxes(mesh);
  return {
    grid: { left: 40, right: 74, top: 10 },
    xAxis,
    yAxis: { ...yAxis, min: 2 * Math.sqrt(mesh.years[0]) - Math.sqrt(mesh.years[1]) },
    visualMap: {
      dimension: 2,
      min,
      max,
      text: [
        `${max < (sorted.at(-1) ?? max) ? '≥ ' : ''}${max}${unit}`,
        `${min > sorted[0] ? '≤ ' : ''}${min}${unit}`,
      ],
      inRange: { color: isDifference ? [roles.loss, roles.flat, roles.gain] : ramp },
      ...colourBar(roles.muted),
    },
    tooltip: {
      formatter(item) {
        const cell = [item].flat()[0].value as number[];
        return `${describePlace(cell)}<br><b>${fixed(cell[2], 2)}${unit}</b>`;
      },
    },
    series: [cellSeries(mesh, cells, {})],
  };
}
