import type { CustomSeriesRenderItem, SeriesOption } from 'echarts';
import { format } from 'echarts/core';
import { fixed } from '../../../contract/numbers.ts';
import { type ChartOption, ruleAt, xAxis, yAxis } from '../../charts/chart-theme.ts';
import type { Palette } from '../../style/palettes.ts';
import { nearestBy } from '../../values/lists.ts';
import { type ExpiryRow, isUsed, type Mark, midOf } from './expiry-rows.ts';
import { overlayLine, type OverlaySmile, pairs } from './lines.ts';

const CAP_PIXELS = 2;
/** An overlay that is further from the fit leaves the plot of residuals, so that it does not flatten them. */
const OVERLAY_POINTS = 3;

export interface SmileScene {
  readonly row: ExpiryRow;
  /** The lowest and highest strike to draw. */
  readonly span: readonly [number, number];
  readonly overrides: readonly { readonly strike: number; readonly vol: number }[];
  readonly selected?: Mark;
  readonly overlay?: OverlaySmile;
  readonly zoom?: { readonly start: number; readonly end: number };
}

const drawBar: CustomSeriesRenderItem = (_params, api) => {
  const [[x, bid], [, ask]] = [1, 2].map((side) => api.coord([api.value(0), api.value(side)]));
  const cap = (y: number) => `M${x - CAP_PIXELS} ${y}h${2 * CAP_PIXELS}`;
  return {
    type: 'path',
    shape: { pathData: `${cap(bid)}M${x} ${bid}V${ask}${cap(ask)}` },
    style: { stroke: api.visual('color') as string, fill: 'none' },
  };
};

/** The marks on the smile, and again below it less the fit. */
function markSeries(
  name: string,
  marks: readonly Mark[],
  color: string,
  inResiduals: boolean,
): SeriesOption[] {
  if (marks.length === 0) return [];
  return (inResiduals ? [0, 1] : [0]).map((grid) => {
    const shared = { name, color, xAxisIndex: grid, yAxisIndex: grid, z: 4 };
    const data = marks.map(({ point, bidVol, askVol, fittedVol }) => [
      point.strike,
      ...[bidVol, askVol].map((vol) => Number((100 * (vol - grid * fittedVol)).toFixed(4))),
    ]);
    return marks[0].prices
      ? { ...shared, type: 'custom', clip: true, renderItem: drawBar, encode: { x: 0, y: [1, 2] }, data }
      : { ...shared, type: 'scatter', symbolSize: 6, data };
  });
}

/** Built from figures alone, so that no user's text reaches the tooltip's HTML. */
function describeStrike({ row, overlay }: SmileScene, at: number): string {
  const vol = (value: number) => `${fixed(100 * value, 2)}%`;
  const mark = row.marks.length > 0 ? nearestBy(row.marks, ({ point }) => point.strike - at) : undefined;
  const strike = mark?.point.strike ?? at;
  const i = nearestBy([...row.strikes.keys()], (each) => row.strikes[each] - strike);
  const gap = overlay ? [`Overlay ${fixed(100 * (overlay.vols[i] - row.vols[i]), 2)} pt from the fit`] : [];
  if (!mark) return [`Strike ${fixed(row.strikes[i], 2)}`, `<b>${vol(row.vols[i])}</b>`, ...gap].join('<br>');
  const { point, prices, bidVol, askVol, fittedVol } = mark;
  const fit = `Fit ${vol(fittedVol)}`;
  const figures = prices
    ? [`Ask ${vol(askVol)} at ${fixed(prices.ask, 2)}`, fit, `Bid ${vol(bidVol)} at ${fixed(prices.bid, 2)}`]
    : [`Table ${vol(bidVol)}`, fit];
  return [`<b>${fixed(strike, 2)} ${format.encodeHTML(point.right ?? '')}</b>`, ...figures, ...gap].join(
    '<br>',
  );
}

