import type { Control } from '../../contract/protocol.ts';
import type { REVIEW_CALLS, SavedReview } from '../../contract/review.ts';
import { Cancelled } from '../failure.ts';
import type { Resources } from '../resources.ts';
import { KeptParts } from '../review/reuse.ts';
import { runReview } from '../review/review.ts';
import { compareReviews, parseReviewInputs, savedReview } from '../review/saved-review.ts';
import type { Handlers } from './service.ts';

export function reviewService({ documents, runner }: Resources): Handlers<typeof REVIEW_CALLS> {
  const recent = new KeptParts();

  /** A result is never taken from the page, so it cannot belong to other inputs than those kept with it. */
  async function workOut(given: unknown, control: Control, kept = recent): Promise<SavedReview> {
    if (control.signal?.aborted) throw new Cancelled();
    const inputs = parseReviewInputs(given, 'Review');
    return savedReview(inputs, await runReview(runner, inputs, control, kept));
  }

  return {
    review: async ({ inputs }, control) => (await workOut(inputs, control)).review,

    saveReview: async ({ name, inputs }, control) =>
      documents.add('review', name, await workOut(inputs, control)),

    async reproduceReview({ id }, control) {
      const { inputs, review } = documents.get(id, 'review').body;
      // Nothing is reused, or the run would only be compared with itself.
      return compareReviews(review, (await workOut(inputs, control, new KeptParts())).review);
    },

    async exportReview(input, control) {
      const { format } = input;
      const saved =
        'id' in input ? documents.get(input.id, 'review').body : await workOut(input.inputs, control);
      const [base64] = await runner.run('writeReport', [{ saved, format }], { signal: control.signal });
      return { name: `risk-${saved.review.asOf.slice(0, 10)}.${format}`, base64 };
    },
  };
}
