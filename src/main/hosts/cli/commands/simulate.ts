import type { Command } from 'commander';
import { DEFAULT_EXPERIMENT, type Experiment } from '../../../../contract/backtest.ts';
import { counted, fixed } from '../../../../contract/numbers.ts';
import { WORLD_CATALOGUE } from '../../../../engine/hedging/simulation/worlds.ts';
import { runJob } from '../../../jobs/jobs.ts';
import { nameList, numberThat, wholeNumber } from '../options.ts';
import { printResult, table } from '../output.ts';

export function addSimulate(program: Command): void {
  const { world, strike, expiryDays, rebalances, paths, seed } = DEFAULT_EXPERIMENT;
  program
    .command('simulate')
    .description('the errors of hedging a sold call on simulated paths')
    .option('--world <name>', `one of ${WORLD_CATALOGUE.map(({ name }) => name).join(', ')}`, world)
    .option(
      '--strike <price>',
      'spot starts at 100',
      numberThat((value) => value >= 20 && value <= 500, 'from 20 to 500'),
      strike,
    )
    .option('--expiry-days <days>', 'calendar days to expiry', wholeNumber(1, 730), expiryDays)
    .option('--rebalances <count>', 'how many times the hedge is set', wholeNumber(1, 1000), rebalances)
    .option('--paths <count>', 'how many paths', wholeNumber(10, 100_000), paths)
    .option('--seed <number>', 'of the paths', wholeNumber(0, 2 ** 31), seed)
    .option('--rules <a,b,...>', 'delta rules (default: all that need no history)', nameList)
    .option('--json', 'print one JSON document')
    .action(async ({ json, ...simulation }: Experiment & { json?: boolean }) => {
      const errors = await runJob('simulateHedges', simulation);
      const result = { simulation, ...errors, warnings: [] };
      printResult(result, json, () => [
        `Simulated ${simulation.world} world: a call sold for ${fixed(errors.premium, 4)} and hedged ${counted(simulation.rebalances, 'time')}, on ${counted(simulation.paths, 'path')}.`,
        table([
          ['Rule', 'Deviation', 'Its error', 'Mean', '1st pct', '99th pct'],
          ...errors.rules.map(({ rule, deviation, deviationError, mean, p1, p99 }) => [
            rule,
            ...[deviation, deviationError, mean, p1, p99].map((value) => fixed(value, 4)),
          ]),
        ]),
        `Derman and Kamal's deviation, for an at-the-money option in a Black-Scholes world: ${fixed(errors.dermanKamal, 4)}.`,
      ]);
    });
}
