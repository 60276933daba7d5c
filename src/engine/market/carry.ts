import { within } from '../input-error.ts';
import { Curve } from './curve.ts';
import { SAME_INSTANT, yearsFrom } from './dates.ts';
import type { UnderlyingData } from './market-data.ts';

export interface Dividend {
  readonly time: number;
  readonly amount: number;
}

/** The forward never falls below this share of spot's growth, however large the dividends. */
const LEAST_FORWARD = 1e-4;

/** What it costs and earns to hold the underlying: interest, yield and cash dividends. */
export class Carry {
  readonly rates: Curve;
  readonly yields: Curve;
  /** Those still to come, in order. Each drops spot by min(amount, spot) at its time. */
  readonly dividends: readonly Dividend[];

  constructor(rates: Curve, yields: Curve, dividends: readonly Dividend[] = []) {
    this.rates = rates;
    this.yields = yields;
    this.dividends = dividends.filter(({ time, amount }) => time > SAME_INSTANT && amount > 0);
  }

  static fromData(data: Pick<UnderlyingData, 'rate' | 'dividendYield' | 'dividends'>, asOf: string): Carry {
    const dividends = (data.dividends ?? []).map(({ time, amount }) => ({
      time: yearsFrom(asOf, time),
      amount,
    }));
    return new Carry(
      within('rate', () => Curve.fromData(data.rate, asOf)),
      within('dividendYield', () => Curve.fromData(data.dividendYield ?? 0, asOf)),
      dividends.sort((a, b) => a.time - b.time),
    );
  }

  /** Forward over spot, were there no cash dividends. */
  growth(time: number): number {
    return Math.exp(this.rates.integral(time) - this.yields.integral(time));
  }

  /** A dividend that goes ex at the very moment of `time` counts as paid. */
  dividendsUntil(time: number): Dividend[] {
    return this.dividends.filter((dividend) => dividend.time <= time + SAME_INSTANT);
  }

  /** The cash that goes ex at exactly `time`. */
  dividendAt(time: number): number {
    let cash = 0;
    for (const dividend of this.dividends)
      if (Math.abs(dividend.time - time) <= SAME_INSTANT) cash += dividend.amount;
    return cash;
  }

  /** What the dividends paid until `time` have taken off the forward. */
  dividendDrag(time: number): number {
    let drag = 0;
    for (const dividend of this.dividends) {
      if (dividend.time <= time + SAME_INSTANT) drag += dividend.amount / this.growth(dividend.time);
    }
    return drag === 0 ? 0 : drag * this.growth(time);
  }

  forward(spot: number, time: number): number {
    const grown = spot * this.growth(time);
    return Math.max(grown - this.dividendDrag(time), LEAST_FORWARD * grown);
  }

  /** The times before `time` at which the rate or the yield changes. */
  breaksUntil(time: number): number[] {
    return [...this.rates.breaks, ...this.yields.breaks].filter((at) => at < time - SAME_INSTANT);
  }

  /** The carry that is left `years` later, with interest rates moved by `rateShift`. */
  moved(years: number, rateShift = 0): Carry {
    if (years === 0 && rateShift === 0) return this;
    return new Carry(
      this.rates.moved(years, rateShift),
      this.yields.moved(years),
      this.dividends.map(({ time, amount }) => ({ time: time - years, amount })),
    );
  }
}
