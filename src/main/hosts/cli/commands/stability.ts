import type { Command } from 'commander';
import { fixed } from '../../../../contract/numbers.ts';
import { STABILITY_MEASURES } from '../../../../contract/stability-measures.ts';
import type { DayFit, HistoryFit } from '../../../../engine/fitting/history/fit-history.ts';
import { importHistory } from '../../../backtest/load-history.ts';
import { runJob } from '../../../jobs/jobs.ts';
import { lastChains } from '../../../market/stored-chain.ts';
import { destinationsIn, writeOutput } from '../destinations.ts';
import { readHistoryFiles } from '../history-files.ts';
import { withHistories } from '../history-runner.ts';
import { type ReadingOptions, repeated, wholeNumber, withReadingOptions } from '../options.ts';
import { printResult, table } from '../output.ts';
import { SURFACE_FORMATS } from './fit.ts';

interface StabilityOptions extends ReadingOptions {
  readonly days: number;
  readonly out?: readonly string[];
}

function describe({ days, alone, filtered, gain }: HistoryFit): string[] {
  const change = ({ stability }: DayFit) => (stability ? fixed(100 * stability.change, 3) : '');
  return [
    table([
      ['Change in local volatility, pt', 'Each day alone', 'Kalman filter'],
      ...days.slice(1).map((day) => [day.date, change(day.alone), change(day.filtered)]),
    ]),
    table([
      [`Mean of ${days.length} days`, 'Each day alone', 'Kalman filter'],
      ...STABILITY_MEASURES.map(({ name, label, decimals }) => [
        label,
        ...[alone, filtered].map((summary) => fixed(100 * summary[name], decimals)),
      ]),
    ]),
    `The filter believes ${fixed(100 * gain, 0)}% of a day's change of shape.`,
  ];
}

async function stability(paths: readonly string[], options: StabilityOptions): Promise<void> {
  const { files, warnings } = await readHistoryFiles(paths);
  const inputs = files.map(({ name }) => name);
  const destinations = destinationsIn(SURFACE_FORMATS, options.out, inputs);
  const { history, measured } = await withHistories(async (resources, control) => {
    const { history } = await importHistory(resources, files, options, control);
    const chains = lastChains(resources.histories, history.body, options.days);
    const [measured] = await resources.runner.run('fitHistory', [chains], control);
    return { history, measured };
  });
  const { market } = measured.days[measured.days.length - 1].filtered;
  const document = { market, source: history.name, warnings: [] };
  for (const { path, format } of destinations)
    await writeOutput(path, await runJob('exportMarket', { document, format }));

  const figures = ({ fit, stability }: DayFit) => ({ fit, stability });
  const result = {
    ...measured,
    days: measured.days.map(({ date, alone, filtered }) => ({
      date,
      alone: figures(alone),
      filtered: figures(filtered),
    })),
    warnings: [...warnings, ...history.body.warnings],
  };
  printResult(result, options.json, () => describe(measured));
}

export function addStability(program: Command): void {
  const command = program
    .command('stability')
    .description('how steady local volatility is over a history, with and without a Kalman filter')
    .argument('<files...>', 'chains, files of closes, or folders of them; --date is the last day')
    .option('--days <count>', 'how many of the last days', wholeNumber(2, 1000), 20)
    .option('--out <file>', "write the last day's filtered surface as .csv, .xlsx or .json", repeated);
  withReadingOptions(command).action(stability);
}
