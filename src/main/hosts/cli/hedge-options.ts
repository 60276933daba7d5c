import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_HEDGE, type HedgeSettings, STRUCTURES } from '../../../contract/backtest.ts';
import type { MarketOptions } from '../../../contract/market.ts';
import type { Strategy } from '../../../engine/hedging/book/strategy.ts';
import { InputError } from '../../../engine/input-error.ts';
import { readDividendFile } from '../../../formats/dividend-file.ts';
import { runJob } from '../../jobs/jobs.ts';
import { readSourceFile } from './inputs.ts';
import { numberThat, positiveNumber, wholeNumber } from './options.ts';

export interface HedgeOptions {
  readonly book?: string;
  readonly strategy?: (typeof STRUCTURES)[number];
  readonly units?: number;
  readonly tenor?: number;
  readonly roll?: number;
  readonly rebalance?: HedgeSettings['rebalancing'];
  readonly stockCost?: number;
  readonly spreadShare?: number;
  readonly dividends?: string;
}

const share = numberThat((value) => value >= 0 && value <= 1, 'from 0 to 1');

function rebalancing(text: string): HedgeSettings['rebalancing'] {
  const [, kind, size] = /^(.*):(.*)$/.exec(text) ?? [];
  if (kind === 'calendar') return { kind, every: wholeNumber(1, 1000)(size) };
  if (kind === 'band') return { kind, width: share(size) };
  if (kind === 'whalley-wilmott') return { kind, riskAversion: positiveNumber(size) };
  throw new InvalidArgumentError('Write it as calendar:5, band:0.05 or whalley-wilmott:0.001.');
}

export function withHedgeOptions(command: Command): Command {
  const { strategy, stockCost, spreadShare } = DEFAULT_HEDGE;
  const units = numberThat((value) => value !== 0, 'a number other than zero');
  return command
    .optionsGroup('To hedge positions through the history instead:')
    .addOption(
      new Option('--book <file>', 'listed options and stock, held from the first day').conflicts([
        'strategy',
        'units',
        'tenor',
        'roll',
      ]),
    )
    .addOption(new Option('--strategy <name>', 'a rolling position').choices(STRUCTURES))
    .option('--units <count>', `of the strategy, negative to sell (default: ${strategy.units})`, units)
    .option(
      '--tenor <days>',
      `to expiry when it opens (default: ${strategy.tenorDays})`,
      wholeNumber(1, 3650),
    )
    .option('--roll <days>', `to expiry when it rolls (default: ${strategy.rollDays})`, wholeNumber(0, 3650))
    .option(
      '--rebalance <rule>',
      'calendar:DAYS, band:DELTA or whalley-wilmott:RISK_AVERSION (default: calendar:1)',
      rebalancing,
    )
    .option(
      '--stock-cost <decimal>',
      `of the value traded (default: ${stockCost})`,
      numberThat(
        (value) => value >= 0 && value <= 0.1,
        'a decimal up to 0.1, such as 0.0001 for a basis point',
      ),
    )
    .option(
      '--spread-share <decimal>',
      `of the half-spread that an option trade pays (default: ${spreadShare})`,
      share,
    )
    .option('--dividends <file>', 'what the stock pays (default: the yield that the options imply)');
}

/** The hedge that the options describe, if they describe one. */
export async function readHedge(options: HedgeOptions & MarketOptions) {
  const {
    book,
    strategy: structure,
    units,
    tenor,
    roll,
    rebalance,
    stockCost,
    spreadShare,
    dividends,
    underlying,
    dateOrder,
    decimal,
  } = options;
  if (book === undefined && structure === undefined) {
    if (
      [units, tenor, roll, rebalance, stockCost, spreadShare, dividends].every((given) => given === undefined)
    )
      return undefined;
    throw new InputError('The options for hedging need something to hedge. Give --book or --strategy.');
  }
  const read =
    book === undefined
      ? undefined
      : await runJob('readBook', { file: await readSourceFile(book), options: { dateOrder, decimal } });
  const paid =
    dividends === undefined
      ? undefined
      : await readDividendFile(await readSourceFile(dividends), { underlying, dateOrder, decimal });
  const usual = DEFAULT_HEDGE.strategy;
  const strategy: Strategy = read
    ? { kind: 'book', book: read.book }
    : {
        kind: 'rolling',
        structure: structure ?? usual.structure,
        units: units ?? usual.units,
        tenorDays: tenor ?? usual.tenorDays,
        rollDays: roll ?? usual.rollDays,
      };
  return {
    strategy,
    rebalancing: rebalance ?? DEFAULT_HEDGE.rebalancing,
    stockCost: stockCost ?? DEFAULT_HEDGE.stockCost,
    spreadShare: spreadShare ?? DEFAULT_HEDGE.spreadShare,
    dividends: paid?.dividends.map(({ time, amount }) => ({ time: String(time), amount })),
    warnings: [...(read?.warnings ?? []), ...(paid?.warnings ?? [])],
  };
}
