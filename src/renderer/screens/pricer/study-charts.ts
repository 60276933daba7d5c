import type { LineSeriesOption } from 'echarts';
import type { Position } from '../../../contract/engine-data.ts';
import { fixed } from '../../../contract/numbers.ts';
import type { ImpliedVols, ReplicaView, SpotRange } from '../../../contract/pricer.ts';
import { type ChartOption, dataAxis, ruleAt, xAxis, yAxis } from '../../charts/chart-theme.ts';
import type { Palette } from '../../style/palettes.ts';

const DASHES = ['solid', 'dashed', 'dotted'] as const;
const plain = (value: number) => String(Number(value.toPrecision(6)));

function tooltip(decimals: number) {
  return { trigger: 'axis', valueFormatter: (value: unknown) => fixed(Number(value), decimals) } as const;
}

function pointer(text: (value: number) => string) {
  return { axisPointer: { label: { formatter: ({ value }: { value: unknown }) => text(Number(value)) } } };
}

/** Labelled level lines. As series, unlike marks, they are always within the axes. */
function level(name: string, y: number, xs: readonly number[], colour: string): LineSeriesOption {
  return {
    type: 'line',
    color: colour,
    silent: true,
    tooltip: { show: false },
    lineStyle: { type: 'dashed', width: 1 },
    endLabel: {
      show: true,
      formatter: () => name,
      color: colour,
      fontSize: 11,
      align: 'right',
      verticalAlign: 'bottom',
      offset: [-10, -2],
    },
    data: xs.map((x) => [x, y]),
  };
}

function barrierLevels({ barrier }: Position): number[] {
  return [barrier?.level, barrier?.lower, barrier?.upper].filter((each) => each !== undefined);
}

/** Steps are spaced by their logarithm. */
export function convergenceChart(
  lines: readonly { method: string; points: readonly (readonly [steps: number, price: number])[] }[],
  steps: readonly number[],
  limit: number | undefined,
  { roles, series }: Palette,
): ChartOption {
  const ends = [steps[0], steps[steps.length - 1]].map(Math.log2);
  const count = (place: number) => fixed(2 ** place, 0);
  return {
    legend: {
      itemWidth: 14,
      itemGap: 6,
      data: lines.flatMap(({ method, points }) => (points.length > 0 ? method : [])),
    },
    tooltip: tooltip(4),
    xAxis: {
      ...xAxis('Time steps'),
      min: ends[0],
      max: ends[1],
      interval: 1,
      axisLabel: { formatter: count },
      ...pointer((place) => `${count(place)} steps`),
    },
    yAxis: yAxis('Price'),
    series: [
      ...lines.map(({ method, points }, i): LineSeriesOption => ({
        type: 'line',
        name: method,
        color: series[i % series.length],
        symbol: ['circle', 'rect', 'triangle', 'diamond', 'emptyCircle'][i % 5],
        symbolSize: 5,
        data: points.map(([taken, price]) => [Math.log2(taken), price]),
      })),
      ...(limit === undefined ? [] : [level('', limit, ends, roles.muted)]),
    ],
  };
}

/** A line for each side that the ranges ever close. Dates that stand alone, as a Bermudan's do, are dots. */
function edges(
  name: string,
  ranges: readonly SpotRange[],
  style: LineSeriesOption,
  dotted: boolean,
): LineSeriesOption[] {
  return (['low', 'high'] as const)
    .filter((side) => ranges.some((range) => range[side] !== undefined))
    .map((side) => ({
      type: 'line',
      name,
      data: ranges.map((range) => [range.years, range[side] ?? null]),
      ...style,
      ...((dotted || ranges.length < 3) && { symbol: 'circle', symbolSize: 6, lineStyle: { width: 0 } }),
    }));
}

