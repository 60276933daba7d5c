import type { Command } from 'commander';
import { fixed } from '../../../../contract/numbers.ts';
import { InputError } from '../../../../engine/input-error.ts';
import { underlyingsOf } from '../../../../engine/instruments/position.ts';
import {
  describeShock,
  expandScenarios,
  moveOf,
  type ScenarioSet,
} from '../../../../engine/risk/scenario.ts';
import { editableScenarios } from '../../../../engine/risk/scenarios/templates.ts';
import { runJob } from '../../../jobs/jobs.ts';
import { betasOption, closesOptions, type ClosesOptions, readClosesReplay } from '../closes.ts';
import { readBook, readMarkets, readScenarios } from '../inputs.ts';
import { isoDate, type ReadingOptions, withReadingOptions } from '../options.ts';
import { printResult, table } from '../output.ts';

function printSet(set: ScenarioSet, json: boolean | undefined): void {
  const rows = expandScenarios(set).map((scenario) => {
    const named = Object.keys({ ...scenario.betas, ...scenario.underlyings });
    const shocks = [
      describeShock(scenario) + (scenario.surface ? ', whole surface' : ''),
      ...named.map((name) => `${name}: ${describeShock(moveOf(scenario, name))}`),
      ...(scenario.weight === undefined ? [] : [`counts at ${fixed(100 * scenario.weight, 0)}%`]),
    ];
    return [scenario.name, shocks.join('; ')];
  });
  printResult({ ...set, warnings: set.notes ?? [] }, json, () => [
    table([['Scenario', 'Shocks'], ...rows], () => true),
  ]);
}

async function replay(
  paths: string[],
  options: ClosesOptions & { from?: string; to?: string },
): Promise<ScenarioSet> {
  const {
    date,
    from = date,
    to = date,
    betas,
    closes,
    volCloses,
    window,
    horizon,
    volMode,
    damping,
  } = options;
  if (paths.length === 0) {
    if (closes === undefined)
      throw new InputError('Give the markets of two days or more, or --closes and --vol-closes.');
    return readClosesReplay(options, { from, to });
  }
  if (
    [from, to, closes, volCloses, window, horizon, volMode, damping, options.spot].some(
      (option) => option !== undefined,
    )
  )
    throw new InputError(
      'Markets are replayed whole, each at its own date and spot. Remove the options for dates, spot and closes.',
    );
  // The files are days of one underlying, so `--underlying` may name them all.
  const documents = [];
  for (const path of paths) documents.push(...(await readMarkets([path], options)));
  const set = await runJob(
    'replayMarkets',
    documents.map(({ market }) => market),
  );
  const read = documents.flatMap(({ source, warnings }) =>
    warnings.map((warning) => `${source}: ${warning}`),
  );
  return { ...set, ...(betas && { betas }), notes: [...read, ...(set.notes ?? [])] };
}

export function addScenarios(program: Command): void {
  program
    .command('scenarios')
    .description('show a set of scenarios; with --json, as a file to edit')
    .argument('<file|set>', 'a file, or grid, tims, span, frtb or history')
    .option('--book <file>', 'the positions whose underlyings it is built for')
    .option('--json', 'print one JSON document')
    .action(async (given: string, options: ReadingOptions & { book?: string }) => {
      const underlyings =
        options.book === undefined ? [] : underlyingsOf((await readBook(options.book, options)).book);
      printSet(editableScenarios(await readScenarios(given), underlyings), options.json);
    });

  const command = program
    .command('replay')
    .description('make scenarios of past days, from their markets or from daily closes')
    .argument('[markets...]', 'markets or chains of two days or more')
    .option('--from <date>', 'the first day of the closes to replay; --date picks one day', isoDate)
    .option('--to <date>', 'the last', isoDate);
  for (const option of [...closesOptions(), betasOption()]) command.addOption(option);
  withReadingOptions(command).action(async (paths: string[], options: ClosesOptions) =>
    printSet(await replay(paths, options), options.json),
  );
}
