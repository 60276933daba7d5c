import type { Database } from 'better-sqlite3';
import type { Snapshot } from '../../engine/hedging/history/check-history.ts';
import type { DaySummary, HistoryDay, QuotedSeries } from '../../engine/hedging/history/history-day.ts';
import { InputError } from '../../engine/input-error.ts';

/** The order in the stored blob, which must not change. */
const COLUMNS = [
  'strikes',
  'prices',
  'spreads',
  'vols',
  'deltas',
  'vegas',
  'fittedDeltas',
  'fittedVegas',
] as const;
type Column = (typeof COLUMNS)[number];

interface Header {
  readonly summary: DaySummary;
  readonly market: HistoryDay['market'];
  readonly series: readonly (Omit<QuotedSeries, Column> & { readonly length: number })[];
}

export interface KeyedSnapshot extends Snapshot {
  readonly key: string;
  readonly underlying: string;
  /** The name that the file itself gives, which an option may have replaced. */
  readonly statedUnderlying?: string;
}

export interface FileRecord {
  readonly snapshots: readonly KeyedSnapshot[];
  readonly warnings: readonly string[];
}

/** The fitted days of all histories, and what each file that was read holds. */
export class HistoryStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  addDay(key: string, { market, series, ...summary }: HistoryDay): DaySummary {
    const header: Header = {
      summary,
      market,
      series: series.map(({ time, sign, expiry, exercise, strikes }) => ({
        time,
        sign,
        expiry,
        exercise,
        length: strikes.length,
      })),
    };
    const columns = series.flatMap((each) =>
      COLUMNS.map((name) => new Uint8Array(each[name].buffer, each[name].byteOffset, each[name].byteLength)),
    );
    this.#database
      .prepare('REPLACE INTO history_days VALUES (?, ?, ?)')
      .run(key, JSON.stringify(header), Buffer.concat(columns));
    return summary;
  }

  summary(key: string): DaySummary | undefined {
    return this.#json(`SELECT header -> 'summary' FROM history_days WHERE key = ?`, key);
  }

  day(key: string): HistoryDay {
    const row = this.#database
      .prepare<[string], { header: string; columns: Buffer }>(
        'SELECT header, columns FROM history_days WHERE key = ?',
      )
      .get(key);
    if (!row) throw new InputError('A day of this history is no longer stored. Import its files again.');
    const { summary, market, series } = JSON.parse(row.header) as Header;
    // The copy aligns the bytes.
    const values = new Float64Array(new Uint8Array(row.columns).buffer);
    let at = 0;
    return {
      ...summary,
      market,
      series: series.map(({ length, ...terms }) => ({
        ...terms,
        ...(Object.fromEntries(COLUMNS.map((name) => [name, values.slice(at, (at += length))])) as Record<
          Column,
          Float64Array
        >),
      })),
    };
  }

  addFile(key: string, record: FileRecord): void {
    this.#database.prepare('REPLACE INTO history_files VALUES (?, ?)').run(key, JSON.stringify(record));
  }

  /** Absent too where one of its days has since been deleted. */
  file(key: string): FileRecord | undefined {
    const record = this.#json<FileRecord>('SELECT body FROM history_files WHERE key = ?', key);
    return record?.snapshots.every((day) => 'problem' in day.fit || this.summary(day.key))
      ? record
      : undefined;
  }

  #json<Value>(query: string, key: string): Value | undefined {
    const text = this.#database.prepare<[string], string>(query).pluck().get(key);
    return text === undefined ? undefined : (JSON.parse(text) as Value);
  }
}
