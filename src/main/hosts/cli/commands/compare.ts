import type { Command } from 'commander';
import {
  describeError,
  describeVols,
  DYNAMICS_FIGURES,
  type Figures,
  MODEL_LABELS,
  REFERENCE_METHOD,
} from '../../../../contract/comparison.ts';
import { describeContract } from '../../../../contract/contract-text.ts';
import { fixed } from '../../../../contract/numbers.ts';
import { InputError } from '../../../../engine/input-error.ts';
import type { Position } from '../../../../engine/instruments/position.ts';
import { methodNamed } from '../../../../engine/methods/methods.ts';
import { compareContract, type Comparison } from '../../../pricer/compare.ts';
import { readHoldings } from '../inputs.ts';
import {
  type HoldingsOptions,
  nameList,
  repeated,
  toleranceOption,
  withHoldingsOptions,
} from '../options.ts';
import { printResult, table } from '../output.ts';
import { withRunner } from '../runner.ts';

interface CompareOptions extends HoldingsOptions {
  readonly id?: readonly string[];
  readonly methods?: readonly string[];
  readonly dynamics: string;
  readonly tolerance?: number;
}

function describe(comparison: Comparison, position: Position, assumed: string): string[] {
  const { id, settled, methods, dynamics, spread, impliedVols } = comparison;
  const title = `${id}: ${describeContract(position)}`;
  if (settled !== undefined) return [`${title}, worth ${fixed(settled, 4)} by any method.`];
  const priced = methods.flatMap((each) => ('refusal' in each ? [] : each));
  const methodRows = priced.map(({ method, model, price, error, gap, disagrees, seconds }) => [
    method,
    model === 'dynamics' ? assumed : MODEL_LABELS[model],
    fixed(price, 4),
    describeError(error),
    gap === undefined ? '' : fixed(gap, 4),
    fixed(1000 * seconds, 0),
    disagrees ? 'beyond its error' : '',
  ]);
  const figures = (row: Figures) =>
    DYNAMICS_FIGURES.map(({ field, decimals }) => fixed(row[field], decimals));
  const dynamicsRows = dynamics.flatMap((each) =>
    'refusal' in each ? [] : [[each.dynamics, each.method, ...figures(each), describeError(each.error)]],
  );
  const refusals = [
    ...methods.flatMap((each) => ('refusal' in each ? `No price by ${each.method}: ${each.refusal}` : [])),
    ...dynamics.flatMap((each) =>
      'refusal' in each ? `No price under ${each.dynamics}: ${each.refusal}` : [],
    ),
  ];
  return [
    title,
    table(
      [['Method', 'Model', 'Price', 'Error', `Less ${REFERENCE_METHOD}`, 'ms', ''], ...methodRows],
      (column) => column < 2 || column === 6,
    ),
    refusals.join('\n'),
    table(
      [
        ['Dynamics', 'Method', ...DYNAMICS_FIGURES.map(({ name }) => name), 'Price error'],
        ...dynamicsRows,
        ...(spread ? [['Spread, without flat', '', ...figures(spread), '']] : []),
      ],
      (column) => column < 2,
    ),
    impliedVols ? `Implied volatility: ${describeVols(impliedVols)}.` : '',
  ].filter(Boolean);
}

export function addCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('price each position by every method, and under each dynamics')
    .option('--id <id>', 'only this position; repeat it for more', repeated)
    .option('--methods <a,b,...>', `only these methods, and ${REFERENCE_METHOD}`, nameList)
    .option('--dynamics <name>', 'the future smiles that replication assumes', 'sticky-strike')
    .addOption(toleranceOption());

  withHoldingsOptions(command).action(async (options: CompareOptions) => {
    const { id: ids, methods, dynamics, tolerance } = options;
    methods?.forEach((name) => methodNamed(name));
    const { market, book, warnings } = await readHoldings(options);
    const unknown = ids?.find((id) => !book.positions.some((position) => position.id === id));
    if (unknown !== undefined)
      throw new InputError(`${options.book} has no position "${unknown}". Check --id.`);
    const chosen = book.positions.filter(({ id }) => ids?.includes(id) ?? true);
    const compared: Comparison[] = [];
    await withRunner(true, async (runner, control) => {
      for (const position of chosen)
        compared.push(
          await compareContract(runner, { market, position, dynamics, tolerance }, methods, control),
        );
    });
    const notes = compared.flatMap(({ id, warnings, methods }) => [
      ...warnings,
      ...methods.flatMap((each) =>
        'refusal' in each ? [] : each.warnings.map((text) => `Position "${id}", by ${each.method}: ${text}`),
      ),
    ]);
    const result = {
      positions: compared.map(({ warnings, ...rest }) => rest),
      warnings: [...warnings, ...notes],
    };
    printResult(result, options.json, () =>
      compared.flatMap((each, i) => describe(each, chosen[i], dynamics)),
    );
  });
}
