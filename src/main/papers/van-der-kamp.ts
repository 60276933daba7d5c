// The figures are those of van der Kamp (2009), section 8.2.
import type { PaperCase, PaperTable } from './paper-table.ts';

function sabr(
  label: string,
  contract: 'call' | 'put' | 'American put',
  method: string,
  price: string,
  steps?: number,
): PaperCase {
  const exercise = contract === 'American put' ? 'american' : 'european';
  return {
    label: `${label}, ${contract}`,
    underlying: { spot: 100, rate: 0.05, vol: { sabr: { alpha: 0.4, beta: 0.9, rho: 0.3, nu: 0.4 } } },
    terms: { right: contract === 'call' ? 'call' : 'put', strike: 100, expiry: 1, exercise },
    method,
    steps,
    printed: { price },
  };
}

export const VAN_DER_KAMP: readonly PaperTable[] = [
  {
    paper: 'van der Kamp',
    table: '8.2',
    title: 'One-year options at the money, on the SABR surface',
    notes: [
      'A tree of few steps errs by where its nodes fall. The paper’s Monte Carlo price is good to 0.01.',
    ],
    cases: [
      sabr('Black-Scholes', 'call', 'auto', '12.4707'),
      sabr('Black-Scholes', 'put', 'auto', '7.5936'),
      sabr('200 steps', 'call', 'trinomial', '12.4710', 200),
      sabr('200 steps', 'put', 'trinomial', '7.5940', 200),
      sabr('200 steps', 'call', 'trinomial-fixed-probability', '12.4711', 200),
      sabr('200 steps', 'put', 'trinomial-fixed-probability', '7.5941', 200),
      sabr('1,000 steps', 'call', 'trinomial', '12.4696', 1000),
      sabr('1,000 steps', 'call', 'trinomial-fixed-probability', '12.4705', 1000),
      sabr('500 steps', 'American put', 'trinomial-fixed-probability', '8.1206', 500),
      sabr('Longstaff-Schwartz', 'American put', 'monte-carlo', '8.1178'),
    ],
  },
];
