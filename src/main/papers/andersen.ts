// The figures are those of Andersen and Brotherton-Ratcliffe (1997), Table 4.
import { type PaperTable, rowsOf } from './paper-table.ts';
import { SP500 } from './surfaces.ts';

export const ANDERSEN: readonly PaperTable[] = [
  {
    paper: 'Andersen and Brotherton-Ratcliffe',
    table: '4',
    title: 'Two-year down-and-out calls on the S&P 500, struck at 590',
    notes: [
      'The prices depend on the interpolation between expiries, by about 0.05. Where a price is nearly flat in volatility, that moves its implied volatility far.',
    ],
    cases: rowsOf(`
      500 59.5867 0.13349
      510 57.7751 0.13095
      520 55.3933 0.12793
      530 52.2785 0.12416
      540 48.2554 0.11902 1.6099
      550 43.0306 0.09887 0.1573
      555 39.8444 0.05963 0.1274
      560 36.2468 0.12004
      570 27.4257 0.11279`).map(([level, price, ...vols]) => ({
      label: `Barrier ${level}`,
      underlying: SP500,
      terms: { right: 'call', strike: 590, expiry: 2, barrier: { type: 'down-out', level: Number(level) } },
      method: 'lattice',
      printed: { price, impliedVols: vols.join(' or ') },
    })),
  },
];
