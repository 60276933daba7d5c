import manifest from '../../../package.json' with { type: 'json' };
import type { Reproduction, Review, ReviewInputs, SavedReview } from '../../contract/review.ts';
import { parseBook } from '../../formats/documents.ts';
import { reviewInputsSchema } from '../../formats/schemas/review.ts';
import { validate } from '../../formats/schemas/validate.ts';

/** Far below any error that matters, and above the last digits in which two processors may differ. */
const AGREEMENT = { relative: 1e-9, absolute: 1e-6 };
const MOST_DIFFERENCES = 10;

export function parseReviewInputs(value: unknown, source: string): ReviewInputs {
  const { book, trades, previous, ...rest } = validate(reviewInputsSchema, value, source);
  const optional = (given: unknown, field: string) =>
    given === undefined ? undefined : parseBook(given, `${source}, ${field}`);
  return {
    ...rest,
    book: parseBook(book, `${source}, book`),
    trades: optional(trades, 'trades'),
    previous: previous && { market: previous.market, book: optional(previous.book, 'previous.book') },
  };
}

export function savedReview(inputs: ReviewInputs, review: Review): SavedReview {
  return { version: manifest.version, inputs, review };
}

function* differences(saved: unknown, fresh: unknown, path: string): Generator<string> {
  if (typeof saved === 'object' && saved !== null && typeof fresh === 'object' && fresh !== null) {
    // A later release may add fields, or reword a warning.
    const keys = Object.keys(Array.isArray(fresh) ? { ...saved, ...fresh } : saved).filter(
      (key) => key !== 'warnings',
    );
    for (const key of keys)
      yield* differences(Reflect.get(saved, key), Reflect.get(fresh, key), `${path}.${key}`);
    return;
  }
  const agree =
    typeof saved === 'number' && typeof fresh === 'number'
      ? Math.abs(saved - fresh) <= AGREEMENT.absolute + AGREEMENT.relative * Math.abs(saved)
      : saved === fresh;
  const show = (value: unknown) => JSON.stringify(value)?.slice(0, 60) ?? 'absent';
  if (!agree) yield `${path} was ${show(saved)}, and is now ${show(fresh)}.`;
}

export function compareReviews(saved: object, fresh: Review): Reproduction {
  const found = [...differences(saved, fresh, 'review')].slice(0, MOST_DIFFERENCES);
  return { reproduced: found.length === 0, differences: found };
}
