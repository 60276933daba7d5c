import type { Valuation } from '../../contract/book.ts';
import { InputError } from '../../engine/input-error.ts';
import { priceBook } from '../../engine/risk/price-book.ts';
import type { PriceRequest } from '../../engine/risk/results.ts';
import { exposureOf } from '../analysis/exposure.ts';

/** Prices the positions together where that is clean, and otherwise halves them to find whose fault it is. */
export function run(request: PriceRequest): Valuation[] {
  const { positions } = request.book;
  const indivisible = positions.length <= 1;
  try {
    const { positions: priced, warnings } = priceBook(request);
    if (indivisible || warnings.length === 0) {
      return priced.map((unit, i) => ({
        unit,
        warnings,
        exposure: exposureOf(positions[i], unit, request.market),
      }));
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (indivisible) return positions.map(() => ({ problem: error.message }));
  }
  const middle = positions.length >> 1;
  return [positions.slice(0, middle), positions.slice(middle)].flatMap((half) =>
    run({ ...request, book: { positions: half } }),
  );
}
