import type { Control } from '../../contract/protocol.ts';
import type { CashGreeks, MarkGap, PositionRisk, Risk, RiskTotal } from '../../contract/review.ts';
import { type Position, unitsOf } from '../../engine/instruments/position.ts';
import { yearsFrom } from '../../engine/market/dates.ts';
import { sum } from '../../engine/math/collections.ts';
import { exchangeRate } from '../../engine/risk/currencies.ts';
import { GREEK_MEASURES } from '../../engine/risk/limits.ts';
import type { PricedPosition } from '../../engine/risk/results.ts';
import { distanceFromMark, exposureOf } from '../analysis/exposure.ts';
import { sliceBook } from '../analysis/slice-book.ts';
import { type Context, stages } from './context.ts';
import { vegaMaps } from './vega-maps.ts';

const FIGURES = ['value', ...GREEK_MEASURES] as const;

const GROUPINGS: Record<RiskTotal['by'], (position: Position) => readonly string[]> = {
  book: () => [''],
  underlying: ({ underlying }) => [underlying],
  account: ({ account }) => [account ?? ''],
  tag: ({ tags }) => (tags?.length ? [...new Set(tags)] : ['']),
};

function totalsOf({ book, leftOut }: Context, dynamics: string, risks: readonly PositionRisk[]): RiskTotal[] {
  const all = [...book.positions, ...leftOut];
  return (Object.keys(GROUPINGS) as RiskTotal['by'][]).flatMap((by) => {
    const memberships = all.flatMap((position, i) =>
      GROUPINGS[by](position).map((name) => ({ name, risk: risks.at(i) })),
    );
    const groups = Map.groupBy(memberships, ({ name }) => name);
    if (by === 'book') groups.set('', memberships);
    else if (groups.size === 1 && groups.has('')) return [];
    return [...groups]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, members]) => {
        const priced = members.flatMap(({ risk }) => risk ?? []);
        const figures = FIGURES.map((figure) => [figure, sum(priced.map((risk) => risk[figure]))]);
        const counts = { positions: members.length, unpriced: members.length - priced.length };
        return { dynamics, by, name, ...counts, ...(Object.fromEntries(figures) as CashGreeks) };
      });
  });
}

function markGaps({ market, book }: Context, units: readonly PricedPosition[]): MarkGap[] {
  const gaps = book.positions.flatMap((position, i) => {
    const { id, mark } = position;
    const distance = distanceFromMark(position, units[i], market);
    return mark !== undefined && distance ? { id, price: units[i].price, mark, ...distance } : [];
  });
  return gaps.sort((a, b) => Math.abs(b.gap) - Math.abs(a.gap));
}

/** Without ex-dates, silence about assignment must not be taken for safety. */
function undatedDividends({ market, book }: Context): string[] {
  const calls = book.positions.filter(({ right, exercise }) => right === 'call' && exercise === 'american');
  const names = [...new Set(calls.map(({ underlying }) => underlying))].filter(
    (name) => !market.underlyings[name].dividends?.some(({ time }) => yearsFrom(market.asOf, time) > 0),
  );
  return names.length > 0
    ? [`The market dates no dividends for ${names.join(', ')}, so its calls get no alerts before one.`]
    : [];
}

export async function reviewRisk(context: Context, control: Control): Promise<Risk> {
  const { runner, market, book, dynamics } = context;
  const next = stages(control, dynamics.length + 1);
  const priced: PricedPosition[][] = [];
  for (const name of dynamics) {
    const parts = await runner.run(
      'priceBook',
      sliceBook({ market, book, dynamics: name, crossGreeks: true }),
      next(),
    );
    context.warn(parts.flatMap(({ warnings }) => warnings));
    priced.push(parts.flatMap(({ positions }) => positions));
  }
  const risks = dynamics.map((name, column) =>
    book.positions.map((position, i): PositionRisk => {
      const unit = priced[column][i];
      const { id, price, vol, vanna = 0, volga = 0 } = unit;
      const units = unitsOf(position) * exchangeRate(market, position);
      const { spot } = market.underlyings[position.underlying];
      return {
        id,
        dynamics: name,
        price,
        vol,
        ...exposureOf(position, unit, market),
        vanna: units * vanna * spot,
        volga: units * volga,
      };
    }),
  );
  context.warn(undatedDividends(context));
  return {
    totals: dynamics.flatMap((name, column) => totalsOf(context, name, risks[column])),
    positions: risks.flat(),
    vegaMaps: vegaMaps(
      market,
      book,
      risks[0].map(({ vega }) => vega),
    ),
    marks: markGaps(context, priced[0]),
    alerts: (await runner.run('exerciseAlerts', sliceBook({ market, book }), next())).flat(),
  };
}
