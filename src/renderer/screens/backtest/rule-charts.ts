import type { Histogram } from '../../../contract/backtest.ts';
import { compact, fixed } from '../../../contract/numbers.ts';
import { type ChartOption, dataAxis, xAxis, yAxis } from '../../charts/chart-theme.ts';
import { useHistory } from '../../state/history.ts';
import { useTheme } from '../../state/theme.ts';
import { dateOf, dayOf } from '../../values/days.ts';
import { sum } from '../../values/lists.ts';

export interface RuleLine {
  readonly rule: string;
  readonly points: readonly (readonly [number, number])[];
}

/** There are too many rules for a colour each, so the chosen one and `implied` stand out from the rest. */
function ruleLines(lines: readonly RuleLine[], chosen: string) {
  const { roles } = useTheme().palette;
  const labelOf = (rule: string) => useHistory().ruleOf(rule).label;
  const marked = [...new Set([chosen, 'implied'])];
  return {
    legend: { data: marked.map(labelOf), selectedMode: false },
    series: lines.map(({ rule, points }) => ({
      type: 'line' as const,
      name: labelOf(rule),
      data: points.map((point) => [...point]),
      ...(rule === chosen
        ? { color: roles.accent, z: 4, lineStyle: { width: 2.25 } }
        : rule === 'implied'
          ? { color: roles.text, z: 3, lineStyle: { width: 1.25, type: [5, 3] } }
          : { color: roles.muted, lineStyle: { width: 1, opacity: 0.3 } }),
    })),
  };
}

/** Axes for an amount through time, where x is `dayOf` a date. */
export function timeAxes(name: string, decimals: number): ChartOption {
  return {
    grid: { bottom: 26 },
    xAxis: {
      ...xAxis(''),
      min: 'dataMin',
      max: 'dataMax',
      minInterval: 1,
      axisLabel: { formatter: dateOf, showMinLabel: false, showMaxLabel: false },
      axisPointer: { label: { formatter: ({ value }) => dateOf(Number(value)) } },
    },
    yAxis: {
      ...yAxis(name),
      nameTextStyle: { align: 'left' },
      scale: false,
      axisLabel: { formatter: (amount: number) => compact(amount) },
    },
    tooltip: {
      trigger: 'axis',
      order: 'valueDesc',
      valueFormatter: (amount) => fixed(Number(amount), decimals),
    },
  };
}

export function runningTotal(
  start: string,
  steps: readonly { date: string; amount: number }[],
): [number, number][] {
  let total = 0;
  return [
    [dayOf(start), 0],
    ...steps.map(({ date, amount }): [number, number] => [dayOf(date), (total += amount)]),
  ];
}

export function timeChart(
  lines: readonly RuleLine[],
  chosen: string,
  name: string,
  decimals: number,
): ChartOption {
  return { ...timeAxes(name, decimals), ...ruleLines(lines, chosen) };
}

/** The chosen rule's histogram over that of `implied`. */
export function histogramChart(
  rules: readonly { rule: string; histogram: Histogram }[],
  chosen: string,
  name: string,
): ChartOption {
  const lines = rules
    .filter(({ rule }) => rule === chosen || rule === 'implied')
    .map(({ rule, histogram: { from, width, counts } }) => {
      const total = sum(counts);
      return {
        rule,
        points: counts.map((count, i) => [from + (i + 0.5) * width, (100 * count) / total] as const),
      };
    });
  const { legend, series } = ruleLines(lines, chosen);
  return {
    legend,
    xAxis: {
      ...dataAxis(`${name}; the end bars take in all beyond`),
      axisPointer: { label: { formatter: ({ value }) => `Near ${compact(Number(value))}` } },
    },
    yAxis: { ...yAxis('Share, %'), scale: false },
    tooltip: { trigger: 'axis', valueFormatter: (share) => `${fixed(Number(share), 2)}%` },
    series: series.map((line, i) => ({
      ...line,
      step: 'middle',
      ...(lines[i].rule === chosen && { areaStyle: { opacity: 0.18 } }),
    })),
  };
}
