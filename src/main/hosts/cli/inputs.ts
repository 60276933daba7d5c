import { readFile } from 'node:fs/promises';
import type { MarketDocument } from '../../../contract/market.ts';
import { InputError } from '../../../engine/input-error.ts';
import type { SourceFile } from '../../../formats/source-file.ts';
import { mergeMarkets } from '../../analysis/merge-markets.ts';
import { runJob } from '../../jobs/jobs.ts';
import type { HoldingsOptions, ReadingOptions } from './options.ts';
import { withRunner } from './runner.ts';

const READ_FAULTS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file. Check the path.',
  EISDIR: 'this is a folder. Name a file in it.',
  EACCES: 'you may not read this file. Check its permissions.',
};

export async function readSourceFile(path: string): Promise<SourceFile> {
  try {
    return { name: path, bytes: await readFile(path) };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path}: ${READ_FAULTS[code] ?? message}`);
  }
}

export async function readMarkets(
  paths: readonly string[],
  { underlying, spot, date, rate, exercise, dateOrder, decimal }: ReadingOptions,
  model?: string,
): Promise<MarketDocument[]> {
  if (paths.length > 1 && (underlying !== undefined || spot !== undefined)) {
    throw new InputError(
      '--underlying and --spot cannot apply to several markets. Run "fit --json" on each file, and pass the results.',
    );
  }
  const options = { underlying, spot, date, rate, exercise, dateOrder, decimal };
  const inputs = (await Promise.all(paths.map(readSourceFile))).map((file) => ({ file, options, model }));
  return withRunner(paths.length > 1, (runner, control) => runner.run('readMarket', inputs, control));
}

export async function readHoldings(options: HoldingsOptions) {
  const { dateOrder, decimal } = options;
  // The book is quicker to read than a chain is to fit, so its faults are found first.
  const read = await runJob('readBook', {
    file: await readSourceFile(options.book),
    options: { dateOrder, decimal },
  });
  const markets = await readMarkets(options.market, options);
  const warnings = [...markets.flatMap((market) => market.warnings), ...read.warnings];
  return { market: mergeMarkets(markets), book: read.book, warnings };
}
