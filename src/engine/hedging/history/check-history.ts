import { addDays, isIntraday } from '../../market/dates.ts';
import { median } from '../../math/collections.ts';
import { inPercent } from '../../math/decimals.ts';
import type { Chain } from '../../fitting/chain.ts';
import type { DaySummary } from './history-day.ts';
import { isUsHoliday, isWeekend } from '../../market/holidays.ts';

/** What a file shows of one day, besides its quotes. */
export interface Snapshot {
  readonly date: string;
  readonly source: string;
  /** The date that the file gives, which can be later than that of its quotes. */
  readonly statedDate?: string;
  /** HH:MM. */
  readonly time?: string;
  readonly spot?: number;
  /** From a file of closes. */
  readonly close?: number;
  readonly volume?: number;
  /** Equal for two copies of one day's quotes. */
  readonly fingerprint: string;
  readonly beforeExpiry: boolean;
  /** The fit, or why there is none. */
  readonly fit: DaySummary | { readonly problem: string };
}

export type FindingKind =
  'repeat' | 'unfitted' | 'missing' | 'holiday' | 'intraday' | 'lag' | 'no-spot' | 'jump' | 'poor-fit';

export interface Finding {
  readonly kind: FindingKind;
  readonly date: string;
  readonly detail: string;
}

type Fitted<Day> = Day & { readonly fit: DaySummary };

const LOW_VOLUME = 0.25;
/** Shares of spot. */
const NOTICED = { closeGap: 1e-4, timeValue: 1.5e-4, lag: 1e-3, jump: 0.25 };
const POOR_FIT = 0.7;

/** Whether a call and a put of one strike that expire today are both still bid, as they cannot be after the close. */
export function isBeforeExpiry({ asOf, exercise, quotes }: Chain): boolean {
  // An American can still be exercised after the close, so it keeps some time value.
  if (exercise === 'american') return false;
  const live = quotes.filter(
    ({ expiry, settlement, strike, bid }) =>
      expiry === asOf && settlement === 'pm' && (bid ?? 0) > NOTICED.timeValue * strike,
  );
  return [...Map.groupBy(live, ({ strike }) => strike).values()].some(
    (pair) => new Set(pair.map(({ right }) => right)).size > 1,
  );
}

function repeats(day: Snapshot, before: Snapshot): boolean {
  if (day.date === before.date) return true;
  const isShut = isWeekend(day.date) || isUsHoliday(day.date);
  const sameQuotes = day.fingerprint === before.fingerprint;
  // A quiet far expiry can stand still for a day, so a spot that has moved outweighs it.
  return day.spot === undefined ? sameQuotes : day.spot === before.spot && (sameQuotes || isShut);
}

function signsOfIntraday(
  { time, spot, close, volume, beforeExpiry }: Snapshot,
  usualVolume: number,
): string[] {
  return [
    time && isIntraday(time) && `it is stamped ${time}`,
    spot &&
      close &&
      Math.abs(spot / close - 1) > NOTICED.closeGap &&
      `spot is ${spot} and the close was ${close.toFixed(2)}`,
    beforeExpiry && "the day's expiring options still have time value",
    volume &&
      volume < LOW_VOLUME * usualVolume &&
      `volume is ${Math.round((100 * volume) / usualVolume)}% of the usual`,
  ].filter((sign) => typeof sign === 'string');
}

