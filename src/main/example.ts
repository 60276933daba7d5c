import type { BookDocument } from '../contract/book.ts';
import type { MarketDocument } from '../contract/market.ts';
import type { Position, Right } from '../engine/instruments/position.ts';

/** The table gives only the month, so the day is nominal. */
export const EXAMPLE_MARKET: MarketDocument = {
  source: 'Dempster and Richards, Table 1, from Andersen and Brotherton-Ratcliffe',
  warnings: [],
  market: {
    asOf: '1995-10-02',
    underlyings: {
      SPX: {
        spot: 590,
        rate: 0.06,
        dividendYield: 0.0262,
        vol: {
          expiries: [0.175, 0.425, 0.695, 0.94, 1, 1.5, 2, 3, 4, 5],
          strikes: [501.5, 531, 560.5, 590, 619.5, 649, 678.5, 708, 767, 826],
          vols: [
            [0.19, 0.168, 0.133, 0.113, 0.102, 0.097, 0.12, 0.142, 0.169, 0.2],
            [0.177, 0.155, 0.138, 0.125, 0.109, 0.103, 0.1, 0.114, 0.13, 0.15],
            [0.172, 0.157, 0.144, 0.133, 0.118, 0.104, 0.1, 0.101, 0.108, 0.124],
            [0.171, 0.159, 0.149, 0.137, 0.127, 0.113, 0.106, 0.103, 0.1, 0.11],
            [0.171, 0.159, 0.15, 0.138, 0.128, 0.115, 0.107, 0.103, 0.099, 0.108],
            [0.169, 0.16, 0.151, 0.142, 0.133, 0.124, 0.119, 0.113, 0.107, 0.102],
            [0.169, 0.161, 0.153, 0.145, 0.137, 0.13, 0.126, 0.119, 0.115, 0.111],
            [0.168, 0.161, 0.155, 0.149, 0.143, 0.137, 0.133, 0.128, 0.124, 0.123],
            [0.168, 0.162, 0.157, 0.152, 0.148, 0.143, 0.139, 0.135, 0.13, 0.128],
            [0.168, 0.164, 0.159, 0.154, 0.151, 0.148, 0.144, 0.14, 0.136, 0.132],
          ],
        },
      },
    },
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
