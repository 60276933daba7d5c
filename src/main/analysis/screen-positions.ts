import type { Control } from '../../contract/protocol.ts';
import type { Unpriced } from '../../contract/review.ts';
import type { Book, Position } from '../../engine/instruments/position.ts';
import type { MarketData } from '../../engine/market/market-data.ts';
import type { JobRunner } from '../jobs/jobs.ts';
import { sliceBook } from './slice-book.ts';

export interface Screened {
  /** The positions that can be priced, and their values. */
  readonly book: Book;
  readonly values: readonly number[];
  /** The rest, and why. */
  readonly leftOut: readonly Position[];
  readonly unpriced: readonly Unpriced[];
}

export async function screenPositions(
  runner: JobRunner,
  { market, book }: { readonly market: MarketData; readonly book: Book },
  control: Control,
): Promise<Screened> {
  const all = book.positions;
  const screened = (await runner.run('screenBook', sliceBook({ market, book }), control)).flat();
  return {
    book: { positions: all.filter((_, i) => 'value' in screened[i]) },
    values: screened.flatMap((each) => ('value' in each ? each.value : [])),
    leftOut: all.filter((_, i) => 'problem' in screened[i]),
    unpriced: screened.flatMap((each, i) =>
      'problem' in each ? { id: all[i].id, reason: each.problem } : [],
    ),
  };
}
