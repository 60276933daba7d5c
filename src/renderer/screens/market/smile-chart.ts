import type { CustomSeriesRenderItem, SeriesOption } from 'echarts';
import type { FittedQuote } from '../../../contract/engine-data.ts';
import { fixed } from '../../../contract/numbers.ts';
import { type ChartOption, ruleAt, xAxis, yAxis } from '../../charts/chart-theme.ts';
import type { Palette } from '../../style/palettes.ts';
import { type ExpiryRow, isInsideSpread } from './expiry-rows.ts';

const CAP_PIXELS = 2.5;

function spreadBars(name: string, quotes: readonly FittedQuote[], colour: string): SeriesOption[] {
  const renderItem: CustomSeriesRenderItem = (_params, api) => {
    const [[x, bid], [, ask]] = [1, 2].map((side) => api.coord([api.value(0), api.value(side)]));
    const cap = (y: number) => `M${x - CAP_PIXELS} ${y}h${2 * CAP_PIXELS}`;
    return {
      type: 'path',
      shape: { pathData: `${cap(bid)}M${x} ${bid}V${ask}${cap(ask)}` },
      style: { stroke: colour, fill: 'none' },
    };
  };
  const data = quotes.map(({ strike, bidVol, askVol }) => [strike, 100 * bidVol, 100 * askVol]);
  return data.length === 0
    ? []
    : [{ type: 'custom', name, color: colour, clip: true, renderItem, encode: { x: 0, y: [1, 2] }, data }];
}

/** Built from figures alone, so that no user's text reaches the tooltip's HTML. */
function describeStrike({ quotes, strikes, vols }: ExpiryRow, at: number): string {
  const vol = (value: number) => `${fixed(100 * value, 2)}%`;
  const nearest = (all: readonly number[]) =>
    all.reduce((best, strike, i) => (Math.abs(strike - at) < Math.abs(all[best] - at) ? i : best), 0);
  if (quotes.length === 0) {
    const i = nearest(strikes);
    return `Strike ${fixed(strikes[i], 2)}<br><b>${vol(vols[i])}</b>`;
  }
  const { strike, right, bid, ask, bidVol, askVol, fittedVol } =
    quotes[nearest(quotes.map((quote) => quote.strike))];
  return [
    `<b>${fixed(strike, 2)} ${right}</b>`,
    `Ask ${vol(askVol)} at ${fixed(ask, 2)}`,
    `Fit ${vol(fittedVol)}`,
    `Bid ${vol(bidVol)} at ${fixed(bid, 2)}`,
  ].join('<br>');
}

export function smileChart(row: ExpiryRow, { roles, series }: Palette): ChartOption {
  const { quotes, points, strikes, vols, forward } = row;
  const given = points.map(([strike, vol]) => [strike, 100 * vol]);
  // Quotes may reach further into the wings than the sampled smile does.
  const curve = [
    ...strikes.map((strike, i) => [strike, 100 * vols[i]]),
    ...quotes.map(({ strike, fittedVol }) => [strike, 100 * fittedVol]),
  ];
  return {
    legend: {},
    xAxis: { ...xAxis('Strike'), splitNumber: 10 },
    yAxis: yAxis('Volatility, %'),
    dataZoom: { type: 'inside', filterMode: 'filter' },
    tooltip: {
      trigger: 'axis',
      formatter: (items) => describeStrike(row, ([items].flat()[0].value as number[])[0]),
    },
    series: [
      {
        type: 'line',
        name: 'Surface',
        color: series[0],
        data: curve.toSorted(([a], [b]) => a - b),
        markLine: ruleAt(forward, `Forward ${fixed(forward, 2)}`, roles.muted),
      },
      ...spreadBars('Bid to ask', quotes.filter(isInsideSpread), roles.muted),
      ...spreadBars(
        'Missed by the fit',
        quotes.filter((quote) => !isInsideSpread(quote)),
        roles.loss,
      ),
      ...(given.length > 0
        ? [{ type: 'scatter' as const, name: 'Table', color: roles.text, symbolSize: 5, data: given }]
        : []),
    ],
  };
}
