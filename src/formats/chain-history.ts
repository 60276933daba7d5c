import { createHash } from 'node:crypto';
import { InputError } from '../engine/input-error.ts';
import type { Chain } from '../engine/fitting/chain.ts';
import { assembleChain } from './chain/assemble-chain.ts';
import { CHAIN, CHAIN_NEEDS, type ChainTable } from './chain/chain-columns.ts';
import { readQuoteRows } from './chain/quote-rows.ts';
import { groupsOfUnderlying } from './chain/read-chain.ts';
import { CLOSES, readCloses, type ClosesTable } from './closes-file.ts';
import { checkMarketOptions, type MarketOptions } from './market-options.ts';
import { memoized } from './memoized.ts';
import type { SourceFile } from './source-file.ts';
import { readFirstMatch } from './table/first-match.ts';
import { readSheets } from './table/sheet.ts';
import { findTable } from './table/table.ts';
import { unpackAll, type Content } from './unpack.ts';
import { listed } from './wording.ts';

export type HistoryOptions = Omit<MarketOptions, 'date' | 'time' | 'spot' | 'strikeUnit'>;

/** One day of a history, with the evidence of whether it is a true close. */
export interface ChainDay {
  readonly source: string;
  /** Its spot is the chain's own, or else `close`. */
  readonly chain: Chain;
  /** The date in the rows. It is later than `chain.asOf` where the trades show that they are older. */
  readonly statedDate: string | undefined;
  /** The underlying in the rows, whatever the options call it. */
  readonly statedUnderlying: string | undefined;
  /** HH:MM on the file's own clock, if it says when the quotes were taken. */
  readonly time: string | undefined;
  /** That day's close, from a file of closes. A chain whose own spot differs was taken during the day. */
  readonly close: number | undefined;
  /** Contracts traded so far that day, if the file counts them. It is low in a morning's snapshot. */
  readonly volume: number | undefined;
  /** A hash of the last expiry's quotes. A file that copies the day before has the same one. */
  readonly fingerprint: string;
  readonly warnings: readonly string[];
}

const PEEK_CHARACTERS = 20_000;

function fingerprintOf({ quotes }: Chain): string {
  const lastExpiry = quotes.reduce((last, { expiry }) => (expiry > last ? expiry : last), '');
  const prices = quotes
    .filter(({ expiry }) => expiry === lastExpiry)
    .map(({ strike, right, bid, ask }) => `${strike} ${right} ${bid} ${ask}`);
  return createHash('sha256').update(prices.sort().join()).digest('hex').slice(0, 16);
}

/** A chain has a date and a price too, so it is ruled out first, by its opening rows alone. */
async function closesTableIn(content: Content, options: HistoryOptions): Promise<ClosesTable | undefined> {
  const cut = content.kind === 'text' ? content.text.indexOf('\n', PEEK_CHARACTERS) : -1;
  const opening =
    content.kind === 'text' && cut > 0 ? { ...content, text: content.text.slice(0, cut) } : content;
  if ((await readSheets(opening)).some((sheet) => findTable(sheet, CHAIN, options))) return undefined;
  const [sheet] = await readSheets(content);
  return findTable(sheet, CLOSES, { ...options, columns: undefined });
}

/** Whether a file is one of closes, which every file of chains in its history must be read with. */
export async function holdsOnlyCloses({
  file,
  options,
}: {
  file: SourceFile;
  options: HistoryOptions;
}): Promise<boolean> {
  for await (const content of unpackAll([file])) if (!(await closesTableIn(content, options))) return false;
  return true;
}

type CloseFinder = (underlying: string) => {
  readonly closes: Map<string, number>;
  readonly warnings: string[];
};

function closeFinder(tables: readonly ClosesTable[], options: HistoryOptions): CloseFinder {
  return memoized((underlying: string) => {
    const files = tables.map((table) => ({
      name: table.sheet.name,
      ...readCloses(table, { ...options, underlying }),
    }));
    const isOwn = (file: (typeof files)[number]) => (file.underlying ?? underlying) === underlying;
    return {
      closes: new Map(
        files.filter(isOwn).flatMap(({ closes }) => closes.map(({ date, close }) => [date, close] as const)),
      ),
      warnings: files.flatMap((file) =>
        isOwn(file)
          ? file.warnings.map((warning) => `${file.name}: ${warning}`)
          : [`${file.name} is for ${file.underlying}, and was not used.`],
      ),
    };
  });
}

function daysOf(
  table: ChainTable,
  options: HistoryOptions,
  findCloses: CloseFinder,
): { days: ChainDay[]; warnings: string[] } {
  const rows = readQuoteRows(table, options);
  const days = groupsOfUnderlying(rows, options).map((group): ChainDay => {
    const { chain, warnings } = assembleChain(rows, group, options);
    const known = findCloses(chain.underlying);
    const close = known.closes.get(chain.asOf);
    return {
      source: rows.source,
      chain: chain.spot === undefined && close !== undefined ? { ...chain, spot: close } : chain,
      statedDate: group.date,
      statedUnderlying: group.underlying,
      time: group.time ?? rows.captions.time(),
      close,
      volume: group.volume,
      fingerprint: fingerprintOf(chain),
      warnings: [...known.warnings.splice(0), ...warnings],
    };
  });
  return {
    days: days.sort((a, b) => a.chain.asOf.localeCompare(b.chain.asOf)),
    warnings: [...rows.warnings],
  };
}

/**
 * The days in any mix of long files, daily files, archives of them and files of closes. They come in the files'
 * order, and by date within a file. Only one file's quotes are held at a time. Repeated days are passed on.
 */
export async function* readChainDays(
  files: readonly SourceFile[],
  options: HistoryOptions = {},
): AsyncGenerator<ChainDay> {
  checkMarketOptions(options);
  const closesTables: ClosesTable[] = [];
  const isCloses: boolean[] = [];
  for await (const content of unpackAll(files)) {
    const table = await closesTableIn(content, options);
    if (table) closesTables.push(table);
    isCloses.push(table !== undefined);
  }
  if (isCloses.every(Boolean))
    throw new InputError(
      `${listed(files.map(({ name }) => name)) || 'The history'}: holds no option chain. Add at least one.`,
    );

  const findCloses = closeFinder(closesTables, options);
  for await (const content of unpackAll(files)) {
    if (isCloses.shift()) continue;
    const { days, warnings } = await readFirstMatch(content, CHAIN_NEEDS, options, (sheet) => {
      const table = findTable(sheet, CHAIN, options);
      return table && (() => daysOf(table, options, findCloses));
    });
    for (let day = days.shift(); day; day = days.shift())
      yield { ...day, warnings: [...warnings.splice(0), ...day.warnings] };
  }
}
