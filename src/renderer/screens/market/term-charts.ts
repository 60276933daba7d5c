import type { SeriesOption } from 'echarts';
import { fixed } from '../../../contract/numbers.ts';
import { type ChartOption, yAxis } from '../../charts/chart-theme.ts';
import type { Palette } from '../../style/palettes.ts';
import { nearestBy } from '../../values/lists.ts';
import type { ExpiryRow } from './expiry-rows.ts';
import { figuresTooltip, overlayAt, overlayLine, rootTimeAxis } from './lines.ts';
import type { Sight } from './sight.ts';

type Terms = Pick<ExpiryRow, 'forward' | 'rate' | 'atmVol'>;

/** Over less time than this, a spot that lags its options makes a yield too large to share an axis. */
const LEAST_YIELD_YEARS = 14 / 365;

export function termCharts({ rows, view, overlay }: Sight, palette: Palette) {
  const { series } = palette;
  const line = (name: string, color: string, data: number[][]): SeriesOption => ({
    type: 'line',
    name,
    color,
    symbol: 'circle',
    symbolSize: 4,
    showAllSymbol: true,
    data,
  });
  const over = (some: readonly ExpiryRow[], read: (row: ExpiryRow, i: number) => number) =>
    some.map((row, i) => [Math.sqrt(row.years), read(row, i)]);

  function chart(
    unit: string,
    name: string,
    read: (terms: Terms) => number,
    more: SeriesOption[] = [],
  ): ChartOption {
    const others = rows.flatMap((row) => {
      const other = overlayAt(overlay, row);
      return other ? [[Math.sqrt(row.years), read(other)]] : [];
    });
    return {
      legend: {},
      grid: { bottom: 26 },
      xAxis: rootTimeAxis(rows[rows.length - 1].years),
      yAxis: yAxis(unit),
      tooltip: figuresTooltip((root) => {
        const { label, years } = nearestBy(rows, (row) => row.years - root * root);
        return root === 0 ? 'Today' : `${label}, ${fixed(365 * years, 0)} days`;
      }),
      series: [
        line(name, series[0], over(rows, read)),
        ...more,
        ...overlayLine(overlay?.label, overlay && others, palette),
      ],
    };
  }

  const variance = (row?: ExpiryRow) => (row ? row.atmVol ** 2 * row.years : 0);
  // The open and the close of one day are too near for the gap between them to mean much.
  const days = rows.filter((row, i) => row.date !== rows[i + 1]?.date);
  const forwardVols = over(days, (row, i) => {
    const gained = variance(row) - variance(days[i - 1]);
    return 100 * Math.sqrt(Math.max(gained, 0) / (row.years - (days[i - 1]?.years ?? 0)));
  });
  const yields = over(
    rows.filter(({ years }) => years >= LEAST_YIELD_YEARS),
    ({ rate, forward, years }) => Number((100 * (rate - Math.log(forward / view.spot) / years)).toFixed(6)),
  );
  return {
    vols: chart('%', 'To expiry', ({ atmVol }) => 100 * atmVol, [
      {
        type: 'line',
        name: 'Between expiries',
        color: series[4],
        step: 'start',
        lineStyle: { width: 1 },
        data: [[0, forwardVols[0][1]], ...forwardVols],
      },
    ]),
    forwards: chart('', 'Forward', ({ forward }) => forward, [
      line('Spot', palette.roles.text, [[0, view.spot]]),
    ]),
    rates: chart('%', 'Zero rate', ({ rate }) => Number((100 * rate).toFixed(6)), [
      line('Dividends and borrow', series[4], yields),
    ]),
  };
}
