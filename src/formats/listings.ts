import { addDays, type Settlement, weekday } from '../engine/market/dates.ts';
import { isUsHoliday } from '../engine/market/holidays.ts';

/** The usual terms of the options listed under one root. */
export interface Listing {
  readonly underlying: string;
  readonly exercise: 'european' | 'american';
  readonly settlement: Settlement;
  /** Absent where the exchange changes it too often to assume. */
  readonly multiplier?: number;
  /** Trades at weekends, and its options may be priced in the coin itself. */
  readonly isCoin?: true;
}

function index(underlying: string, settlement: Settlement, multiplier?: number): Listing {
  return { underlying, exercise: 'european', settlement, multiplier };
}

const LISTINGS = new Map<string, Listing>(
  Object.entries({
    SPX: index('SPX', 'am', 100),
    SPXW: index('SPX', 'pm', 100),
    SPXQ: index('SPX', 'pm', 100),
    SPXPM: index('SPX', 'pm', 100),
    XSP: index('XSP', 'pm', 100),
    NDX: index('NDX', 'am', 100),
    NDXP: index('NDX', 'pm', 100),
    XND: index('XND', 'pm', 100),
    RUT: index('RUT', 'am', 100),
    RUTW: index('RUT', 'pm', 100),
    MRUT: index('MRUT', 'pm', 100),
    DJX: index('DJX', 'am', 100),
    XEO: index('XEO', 'pm', 100),
    VIX: index('VIX', 'am', 100),
    VIXW: index('VIX', 'am', 100),
    SX5E: index('SX5E', 'pm', 10),
    DAX: index('DAX', 'pm', 5),
    SMI: index('SMI', 'am', 10),
    CAC: index('CAC', 'pm', 10),
    UKX: index('UKX', 'am', 10),
    NKY: index('NKY', 'am', 1000),
    HSI: index('HSI', 'pm', 50),
    NIFTY: index('NIFTY', 'pm'),
    BANKNIFTY: index('BANKNIFTY', 'pm'),
    FINNIFTY: index('FINNIFTY', 'pm'),
    SENSEX: index('SENSEX', 'pm'),
    BTC: { ...index('BTC', 'am', 1), isCoin: true },
    ETH: { ...index('ETH', 'am', 1), isCoin: true },
  }),
);

const ALIASES = new Map(Object.entries({ GSPC: 'SPX', ESTX50: 'SX5E', OESX: 'SX5E', ODAX: 'DAX' }));

/** These list morning-settled monthlies and evening-settled weeklies under different roots. */
const SPLIT_SERIES = new Set(['SPX', 'NDX', 'RUT']);

/** Without the marks that vendors add: `^SPX`, `$SPX.X`, `_SPX` and `SPX Index` are all SPX. */
function plainRoot(ticker: string): string {
  const root = ticker.toUpperCase().replace(/^[\^$_.]|\.X$|(?: [A-Z]{2})? (?:INDEX|EQUITY)$/g, '');
  return ALIASES.get(root) ?? root;
}

export function isKnownRoot(ticker: string): boolean {
  return LISTINGS.has(plainRoot(ticker));
}

/** Any root that is not a known index is taken for a US stock or fund. */
export function listingOf(ticker: string): Listing {
  const root = plainRoot(ticker);
  return LISTINGS.get(root) ?? { underlying: root, exercise: 'american', settlement: 'pm', multiplier: 100 };
}

function isThirdFriday(date: string): boolean {
  return weekday(date) === 5 && Math.ceil(Number(date.slice(8, 10)) / 7) === 3;
}

/** The settlement of an option known only by its underlying's ticker, which may stand for either series. */
export function usualSettlement(ticker: string, expiry: string): Settlement {
  if (!SPLIT_SERIES.has(plainRoot(ticker))) return listingOf(ticker).settlement;
  // When the third Friday is a holiday, the monthlies expire the day before.
  const next = addDays(expiry, 1);
  return isThirdFriday(expiry) || (isThirdFriday(next) && isUsHoliday(next)) ? 'am' : 'pm';
}
