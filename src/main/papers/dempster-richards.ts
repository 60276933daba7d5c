// The figures are those of Dempster and Richards (1999), Tables 4 and 6 to 10.
import type { GridData, UnderlyingData } from '../../engine/market/market-data.ts';
import { type PaperCase, type PaperTable, rowsOf } from './paper-table.ts';
import { FTSE_GRID, SP500 } from './surfaces.ts';

const paper = 'Dempster and Richards';
const SMILE: UnderlyingData = { ...SP500, rate: 0.1, dividendYield: 0 };
const { strikes: SP_STRIKES, expiries: SP_EXPIRIES, vols: SP_VOLS } = SP500.vol;
const YEAR_VOLS = SP_VOLS[SP_EXPIRIES.indexOf(1)];

const FTSE_STRIKES = FTSE_GRID.strikes;
const FTSE_MONTHS = ['April', 'May', 'June'];
const FTSE: UnderlyingData = { spot: 3109.5, rate: 0.1, vol: FTSE_GRID };

/** A line for each expiry, and a figure for each strike. */
function calls(underlying: UnderlyingData, expiries: readonly number[], figures: string): PaperCase[] {
  const { strikes } = underlying.vol as GridData;
  return rowsOf(figures).flatMap((row, i) =>
    row.map((price, j) => ({
      label: `T ${expiries[i]}, K ${strikes[j]}`,
      underlying,
      terms: { right: 'call', strike: strikes[j], expiry: expiries[i] },
      method: 'pde',
      printed: { price },
    })),
  );
}

function americanPut(
  label: string,
  underlying: UnderlyingData,
  strike: number,
  expiry: number,
  price: string,
): PaperCase {
  const terms = { right: 'put', strike, expiry, exercise: 'american' } as const;
  const method = typeof underlying.vol === 'number' ? 'auto' : 'simplex';
  return { label, underlying, terms, method, printed: { price } };
}

const table7 = rowsOf(`
  2.695 4.630 8.378 15.244 30.230 59.000 88.500 118.000 177.000 236.000
  2.704 4.776 8.946 16.137 31.145 59.000 88.500 118.000 177.000 236.000`).flatMap((row, flat) =>
  row.map((price, j): PaperCase => {
    const strike = SP_STRIKES[j];
    const underlying = flat ? { ...SMILE, vol: YEAR_VOLS[j] } : SMILE;
    const put = americanPut(`${flat ? 'Flat' : 'Smile'}, K ${strike}`, underlying, strike, 1, price);
    return Number(price) === strike - SMILE.spot ? put : { ...put, erratum: 'wrong' };
  }),
);

const table8 = rowsOf(`
  9.31 15.72 26.03 46.40 76.53 116.51 166.50 215.50
  18.54 28.66 42.92 62.28 88.59 122.79 165.84 215.50
  29.86 40.69 55.40 74.50 98.70 129.19 167.70 215.50
  7.12 12.77 21.86 41.77 70.38 106.80 150.90 197.59
  15.01 24.05 37.11 54.65 78.01 107.71 143.13 183.13
  24.62 34.13 47.43 64.45 85.33 110.15 139.95 173.86`).flatMap((row, line) =>
  row.map((price, j): PaperCase => {
    const [flat, month, strike] = [line >= FTSE_MONTHS.length, line % FTSE_MONTHS.length, FTSE_STRIKES[j]];
    const underlying = flat ? { ...FTSE, vol: FTSE_GRID.vols[month][j] as number } : FTSE;
    const label = `${flat ? 'Flat' : 'Smile'}, ${FTSE_MONTHS[month]}, K ${strike}`;
    const put = americanPut(label, underlying, strike, FTSE_GRID.expiries[month], price);
    return Number(price) < strike - FTSE.spot ? { ...put, erratum: 'below the exercise value' } : put;
  }),
);

/** A line for each count of fixings: the count, the flat price and the smile's, on the paper's finest grid. */
function asians(exercise: 'european' | 'american', figures: string): PaperCase[] {
  return rowsOf(figures).flatMap(([count, flat, smile]) => {
    const fixings = Array.from({ length: Number(count) }, (_, i) => i / Number(count));
    const terms = { kind: 'asian', right: 'put', strike: 590, expiry: 1, exercise, fixings } as const;
    const asian = { terms, method: 'pde' };
    return [
      {
        ...asian,
        label: `Flat, ${count} fixings`,
        underlying: { ...SMILE, vol: 0.138 },
        printed: { price: flat },
      },
      {
        ...asian,
        label: `Smile, ${count} fixings`,
        underlying: SMILE,
        printed: { price: smile },
        erratum: 'wrong',
      },
    ];
  });
}

const FIXINGS_NOTE = 'The flat prices reproduce when n fixings fall at 0, 1/n, …, (n−1)/n.';

export const DEMPSTER_RICHARDS: readonly PaperTable[] = [
  {
    paper,
    table: '4',
    title: 'European calls under the S&P 500 smile',
    notes: ['Spot is 590 and the rate 10%. The paper’s stated errors against Black-Scholes reach 0.09.'],
    cases: calls(
      SMILE,
      [0.175, 0.425, 0.695, 1],
      `
      97.37 68.82 40.89 16.90 3.48 0.28 0.04 0.00 0.00 0.00
      110.26 82.83 56.68 33.51 14.98 5.01 1.18 0.32 0.03 0.01
      123.80 97.58 72.57 49.75 29.42 13.91 5.67 2.19 0.34 0.11
      138.54 113.38 89.46 66.66 46.32 28.39 15.44 7.62 1.36 0.37`,
    ).map((call) =>
      call.printed.price === '0.32' ? { ...call, erratum: 'at odds with its own error column' } : call,
    ),
  },
  {
    paper,
    table: '6',
    title: 'European calls under the FTSE 100 smile',
    notes: [
      'Spot is 3109.5, as the prices require, and not the 3129.5 of the paper’s Table 2. The prices also take its expiries to three decimals.',
    ],
    cases: calls(
      FTSE,
      FTSE_GRID.expiries,
      `
      158.84 114.92 74.54 44.43 23.50 9.77 4.15 1.09
      189.08 148.82 112.51 80.69 54.92 35.13 21.24 11.85
      221.23 181.84 146.10 114.15 86.11 62.02 42.85 27.83`,
    ),
  },
  {
    paper,
    table: '7',
    title: 'One-year American puts on the S&P 500',
    notes: [
      'Both columns are wrong, except where the put is exercised at once. The direction holds: the smile lowers the put.',
    ],
    cases: table7,
  },
  {
    paper,
    table: '8',
    title: 'American puts on the FTSE 100',
    notes: [
      'Some of the paper’s flat prices are below the exercise value, which puts that whole column in doubt. Its smile column comes from the solver of Table 7.',
    ],
    cases: table8,
  },
  {
    paper,
    table: '9',
    title: 'European Asian puts on the S&P 500',
    notes: [FIXINGS_NOTE],
    cases: asians('european', '2 5.16 6.38\n12 6.80 8.58'),
  },
  {
    paper,
    table: '10',
    title: 'American Asian puts on the S&P 500',
    notes: [FIXINGS_NOTE],
    cases: asians('american', '2 5.42 6.68\n12 10.20 12.67'),
  },
];
