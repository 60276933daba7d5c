import { InputError } from '../engine/input-error.ts';
import { isIsoTime } from '../engine/market/dates.ts';
import type { TableOptions } from './table/table.ts';
import { quoted } from './wording.ts';

export type StrikeUnit = 'level' | 'percent' | 'delta';

/** What a vendor's file may lack. Each also overrides the file. */
export interface MarketOptions extends TableOptions {
  /** Also picks one underlying from a file of several. */
  readonly underlying?: string;
  readonly spot?: number;
  /** YYYY-MM-DD. Also picks one day from a history. */
  readonly date?: string;
  /** HH:MM on the exchange's clock, for a chain taken before the close. */
  readonly time?: string;
  readonly rate?: number;
  readonly exercise?: 'european' | 'american';
  /** What the strikes of a volatility table are. */
  readonly strikeUnit?: StrikeUnit;
}

export function checkMarketOptions({ spot, date, time, rate }: MarketOptions): void {
  if (spot !== undefined && !(spot > 0 && spot < Infinity)) {
    throw new InputError(`The spot must be a price above zero, not ${spot}.`);
  }
  if (date !== undefined && !(date.length === 10 && isIsoTime(date))) {
    throw new InputError(`${quoted(date)} is not a real date. Write it as YYYY-MM-DD.`);
  }
  if (time !== undefined && !/^(?:[01]\d|2[0-3]):[0-5]\d$/.test(time)) {
    throw new InputError(`${quoted(time)} is not a time of day. Write it as HH:MM, such as 14:35.`);
  }
  if (rate !== undefined && !(Math.abs(rate) <= 1)) {
    throw new InputError(`The rate must be a decimal, not ${rate}. Write 5% as 0.05.`);
  }
}

/** A market's `asOf`. */
export function momentOf(date: string, { time }: MarketOptions): string {
  return time === undefined ? date : `${date}T${time}`;
}
