import { InputError } from '../input-error.ts';
import { countAtOrBelow } from '../math/interpolation.ts';
import { SAME_INSTANT, yearsFrom } from './dates.ts';
import type { RateData } from './market-data.ts';

/** A rate that is constant between its breaks, so that discount factors are log-linear. */
export class Curve {
  /** The times at which the instantaneous rate changes. */
  readonly breaks: readonly number[];
  /** One more than the breaks: the last rate carries on for ever. */
  readonly forwardRates: readonly number[];
  readonly #integralAtBreak: number[] = [];

  constructor(breaks: readonly number[], forwardRates: readonly number[]) {
    this.breaks = breaks;
    this.forwardRates = forwardRates;
    let integral = 0;
    breaks.forEach((time, i) => {
      integral += forwardRates[i] * (time - (breaks[i - 1] ?? 0));
      this.#integralAtBreak.push(integral);
    });
  }

  static flat(rate: number): Curve {
    return new Curve([], [rate]);
  }

  static fromData(data: RateData, asOf: string): Curve {
    if (typeof data === 'number') return Curve.flat(data);
    const points = data.map(({ time, rate }) => ({ time, years: yearsFrom(asOf, time), rate }));
    points.sort((a, b) => a.years - b.years);
    if (points.length === 0) throw new InputError('the curve has no points. Give it one, or write a number.');
    if (points[0].years < 0) {
      throw new InputError(`the curve's point at ${points[0].time} is before ${asOf}. Remove it.`);
    }
    const future = points.filter(({ years }) => years > 0);
    if (future.length === 0) return Curve.flat(points[0].rate);
    const rates = future.map(({ time, years, rate }, i) => {
      if (i === 0) return rate;
      const before = future[i - 1];
      if (years - before.years < SAME_INSTANT) {
        throw new InputError(`the curve has two points at ${time}. Keep one.`);
      }
      // Equal zero rates give exactly that rate, so a flat curve is seen to be flat.
      return rate + ((rate - before.rate) * before.years) / (years - before.years);
    });
    return new Curve(
      future.slice(0, -1).map(({ years }) => years),
      rates,
    );
  }

  /** Zero rate × time. */
  integral(time: number): number {
    const passed = countAtOrBelow(this.breaks, time);
    if (passed === 0) return this.forwardRates[0] * time;
    return this.#integralAtBreak[passed - 1] + this.forwardRates[passed] * (time - this.breaks[passed - 1]);
  }

  discount(time: number): number {
    return Math.exp(-this.integral(time));
  }

  /** The instantaneous rate just after `time`. */
  rateAt(time: number): number {
    return this.forwardRates[countAtOrBelow(this.breaks, time + SAME_INSTANT)];
  }

  /** The instantaneous rates that apply from now until `time`. */
  ratesUntil(time: number): number[] {
    return this.forwardRates.slice(0, countAtOrBelow(this.breaks, time - SAME_INSTANT) + 1);
  }

  /** The same forward rates seen from `years` later, all moved by `shift`. */
  moved(years: number, shift = 0): Curve {
    if (years === 0 && shift === 0) return this;
    const passed = countAtOrBelow(this.breaks, years + SAME_INSTANT);
    return new Curve(
      this.breaks.slice(passed).map((time) => time - years),
      this.forwardRates.slice(passed).map((rate) => rate + shift),
    );
  }
}
