import { rightOf } from '../../instruments/position.ts';
import { cellOf } from '../buckets.ts';
import { underlyingOf } from '../history/history-day.ts';
import { matchContracts, type Period, spotsOf, type Turnover } from '../history/period.ts';
import type { Lesson } from '../rules/lesson.ts';
import { rulesNamed } from '../rules/rules.ts';

export interface PeriodRequest extends Period {
  readonly rules: readonly string[];
  /** The lessons of the periods that ended by the start of this one. */
  readonly past: readonly Lesson[];
}

export interface PeriodSummary extends Readonly<Turnover> {
  readonly from: string;
  /** The day on which the errors are realised. */
  readonly date: string;
  readonly spot: number;
  readonly spotChange: number;
}

export interface PeriodErrors {
  readonly summary: PeriodSummary;
  /** Each observation's place in `CELLS`. */
  readonly cells: Uint8Array;
  /** δV − Δ·δS, by rule and then by observation. Single precision halves the memory of a long history. */
  readonly errors: readonly Float32Array[];
}

/** One contract through one period. `deltas` and `errors` go by rule. */
export interface Observation {
  readonly expiry: string;
  readonly right: 'call' | 'put';
  readonly strike: number;
  readonly price: number;
  readonly endPrice: number;
  readonly vol: number;
  readonly cell: number;
  readonly deltas: readonly number[];
  readonly errors: readonly number[];
}

/** A rule is shown the start of the period and what came before, and never its end. */
export function observe(request: PeriodRequest): { summary: PeriodSummary; observations: Observation[] } {
  const { start, end, past } = request;
  const [spot, endSpot] = spotsOf(request);
  const spotChange = endSpot - spot;
  const { matches, turnover } = matchContracts(request);
  const rules = rulesNamed(request.rules).map((rule) => rule.on({ market: underlyingOf(start), past }));
  const observations = matches.flatMap(({ series, places, endPrices }) => {
    const { time, sign, expiry, strikes, prices, vols } = series;
    const byRule = rules.map((deltasOf) => deltasOf(series));
    return places.map((i, j): Observation => {
      const deltas = byRule.map((each) => each[i]);
      return {
        expiry: time,
        right: rightOf(sign),
        strike: strikes[i],
        price: prices[i],
        endPrice: endPrices[j],
        vol: vols[i],
        cell: cellOf(sign, series.deltas[i], expiry),
        deltas,
        errors: deltas.map((delta) => endPrices[j] - prices[i] - delta * spotChange),
      };
    });
  });
  return {
    summary: { from: start.date, date: end.date, spot: endSpot, spotChange, ...turnover },
    observations,
  };
}

export function periodErrors(request: PeriodRequest): PeriodErrors {
  const { summary, observations } = observe(request);
  return {
    summary,
    cells: Uint8Array.from(observations, ({ cell }) => cell),
    errors: rulesNamed(request.rules).map((_, rule) =>
      new Float32Array(observations.length).map((_, i) => observations[i].errors[rule]),
    ),
  };
}
