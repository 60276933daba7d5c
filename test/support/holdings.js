import { gunzipSync } from 'node:zlib';
import { sharedFile } from './shared-files.ts';

/** Hull's worked example: the call is worth 4.76 and the put 0.81. */
export const HULL_MARKET = { asOf: '2024-03-01', underlyings: { ABC: { spot: 42, rate: 0.1, vol: 0.2 } } };
export const HULL_PRICES = { call: 4.759422392871535, put: 0.8085993729000958 };

const terms = { underlying: 'ABC', strike: 40, expiry: 0.5, multiplier: 100 };
export const HULL_BOOK = {
  positions: [
    { id: 'call', right: 'call', quantity: 2, ...terms },
    { id: 'put', right: 'put', quantity: -2, ...terms },
    { id: 'stock', underlying: 'ABC', kind: 'stock', quantity: 50 },
  ],
};

/** By put-call parity the book is 250 shares less a bond, whatever the volatility. */
export const HULL_SHARES = 250;
export const HULL_VALUE = HULL_SHARES * 42 - 200 * 40 * Math.exp(-0.05);

export const SPX_CHAIN = 'market/cboe-scraped-daily/SPX_20190513.csv.gz';

/** A book of contracts that are quoted in that chain, as CSV, spread over its strikes and expiries. */
export function bookFromSpxChain(size) {
  const lines = gunzipSync(sharedFile(SPX_CHAIN).bytes).toString().trim().split('\n').slice(1);
  const live = lines
    .map((line) => line.split(','))
    .filter((cells) => cells[5] !== cells[6] && Number(cells[10]) > 0);
  const rows = Array.from({ length: size }, (_, i) => {
    const [, , , symbol, right, expiry, , strike] = live[Math.floor((i * live.length) / size)];
    const [month, day, year] = expiry.split('/');
    const settlement = symbol.startsWith('SPXW') ? 'pm' : 'am';
    return [
      symbol,
      'SPX',
      right,
      strike,
      `${year}-${month}-${day}`,
      settlement,
      ((i * 7) % 20) - 10 || 10,
      100,
    ];
  });
  return ['id,underlying,right,strike,expiry,settlement,quantity,multiplier', ...rows].join('\n');
}
