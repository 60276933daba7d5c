import type { Control } from '../../contract/protocol.ts';
import type { ReviewInputs, SavedReview } from '../../contract/review.ts';
import { isPartial } from '../../contract/review-text.ts';
import { call } from '../api/call.ts';
import { useStressSettings } from '../state/stress-settings.ts';
import { useBook } from '../state/book.ts';
import { type Calculation, useCalculation } from '../state/calculation.ts';
import { stable } from '../state/desk.ts';
import { useMarket } from '../state/market.ts';

export type Reviewed = Pick<SavedReview, 'inputs' | 'review'>;
export type ReviewParts = Omit<ReviewInputs, 'market' | 'book' | 'dynamics'>;

/** Keeps a review of the open book up to date. `ask` says briefly what is wanted, and `gather` fetches it. */
export function useReview<Asked>(
  ask: () => Asked | undefined,
  gather: (asked: Asked, asOf: string, control: Control) => ReviewParts | Promise<ReviewParts>,
): Calculation<object, Reviewed> {
  const [market, book, { dynamics }] = [useMarket(), useBook(), useStressSettings()];
  const asked = stable(ask);
  const sources = stable(() => [
    { role: 'Market', name: `${market.entry?.name} (${market.document?.source})` },
    { role: 'Book', name: book.entry?.name ?? '' },
  ]);
  return useCalculation(
    () =>
      asked.value && market.document && book.document?.book.positions.length
        ? {
            asked: asked.value,
            market: market.document.market,
            book: book.document.book,
            omitted: book.document.omitted,
            dynamics: dynamics.value,
            sources: sources.value,
            warnings: [...market.document.warnings, ...book.document.warnings],
          }
        : undefined,
    async ({ asked, ...own }, control) => {
      const parts = await gather(asked, own.market.asOf, control);
      const inputs: ReviewInputs = {
        ...own,
        ...parts,
        sources: [...own.sources, ...(parts.sources ?? [])],
        warnings: [...own.warnings, ...(parts.warnings ?? [])],
      };
      return { inputs, review: await call('review', { inputs }, control) };
    },
  );
}

/** A tile's label or a panel's title, marked where its figures leave a position out. */
export function marked(label: string, { review }: Reviewed): string {
  return isPartial(review) ? `${label}, incomplete` : label;
}
