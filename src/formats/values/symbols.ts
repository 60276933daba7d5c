import type { Right } from '../../engine/instruments/position.ts';
import { memoized } from '../memoized.ts';
import type { Cell } from './cell.ts';
import { calendarDate, lastWeekday, monthNumber } from './dates.ts';

export interface OptionSymbol {
  /** The series, such as SPXW. */
  readonly root: string;
  readonly expiry: string;
  readonly strike: number;
  readonly right: Right;
  readonly multiplier?: number;
  /** The one exchange that a quote is from, where it is not the best of all. */
  readonly venue?: string;
}

const LONGEST_SYMBOL = 120;

/** Until 2015, US monthly options were named for the Saturday after their last day. */
const LAST_SATURDAY_EXPIRY = '2015-12-19';

const PARTS: Record<string, string> = {
  ROOT: '(?<root>[A-Z][A-Z0-9./_]{0,9}?)',
  YY: '(?<year>\\d{2})',
  YEAR: "'?(?<year>\\d{4}|\\d{2})",
  MM: '(?<month>\\d{2})',
  M: '(?<month>\\d{1,2})',
  MON: '(?<monthName>[A-Z]{3})',
  DD: '(?<day>\\d{2})',
  D: '(?<day>\\d{1,2})',
  RIGHT: '(?<right>CALL|PUT|[CP]E?)',
  STRIKE: '\\$?(?<strike>(?:\\d{1,3}(?:,\\d{3})+|\\d{1,7})(?:\\.\\d+)?)',
  MILLS: '(?<mills>\\d{8})',
};

const SPELLINGS = [
  // OCC, padded or not: SPY   261218P00500000
  '(?:O:)?{ROOT} *{YY}{MM}{DD}{RIGHT}{MILLS}',
  // Interactive Brokers TWS: SPY DEC2026 500 P [SPY   261218P00500000 100]
  '.*\\[{ROOT} *{YY}{MM}{DD}{RIGHT}{MILLS} (?<multiplier>\\d+)\\]',
  // Fidelity and thinkorswim: -SPY261218P500, .SPY261218P552.5
  '[-.]?{ROOT} *{YY}{MM}{DD}{RIGHT}{STRIKE}',
  // Cboe until 2018, whose month letter also gives the right: 26 Dec 500.00 (SPY2618X500-E)
  '.*\\({ROOT}{YY}{DD}(?<monthLetter>[A-X]){STRIKE}(?:-(?<venue>\\w+))?\\)',
  // Schwab: SPY 12/18/2026 500.00 P
  '{ROOT} +{M}/{D}/{YEAR} {STRIKE} ?{RIGHT}',
  // Bloomberg: SPY US 12/18/26 P500 Equity
  '{ROOT}(?: [A-Z]{2})? {M}/{D}/{YEAR} {RIGHT}{STRIKE}(?: EQUITY| INDEX)?',
  // Interactive Brokers statements and Deribit: SPY 18DEC26 500 P, BTC-18DEC26-60000-P
  '{ROOT}[- ]+{D}[- ]?{MON}[- ]?{YEAR}[- ]{STRIKE}[- ]?{RIGHT}',
  // Descriptions: SPY DEC 18 2026 $500 PUT
  '{ROOT} +{MON} ?{D},? ?{YEAR} {STRIKE} ?{RIGHT}',
  '{ROOT} +{YEAR}-{MM}-{DD} {STRIKE} ?{RIGHT}',
].map((spelling) => new RegExp(`^${spelling.replace(/\{([A-Z]+)\}/g, (_, part: string) => PARTS[part])}$`));

/** A chain repeats a few expiries thousands of times, and checking a date is the slow part. */
const expiryOf = memoized((key: number) => {
  const date = calendarDate(Math.floor(key / 1e4), Math.floor(key / 100) % 100, key % 100);
  return date && date <= LAST_SATURDAY_EXPIRY ? lastWeekday(date) : date;
});

function toSymbol(parts: Record<string, string>): OptionSymbol | undefined {
  const letter = parts.monthLetter ? parts.monthLetter.charCodeAt(0) - 'A'.charCodeAt(0) : undefined;
  const month = letter === undefined ? (parts.month ?? monthNumber(parts.monthName)) : (letter % 12) + 1;
  const isCall = letter === undefined ? parts.right.startsWith('C') : letter < 12;
  const expiry = expiryOf(Number(parts.year) * 1e4 + Number(month ?? 0) * 100 + Number(parts.day));
  const strike = parts.mills ? Number(parts.mills) / 1000 : Number(parts.strike.replaceAll(',', ''));
  if (!expiry || strike <= 0) return undefined;
  const multiplier = parts.multiplier ? Number(parts.multiplier) : undefined;
  return { root: parts.root, expiry, strike, right: isCall ? 'call' : 'put', multiplier, venue: parts.venue };
}

export function parseOptionSymbol(cell: Cell): OptionSymbol | undefined {
  if (typeof cell === 'number' || cell.length > LONGEST_SYMBOL) return undefined;
  const text = cell.toUpperCase();
  for (const spelling of SPELLINGS) {
    const parts = spelling.exec(text)?.groups;
    if (parts) return toSymbol(parts);
  }
  return undefined;
}

/** `AAPL`, `^SPX`, `BRK.B`, `7203.T` or `SPY US Equity`. */
export function isTicker(cell: Cell): boolean {
  return /^[\^$_.]?[a-z\d][a-z\d./&_-]{0,10}(?: [a-z]{1,2})?(?: equity| index)?$/i.test(String(cell));
}

export function isOptionSymbol(cell: Cell): boolean {
  return parseOptionSymbol(cell) !== undefined;
}
