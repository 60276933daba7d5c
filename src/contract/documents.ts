import type { BacktestDocument, HistoryDocument } from './backtest.ts';
import type { BookDocument } from './book.ts';
import type { ClosesDocument } from './desk.ts';
import type { ScenarioSet } from './engine-data.ts';
import type { MarketDocument } from './market.ts';
import type { LimitSet, SavedReview } from './review.ts';
import type { RunDocument } from './stress.ts';

/** Everything that is kept across restarts, by kind. */
export interface Documents {
  market: MarketDocument;
  book: BookDocument;
  history: HistoryDocument;
  backtest: BacktestDocument;
  scenarios: ScenarioSet;
  run: RunDocument;
  closes: ClosesDocument;
  limits: LimitSet;
  review: SavedReview;
}

export type DocumentKind = keyof Documents;

export interface DocumentEntry {
  readonly id: number;
  readonly kind: DocumentKind;
  readonly name: string;
  readonly revision: number;
  readonly savedAt: string;
}

/** How long a deletion can be undone. */
export const DAYS_IN_BIN = 30;

export interface DeletedEntry extends Pick<DocumentEntry, 'id' | 'kind' | 'name'> {
  readonly deletedAt: string;
}

export interface Stored<Kind extends DocumentKind> extends DocumentEntry {
  readonly kind: Kind;
  readonly body: Documents[Kind];
}
