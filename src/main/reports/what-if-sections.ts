import { describeContract } from '../../contract/contract-text.ts';
import type { Review } from '../../contract/review.ts';
import type { Book } from '../../engine/instruments/position.ts';
import { GREEK_MEASURES } from '../../engine/risk/limits.ts';
import { limitsSection } from './loss-sections.ts';
import { money, type Section, text } from './section.ts';
import { greatestCharge } from './stress-sections.ts';
import { MEASURE_LABELS } from '../../contract/review-text.ts';

/** The figures that sum a review up. Those of one set of inputs come in one order. */
function keyFigures({ value, risk, stresses, valueAtRisk }: Review): [string, number | null | undefined][] {
  const books = risk?.totals.filter(({ by }) => by === 'book') ?? [];
  return [
    ['Value', value],
    ...books.flatMap((total, i) =>
      GREEK_MEASURES.filter((greek) => i === 0 || greek === 'delta').map((greek): [string, number] => [
        `${MEASURE_LABELS[greek]}, ${total.dynamics}`,
        total[greek],
      ]),
    ),
    ...stresses.flatMap((stress): [string, number | null][] => [
      [`Worst P&L, ${stress.name}`, stress.worst.pnl],
      [`Charge, ${stress.name}`, greatestCharge(stress)],
    ]),
    [MEASURE_LABELS.valueAtRisk, valueAtRisk?.valueAtRisk],
    [MEASURE_LABELS.expectedShortfall, valueAtRisk?.expectedShortfall],
  ];
}

export function whatIfSections(before: Review, after: Review, trades: Book): Section[] {
  const later = keyFigures(after);
  const cells = before.stresses.flatMap(({ name, results }, i) =>
    results.map(({ scenario, dynamics, pnl }, j) => ({
      name,
      scenario,
      dynamics,
      pnl,
      after: after.stresses[i].results[j].pnl,
    })),
  );
  return [
    {
      name: 'What-if trades',
      columns: [...text('Trade', 'Contract'), ['Quantity', 2]],
      rows: trades.positions.map((trade) => [trade.id, describeContract(trade), trade.quantity ?? 1]),
      shown: 30,
    },
    {
      name: 'Before and after',
      note: "The change in value is what the trades cost at the model's prices.",
      columns: [...text('Figure'), ...money('Before', 'After', 'Change')],
      rows: keyFigures(before).flatMap(([label, was], i) => {
        const [, now] = later[i];
        return typeof was === 'number' && typeof now === 'number' ? [[label, was, now, now - was]] : [];
      }),
    },
    { ...limitsSection(after.limits ?? []), name: 'Limits with the trades' },
    {
      name: 'Stress before and after',
      note: 'Worst first, with the trades.',
      columns: [...text('Stress', 'Scenario', 'Dynamics'), ...money('Before', 'After', 'Change')],
      rows: cells
        .sort((a, b) => a.after - b.after)
        .map((cell) => [
          cell.name,
          cell.scenario,
          cell.dynamics,
          cell.pnl,
          cell.after,
          cell.after - cell.pnl,
        ]),
      shown: 10,
    },
  ];
}