function* findingsOf(
  day: Fitted<Snapshot>,
  before: Fitted<Snapshot> | undefined,
  usualVolume: number,
): Generator<Finding> {
  const { date, fit } = day;
  for (let gap = before ? addDays(before.date, 1) : date; gap < date; gap = addDays(gap, 1)) {
    if (isWeekend(gap)) continue;
    yield isUsHoliday(gap)
      ? { kind: 'holiday', date: gap, detail: 'A US exchange holiday.' }
      : { kind: 'missing', date: gap, detail: `No quotes, so the hedge is held until ${date}.` };
  }
  const signs = signsOfIntraday(day, usualVolume);
  if (signs.length > 0) yield { kind: 'intraday', date, detail: `Not a close: ${signs.join('; ')}.` };
  if (day.spot === undefined)
    yield { kind: 'no-spot', date, detail: `Spot is taken from put-call parity, as ${fit.spot}.` };
  const lag = fit.paritySpot / fit.spot - 1;
  // Where the yield is unknown, a month's dividends can pass for a lag.
  if (Math.abs(lag) > (fit.dividendYield === undefined ? 4 : 1) * NOTICED.lag)
    yield {
      kind: 'lag',
      date,
      detail: `The options imply a spot of ${fit.paritySpot.toFixed(2)}, ${inPercent(lag)} from ${fit.spot}.`,
    };
  const move = before ? fit.spot / before.fit.spot - 1 : 0;
  if (Math.abs(move) > NOTICED.jump) yield { kind: 'jump', date, detail: `Spot moved ${inPercent(move)}.` };
  if (fit.insideSpread < POOR_FIT)
    yield {
      kind: 'poor-fit',
      date,
      detail: `Only ${inPercent(fit.insideSpread)} of the fitted quotes reprice inside their spread.`,
    };
}

/** The days to use, in order, and all that is odd about them. Whether a day is used depends on no later one. */
export function checkHistory<Day extends Snapshot>(
  snapshots: readonly Day[],
): { days: Fitted<Day>[]; findings: Finding[] } {
  const findings: Finding[] = [];
  const days: Fitted<Day>[] = [];
  // Of two files on one day, the one that bears its own date, and then the later in the day, is kept.
  const ordered = snapshots.toSorted(
    (a, b) =>
      a.date.localeCompare(b.date) ||
      (a.statedDate ?? a.date).localeCompare(b.statedDate ?? b.date) ||
      (b.time ?? '').localeCompare(a.time ?? '') ||
      a.source.localeCompare(b.source),
  );
  for (const day of ordered) {
    const { source, statedDate: date = day.date, fit } = day;
    const before = days.at(-1);
    if (before && repeats(day, before))
      findings.push({ kind: 'repeat', date, detail: `${source} repeats ${before.date}.` });
    else if ('problem' in fit)
      findings.push({ kind: 'unfitted', date, detail: `${fit.problem} (${source})` });
    else days.push({ ...day, fit });
  }
  const usualVolume = median(days.flatMap(({ volume }) => volume ?? []));
  findings.push(...days.flatMap((day, i) => [...findingsOf(day, days[i - 1], usualVolume)]));
  return { days, findings: findings.sort((a, b) => a.date.localeCompare(b.date)) };
}

const CONSEQUENCES: Partial<Record<FindingKind, string>> = {
  repeat: 'Left out, as repeats of the day before',
  unfitted: 'Left out, because they could not be fitted',
  missing: 'Missing trading days, over which each hedge is held',
  intraday: 'Intraday snapshots, used as they are with their own spot',
  lag: 'Spot and the options were taken at different moments, which adds noise to every rule; spot from parity removes it',
  'no-spot': 'No spot, so it is taken from put-call parity; add a file of closes to use those',
  jump: 'Spot jumps so far that it may have split, which would make the errors meaningless',
  'poor-fit': 'The surface fits poorly',
};
const MOST_DATES = 8;

/** One sentence for each kind of finding that bears on the results. */
export function describeFindings(findings: readonly Finding[]): string[] {
  return Object.entries(CONSEQUENCES).flatMap(([kind, text]) => {
    const dates = findings.filter((finding) => finding.kind === kind).map(({ date }) => date);
    const rest = dates.length > MOST_DATES ? ` and ${dates.length - MOST_DATES} more` : '';
    return dates.length > 0 ? `${text}: ${dates.slice(0, MOST_DATES).join(', ')}${rest}.` : [];
  });
}
