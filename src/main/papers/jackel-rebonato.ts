// The figures are those of Jäckel and Rebonato (2001), Tables 2 and 3.
import type { VolData } from '../../engine/market/market-data.ts';
import { type PaperCase, type PaperTable, rowsOf } from './paper-table.ts';

const paper = 'Jäckel and Rebonato';
const volAt = (years: number) => 0.1 * (1 + Math.exp(-years));
const EXPIRIES = Array.from({ length: 84 }, (_, i) => (i + 1) / 40);
const TERM_STRUCTURE: VolData = {
  expiries: EXPIRIES,
  strikes: [50, 100, 200],
  vols: EXPIRIES.map((years) => Array<number>(3).fill(volAt(years))),
};

const ROWS = [
  { label: 'European', method: 'auto' },
  { label: 'Barone-Adesi and Whaley', method: 'baw' },
  ...[2, 4, 8].map((steps) => ({ label: `Replication, ${steps} steps`, method: 'replication', steps })),
  { label: 'PDE', method: 'pde' },
];

function casesOf(vol: VolData, figures: string): PaperCase[] {
  return rowsOf(figures).map(([price, delta, gamma, vega], i) => ({
    ...ROWS[i],
    underlying: { spot: 100, rate: 0.0425, dividendYield: 0.065, vol },
    terms: { right: 'call', strike: 105, expiry: 2, exercise: i === 0 ? 'european' : 'american' },
    // It keeps total variance, as the paper's (21) does.
    dynamics: 'sticky-strike-forward',
    printed: { price, delta, gamma, vega },
  }));
}

export const JACKEL_REBONATO: readonly PaperTable[] = [
  {
    paper,
    table: '2',
    title: 'An American call under flat volatility',
    notes: ['The paper’s 11.35% is 10% × (1 + e^−2).'],
    cases: casesOf(
      volAt(2),
      `
      2.553 0.270 0.019 0.436
      2.939 0.314 0.024 0.475
      2.776 0.312 0.025 0.459
      2.852 0.315 0.025 0.467
      2.879 0.317 0.025 0.466
      2.878 0.316 0.025 0.465`,
    ),
  },
  {
    paper,
    table: '3',
    title: 'The same call under a term structure',
    notes: [
      'Volatility is 10% × (1 + e^−T). The paper’s Table 4 does not state its smile in full, so it is left out.',
    ],
    cases: casesOf(
      TERM_STRUCTURE,
      `
      2.553 0.270 0.019 0.436
      2.939 0.314 0.024 0.475
      3.224 0.361 0.028 0.436
      3.197 0.353 0.027 0.442
      3.196 0.350 0.026 0.448
      3.182 0.347 0.026 0.448`,
    ),
  },
];
