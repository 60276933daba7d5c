import { counted, fixed, moneyDecimals, signed } from '../../../contract/numbers.ts';
import type { StressInputs, StressReport } from '../../../contract/stress.ts';
import type { StressCell } from '../../../engine/risk/results.ts';
import { describeShock } from '../../../engine/risk/scenario.ts';
import { table } from './output.ts';

type ShowCell = (cell: StressCell) => string;

const FLAGS = [
  { mark: '*', meaning: 'the shocked surface admits arbitrage', on: (cell: StressCell) => cell.arbitrage },
  { mark: '^', meaning: 'a volatility was held at its floor', on: (cell: StressCell) => cell.floored },
];

function groups<Key>(cells: readonly StressCell[], keyOf: (cell: StressCell) => Key): StressCell[][] {
  return [...Map.groupBy(cells, keyOf).values()];
}

/** One spot-by-volatility table for each combination of the other shocks. */
function gridTables(cells: readonly StressCell[], show: ShowCell): string[] {
  const backdrop = (cell: StressCell) => describeShock({ ...cell, spot: 0, vol: 0 });
  return groups(cells, backdrop).map((layer) => {
    const rows = groups(layer, (cell) => cell.spot);
    const heading = [
      'spot \\ vol',
      ...rows[0].map((cell) => signed(100 * cell.vol) + (cell.volMode === 'relative' ? '%' : 'pt')),
    ];
    const body = rows.map((row) => [`${signed(100 * row[0].spot)}%`, ...row.map(show)]);
    const others = backdrop(layer[0]);
    const title = `P&L under ${layer[0].dynamics}${others === 'no shock' ? '' : `, with ${others}`}`;
    return `${title}\n${table([heading, ...body])}`;
  });
}

export function describeStress({ market, book, scenarios }: StressInputs, report: StressReport): string[] {
  const { value, results, worst, disagreement } = report;
  const decimals = moneyDecimals(results.map((cell) => cell.pnl));
  const money = (amount: number) => fixed(amount, decimals);
  // Marks go in front, which keeps the digits aligned.
  const show: ShowCell = (cell) =>
    FLAGS.map(({ mark, on }) => (on(cell) ? mark : '')).join('') + money(cell.pnl);

  const columns = groups(results, (cell) => cell.dynamics);
  const listed = scenarios.scenarios?.length ?? 0;
  const listedRows = columns[0]
    .slice(0, listed)
    .map(({ scenario }, i) => [scenario, ...columns.map((column) => show(column[i]))]);

  const closing = [`Worst: ${money(worst.pnl)} in ${worst.scenario}, under ${worst.dynamics}.`];
  if (disagreement) {
    const { gap, low, high } = disagreement;
    const ends = [low, high].map((cell) => `${money(cell.pnl)} under ${cell.dynamics}`).join(' to ');
    closing.push(`Widest disagreement: ${money(gap)} in ${low.scenario}, from ${ends}.`);
  }
  for (const { dynamics, total } of report.charges ?? [])
    closing.push(`Charge under ${dynamics}, not an official margin: ${money(total)}.`);
  closing.push(
    ...FLAGS.filter(({ on }) => results.some(on)).map(({ mark, meaning }) => `${mark} ${meaning}`),
  );

  return [
    `${counted(book.positions.length, 'position')} worth ${fixed(value, 2)} on ${market.asOf}.`,
    ...(listed > 0 ? [table([['P&L', ...columns.map((column) => column[0].dynamics)], ...listedRows])] : []),
    ...columns.flatMap((column) => gridTables(column.slice(listed), show)),
    closing.join('\n'),
  ];
}
