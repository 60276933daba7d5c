import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ColumnMapping } from '../../../contract/call.ts';
import type { MarketOptions } from '../../../contract/market.ts';
import { isIsoTime } from '../../../engine/market/dates.ts';
import { gathering } from './repeats.ts';

export interface ReadingOptions extends MarketOptions {
  readonly json?: boolean;
}

export interface MarketFileOptions extends ReadingOptions {
  readonly curve?: string;
  readonly dividends?: string;
}

export interface HoldingsOptions extends MarketFileOptions {
  readonly bookColumns?: ColumnMapping;
  readonly market: readonly string[];
  readonly book: string;
  readonly currency?: string;
  readonly fx?: Readonly<Record<string, number>>;
}

/** A parser for a numeric option. `wanted` completes "It must be …". */
export function numberThat(accepts: (value: number) => boolean, wanted: string): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!Number.isFinite(value) || !accepts(value)) throw new InvalidArgumentError(`It must be ${wanted}.`);
    return value;
  };
}

export const positiveNumber = numberThat((value) => value > 0, 'a number above zero');

export function wholeNumber(least: number, most: number): (text: string) => number {
  return numberThat(
    (value) => Number.isInteger(value) && value >= least && value <= most,
    `a whole number from ${least} to ${most}`,
  );
}

export function nameList(text: string): string[] {
  return text.split(',').map((name) => name.trim());
}

const decimalRate = numberThat((value) => Math.abs(value) < 1, 'a decimal, such as 0.05 for 5%');

export const repeated = gathering<string[]>((text, earlier = []) => [...earlier, text]);

/** A parser for `A=1.2,B=0.8`, which may be repeated. */
export function namedNumbers(example: string) {
  return gathering<Record<string, number>>((text, earlier = {}) => {
    const pairs = text.split(',').map((pair): [string, number] => {
      const [, name, value] = /^\s*([^=]*[^=\s])\s*=\s*(\S+)\s*$/.exec(pair) ?? [];
      if (!Number.isFinite(Number(value))) throw new InvalidArgumentError(`Write it as ${example}.`);
      return [name, Number(value)];
    });
    return { ...earlier, ...Object.fromEntries(pairs) };
  });
}

/** A parser for `bid=We pay,ask=5,spot=`: a heading, a position counted from 1, or nothing. It may be repeated. */
const columnMapping = gathering<ColumnMapping>((text, earlier = {}) => {
  const pairs = text.split(/,(?=\s*\w+\s*=)/).map((pair): [string, ColumnMapping[string]] => {
    const [, meaning, column] = /^\s*(\w+)\s*=\s*(.*?)\s*$/.exec(pair) ?? [];
    if (!meaning) throw new InvalidArgumentError('Write it as "bid=We pay,ask=5".');
    return [meaning, /^[1-9]\d*$/.test(column) ? Number(column) - 1 : column || null];
  });
  return { ...earlier, ...Object.fromEntries(pairs) };
});

export function isoDate(text: string): string {
  if (!isIsoTime(text)) throw new InvalidArgumentError('It must be a date, written as YYYY-MM-DD.');
  return text;
}

export function toleranceOption(): Option {
  return new Option(
    '--tolerance <fraction>',
    'the numerical error to aim for, as a fraction of spot',
  ).argParser(positiveNumber);
}

export function withReadingOptions(command: Command): Command {
  return command
    .option('--json', 'print one JSON document')
    .optionsGroup('What a file may lack:')
    .option('--underlying <ticker>', 'the underlying')
    .option('--spot <price>', 'its price', positiveNumber)
    .option('--date <date>', 'the day of the quotes; also picks one day of a history', isoDate)
    .option('--rate <decimal>', 'a flat continuously compounded rate', decimalRate)
    .addOption(new Option('--exercise <style>', 'of the quoted options').choices(['european', 'american']))
    .addOption(
      new Option('--strike-unit <unit>', 'of a volatility table').choices(['level', 'percent', 'delta']),
    )
    .addOption(new Option('--date-order <order>', 'how to read 03/04/2024').choices(['mdy', 'dmy']))
    .addOption(new Option('--decimal <mark>', 'how to read 1,234').choices(['point', 'comma']));
}

export function withMarketFileOptions(command: Command): Command {
  return withReadingOptions(command)
    .option(
      '--time <HH:MM>',
      "when the quotes were taken, on the exchange's clock (default: the close)",
      (text) => text.padStart(5, '0'),
    )
    .addOption(
      new Option('--curve <file>', 'a yield curve: zero rates, par yields or discount factors').conflicts(
        'rate',
      ),
    )
    .option('--dividends <file>', 'ex-dates and cash amounts')
    .option('--columns <meaning=heading,...>', "what the market file's columns mean", columnMapping);
}

export function withHoldingsOptions(command: Command): Command {
  return withMarketFileOptions(
    command
      .requiredOption(
        '--market <file>',
        'a market, chain or volatility table; repeat it for more underlyings',
        repeated,
      )
      .requiredOption('--book <file>', 'positions, as JSON or a table')
      .option('--book-columns <meaning=heading,...>', "what the book's columns mean", columnMapping)
      .option('--currency <code>', 'the currency of the totals')
      .option(
        '--fx <code=rate,...>',
        'what one unit of each other currency is worth in it',
        namedNumbers('EUR=1.08'),
      ),
  );
}
