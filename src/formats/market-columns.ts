import { UNDERLYING_HEADINGS } from './contract-columns.ts';
import type { ColumnRule } from './table/columns.ts';
import { isDate } from './values/dates.ts';
import { isNumber } from './values/numbers.ts';
import { isOptionSymbol, isTicker } from './values/symbols.ts';

/** The columns that say which underlying and day a row of market data is for. */
export const MARKET_COLUMNS = {
  lastTrade: { headings: 'lasttradedate lasttradetime lasttrade lasttraded lastdate', holds: isDate },
  date: {
    headings: `quotedate tradedate tradingdate sessiondate asof asofdate valuationdate datadate pricedate
      pricingdate businessdate snapshotdate date tdate traddt quotedatetime quotetime quotereadtime timestamp
      datetime time day datum fecha data`,
    holds: isDate,
  },
  spot: {
    headings: `spot spotprice spotref indexprice underlyinglast underlyingprice underlyinglastprice underlyingclose
      underlyingmid underlyingspot underlyingvalue activeunderlyingprice activeunderlyingprice1545 undrlygpric undprice
      undpx stockprice stockpriceclose stkpx adjustedclose underlying s s0`,
    holds: isNumber,
  },
  underlying: {
    headings: UNDERLYING_HEADINGS,
    holds: (cell) => isTicker(cell) && !isOptionSymbol(cell),
  },
} as const satisfies Record<string, ColumnRule>;
