import { type Command, Option } from 'commander';
import { fixed } from '../../../../contract/numbers.ts';
import { sum } from '../../../../engine/math/collections.ts';
import { METHOD_NAMES } from '../../../../engine/methods/methods.ts';
import type { PriceRequest, PriceResult } from '../../../../engine/risk/results.ts';
import { sliceBook } from '../../../analysis/slice-book.ts';
import { readHoldings } from '../inputs.ts';
import { type HoldingsOptions, toleranceOption, withHoldingsOptions } from '../options.ts';
import { printResult, table } from '../output.ts';
import { withRunner } from '../runner.ts';

type PriceOptions = HoldingsOptions & Pick<PriceRequest, 'method' | 'dynamics' | 'tolerance'>;

function describe({ value, positions }: PriceResult, dynamics: string | undefined): string[] {
  const rows = positions.map((position) => [
    position.id,
    position.vol === undefined ? '' : fixed(100 * position.vol, 2),
    fixed(position.price, 4),
    position.error === 0 ? '0' : position.error.toExponential(0),
    fixed(position.delta, 4),
    fixed(position.gamma, 6),
    ...[position.vega, position.theta, position.rho].map((greek) => fixed(greek, 4)),
    fixed(position.value, 2),
  ]);
  const heading = [
    'Position',
    'Vol %',
    'Price',
    'Error',
    'Delta',
    'Gamma',
    'Vega/pt',
    'Theta/day',
    'Rho/pt',
    'Value',
  ];
  return [
    table([heading, ...rows]),
    `Book value ${fixed(value, 2)}. Prices and Greeks are per unit, under ${dynamics}.`,
  ];
}

export function addPrice(program: Command): void {
  const command = program
    .command('price')
    .description('price a book, with its Greeks')
    .addOption(new Option('--method <name>', 'the pricing method').choices(METHOD_NAMES).default('auto'))
    .option('--dynamics <name>', 'how the smile moves, for the Greeks', 'sticky-strike')
    .addOption(toleranceOption());

  withHoldingsOptions(command).action(async (options: PriceOptions) => {
    const { method, dynamics, tolerance } = options;
    const { warnings, omitted, ...holdings } = await readHoldings(options);
    const slices = sliceBook({ ...holdings, method, dynamics, tolerance });
    const parts = await withRunner(slices.length > 1, (runner, control) =>
      runner.run('priceBook', slices, control),
    );
    const positions = parts.flatMap((part) => part.positions);
    const result: PriceResult = {
      value: sum(positions.map(({ value }) => value)),
      positions,
      warnings: [...warnings, ...parts.flatMap((part) => part.warnings)],
    };
    printResult(result, options.json, () => describe(result, dynamics));
  });
}
