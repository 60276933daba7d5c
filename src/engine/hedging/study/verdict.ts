import { sum } from '../../math/collections.ts';
import { FEWEST_PERIODS, type Sample } from './scores.ts';

/** One day that makes up more than this share of the squared error is named. */
const RULING_SHARE = 0.3;

/** Rules that differ only by rounding can differ every day in one direction, which is no win. */
const LEAST_LEAD = 1e-4;

/** For each rule, those that it beats at 95%, pair by pair. */
export function rivalsBeaten(sample: Sample, rules: readonly string[]): string[][] {
  return rules.map((_, rule) =>
    rules.filter((_, other) => (sample.lead(rule, other)?.[0] ?? 0) > LEAST_LEAD),
  );
}

/** In plain words, what the history can tell and what it cannot. `dates` are those of the sample's periods. */
export function verdictOn(sample: Sample, rules: readonly string[], dates: readonly string[]): string[] {
  const { periods, squares } = sample;
  if (periods < FEWEST_PERIODS)
    return [
      `The history is too short to rank any two rules: it has ${periods} of the ${FEWEST_PERIODS} periods that are needed.`,
    ];
  const totals = squares.map(sum);
  const best = totals.indexOf(Math.min(...totals));
  const wins = rivalsBeaten(sample, rules);
  const beaten = wins[best];
  const twins = rules.filter((_, i) => i !== best && totals[i] === totals[best]);
  const rivals = rules.filter((rule, i) => totals[i] !== totals[best] && !beaten.includes(rule));
  const standing = `${rules[best]}${twins.length > 0 ? ` (here the same as ${twins.join(', ')})` : ''} has the smallest error`;
  const lines = [
    beaten.length > 0
      ? `${standing}, and beats ${rivals.length > 0 ? beaten.join(', ') : 'every other rule'} at 95%.`
      : `${standing}, but beats no rule at 95%.`,
  ];
  if (rivals.length > 0)
    lines.push(`With ${periods} periods, the history is too short to rank it against ${rivals.join(', ')}.`);
  const better = rules.filter((_, i) => wins[i].includes(rules[0]));
  lines.push(
    better.length > 0 ? `Better than implied at 95%: ${better.join(', ')}.` : 'No rule beats implied at 95%.',
  );
  const largest = Math.max(...squares[0]);
  if (largest > RULING_SHARE * totals[0]) {
    const share = Math.round((100 * largest) / totals[0]);
    lines.push(
      `One day, ${dates[squares[0].indexOf(largest)]}, makes up ${share}% of the implied delta's squared error, so even the intervals are rough.`,
    );
  }
  return lines;
}
