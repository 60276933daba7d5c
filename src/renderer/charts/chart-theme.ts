import type { EChartsOption } from 'echarts';
import { compact, signed } from '../../contract/numbers.ts';
import type { Palette } from '../style/palettes.ts';

export type ChartOption = EChartsOption;

export const CHART_FONT = "'Inter Variable', system-ui, sans-serif";

/** Everything that charts share, so that a chart's own option holds only its data. */
export function chartTheme({ roles, series }: Palette) {
  const muted = { color: roles.muted, fontSize: 11 };
  return {
    animation: false,
    color: series,
    textStyle: { fontFamily: CHART_FONT },
    grid: { left: 58, right: 18, top: 28, bottom: 38 },
    legend: {
      top: 4,
      right: 10,
      left: 'auto',
      bottom: 'auto',
      itemWidth: 20,
      itemHeight: 8,
      textStyle: muted,
    },
    line: { symbol: 'none', lineStyle: { width: 1.75 } },
    valueAxis: {
      axisLine: { show: false, lineStyle: { color: roles.muted } },
      axisTick: { show: false },
      axisLabel: { ...muted, hideOverlap: true },
      nameTextStyle: muted,
      splitLine: { lineStyle: { color: roles.line, opacity: 0.6 } },
    },
    tooltip: {
      confine: true,
      transitionDuration: 0,
      padding: [6, 10],
      backgroundColor: roles.raised,
      borderColor: roles.line,
      textStyle: { color: roles.text, fontSize: 12 },
    },
  };
}

export function xAxis(name: string) {
  return { type: 'value', scale: true, name, nameLocation: 'middle', nameGap: 23 } as const;
}

/** It ends where the data does. Those ends are not round numbers, so they have no label. */
export function dataAxis(name: string) {
  return {
    ...xAxis(name),
    min: 'dataMin',
    max: 'dataMax',
    axisLabel: { showMinLabel: false, showMaxLabel: false },
  };
}

export function spotMoveAxis() {
  return {
    ...xAxis('Spot move, %'),
    min: 'dataMin',
    max: 'dataMax',
    axisLabel: { formatter: (move: number) => signed(move) },
    axisPointer: {
      label: { formatter: ({ value }: { value: unknown }) => `Spot ${signed(Number(value))}%` },
    },
  };
}

export function yAxis(name: string) {
  return {
    type: 'value',
    scale: true,
    name,
    nameGap: 12,
    splitNumber: 4,
    axisLine: { onZero: false },
  } as const;
}

export function pnlAxis(name: string) {
  return { ...yAxis(name), scale: false, axisLabel: { formatter: (pnl: number) => compact(pnl) } };
}

/** A labelled upright rule, such as the forward on a smile. */
export function ruleAt(x: number, text: string, colour: string) {
  return {
    silent: true,
    symbol: 'none',
    lineStyle: { color: colour, type: 'dashed' as const, width: 1 },
    label: {
      formatter: () => text,
      color: colour,
      fontSize: 11,
      position: 'insideEndTop' as const,
      rotate: 0,
      align: 'left' as const,
      distance: [0, 0],
      offset: [6, 18],
    },
    data: [{ xAxis: x }],
  };
}

/** The place and look of a colour scale's key. */
export function colourBar(color: string) {
  return {
    textStyle: { color, fontSize: 11 },
    right: 4,
    top: 'middle',
    itemWidth: 8,
    itemHeight: 110,
    hoverLink: false,
  };
}
