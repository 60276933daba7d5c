import { signed } from '../../contract/numbers.ts';
import type { NamedStress, Review } from '../../contract/review.ts';
import { leastBy } from '../../engine/math/collections.ts';
import type { StressCell } from '../../engine/risk/results.ts';
import { describeShock } from '../../engine/risk/scenario.ts';
import { money, type Section, text } from './section.ts';

function groups<Key>(cells: readonly StressCell[], keyOf: (cell: StressCell) => Key): StressCell[][] {
  return [...Map.groupBy(cells, keyOf).values()];
}

const columnsOf = ({ results }: NamedStress) => groups(results, (cell) => cell.dynamics);

function flagsOf(cells: readonly StressCell[]): string {
  const flags = [
    cells.some((cell) => cell.arbitrage) && 'arbitrage',
    cells.some((cell) => cell.floored) && 'floored',
  ];
  return flags.filter(Boolean).join(', ');
}

function scenarioRows(stress: NamedStress, name: string, from: number, to?: number): Section {
  const columns = columnsOf(stress).map((column) => column.slice(from, to));
  return {
    name,
    columns: [
      ...text('Scenario'),
      ['Spot %', 2],
      ['Vol', 2],
      ...money(...columnsOf(stress).map(([cell]) => cell.dynamics)),
      ...text('Notes'),
    ],
    rows: columns[0].map(({ scenario, spot, vol, volMode, weight, betas, underlyings }, i) => {
      const cells = columns.map((column) => column[i]);
      const notes = [
        (betas ?? underlyings) && 'varies by underlying',
        volMode === 'relative' && 'vol in %',
        weight && `counts at ${signed(100 * weight).slice(1)}%`,
        flagsOf(cells),
      ];
      return [
        scenario,
        100 * spot,
        100 * vol,
        ...cells.map(({ pnl }) => pnl),
        notes.filter(Boolean).join(', '),
      ];
    }),
    shaded: true,
    shown: 40,
  };
}

/** The first dynamics as a map of spot by volatility, and each one's curve where volatility moves least. */
function gridMap(stress: NamedStress): Section[] {
  const backdrop = (cell: StressCell) => describeShock({ ...cell, spot: 0, vol: 0 });
  const layers = columnsOf(stress).map((column) => groups(column.slice(stress.listed), backdrop).at(0) ?? []);
  if (layers[0].length === 0) return [];
  const [first] = layers[0];
  const rows = groups(
    layers[0].toSorted((a, b) => a.spot - b.spot),
    (cell) => cell.spot,
  );
  const calmest = leastBy(rows[0], ({ vol }) => Math.abs(vol)).vol;
  const describeVol = (vol: number) => signed(100 * vol) + (first.volMode === 'relative' ? '%' : 'pt');
  const curve = (layer: StressCell[]) =>
    layer.filter(({ vol }) => vol === calmest).sort((a, b) => a.spot - b.spot);
  const others = backdrop(first) === 'no shock' ? '' : `, with ${backdrop(first)}`;
  return [
    {
      name: `Stress map: ${stress.name}`,
      note: `P&L by spot and volatility under ${first.dynamics}${others}. The workbook has every cell under every dynamics.`,
      columns: [...text('Spot'), ...money(...rows[0].map(({ vol }) => describeVol(vol)))],
      rows: rows.map((row) => [`${signed(100 * row[0].spot)}%`, ...row.map(({ pnl }) => pnl)]),
      shaded: true,
      shown: 41,
      chart: {
        kind: 'lines',
        moves: rows.map(([cell]) => cell.spot),
        lines: layers.map((layer) => ({
          label: `${layer[0].dynamics}, vol ${describeVol(calmest)}`,
          values: curve(layer).map(({ pnl }) => pnl),
        })),
      },
    },
  ];
}

function chargeSection({ name, charges = [] }: NamedStress): Section {
  const worst = charges.toSorted((a, b) => b.total - a.total).at(0);
  return {
    name: `Charge: ${name}`,
    note: `Not an official margin. Under ${worst?.dynamics}, where it is greatest; no underlying offsets another.`,
    columns: [...text('Underlying', 'Worst scenario'), ...money('Loss', 'Floor', 'Charge')],
    rows: worst
      ? [
          ...worst.underlyings.map((each) => [
            each.underlying,
            each.scenario,
            each.loss,
            each.floor,
            each.charge,
          ]),
          ['All', null, null, null, worst.total],
        ]
      : [],
  };
}

export function greatestCharge({ charges }: NamedStress): number | null {
  return charges ? Math.max(...charges.map(({ total }) => total)) : null;
}

export function stressSummary({ stresses }: Review): Section {
  return {
    name: 'Worst of each stress',
    note: 'Over every dynamics. The gap is the most that two dynamics differ by in one scenario. A charge is not an official margin.',
    columns: [...text('Stress', 'Scenario', 'Dynamics'), ...money('P&L', 'Gap', 'Charge')],
    rows: stresses.map((stress) => {
      const { name, worst, disagreement } = stress;
      return [
        name,
        worst.scenario,
        disagreement ? worst.dynamics : 'all',
        worst.pnl,
        disagreement?.gap ?? 0,
        greatestCharge(stress),
      ];
    }),
  };
}

export function stressSections(stress: NamedStress): Section[] {
  return [
    ...gridMap(stress),
    {
      ...scenarioRows(stress, `Stress: ${stress.name}`, 0, stress.listed),
      note: 'P&L under each dynamics. Vol is in points.',
    },
    chargeSection(stress),
    { ...scenarioRows(stress, `Stress cells: ${stress.name}`, stress.listed), shown: 0 },
  ];
}
