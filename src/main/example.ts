import type { BookDocument } from '../contract/book.ts';
import type { MarketDocument } from '../contract/market.ts';
import type { Position, Right } from '../engine/instruments/position.ts';
import { SP500 } from './papers/surfaces.ts';

/** The table gives only the month, so the day is nominal. */
export const EXAMPLE_MARKET: MarketDocument = {
  source: 'Dempster and Richards, Table 1, from Andersen and Brotherton-Ratcliffe',
  warnings: [],
  market: {
    asOf: '1995-10-02',
    underlyings: { SPX: SP500 },
  },
};

function option(id: string, quantity: number, right: Right, strike: number, expiry: string): Position {
  return { id, underlying: 'SPX', right, strike, expiry, quantity, multiplier: 100 };
}

/** Made up, with vega spread across the skew so that the dynamics disagree. */
export const EXAMPLE_BOOK: BookDocument = {
  warnings: [],
  book: {
    positions: [
      option('Crash put', 60, 'put', 520, '1996-03-15'),
      option('Put spread, short', -120, 'put', 575, '1996-03-15'),
      option('Put spread, long', 60, 'put', 545, '1996-03-15'),
      option('Calendar, near', 50, 'call', 590, '1995-12-15'),
      option('Calendar, far', -70, 'call', 590, '1996-06-21'),
      option('Risk reversal, put', -110, 'put', 550, '1996-09-20'),
      option('Risk reversal, call', 90, 'call', 650, '1996-09-20'),
      option('Straddle, call', -45, 'call', 600, '1997-09-19'),
      option('Straddle, put', -45, 'put', 600, '1997-09-19'),
      { ...option('American put', 30, 'put', 590, '1996-06-21'), exercise: 'american' },
      { id: 'Index hedge', underlying: 'SPX', kind: 'stock', quantity: -1500 },
    ],
  },
};