export function boundaryChart(
  lines: readonly { name: string; ranges: readonly SpotRange[] }[],
  bands: ReplicaView['bands'],
  { position, spot, years }: { position: Position; spot: number; years: number },
  { roles, series }: Palette,
): ChartOption {
  const dotted = position.exercise === 'bermudan';
  const outer = position.right === 'put' ? 'high' : 'low';
  const levels = [
    ['Spot', spot] as const,
    ...barrierLevels(position).map((each) => ['Barrier', each] as const),
  ];
  return {
    legend: { itemWidth: 14, itemGap: 6 },
    tooltip: tooltip(2),
    xAxis: {
      ...xAxis('Years from now'),
      min: 0,
      max: years,
      axisLabel: { formatter: (time: number) => String(Number(time.toPrecision(3))) },
      ...pointer((time) => `In ${fixed(time, 3)} years`),
    },
    yAxis: yAxis('Spot'),
    series: [
      ...lines.flatMap(({ name, ranges }, i) =>
        edges(name, ranges, { color: series[i], lineStyle: { type: DASHES[i % 2] }, z: 3 }, dotted),
      ),
      ...bands.flatMap(({ share, ranges }, i) =>
        edges(
          `${plain(100 * share)}%`,
          ranges.map((range) => ({ years: range.years, [outer]: range[outer] })),
          { color: series[3 + (i % 3)], lineStyle: { width: 1.25, type: 'dotted' } },
          dotted,
        ),
      ),
      ...levels.map(([name, at]) => level(name, at, [0, years], roles.muted)),
    ],
  };
}

/** The portfolio is sold at the boundary or a knock-out barrier, so its lines end there. */
export function portfolioChart(
  { spots, payoffs, profiles, boundary }: ReplicaView,
  position: Position,
  spot: number,
  { roles, series }: Palette,
): ChartOption {
  const { barrier, exercise, kind, right, strike = 0 } = position;
  const walls = [
    ...(barrier && !barrier.monitoring && !barrier.touched ? barrierLevels(position) : []),
    ...(kind === 'digital' && exercise === 'american' ? [strike] : []),
  ];
  const floor = Math.max(0, ...walls.filter((wall) => wall < spot));
  const ceiling = Math.min(...walls.filter((wall) => wall > spot));
  function isHeld(at: number, years: number): boolean {
    const range =
      exercise === 'american' && barrier?.type.endsWith('in') !== true
        ? boundary.find((each) => each.years >= years)
        : undefined;
    const exercised = range && at > (range.low ?? 0) && at < (range.high ?? Infinity);
    return at >= floor && at <= ceiling && !exercised;
  }
  return {
    legend: { itemWidth: 14, itemGap: 6 },
    tooltip: {
      trigger: 'axis',
      valueFormatter: (value) => (typeof value === 'number' ? fixed(value, 4) : 'sold'),
    },
    xAxis: {
      ...dataAxis('Spot'),
      ...pointer((at) => `Spot ${fixed(at, 2)}`),
    },
    yAxis: yAxis('Value'),
    series: [
      {
        type: 'line',
        name: `${right === 'put' ? 'Put' : 'Call'} payoff`,
        color: roles.muted,
        lineStyle: { width: 1.25 },
        markLine: ruleAt(spot, 'Spot', roles.muted),
        data: spots.map((at, i) => [at, payoffs[i]]),
      },
      ...profiles.map(({ years, values }, line): LineSeriesOption => ({
        type: 'line',
        name: years === 0 ? 'Today' : `In ${fixed(years, 2)}y`,
        color: series[line],
        lineStyle: { type: DASHES[line % DASHES.length] },
        data: spots.map((at, i) => [at, isHeld(at, years) ? values[i] : null]),
      })),
    ],
  };
}

/** Volatilities are spaced by their logarithm, since two roots can lie far apart. */
export function impliedVolChart(
  { price, vols, curve }: ImpliedVols,
  { roles, series }: Palette,
): ChartOption {
  const place = (vol: number) => Math.log2(100 * vol);
  const ends = [curve[0], curve[curve.length - 1]].map(({ vol }) => place(vol));
  const ticks = [0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500].map(Math.log2);
  return {
    tooltip: tooltip(4),
    xAxis: {
      ...xAxis('Flat volatility, %'),
      min: ends[0],
      max: ends[1],
      splitLine: { show: false },
      axisLabel: { customValues: ticks, formatter: (at: number) => plain(2 ** at) },
      ...pointer((at) => `At ${fixed(2 ** at, 2)}%`),
    },
    yAxis: yAxis('Price'),
    series: [
      {
        type: 'line',
        name: 'Price',
        color: series[0],
        data: curve.map((point) => [place(point.vol), point.price]),
      },
      level(fixed(price, 4), price, ends, roles.muted),
      {
        type: 'scatter',
        color: series[1],
        symbolSize: 9,
        z: 4,
        tooltip: { show: false },
        label: {
          show: true,
          position: 'top',
          color: roles.text,
          formatter: ({ dataIndex }) => `${fixed(100 * vols[dataIndex], 2)}%`,
        },
        data: vols.map((vol) => [place(vol), price]),
      },
    ],
  };
}
