import { type Command, Option } from 'commander';
import { DEFAULT_SIMULATION, type StudySettings } from '../../../../contract/backtest.ts';
import { counted } from '../../../../contract/numbers.ts';
import { RULE_CATALOGUE, rulesNamed } from '../../../../engine/hedging/rules/rules.ts';
import { InputError } from '../../../../engine/input-error.ts';
import { writeWorkbook } from '../../../../formats/write-table.ts';
import { tablesOf } from '../../../backtest/export-tables.ts';
import { importHistory, simulateHistory } from '../../../backtest/load-history.ts';
import { Backtest } from '../../../backtest/run-backtest.ts';
import { describeHedged, describeStudy } from '../backtest-text.ts';
import { destinationsIn, writeOutput } from '../destinations.ts';
import { type HedgeOptions, readHedge, withHedgeOptions } from '../hedge-options.ts';
import { readHistoryFiles } from '../history-files.ts';
import { withHistories } from '../history-runner.ts';
import { nameList, type ReadingOptions, repeated, wholeNumber, withReadingOptions } from '../options.ts';
import { printResult } from '../output.ts';

interface BacktestOptions extends ReadingOptions, HedgeOptions, StudySettings {
  readonly closes?: readonly string[];
  readonly simulate?: string;
  readonly days: number;
  readonly seed: number;
  readonly export?: string;
}

async function backtest(paths: readonly string[], options: BacktestOptions): Promise<void> {
  const { simulate: world, days, seed, closes = [] } = options;
  if ((world === undefined) === (paths.length === 0))
    throw new InputError('Name the files or the folder of a history, or else give --simulate with a world.');
  // Faults in the options are found before the long work starts.
  rulesNamed(options.rules);
  const inputs = [...paths, ...closes, options.book, options.dividends];
  const destinations = destinationsIn(['xlsx'], options.export === undefined ? [] : [options.export], inputs);
  const hedge = await readHedge(options);
  const { files, warnings } = await readHistoryFiles([...paths, ...closes]);

  const { report, fitted } = await withHistories(async (resources, control) => {
    const { history, fitted } = await (world === undefined
      ? importHistory(resources, files, options, control)
      : simulateHistory(resources, { world, days, seed }, control));
    const run = new Backtest(resources, history.body, options, control);
    return { report: await (hedge ? run.hedge(hedge) : run.study()), fitted };
  });
  for (const { path } of destinations) await writeOutput(path, await writeWorkbook(tablesOf(report)));
  const result = {
    ...report,
    fitted,
    warnings: [...report.warnings, ...warnings, ...(hedge?.warnings ?? [])],
  };
  printResult(result, options.json, () => [
    ...('verdict' in report ? describeStudy(report) : describeHedged(report)),
    fitted > 0 ? `Fitted and stored ${counted(fitted, 'day')}.` : 'Every fit was already stored.',
  ]);
}

export function addBacktest(program: Command): void {
  const command = program
    .command('backtest')
    .description('how well each delta rule hedged a history of chains; --date is its last day')
    .argument('[files...]', 'chains, files of closes, or folders of them')
    .option('--closes <file>', "the underlying's daily closes", repeated)
    .option(
      '--rules <a,b,...>',
      `any of ${RULE_CATALOGUE.map(({ name }) => name).join(', ')} (default: all)`,
      nameList,
    )
    .addOption(
      new Option('--spot-from <source>', "the file's spot, or that which the options imply")
        .choices(['quoted', 'parity'])
        .default('quoted'),
    )
    .option('--export <file.xlsx>', 'also write the results as a workbook')
    .option('--simulate <world>', 'use a simulated history; see "simulate --help" for the worlds')
    .option('--days <count>', 'of the simulated history', wholeNumber(2, 1000), DEFAULT_SIMULATION.days)
    .option('--seed <number>', 'of the simulated history', wholeNumber(0, 2 ** 31), DEFAULT_SIMULATION.seed);
  withHedgeOptions(withReadingOptions(command)).action(backtest);
}
