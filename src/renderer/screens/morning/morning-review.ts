import { askPastDays, gatherPastDays } from '../../review/past-days.ts';
import { useReview } from '../../review/use-review.ts';
import { useDesk } from '../../state/desk.ts';
import { useWorkspace } from '../../state/workspace.ts';
import { sourceOf } from '../../state/scenario-sets.ts';
import { useMorning } from '../../state/morning.ts';

export function useMorningReview() {
  const [{ read }, desk, morning] = [useWorkspace(), useDesk(), useMorning()];

  function ask() {
    if (morning.importing || desk.templates.length === 0) return undefined;
    const market = desk.entryOf('market', morning.previous.marketId);
    const book = market && morning.earlier.book.find(({ id }) => id === morning.previous.bookId);
    return {
      market,
      book,
      stresses: morning.stresses,
      limits: morning.limits,
      betas: desk.betas,
      days: askPastDays(),
    };
  }

  return useReview(ask, async (asked, asOf, control) => {
    const [market, book, limits, days, stresses] = await Promise.all([
      asked.market && read<'market'>(asked.market.id),
      asked.book && read<'book'>(asked.book.id),
      asked.limits && read<'limits'>(asked.limits.id),
      asked.days && gatherPastDays(asked.days, asOf, control),
      Promise.all(
        asked.stresses.map(async ({ key, name }) => ({ name, scenarios: await sourceOf(key, asked.betas) })),
      ),
    ]);
    const roles = Object.entries({ 'Previous market': market, 'Previous book': book, Limits: limits });
    return {
      risk: true,
      stresses,
      limits: limits?.body,
      valueAtRisk: days?.valueAtRisk,
      previous: market && { market: market.body.market, book: book?.body.book },
      sources: [
        ...roles.flatMap(([role, stored]) => (stored ? { role, name: stored.name } : [])),
        ...(days?.sources ?? []),
      ],
      warnings: [
        ...(market?.body.warnings ?? []).map((warning) => `Previous market: ${warning}`),
        ...(book?.body.warnings ?? []).map((warning) => `Previous book: ${warning}`),
      ],
    };
  });
}
