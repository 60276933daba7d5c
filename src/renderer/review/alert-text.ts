import { fixed } from '../../contract/numbers.ts';
import type { ExerciseAlert } from '../../contract/review.ts';

export function describeAlert({ action, dividend }: ExerciseAlert): string {
  const what = action === 'exercise' ? 'Exercise' : 'Assignment likely';
  return dividend
    ? `${what} before ${dividend.exDate}, when ${fixed(dividend.amount, 2)} goes ex: ${fixed(dividend.atStake, 0)} at stake`
    : `${what}: no time value is left`;
}
