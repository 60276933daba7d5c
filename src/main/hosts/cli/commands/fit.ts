import type { Command } from 'commander';
import type { MarketDocument } from '../../../../contract/market.ts';
import { fixed } from '../../../../contract/numbers.ts';
import type { FitReport } from '../../../../engine/surface/chain.ts';
import { runJob } from '../../../jobs/jobs.ts';
import { readMarkets } from '../inputs.ts';
import { type ReadingOptions, withReadingOptions } from '../options.ts';
import { printResult, table } from '../output.ts';

/** The report for a market or a volatility table, which has no quotes to fit. */
const NO_QUOTES = { quotes: 0, used: 0, insideSpread: 0, rmse: 0, dropped: [] };

function fitTable({ quotes, used, insideSpread, rmse, dropped }: FitReport): string {
  return table([
    ['Quotes', fixed(quotes, 0)],
    ...dropped.map(({ reason, count }) => [`  dropped: ${reason}`, fixed(count, 0)]),
    ['Used', fixed(used, 0)],
    [`  inside their spread (${fixed((100 * insideSpread) / used, 1)}%)`, fixed(insideSpread, 0)],
    ['RMSE, volatility points', fixed(100 * rmse, 3)],
  ]);
}

async function smileTable({ market }: MarketDocument, underlying: string): Promise<string> {
  const { spot, smiles } = await runJob('viewSurface', { market, underlying });
  const rows = smiles.map(({ date, years, forward, rate, atmVol }) => [
    date,
    fixed(years, 4),
    fixed(forward, 2),
    fixed(100 * rate, 2),
    fixed(100 * atmVol, 2),
  ]);
  const heading = `${underlying} at ${fixed(spot, 2)} on ${market.asOf}`;
  return `${heading}\n${table([['Expiry', 'Years', 'Forward', 'Rate %', 'ATM vol %'], ...rows])}`;
}

export function addFit(program: Command): void {
  const command = program
    .command('fit')
    .description('fit a surface to a chain or a volatility table')
    .argument('<file>')
    .option('--model <name>', 'the form of the surface (default: spline)');

  withReadingOptions(command).action(async (path: string, options: ReadingOptions & { model?: string }) => {
    const [document] = await readMarkets([path], options, options.model);
    const { market, chain, tableFit, warnings } = document;
    const fit = chain?.fit ?? tableFit;
    const described = options.json ? [] : Object.keys(market.underlyings);
    const smiles = await Promise.all(described.map((underlying) => smileTable(document, underlying)));
    const result = { ...market, fit: fit ?? NO_QUOTES, warnings };
    printResult(result, options.json, () => (fit?.used ? [...smiles, fitTable(fit)] : smiles));
  });
}
