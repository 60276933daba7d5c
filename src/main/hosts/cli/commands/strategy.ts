import { Argument, type Command } from 'commander';
import type { StrategyOrder } from '../../../../contract/desk.ts';
import { fixed } from '../../../../contract/numbers.ts';
import { InputError } from '../../../../engine/input-error.ts';
import { STRATEGY_CATALOGUE } from '../../../../engine/instruments/strategies.ts';
import { buildStrategy } from '../../../analysis/build-strategy.ts';
import { readMarkets } from '../inputs.ts';
import { isoDate, numberThat, positiveNumber, type ReadingOptions, withReadingOptions } from '../options.ts';
import { printResult, table } from '../output.ts';

type StrategyOptions = ReadingOptions & Omit<StrategyOrder, 'strategy' | 'underlying'> & { market: string };

export function addStrategy(program: Command): void {
  const command = program
    .command('strategy')
    .description('build a spread, straddle or the like from a chain; with --json, as a book')
    .addArgument(new Argument('<name>').choices(STRATEGY_CATALOGUE.map(({ name }) => name)))
    .requiredOption('--market <file>', 'a chain, or a market')
    .requiredOption('--expiry <date>', 'of its options', isoDate)
    .option('--far-expiry <date>', "of a calendar's long leg", isoDate)
    .option('--strikes <a,b,...>', 'its strikes, rising', (text) =>
      text.split(',').map((each) => positiveNumber(each)),
    )
    .option(
      '--width <decimal>',
      'or the gap between them, as a share of spot',
      numberThat((width) => width > 0 && width < 1, 'a decimal, such as 0.05 for 5%'),
    )
    .option(
      '--quantity <number>',
      'negative to sell it (default: 1)',
      numberThat((quantity) => quantity !== 0, 'a number other than zero'),
    )
    .option('--multiplier <number>', "of a contract (default: the listing's)", positiveNumber);

  withReadingOptions(command).action(async (strategy: string, options: StrategyOptions) => {
    const [document] = await readMarkets([options.market], options);
    const names = Object.keys(document.market.underlyings);
    if (names.length > 1 && !options.underlying)
      throw new InputError(`${options.market} holds ${names.join(', ')}. Choose one with --underlying.`);
    const underlying = names.length > 1 ? (options.underlying ?? '') : names[0];
    const { positions, warnings } = buildStrategy(document, { ...options, strategy, underlying });
    const rows = positions.map(({ id, quantity = 1, mark }) => [
      id,
      String(quantity),
      mark === undefined ? '' : fixed(mark, 2),
    ]);
    const book = { positions, warnings: [...document.warnings, ...warnings] };
    printResult(book, options.json, () => [table([['Leg', 'Quantity', 'Mid'], ...rows])]);
  });
}
