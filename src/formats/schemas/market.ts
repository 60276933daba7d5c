import { z } from 'zod';
import { yearsFrom, type Time } from '../../engine/market/dates.ts';
import type { MarketData, RateData, UnderlyingData, VolData } from '../../engine/market/market-data.ts';
import { describeExcess, HIGHEST_VOL, LIMITS } from '../limits.ts';
import {
  byForm,
  currency,
  date,
  decimal,
  fields,
  firstRepeat,
  label,
  list,
  listOf,
  notNegative,
  positive,
  time,
} from './fields.ts';

type Fault = readonly [path: PropertyKey[], message: string];

const vol = positive.pipe(decimal(HIGHEST_VOL));
const zeroCurve = listOf(fields({ time, rate: decimal(1) }));
const rate = byForm<RateData>((value) => (Array.isArray(value) ? zeroCurve : decimal(1)));
// A yield's points are judged with their times, in `yieldFaults`.
const yieldCurve = listOf(fields({ time, rate: z.number() }));
const dividendYield = byForm<RateData>((value) => (Array.isArray(value) ? yieldCurve : decimal(1)));

const grid = fields({
  expiries: listOf(time),
  strikes: listOf(positive, 'gridStrikes'),
  vols: list(list(vol.nullable(), 'gridStrikes'), 'gridCells'),
});

const rho = z.number().refine((value) => Math.abs(value) < 1, 'must be strictly between -1 and 1.');
const expiries = listOf(time);
const table = listOf(listOf(z.number()));

/** Each is written as an object with this one field. The engine checks that their lists agree. */
const FORMS = {
  sabr: fields({
    alpha: positive,
    beta: notNegative.max(1, 'must be between 0 and 1.'),
    rho,
    nu: notNegative,
  }),
  spline: fields({ scale: positive, start: z.number(), step: positive, expiries, variances: table }),
  sabrSlices: fields({ expiries, smiles: listOf(fields({ alpha: positive, rho, nu: notNegative })) }),
  essvi: fields({ expiries, smiles: listOf(fields({ theta: positive, psi: notNegative, rho })) }),
  bicubic: fields({ expiries, strikes: listOf(positive, 'gridStrikes'), vols: listOf(listOf(positive)) }),
  thinPlate: fields({
    expiries,
    unitVol: positive,
    smoothing: notNegative,
    plane: z.array(z.number()).length(3, 'must have three numbers.'),
    centres: table,
    loads: table,
  }),
};

const surface = byForm<VolData>((value) => {
  if (typeof value !== 'object' || value === null) return vol;
  if ('sabr' in value) return fields({ sabr: FORMS.sabr });
  if ('spline' in value) return fields({ spline: FORMS.spline });
  if ('sabrSlices' in value) return fields({ sabrSlices: FORMS.sabrSlices });
  if ('essvi' in value) return fields({ essvi: FORMS.essvi });
  if ('bicubic' in value) return fields({ bicubic: FORMS.bicubic });
  return 'thinPlate' in value ? fields({ thinPlate: FORMS.thinPlate }) : grid;
});

const underlying = fields({
  spot: positive,
  rate,
  dividendYield: dividendYield.optional(),
  dividends: list(fields({ time, amount: notNegative })).optional(),
  vol: surface,
});

function* expiryFaults(path: string[], expiries: readonly Time[], asOf: string): Generator<Fault> {
  const years = expiries.map((expiry) => yearsFrom(asOf, expiry));
  const past = years.findIndex((span) => span <= 0);
  if (past >= 0)
    yield [[...path, past], `${expiries[past]} is not after the market's date, ${asOf}. Remove it.`];
  const repeat = firstRepeat(years);
  if (repeat >= 0) yield [[...path, repeat], `${expiries[repeat]} is given twice. Keep one.`];
}

function* shapeFaults(
  path: string[],
  rows: readonly (readonly unknown[])[],
  height: number,
  width: number,
): Generator<Fault> {
  if (height * width > LIMITS.gridCells.most) yield [path, describeExcess('gridCells')];
  if (rows.length !== height)
    yield [path, `has ${rows.length} rows for ${height} expiries. Give one row for each expiry.`];
  const odd = rows.findIndex((row) => row.length !== width);
  if (odd >= 0)
    yield [[...path, odd], `has ${rows[odd].length} values where ${width} are needed. Write null for a gap.`];
}

function* surfaceFaults(data: VolData, asOf: string): Generator<Fault> {
  if (typeof data === 'number') return;
  if ('spline' in data) {
    const { expiries, variances } = data.spline;
    yield* expiryFaults(['vol', 'spline', 'expiries'], expiries, asOf);
    yield* shapeFaults(['vol', 'spline', 'variances'], variances, expiries.length, variances[0].length);
  }
  if (!('vols' in data)) return;
  yield* expiryFaults(['vol', 'expiries'], data.expiries, asOf);
  yield* shapeFaults(['vol', 'vols'], data.vols, data.expiries.length, data.strikes.length);
  const repeat = firstRepeat(data.strikes);
  if (repeat >= 0) yield [['vol', 'strikes', repeat], `${data.strikes[repeat]} is given twice. Keep one.`];
  if (data.vols.flat().every((point) => point === null))
    yield [['vol', 'vols'], 'has only gaps. Give a volatility.'];
}

/** A dividend tomorrow, or a spot that lags its options, is a small sum but a huge yield. */
function* yieldFaults(curve: UnderlyingData['dividendYield'], asOf: string): Generator<Fault> {
  if (typeof curve !== 'object') return;
  const odd = curve.findIndex(({ time, rate }) => Math.abs(rate) > Math.max(1, 0.25 / yearsFrom(asOf, time)));
  if (odd >= 0) {
    const { rate } = curve[odd];
    yield [
      ['dividendYield', odd, 'rate'],
      `${rate} looks like a percentage. Write ${rate}% as ${rate / 100}.`,
    ];
  }
}

function* underlyingFaults(data: UnderlyingData, asOf: string): Generator<Fault> {
  yield* surfaceFaults(data.vol, asOf);
  yield* yieldFaults(data.dividendYield, asOf);
  for (const field of ['rate', 'dividendYield'] as const) {
    const curve = data[field];
    if (typeof curve !== 'object') continue;
    const repeat = firstRepeat(curve.map((point) => yearsFrom(asOf, point.time)));
    if (repeat >= 0) yield [[field, repeat, 'time'], `${curve[repeat].time} is given twice. Keep one.`];
  }
}

export const exchangeRatesSchema = fields({ currency, rates: z.record(currency, positive) }).refine(
  ({ currency, rates }) => (rates[currency] ?? 1) === 1,
  'gives the currency of the totals a rate other than 1. Remove it.',
);

export const marketSchema: z.ZodType<MarketData> = fields({
  asOf: date,
  underlyings: z
    .record(label, underlying)
    .refine((all) => Object.keys(all).length > 0, 'is empty. Give at least one.'),
  fx: exchangeRatesSchema.optional(),
  // The output of `fit` is a market too.
  fit: z.unknown().optional(),
  warnings: z.unknown().optional(),
}).transform(({ asOf, underlyings, fx }, context) => {
  for (const [name, data] of Object.entries(underlyings)) {
    for (const [path, message] of underlyingFaults(data, asOf)) {
      context.addIssue({ code: 'custom', path: ['underlyings', name, ...path], message });
    }
  }
  return { asOf, underlyings, ...(fx && { fx }) };
});
