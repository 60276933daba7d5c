import { fixed } from '../../contract/numbers.ts';
import { describeDelivery } from '../../contract/review-text.ts';
import type { ExerciseAlert } from '../../contract/review.ts';

export function describeAlert({ action, dividend, delivers }: ExerciseAlert): string {
  const what = action === 'exercise' ? 'Exercise' : 'Assignment likely';
  if (delivers !== undefined) return `${what}: ${describeDelivery(delivers)}`;
  return dividend
    ? `${what} before ${dividend.exDate}, when ${fixed(dividend.amount, 2)} goes ex: ${fixed(dividend.atStake, 0)} at stake`
    : `${what}: no time value is left`;
}
