import type { Command } from 'commander';
import { quotedExpiries } from '../../../../contract/market-fit.ts';
import type { FitChoices, MarketDocument } from '../../../../contract/market.ts';
import { fixed } from '../../../../contract/numbers.ts';
import type { MarketData } from '../../../../engine/market/market-data.ts';
import { loadUnderlying } from '../../../../engine/surface/load-underlying.ts';
import type { FitReport, ImpliedIncome, QuoteRepair } from '../../../../engine/fitting/chain.ts';
import { MODEL_CATALOGUE } from '../../../../engine/fitting/models/models.ts';
import { runJob } from '../../../jobs/jobs.ts';
import type { FittedUnderlying } from '../../../market/fit-underlying.ts';
import { mergeDocuments, partsOf, reportOf } from '../../../market/market-document.ts';
import { destinationsIn, writeOutput } from '../destinations.ts';
import { excludedPoints, overriddenPoints } from '../fit-options.ts';
import { readMarkets } from '../inputs.ts';
import { type MarketFileOptions, repeated, withMarketFileOptions } from '../options.ts';
import { printResult, table } from '../output.ts';

interface FitCommandOptions extends MarketFileOptions, Pick<FitChoices, 'model' | 'exclude'> {
  readonly override?: FitChoices['overrides'];
  readonly out?: readonly string[];
  readonly rows?: string;
}

export const SURFACE_FORMATS = ['csv', 'xlsx', 'json'] as const;

/** The report for a market or a volatility table, which has no quotes to fit. */
const NO_QUOTES = { quotes: 0, used: 0, insideSpread: 0, rmse: 0, dropped: [] };
const REPAIRS_SHOWN = 5;

function fitTable({ model, quotes, used, insideSpread, rmse, dropped, arbitrage }: FitReport): string {
  return table([
    ['Model', model],
    ['Quotes', fixed(quotes, 0)],
    ...dropped.map(({ reason, count }) => [`  dropped: ${reason}`, fixed(count, 0)]),
    ['Used', fixed(used, 0)],
    [`  inside their spread (${fixed((100 * insideSpread) / used, 1)}%)`, fixed(insideSpread, 0)],
    ['RMSE, volatility points', fixed(100 * rmse, 3)],
    ['Arbitrage in the surface', arbitrage.map(({ kind }) => kind).join(', ') || 'none'],
  ]);
}

function repairTable(repairs: readonly QuoteRepair[]): string {
  const rows = repairs
    .slice(0, REPAIRS_SHOWN)
    .map(({ row, expiry, strike, right, side, from, to, kind }) => [
      `${expiry} ${strike} ${right} ${side}`,
      String(row),
      fixed(from, 4),
      fixed(to, 4),
      kind,
    ]);
  return table([
    [`Moved to remove arbitrage (${rows.length} of ${repairs.length})`, 'Row', 'From', 'To', 'Kind'],
    ...rows,
  ]);
}

function incomeTable({ borrow, dividends }: ImpliedIncome): string {
  return table([
    ['Implied cost of borrowing, %', fixed(100 * borrow, 2)],
    ...dividends.map(({ after, by, amount }) => [
      `Implied dividend after ${after}, by ${by}`,
      fixed(amount, 2),
    ]),
  ]);
}

async function describe(market: MarketData, { underlying, fit }: FittedUnderlying): Promise<string[]> {
  const { spot, smiles } = await runJob('viewSurface', { market, underlying, quoted: quotedExpiries(fit) });
  const rows = smiles.map(({ date, years, forward, rate, atmVol }) => [
    date,
    fixed(years, 4),
    fixed(forward, 2),
    fixed(100 * rate, 2),
    fixed(100 * atmVol, 2),
  ]);
  const heading = `${underlying} at ${fixed(spot, 2)} on ${market.asOf}`;
  const { income, repairs = [] } = fit.quoted ?? {};
  return [
    `${heading}\n${table([['Expiry', 'Years', 'Forward', 'Rate %', 'ATM vol %'], ...rows])}`,
    ...(income ? [incomeTable(income)] : []),
    ...(repairs.length > 0 ? [repairTable(repairs)] : []),
    ...(fit.report ? [fitTable(fit.report)] : []),
  ];
}

/** For each underlying: its own report, what a repair moved, and the income that its quotes imply. */
function detailsOf(document: MarketDocument) {
  return Object.fromEntries(
    partsOf(document).map(({ underlying, fit: { report, quoted } }) => [
      underlying,
      {
        ...report,
        repairs: quoted?.repairs,
        moved: quoted ? undefined : loadUnderlying(document.market, underlying).moved,
        income: quoted?.income,
      },
    ]),
  );
}

async function fit(paths: readonly string[], options: FitCommandOptions): Promise<void> {
  const { model, exclude, override: overrides, rows } = options;
  const inputs = [...paths, options.curve, options.dividends];
  const destinations = [
    ...destinationsIn(SURFACE_FORMATS, options.out, inputs),
    ...destinationsIn(['csv'], rows ? [rows] : [], inputs).map(({ path }) => ({
      path,
      format: 'rows' as const,
    })),
  ];
  const document = mergeDocuments(await readMarkets(paths, options, { model, exclude, overrides }));
  for (const { path, format } of destinations)
    await writeOutput(path, await runJob('exportMarket', { document, format }));

  const { market, warnings } = document;
  const described = options.json ? [] : partsOf(document);
  const paragraphs = await Promise.all(described.map((part) => describe(market, part)));
  const report = { ...(reportOf(document) ?? NO_QUOTES), underlyings: detailsOf(document) };
  const result = { ...market, fit: report, warnings };
  printResult(result, options.json, () => paragraphs.flat());
}

export function addFit(program: Command): void {
  const models = MODEL_CATALOGUE.map(({ name }) => name).join(', ');
  const command = program
    .command('fit')
    .description('fit a surface to a chain or a volatility table')
    .argument('<files...>', 'one for each underlying; - reads standard input')
    .option('--model <name>', `one of ${models} (default: spline)`)
    .option(
      '--exclude <expiry,strike>',
      'leave a quote out; add ,call ,put ,am or ,pm to narrow it',
      excludedPoints,
    )
    .option('--override <expiry,strike=vol>', 'make the surface pass through a point', overriddenPoints)
    .option('--out <file>', 'write the surface as .csv, .xlsx or .json; repeat it for more', repeated)
    .option('--rows <file.csv>', 'write what became of every quote');
  withMarketFileOptions(command).action(fit);
}
