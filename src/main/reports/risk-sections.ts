import { capitalised, describeContract } from '../../contract/contract-text.ts';
import type { CashGreeks, Risk, RiskTotal } from '../../contract/review.ts';
import type { Book } from '../../engine/instruments/position.ts';
import { sum } from '../../engine/math/collections.ts';
import { GREEK_MEASURES } from '../../engine/risk/limits.ts';
import { money, type Section, text } from './section.ts';
import { describeDelivery, MEASURE_LABELS } from '../../contract/review-text.ts';

const GREEK_COLUMNS = money('Value', ...GREEK_MEASURES.map((greek) => MEASURE_LABELS[greek]));
const greekCells = (risk: CashGreeks) => [risk.value, ...GREEK_MEASURES.map((greek) => risk[greek])];

const UNITS =
  'In cash. Delta is delta × spot, and gamma is for a 1% move. Vega, rho, vanna and volga are for a point, and theta for a day.';

function totalsSection(
  name: string,
  heading: string,
  totals: readonly RiskTotal[],
  label: (total: RiskTotal) => string,
  note: string,
): Section {
  return {
    name,
    note,
    columns: [...text(heading), ['Positions', 0], ...GREEK_COLUMNS],
    rows: totals.map((total) => [
      label(total) + (total.unpriced > 0 ? ` (${total.unpriced} not priced)` : ''),
      total.positions,
      // Zeros would say that there is no risk.
      ...greekCells(total).map((cell) =>
        total.unpriced > 0 && total.unpriced === total.positions ? null : cell,
      ),
    ]),
    alarms: totals.flatMap(({ unpriced }, i) => (unpriced > 0 ? i : [])),
  };
}

export function riskSections({ totals, vegaMaps, marks, alerts }: Risk): Section[] {
  const [{ dynamics }] = totals;
  const grouped = (['underlying', 'account', 'tag'] as const).map((by) =>
    totalsSection(
      `Greeks by ${by}`,
      capitalised(by),
      totals.filter((total) => total.by === by && total.dynamics === dynamics),
      ({ name }) => name || `(no ${by})`,
      `Under ${dynamics}.${by === 'tag' ? ' A position counts under each of its tags.' : ''}`,
    ),
  );
  const maps = vegaMaps.map(({ underlying, expiries, strikes, vega }): Section => ({
    name: `Vega of ${underlying}`,
    note: 'For a point of volatility, by expiry and by strike as a share of spot.',
    columns: [...text('Expiry'), ...money(...strikes, 'All')],
    rows: vega.flatMap((row, i) =>
      row.some(Boolean) ? [[expiries[i], ...row.map((cell) => cell || null), sum(row)]] : [],
    ),
    shaded: true,
  }));
  return [
    totalsSection(
      'Greeks',
      'Dynamics',
      totals.filter(({ by }) => by === 'book'),
      (total) => total.dynamics,
      UNITS,
    ),
    ...grouped,
    {
      name: 'Exercise and assignment',
      note: "American options that are worth no more held than exercised, at today's spot. With an ex-date, the last day to act is the trading day before it.",
      columns: [
        ...text('Position', 'Alert', 'Ex-date, or why now'),
        ['Dividend', 4],
        ['Intrinsic', 4],
        ...money('At stake'),
      ],
      rows: alerts.map(({ id, action, intrinsic, dividend, delivers }) => [
        id,
        action === 'exercise' ? 'Exercise' : 'Assignment likely',
        dividend?.exDate ?? (delivers === undefined ? 'now: no time value' : describeDelivery(delivers)),
        dividend?.amount ?? null,
        intrinsic,
        dividend?.atStake ?? null,
      ]),
      shown: 50,
    },
    ...maps,
    {
      name: 'Model against mark',
      note: 'Model less mark, largest first.',
      columns: [...text('Position'), ['Model', 4], ['Mark', 4], ['In vol points', 2], ...money('In cash')],
      rows: marks.map(({ id, price, mark, gap, volGap }) => [
        id,
        price,
        mark,
        volGap === undefined ? null : 100 * volGap,
        gap,
      ]),
      shown: 10,
    },
  ];
}

export function positionsSection({ totals, positions }: Risk, book: Book): Section {
  const [{ dynamics }] = totals;
  const risks = new Map(
    positions.filter((risk) => risk.dynamics === dynamics).map((risk) => [risk.id, risk]),
  );
  return {
    name: 'Positions',
    note: `Under ${dynamics}. Prices are for one unit, in its own currency.`,
    columns: [
      ...text('Position', 'Contract'),
      ['Quantity', book.positions.every(({ quantity = 1 }) => Number.isInteger(quantity)) ? 0 : 4],
      ['Price', 4],
      ...GREEK_COLUMNS,
    ],
    rows: book.positions.map((position) => {
      const risk = risks.get(position.id);
      const figures = risk
        ? [risk.price, ...greekCells(risk)]
        : ['not priced', ...GREEK_COLUMNS.map(() => null)];
      return [position.id, describeContract(position), position.quantity ?? 1, ...figures];
    }),
    alarms: book.positions.flatMap(({ id }, i) => (risks.has(id) ? [] : i)),
    shown: 60,
  };
}
