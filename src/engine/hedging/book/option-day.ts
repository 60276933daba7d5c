import { rightOf } from '../../instruments/position.ts';
import { DAYS_PER_YEAR, yearsFrom } from '../../market/dates.ts';
import { sum } from '../../math/collections.ts';
import { type HistoryDay, underlyingOf } from '../history/history-day.ts';
import { spotOf, type SpotSource } from '../history/period.ts';
import type { Lesson } from '../rules/lesson.ts';
import { rulesNamed } from '../rules/rules.ts';
import { intrinsicValue, isExercised, type Mark, markOf } from './marks.ts';
import { type Holding, isDueToRoll, openBook, openStructure, type Strategy } from './strategy.ts';

export interface OptionTrade {
  readonly date: string;
  readonly action: 'open' | 'close' | 'expire' | 'exercise';
  readonly expiry: string;
  readonly right: 'call' | 'put';
  readonly strike: number;
  /** Bought, or sold where negative. */
  readonly units: number;
  readonly price: number;
  /** What crossing from the mid to the bid or the ask would cost. */
  readonly halfSpread: number;
}

/** What the options made since the day before, by cause. `residual` is what their Greeks leave unexplained. */
export type OptionPnl = Record<'delta' | 'gamma' | 'theta' | 'vega' | 'residual', number>;

/** The options' side of one day. It is the same under every delta rule. */
export interface OptionDay {
  readonly date: string;
  readonly spot: number;
  readonly rate: number;
  readonly dividendYield?: number;
  readonly pnl: OptionPnl;
  readonly trades: readonly OptionTrade[];
  /** Shares that arrive without a trade in the market: a book's own, or those that an American delivers. */
  readonly sharesReceived: number;
  /** What is held after the day's trades. */
  readonly marks: readonly Mark[];
  /** Of all of them, in shares, by rule. */
  readonly deltas: readonly number[];
  readonly notes: readonly string[];
}

export interface OptionDayRequest {
  readonly strategy: Strategy;
  readonly day: HistoryDay;
  readonly before?: OptionDay;
  readonly spotFrom: SpotSource;
  readonly rules: readonly string[];
  readonly past: readonly Lesson[];
}

/** Cash earns the rate of this many years, since parity says little of shorter ones. */
const RATE_TENOR = 0.25;

function explain(
  pnl: OptionPnl,
  from: Mark,
  to: Pick<Mark, 'price' | 'vol'>,
  move: number,
  years: number,
): void {
  const { units, delta, gamma, theta, vega } = from;
  const parts = {
    delta: delta * move,
    gamma: 0.5 * gamma * move * move,
    theta: theta * years,
    vega: vega * (to.vol - from.vol),
  };
  for (const cause of ['delta', 'gamma', 'theta', 'vega'] as const) pnl[cause] += units * parts[cause];
  pnl.residual += units * (to.price - from.price - sum(Object.values(parts)));
}

export function optionDay({ strategy, day, before, spotFrom, rules, past }: OptionDayRequest): OptionDay {
  const { date } = day;
  const spot = spotOf(day, spotFrom);
  const pnl = { delta: 0, gamma: 0, theta: 0, vega: 0, residual: 0 };
  const trades: OptionTrade[] = [];
  const notes: string[] = [];
  let marks: Mark[] = [];
  let sharesReceived = 0;

  function trade(action: OptionTrade['action'], holding: Holding, price: number, spread = 0): void {
    const { time, sign, strike } = holding;
    const units = action === 'open' ? holding.units : -holding.units;
    const halfSpread = (Math.abs(units) * spread) / 2;
    trades.push({
      date,
      action,
      expiry: time,
      right: rightOf(sign),
      strike,
      units,
      price,
      halfSpread,
    });
  }

  for (const held of before?.marks ?? []) {
    const mark = held.time.slice(0, 10) > date ? markOf(held, day) : undefined;
    const isLive = mark && !isExercised(mark, day);
    const end = isLive ? mark : { price: intrinsicValue(held, spot), vol: held.vol };
    if (before) explain(pnl, held, end, spot - before.spot, yearsFrom(before.date, date));
    if (isLive) marks.push(mark);
    else {
      trade(mark ? 'exercise' : 'expire', held, end.price);
      if (held.exercise === 'american' && end.price > 0) sharesReceived += held.sign * held.units;
      if (!mark && held.time !== date)
        notes.push(
          `The history has no settlement price for ${held.time}, so that expiry is settled at the spot of ${date}.`,
        );
    }
  }

  if (strategy.kind === 'rolling' && marks.every((mark) => isDueToRoll(strategy, mark, date))) {
    const next = openStructure(strategy, day).map((holding) => markOf(holding, day));
    for (const mark of marks) trade('close', mark, mark.price, mark.spread);
    for (const mark of next) trade('open', mark, mark.price, mark.spread);
    if (next.length === 0)
      notes.push('On some days no expiry was far enough off to open the strategy, and nothing was held.');
    const days = next.length > 0 ? yearsFrom(date, next[0].time) * DAYS_PER_YEAR : strategy.tenorDays;
    if (Math.abs(days - strategy.tenorDays) > Math.max(strategy.tenorDays / 2, 7))
      notes.push(
        `On some days no expiry was near ${strategy.tenorDays} days, and a much ${days < strategy.tenorDays ? 'shorter' : 'longer'} one was opened.`,
      );
    marks = next;
  } else if (strategy.kind === 'book' && !before) {
    // The book is already owned, so it comes in at mid prices.
    const book = openBook(strategy.book, day);
    marks = book.holdings.map((holding) => markOf(holding, day));
    for (const mark of marks) trade('open', mark, mark.price);
    sharesReceived = book.shares;
    notes.push(...book.notes);
  }
  if (marks.some(({ spread }) => spread === undefined))
    notes.push('An option is marked on the fitted surface on the days when it has no bid and ask.');

  const market = underlyingOf(day);
  const deltas = rulesNamed(rules).map((rule) => {
    const deltasOf = rule.on({ market, past });
    return sum(marks.map(({ units, series }) => units * deltasOf(series)[0]));
  });
  const rate = market.carry.rates.integral(RATE_TENOR) / RATE_TENOR;
  const dividendYield = day.dividendYield ?? before?.dividendYield;
  return { date, spot, rate, dividendYield, pnl, trades, sharesReceived, marks, deltas, notes };
}
