import type { HedgeReport, Provenance, StudyReport } from '../../../contract/backtest.ts';
import { counted, fixed, moneyDecimals, percentRange } from '../../../contract/numbers.ts';
import { sum } from '../../../engine/math/collections.ts';
import { table } from './output.ts';

function heading({ history: { underlying, from, to, days, simulation } }: Provenance): string {
  return `${simulation ? `A simulated ${simulation.world} world` : underlying}: ${counted(days, 'day')} from ${from} to ${to}.`;
}

export function describeStudy(report: StudyReport): string[] {
  const { rules, groups, periods, stickiness, verdict } = report;
  const ranked = [...rules.keys()].sort((a, b) => rules[b].gain - rules[a].gain);
  const total = (field: 'expired' | 'unquoted' | 'noVolatility' | 'appeared') =>
    fixed(sum(periods.map((period) => period[field])), 0);
  const gains = (title: string, by: string): string[] => {
    const own = groups.filter((group) => group.by === by);
    const rows = ranked.map((i) => [
      rules[i].rule,
      ...own.map((group) => fixed(100 * group.rules[i].gain, 1)),
    ]);
    return own.length > 0 ? [table([[title, ...own.map(({ group }) => group)], ...rows])] : [];
  };
  const ratios = stickiness.map(({ maturity, ratio, error, periods }) => [
    maturity,
    fixed(ratio, 2),
    fixed(error, 2),
    fixed(periods, 0),
  ]);
  return [
    `${heading(report)} ${counted(rules[0].observations, 'observation')}.\n` +
      `Not observed: ${total('expired')} expired, ${total('unquoted')} lost their quote, ${total('noVolatility')} had no implied volatility. Newly quoted: ${total('appeared')}.`,
    table([
      ['Rule', 'Gain %', '95% interval', 'RMSE', 'Mean', '1st pct', '99th pct'],
      ...ranked.map((i) => {
        const { rule, gain, gainInterval, rmse, mean, p1, p99 } = rules[i];
        return [
          rule,
          fixed(100 * gain, 1),
          i > 0 ? percentRange(gainInterval) : '',
          ...[rmse, mean, p1, p99].map((error) => fixed(error, 4)),
        ];
      }),
    ]),
    verdict.join('\n'),
    ...gains('Gain % by right', 'right'),
    ...gains('Gain % by delta', 'delta'),
    ...gains('Gain % by maturity', 'maturity'),
    ...gains("Gain % on Hull and White's sample", 'core'),
    ratios.length > 0
      ? table([['Skew-stickiness ratio', 'R', 'Error', 'Periods'], ...ratios])
      : 'There are too few days, or too little skew, to estimate the skew-stickiness ratio.',
  ];
}

export function describeHedged(report: HedgeReport): string[] {
  const { rules, optionTrades } = report;
  const decimals = moneyDecimals(rules.flatMap(({ pnl, theta }) => [pnl, theta]));
  const money = (amounts: number[]) => amounts.map((amount) => fixed(amount, decimals));
  const ranked = rules.toSorted((a, b) => a.deviation - b.deviation);
  return [
    `${heading(report)} ${counted(optionTrades.length, 'option trade')}.`,
    table([
      ['Rule', 'P&L', 'Daily deviation', 'Drawdown', 'Turnover', 'Stock trades'],
      ...ranked.map((run) => [
        run.rule,
        ...money([run.pnl, run.deviation, run.drawdown, run.turnover]),
        fixed(run.trades, 0),
      ]),
    ]),
    table([
      ['P&L by cause', 'Delta', 'Gamma', 'Theta', 'Vega', 'Carry', 'Costs', 'Residual'],
      ...ranked.map((run) => [
        run.rule,
        ...money([run.delta, run.gamma, run.theta, run.vega, run.carry, run.costs, run.residual]),
      ]),
    ]),
  ];
}
