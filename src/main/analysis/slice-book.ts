import { withCurrencies } from '../../engine/risk/currencies.ts';
import type { PriceRequest } from '../../engine/risk/results.ts';

/** Fixed, so that no result depends on how many processes there are. */
const SLICE_SIZE = 250;

/** An empty book is one empty slice, so that the rest of the request is still checked. */
export function sliceBook<Request extends Pick<PriceRequest, 'market' | 'book'>>(whole: Request): Request[] {
  const request = withCurrencies(whole);
  const { positions } = request.book;
  return Array.from({ length: Math.max(1, Math.ceil(positions.length / SLICE_SIZE)) }, (_, i) => ({
    ...request,
    book: { positions: positions.slice(i * SLICE_SIZE, (i + 1) * SLICE_SIZE) },
  }));
}
