import type { Command } from 'commander';
import { DEFAULT_DYNAMICS, DYNAMICS_CATALOGUE } from '../../../../engine/dynamics/dynamics.ts';
import { underlyingsOf } from '../../../../engine/instruments/position.ts';
import { DEFAULT_SCENARIOS } from '../../../../engine/risk/scenario.ts';
import { scenariosFor } from '../../../../engine/risk/scenarios/templates.ts';
import { runStress } from '../../../analysis/run-stress.ts';
import { readHoldings, readScenarios } from '../inputs.ts';
import { type HoldingsOptions, nameList, withHoldingsOptions } from '../options.ts';
import { printResult } from '../output.ts';
import { POOL_FROM_POSITIONS, withRunner } from '../runner.ts';
import { describeStress } from '../stress-text.ts';

interface StressOptions extends HoldingsOptions {
  readonly scenarios?: string;
  readonly dynamics: string;
}

export function addStress(program: Command): void {
  const known = DYNAMICS_CATALOGUE.map(({ name }) => name).join(', ');
  const command = program
    .command('stress')
    .description("a book's P&L in each scenario, under each smile dynamics")
    .option(
      '--scenarios <file|set>',
      'a file, or one of grid, tims, span, frtb and history (default: spot ±20% by volatility ±10 points)',
    )
    .option('--dynamics <a,b,...>', `any of ${known}`, DEFAULT_DYNAMICS.join(','));

  withHoldingsOptions(command).action(async (options: StressOptions) => {
    const source =
      options.scenarios === undefined ? DEFAULT_SCENARIOS : await readScenarios(options.scenarios);
    const dynamics = [...new Set(nameList(options.dynamics))];
    const { warnings, omitted, ...holdings } = await readHoldings(options);
    const inputs = { ...holdings, scenarios: scenariosFor(source, underlyingsOf(holdings.book)), dynamics };
    const large = holdings.book.positions.length >= POOL_FROM_POSITIONS;
    const report = await withRunner(large, (runner, control) => runStress(runner, inputs, control));
    const result = { ...report, warnings: [...warnings, ...report.warnings] };
    printResult(result, options.json, () => describeStress(inputs, report));
  });
}
