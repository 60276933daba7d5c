import { SAME_INSTANT, yearsFrom } from '../../market/dates.ts';
import { meanOf, sum } from '../../math/collections.ts';
import type { OptionDay, OptionTrade } from './option-day.ts';
import { rebalance, type Rebalancing } from './rebalancing.ts';

export interface HedgeTerms {
  readonly rebalancing: Rebalancing;
  /** The cost of trading stock, as a share of the value traded. */
  readonly stockCost: number;
  /** How much of the way from the mid to the bid or ask an option trade goes. */
  readonly spreadShare: number;
  /** Cash dividends by ex-date. Without them, the stock earns the yield that the options imply. */
  readonly dividends?: readonly { readonly time: string; readonly amount: number }[];
}

const CAUSES = ['delta', 'gamma', 'theta', 'vega', 'carry', 'costs', 'residual'] as const;

/** These add up to the P&L. `delta` is that of the options and the stock together; `carry` is interest and dividends. */
export type PnlSplit = Record<(typeof CAUSES)[number], number>;

export interface HedgedDay extends PnlSplit {
  readonly date: string;
  readonly spot: number;
  readonly pnl: number;
  /** Cash, stock and options together. It starts from nothing, so it is also the P&L so far. */
  readonly value: number;
  readonly cash: number;
  readonly shares: number;
  /** The shares bought that day, at spot. */
  readonly traded: number;
}

export interface HedgedRun extends PnlSplit {
  readonly rule: string;
  readonly pnl: number;
  /** The standard deviation of one period's P&L. */
  readonly deviation: number;
  /** The largest fall of the value from a peak. */
  readonly drawdown: number;
  readonly trades: number;
  /** The value of the stock traded. */
  readonly turnover: number;
  readonly path: readonly HedgedDay[];
}

export interface HedgedBook {
  readonly rules: readonly HedgedRun[];
  readonly optionTrades: readonly OptionTrade[];
  readonly warnings: readonly string[];
}

/** What one share earns from one day to the next. */
function dividendBetween(before: OptionDay, date: string, { dividends }: HedgeTerms): number {
  const years = yearsFrom(before.date, date);
  if (!dividends) return before.spot * Math.expm1((before.dividendYield ?? 0) * years);
  const isDue = (exDate: number): boolean => exDate > SAME_INSTANT && exDate <= years + SAME_INSTANT;
  return sum(dividends.filter(({ time }) => isDue(yearsFrom(before.date, time))).map(({ amount }) => amount));
}

/** Keeps the account. The P&L comes from the account alone and the split from the Greeks, so each checks the other. */
function hedgePath(days: readonly OptionDay[], rule: number, terms: HedgeTerms): HedgedDay[] {
  const { rebalancing, stockCost, spreadShare } = terms;
  let [cash, shares, value, daysSinceTrade] = [0, 0, 0, 0];
  return days.map((day, i) => {
    const { date, spot, trades, sharesReceived, marks } = day;
    const before = i > 0 ? days[i - 1] : day;
    const interest = cash * Math.expm1(before.rate * yearsFrom(before.date, date));
    const carry = interest + shares * dividendBetween(before, date, terms);
    const delta = day.pnl.delta + shares * (spot - before.spot);

    shares += sharesReceived;
    const wanted = rebalance(
      rebalancing,
      { shares, target: -day.deltas[rule], daysSinceTrade: ++daysSinceTrade },
      day,
      stockCost,
    );
    const traded = wanted - shares;
    if (traded !== 0) daysSinceTrade = 0;
    shares = wanted;
    const costs =
      -stockCost * Math.abs(traded) * spot - spreadShare * sum(trades.map(({ halfSpread }) => halfSpread));
    cash +=
      carry + costs - (traded + sharesReceived) * spot - sum(trades.map(({ units, price }) => units * price));

    const previous = value;
    value = cash + shares * spot + sum(marks.map(({ units, price }) => units * price));
    return {
      date,
      spot,
      pnl: value - previous,
      value,
      cash,
      shares,
      traded,
      ...day.pnl,
      delta,
      carry,
      costs,
    };
  });
}

function summarise(rule: string, path: readonly HedgedDay[]): HedgedRun {
  const pnls = path.slice(1).map(({ pnl }) => pnl);
  const mean = meanOf(pnls);
  let [peak, drawdown] = [0, 0];
  for (const { value } of path) {
    peak = Math.max(peak, value);
    drawdown = Math.max(drawdown, peak - value);
  }
  return {
    rule,
    pnl: path[path.length - 1].value,
    ...(Object.fromEntries(CAUSES.map((cause) => [cause, sum(path.map((day) => day[cause]))])) as PnlSplit),
    deviation: Math.sqrt(sum(pnls.map((pnl) => (pnl - mean) ** 2)) / Math.max(pnls.length - 1, 1)),
    drawdown,
    trades: path.filter(({ traded }) => traded !== 0).length,
    turnover: sum(path.map(({ traded, spot }) => Math.abs(traded) * spot)),
    path,
  };
}

/** One self-financing account for each rule, all holding the same options. The last day is marked, not unwound. */
export function hedgeBook(
  days: readonly OptionDay[],
  rules: readonly string[],
  terms: HedgeTerms,
): HedgedBook {
  const notes = days.flatMap((day) => day.notes);
  if (!terms.dividends && days[0].dividendYield === undefined)
    notes.push(
      'The stock earns no dividend until two expiries imply a yield. Give a file of dividends to use those.',
    );
  return {
    rules: rules.map((rule, i) => summarise(rule, hedgePath(days, i, terms))),
    optionTrades: days.flatMap(({ trades }) => trades),
    warnings: [...new Set(notes)],
  };
}