export function smileChart(scene: SmileScene, palette: Palette): ChartOption {
  const { row, span, overrides, selected, overlay, zoom } = scene;
  const { roles, series } = palette;
  const isShown = ([strike]: number[]) => span[0] <= strike && strike <= span[1];
  const marks = row.marks.filter(({ point }) => isShown([point.strike]));
  const withStatus = (wanted: string) => marks.filter(({ status }) => status === wanted);
  const curve = [
    ...pairs(row.strikes, row.vols, 100),
    ...marks.map(({ point, fittedVol }) => [point.strike, 100 * fittedVol]),
  ];
  const hasResiduals = row.marks.length > 0;
  const gaps = hasResiduals
    ? overlay?.vols.map((vol, i) => [row.strikes[i], 100 * (vol - row.vols[i])])
    : undefined;
  const isChain = row.marks.some(({ prices }) => prices);
  const strikeAxis = {
    ...xAxis('Strike'),
    min: span[0],
    max: span[1],
    splitNumber: 8,
    axisLabel: { showMinLabel: false, showMaxLabel: false },
  };
  const misses = marks
    .filter(isUsed)
    .flatMap(({ bidVol, askVol, fittedVol }) => [fittedVol - bidVol, askVol - fittedVol]);
  const widest = Math.max(OVERLAY_POINTS, 100 * Math.max(...misses));
  // A table that is matched has residuals of nothing, which must not be blown up into a pattern.
  const residualAxis = {
    ...yAxis(`${isChain ? 'Bid and ask' : 'Table'} less the fit, pt`),
    gridIndex: 1,
    splitNumber: 2,
    nameGap: 8,
    nameTextStyle: { align: 'left' as const, padding: [0, 0, 0, -30] },
    min: ({ min }: { min: number }) => Math.min(Math.floor(10 * Math.max(min, -widest)) / 10, -0.1),
    max: ({ max }: { max: number }) => Math.max(Math.ceil(10 * Math.min(max, widest)) / 10, 0.1),
  };
  const dot = (name: string | undefined, data: number[][], more: object): SeriesOption[] =>
    data.length > 0 ? [{ type: 'scatter', name, z: 5, data, ...more }] : [];
  return {
    legend: {},
    grid: hasResiduals ? [{ bottom: '39%' }, { top: '71%' }] : {},
    xAxis: hasResiduals
      ? [
          { ...strikeAxis, name: '', axisLabel: { show: false } },
          {
            ...strikeAxis,
            gridIndex: 1,
            axisLine: { show: true, onZero: true, lineStyle: { color: series[0] } },
          },
        ]
      : strikeAxis,
    yAxis: hasResiduals ? [yAxis('Volatility, %'), residualAxis] : yAxis('Volatility, %'),
    dataZoom: { type: 'inside', filterMode: 'filter', xAxisIndex: hasResiduals ? [0, 1] : 0, ...zoom },
    tooltip: {
      trigger: 'axis',
      formatter: (items) => describeStrike(scene, ([items].flat()[0].value as number[])[0]),
    },
    series: [
      {
        type: 'line',
        name: 'Fit',
        color: series[0],
        data: curve.filter(isShown).sort(([a], [b]) => a - b),
        markLine: ruleAt(row.forward, `Forward ${fixed(row.forward, 2)}`, roles.muted),
      },
      ...overlayLine(
        overlay?.label,
        overlay && pairs(row.strikes, overlay.vols, 100).filter(isShown),
        palette,
      ),
      ...overlayLine(overlay?.label, gaps?.filter(isShown), palette).map((line) => ({
        ...line,
        xAxisIndex: 1,
        yAxisIndex: 1,
      })),
      ...markSeries(isChain ? 'Bid to ask' : 'Table', withStatus('inside'), roles.muted, true),
      ...markSeries('Missed', withStatus('missed'), roles.loss, true),
      ...markSeries(
        'Left out',
        marks.filter((mark) => !isUsed(mark)),
        series[3],
        false,
      ),
      ...dot(
        'Override',
        overrides.map(({ strike, vol }) => [strike, 100 * vol]),
        {
          symbol: 'diamond',
          symbolSize: 10,
          color: roles.text,
        },
      ),
      ...dot(undefined, selected ? [[selected.point.strike, 100 * midOf(selected)]] : [], {
        symbolSize: 15,
        itemStyle: { color: 'transparent', borderColor: roles.text, borderWidth: 1.5, opacity: 1 },
      }),
    ],
  };
}
