import type { Valuation } from '../../contract/book.ts';
import { placeOf } from '../../engine/risk/holdings.ts';
import { priceBook } from '../../engine/risk/price-book.ts';
import { resultsOrProblems } from '../../engine/risk/priceable.ts';
import type { PriceRequest } from '../../engine/risk/results.ts';
import { distanceFromMark, exposureOf } from '../analysis/exposure.ts';

/** Each position takes the warnings that name it. Those about the market are stored with the market. */
export function run(request: PriceRequest): Valuation[] {
  return resultsOrProblems(request.book, (book) => {
    const { positions: priced, warnings } = priceBook({ ...request, book });
    return book.positions.map((position, i) => ({
      unit: priced[i],
      exposure: exposureOf(position, priced[i], request.market),
      fromMark: distanceFromMark(position, priced[i], request.market),
      warnings: warnings.filter((warning) => warning.startsWith(`${placeOf(position)}:`)),
    }));
  });
}
